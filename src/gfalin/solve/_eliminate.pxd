from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.vector cimport vector

from gfalin._types cimport i32, i64, u8

cdef enum:
    MOST_NEIGHBOURS = 5


cdef struct Bucket:
    i32 size
    i32[MOST_NEIGHBOURS + 1] scope  # the neighbours, last eliminated first; then the node itself
    i32 first_edge, first_child, next_child, parent, mask, placement
    i64 offset


cdef struct Term:
    i32 next, bucket, mask
    bint turned


cdef class Eliminator:
    cdef vector[vector[i32]] neighbours
    cdef vector[i32] rank
    cdef vector[Bucket] buckets
    cdef vector[Term] terms
    cdef vector[i64] minima, sums
    cdef vector[u8] best
    cdef priority_queue[pair[i32, i32]] queue

    cdef bint adjacent(self, i32 u, i32 v) noexcept nogil
    cdef i32 urgency(self, i32 v) noexcept nogil
    cdef bint plan(
        self, i32 nodes, i32 edges, const i32* ends, i32 u, i32 v, i32 limit
    ) noexcept nogil
    cdef void link(self, i32 edges, const i32* ends) noexcept nogil
    cdef void minimise(self, const i64* tables, i64* result) noexcept nogil
    cdef void choose(self, int state, int shift, u8* choices) noexcept nogil
