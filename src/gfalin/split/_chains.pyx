"""Finding chains of bubbles in linear time, by hashing the cycle space."""

import numpy as np

from libcpp.vector cimport vector

from gfalin._types cimport i64, u32, u64

from gfalin._arrays import group_by

cdef u32 UNSEEN = 0xFFFFFFFF


def chain_labels(i64 nodes, ends):
    starts, halves = group_by(ends >> 1, nodes)
    sums = np.zeros(2 * nodes, np.uint64)
    cdef const u32[::1] end = ends.reshape(-1), half = halves
    cdef const i64[::1] start = starts
    cdef u64[::1] total = sums
    cdef vector[u32] entry, queue
    cdef i64 i = 0, j
    cdef u32 v, w, h
    cdef u64 code
    with nogil:
        entry.assign(nodes, UNSEEN)
        queue.push_back(0)
        while i < <i64>queue.size():
            v = queue[i]
            i += 1
            for j in range(start[v], start[v + 1]):
                h = half[j]
                w = end[h ^ 1] >> 1
                if w and entry[w] == UNSEEN:
                    entry[w] = h ^ 1
                    queue.push_back(w)
                elif h != entry[v]:
                    code = ((h >> 1) + 1) * 0x9E3779B97F4A7C15ULL
                    code = (code ^ code >> 30) * 0xBF58476D1CE4E5B9ULL
                    total[end[h]] ^= (code ^ code >> 27) * 0x94D049BB133111EBULL
        for i in range(queue.size() - 1, 0, -1):
            v = queue[i]
            code = total[2 * <i64>v] ^ total[2 * <i64>v + 1]
            total[end[entry[v]]] ^= code
            total[end[entry[v] ^ 1]] ^= code
    return sums[::2].copy()
