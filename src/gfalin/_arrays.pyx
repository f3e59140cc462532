"""Linear-time array operations that NumPy lacks."""

import numpy as np

from gfalin._types cimport i32, i64, u32


def group_by(keys, i64 count):
    cdef const u32[::1] key = np.ascontiguousarray(keys, np.uint32).reshape(-1)
    starts = np.zeros(count + 2, np.int64)
    items = np.empty(key.shape[0], np.uint32)
    cdef i64[::1] start = starts
    cdef u32[::1] item = items
    cdef i64 i
    with nogil:
        for i in range(key.shape[0]):
            start[<i64>key[i] + 2] += 1
        for i in range(count):
            start[i + 2] += start[i + 1]
        for i in range(key.shape[0]):
            item[start[<i64>key[i] + 1]] = i
            start[<i64>key[i] + 1] += 1
    return starts[:count + 1], items


def connected(i64 count, pairs):
    cdef const i32[:, ::1] pair = np.ascontiguousarray(pairs, np.int32)
    labels = np.arange(count, dtype=np.int32)
    cdef i32[::1] up = labels
    cdef i64 i
    cdef i32 u, v, found = 0
    with nogil:
        for i in range(pair.shape[0]):
            u, v = pair[i, 0], pair[i, 1]
            while up[u] != u:
                up[u] = up[up[u]]
                u = up[u]
            while up[v] != v:
                up[v] = up[up[v]]
                v = up[v]
            up[max(u, v)] = min(u, v)
        # Every pointer leads to a lower node, which has its label already.
        for i in range(count):
            if up[i] == i:
                up[i] = found
                found += 1
            else:
                up[i] = up[up[i]]
    return labels, found
