"""Biconnected blocks, by Tarjan's depth-first search with an explicit stack."""

import numpy as np

from libcpp.vector cimport vector

from gfalin._types cimport i32, i64, u32

from gfalin._arrays import group_by


def find_blocks(i64 nodes, pairs):
    starts, halves = group_by(pairs, nodes)
    labels = np.empty(len(pairs), np.int32)
    upper = np.full(nodes, -1, np.int32)
    cdef const i32[::1] end = np.ascontiguousarray(pairs).reshape(-1)
    cdef const i64[::1] start = starts
    cdef const u32[::1] half = halves
    cdef i32[::1] block = labels, above = upper
    cdef vector[i32] number, low, path, pending, heads, renamed
    cdef vector[u32] done
    cdef i64 root, v, w, edge, clock = 0, count = 0
    with nogil:
        number.assign(nodes, 0)
        low.resize(nodes)
        done.assign(nodes, 0)
        # Until the end, above[v] is the tree edge into v; for a root, its first edge.
        for root in range(nodes):
            if number[root] or start[root] == start[root + 1]:
                continue
            clock += 1
            number[root] = low[root] = clock
            above[root] = half[start[root]] >> 1
            path.push_back(root)
            while not path.empty():
                v = path.back()
                if start[v] + done[v] < start[v + 1]:
                    edge, w = half[start[v] + done[v]] >> 1, end[half[start[v] + done[v]] ^ 1]
                    done[v] += 1
                    if not number[w]:
                        clock += 1
                        number[w] = low[w] = clock
                        above[w] = edge
                        pending.push_back(edge)
                        path.push_back(w)
                    elif number[w] < number[v] and edge != above[v]:
                        pending.push_back(edge)
                        low[v] = min(low[v], number[w])
                    continue
                path.pop_back()
                if path.empty():
                    break
                w, v = v, path.back()
                low[v] = min(low[v], low[w])
                if low[w] >= number[v]:
                    edge = -1
                    while edge != above[w]:
                        edge = pending.back()
                        pending.pop_back()
                        block[edge] = heads.size()
                    heads.push_back(v)
        renamed.assign(heads.size(), -1)
    tops = np.empty(heads.size(), np.int32)
    cdef i32[::1] top = tops
    with nogil:
        for edge in range(block.shape[0]):
            if renamed[block[edge]] < 0:
                renamed[block[edge]] = count
                top[count] = heads[block[edge]]
                count += 1
            block[edge] = renamed[block[edge]]
        for v in range(nodes):
            if above[v] >= 0:
                above[v] = block[above[v]]
    return labels, tops, upper
