"""Single passes over the edges of trains; trains.py explains their fields."""

import numpy as np

from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

from gfalin.values._constraints cimport is_real
from gfalin.values._handles cimport handle_of, is_right_side, node_of
from gfalin.values._types cimport i32, i64, u32, u64


cdef struct Edge:
    u64 sides  # the lower one in the upper half
    i64 weight, count
    i64[2] offsets


cdef inline i64 kind_of(const Edge& edge) noexcept nogil:
    """Edges of one kind can be summed: with a weight, without one, or the same constraint."""
    return min(edge.weight, 1)


cdef inline bint comes_before(const Edge& one, const Edge& two) noexcept nogil:
    return one.sides < two.sides or (one.sides == two.sides and kind_of(one) < kind_of(two))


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
    cdef i64 index, kept = 0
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
        sort(edges.begin(), edges.end(), comes_before)
        for index in range(<i64>edges.size()):
            if not kept or comes_before(edges[kept - 1], edges[index]):
                edges[kept] = edges[index]
                kept += 1
            elif is_real(edges[index].weight):
                edges[kept - 1].weight += edges[index].weight
                edges[kept - 1].count += edges[index].count
                for end in range(2):
                    edges[kept - 1].offsets[end] += edges[index].offsets[end]
    table = np.empty((kept, 6), np.int64)
    cdef i64[:, ::1] row = table
    for index in range(kept):
        edge = edges[index]
        row[index, 0], row[index, 1] = edge.sides >> 32, <u32>edge.sides
        row[index, 2], row[index, 3] = edge.weight, edge.count
        row[index, 4], row[index, 5] = edge.offsets[0], edge.offsets[1]
    return table[:, :2], table[:, 2].copy(), table[:, 3].astype(np.int32), table[:, 4:]
