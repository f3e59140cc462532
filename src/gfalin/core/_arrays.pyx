"""Linear-time array operations that NumPy lacks."""

import numpy as np

from gfalin.core._types cimport i32, i64, u32


def group_by(keys, i64 count):
    cdef const u32[::1] key = np.ascontiguousarray(keys, np.uint32).reshape(-1)
    starts = np.zeros(count + 2, np.int64)
    items = np.empty(key.shape[0], np.uint32)
    cdef i64[::1] start = starts
    cdef u32[::1] item = items
    cdef i64 index
    with nogil:
        for index in range(key.shape[0]):
            start[<i64>key[index] + 2] += 1
        for index in range(count):
            start[index + 2] += start[index + 1]
        for index in range(key.shape[0]):
            item[start[<i64>key[index] + 1]] = index
            start[<i64>key[index] + 1] += 1
    return starts[:count + 1], items


def connected(i64 count, pairs):
    cdef const i32[:, ::1] pair = np.ascontiguousarray(pairs, np.int32)
    labels = np.arange(count, dtype=np.int32)
    cdef i32[::1] up = labels
    cdef i64 index
    cdef i32 first, second, found = 0
    with nogil:
        for index in range(pair.shape[0]):
            first, second = pair[index, 0], pair[index, 1]
            while up[first] != first:
                up[first] = up[up[first]]
                first = up[first]
            while up[second] != second:
                up[second] = up[up[second]]
                second = up[second]
            up[max(first, second)] = min(first, second)
        # Every pointer leads to a lower node, which has its label already.
        for index in range(count):
            if up[index] == index:
                up[index] = found
                found += 1
            else:
                up[index] = up[up[index]]
    return labels, found
