"""Kahn's topological sort."""

import numpy as np

from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.vector cimport vector

from gfalin._types cimport i32, i64, u32

from gfalin._arrays import group_by


def kahn(const i64[::1] starts, tails, const i32[::1] heads, bint queued):
    cdef i64 nodes = starts[starts.shape[0] - 1], part, i, count = 0, clock = 0
    arc_starts, arcs = group_by(tails, nodes)
    order = np.empty(nodes, np.int32)
    cdef const i64[::1] arc_start = arc_starts
    cdef const u32[::1] arc = arcs
    cdef i32[::1] out = order
    cdef vector[i32] waiting
    cdef priority_queue[pair[i64, i32]] ready
    cdef i32 v, w
    with nogil:
        waiting.assign(nodes, 0)
        for i in range(heads.shape[0]):
            waiting[heads[i]] += 1
        for part in range(starts.shape[0] - 1):
            for v in range(starts[part], starts[part + 1]):
                if not waiting[v]:
                    clock += 1
                    ready.push(pair[i64, i32](-clock if queued else -v, v))
            while not ready.empty():
                v = out[count] = ready.top().second
                ready.pop()
                count += 1
                for i in range(arc_start[v], arc_start[v + 1]):
                    w = heads[arc[i]]
                    waiting[w] -= 1
                    if not waiting[w]:
                        clock += 1
                        ready.push(pair[i64, i32](-clock if queued else -w, w))
    if count < nodes:
        raise ValueError("the arcs form a cycle")
    return order
