"""Counting how often each edge is traversed."""

import numpy as np

cimport cython
from libcpp.vector cimport vector

from gfalin.core._handles cimport exit_side
from gfalin.core._types cimport i64, u8, u32, u64
from gfalin.gfa._names cimport JUMP

cdef u32 FREE = 0xFFFFFFFF


cdef struct Slot:
    u32 other
    u32 edge


@cython.final
cdef class EdgeTally:
    # Each side remembers one of its edges, which settles most look-ups from memory that a path
    # has just touched. Further edges go into a hash table of edge numbers.
    cdef vector[Slot] slots
    cdef vector[u32] table
    cdef i64 hashed
    cdef u64 most_edges
    cdef vector[u32] ends
    cdef vector[i64] weights
    cdef vector[u8] linked

    def __init__(self, i64 nodes, u64 most_edges):
        self.most_edges = most_edges
        self.slots.assign(2 * nodes, Slot(FREE, 0))
        self.table.assign(1024, FREE)

    cdef inline i64 edge(self, u32 side, u32 other_side) except -1 nogil:
        if self.slots[side].other == other_side:
            return self.slots[side].edge
        if self.slots[other_side].other == side:
            return self.slots[other_side].edge
        return self.find_or_add(min(side, other_side), max(side, other_side))

    cdef u32* table_slot(self, u32 side, u32 other_side) noexcept nogil:
        cdef u64 mask = self.table.size() - 1, at
        cdef u64 index = ((<u64>side << 32 | other_side) * 0x9E3779B97F4A7C15ULL) >> 32 & mask
        while self.table[index] != FREE:
            at = 2 * <u64>self.table[index]
            if self.ends[at] == side and self.ends[at + 1] == other_side:
                break
            index = (index + 1) & mask
        return &self.table[index]

    cdef i64 find_or_add(self, u32 side, u32 other_side) except -1 nogil:
        cdef u64 edge = self.weights.size(), known
        cdef u32* slot
        cdef vector[u32] old
        if self.slots[side].other == FREE:
            self.slots[side] = Slot(other_side, edge)
        elif self.slots[other_side].other == FREE:
            self.slots[other_side] = Slot(side, edge)
        else:
            if 2 * self.hashed > <i64>self.table.size():
                old.swap(self.table)
                self.table.assign(2 * old.size(), FREE)
                for known in old:
                    if known != FREE:
                        self.table_slot(self.ends[2 * known], self.ends[2 * known + 1])[0] = known
            slot = self.table_slot(side, other_side)
            if slot[0] != FREE:
                return slot[0]
            slot[0] = edge
            self.hashed += 1
        if edge >= self.most_edges:
            with gil:
                raise OverflowError("more than 2^31 - 1 edges")
        self.ends.push_back(side)
        self.ends.push_back(other_side)
        self.weights.push_back(0)
        self.linked.push_back(False)
        return edge

    def add_links(self, const u32[:, ::1] links):
        cdef i64 index, edge
        with nogil:
            for index in range(links.shape[0]):
                edge = self.edge(exit_side(links[index, 0]), links[index, 1])
                self.linked[edge] = True

    def add_path(self, const u32[::1] steps):
        cdef i64 index, edge
        with nogil:
            for index in range(1, steps.shape[0]):
                if steps[index - 1] != JUMP and steps[index] != JUMP:
                    edge = self.edge(exit_side(steps[index - 1]), steps[index])
                    self.weights[edge] += 1

    def result(self):
        cdef i64 count = self.weights.size(), index
        ends, weights = np.empty((count, 2), np.uint32), np.empty(count, np.int64)
        linked = np.empty(count, np.uint8)
        cdef u32[:, ::1] end = ends
        cdef i64[::1] weight = weights
        cdef u8[::1] link = linked
        for index in range(count):
            end[index, 0], end[index, 1] = self.ends[2 * index], self.ends[2 * index + 1]
            weight[index], link[index] = self.weights[index], self.linked[index]
        return ends, weights, linked.view(bool)
