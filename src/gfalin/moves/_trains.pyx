"""Single passes over the edges of trains; trains.py explains their fields."""

import numpy as np

from libcpp.vector cimport vector

from gfalin.values._constraints cimport is_real
from gfalin.values._handles cimport handle_of, is_right_side, node_of
from gfalin.values._types cimport i32, i64, u32, u64
from gfalin.values._vectors cimport take_bytes


cdef struct Edge:
    u64 sides  # the lower one in the upper half
    i64 weight, count
    i64[2] offsets


cdef inline bint is_alike(Edge* one, Edge* two) noexcept nogil:
    """Edges are summed if both have a weight, or neither has, or they are the same constraint."""
    return one.sides == two.sides and min(one.weight, 1) == min(two.weight, 1)


cdef void merge_alike(vector[Edge]& edges) noexcept nogil:
    """Add each to the first one like it, which a hash table of their numbers finds."""
    cdef vector[i32] table
    cdef u64 size = 2, slot
    cdef i64 kept = 0
    cdef Edge edge
    cdef Edge* first
    while size < 2 * edges.size():
        size *= 2
    table.assign(size, -1)
    for edge in edges:
        slot = (edge.sides * 0x9E3779B97F4A7C15ULL) >> 32 & (size - 1)
        while table[slot] >= 0 and not is_alike(&edges[table[slot]], &edge):
            slot = (slot + 1) & (size - 1)
        if table[slot] < 0:
            table[slot], edges[kept] = kept, edge
            kept += 1
        elif is_real(edge.weight):
            first = &edges[table[slot]]
            first.weight += edge.weight
            first.count += edge.count
            first.offsets[0] += edge.offsets[0]
            first.offsets[1] += edge.offsets[1]
    edges.resize(kept)


def long_edges(trains, const i32[::1] begins, i64 least):
    cdef const u32[:, :] ends = trains.graph.ends
    cdef const i64[:] weights = trains.graph.weights
    cdef const i64[:, :] offsets = trains.offsets
    cdef const i32[:] counts = trains.counts
    found = np.empty((2, ends.shape[0]), np.int64)  # only the pages that are filled take memory
    cdef i64[:, ::1] table = found
    cdef i64 edge, length, total = 0, number = 0
    with nogil:
        for edge in range(ends.shape[0]):
            length = begins[node_of(ends[edge, 0])] - begins[node_of(ends[edge, 1])]
            length = abs(counts[edge] * length + offsets[edge, 0] - offsets[edge, 1])
            length *= is_real(weights[edge])
            total += length
            table[0, number], table[1, number] = edge, length
            number += length >= least * counts[edge]
    return found[0, :number], found[1, :number], total


def widths(trains):
    cdef const u32[:, :] ends = trains.graph.ends
    cdef const i32[:] counts = trains.counts
    result = np.zeros(trains.graph.nodes, np.int32)
    cdef i32[::1] width = result
    cdef i64 index
    with nogil:
        for index in range(ends.shape[0]):
            width[node_of(min(ends[index, 0], ends[index, 1]))] += counts[index]
            width[node_of(max(ends[index, 0], ends[index, 1]))] -= counts[index]
        for index in range(1, width.shape[0]):
            width[index] += width[index - 1]
    return result


def edges_between(trains, const i32[::1] begins, const i64[::1] firsts):
    cdef const u32[:, :] ends = trains.graph.ends
    cdef const i64[:] weights = trains.graph.weights
    cdef const i64[:, :] offsets = trains.offsets
    cdef const i32[:] counts = trains.counts
    cdef vector[u32] train_of
    cdef vector[Edge] edges
    cdef Edge edge
    cdef i64 index
    cdef u32 side, train
    cdef int end, low
    with nogil:
        train_of.reserve(begins.shape[0])
        for index in range(firsts.shape[0] - 1):
            train_of.resize(firsts[index + 1], index)
        for index in range(ends.shape[0]):
            if train_of[node_of(ends[index, 0])] == train_of[node_of(ends[index, 1])]:
                continue
            edge.sides, edge.weight, edge.count = 0, weights[index], counts[index]
            low = ends[index, 1] < ends[index, 0]
            for end in range(2):
                side = ends[index, end ^ low]
                train = train_of[node_of(side)]
                edge.sides = edge.sides << 32 | handle_of(train, is_right_side(side))
                edge.offsets[end] = offsets[index, end ^ low] + edge.count * (
                    begins[node_of(side)] - begins[firsts[train]]
                )
            edges.push_back(edge)
        merge_alike(edges)
    found = np.frombuffer(take_bytes(edges), np.int64).reshape(-1, 5)
    sides = np.column_stack([found[:, 0] >> 32, found[:, 0]]).astype(np.uint32)
    return sides, found[:, 1].copy(), found[:, 2].astype(np.int32), found[:, 3:]
