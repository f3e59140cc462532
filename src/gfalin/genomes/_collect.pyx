"""A first order of all unique sequence: each haplotype in turn adds the stretches that are new.

A new stretch goes beside the flank on which its path has more known bases, or else at the end.
"""

import numpy as np

cimport cython
from libcpp.vector cimport vector

from gfalin.values._handles cimport exit_side, is_flipped, node_of, position_of
from gfalin.values._types cimport i64, u8, u32

cdef enum:
    BUBBLE_STRETCHES = 100  # the flanks of a bubble lie at most so many least stretches apart

cdef enum Role:
    UNKNOWN, FRAME, FILLING


cdef struct Stretch:
    i64 first, stop, bases
    i64 known_before  # the known bases on its path since the last new stretch


@cython.final
cdef class Collection:
    cdef const u32[::1] bases
    cdef i64 least_bases, frame_bases, count
    # Once these are given, only loose stretches are added.
    cdef const i64[::1] places, begins
    cdef const u8[::1] is_by_repeat
    cdef bint wants_loose
    # The order is a ring of sides through one more node, which stands for both its ends.
    cdef vector[u32] beyond
    cdef u32 ends
    cdef vector[u8] role
    cdef vector[Stretch] stretches

    def __init__(self, bases, i64 least_bases, i64 frame_bases):
        self.bases, self.least_bases, self.frame_bases = bases, least_bases, frame_bases
        self.ends = 2 * len(bases)
        self.beyond.resize(2 * len(bases) + 2)
        self.role.assign(len(bases), UNKNOWN)
        self.join(exit_side(self.ends), self.ends)

    cdef inline void join(self, u32 side, u32 other_side) noexcept nogil:
        self.beyond[side], self.beyond[other_side] = other_side, side

    cdef void insert(self, const u32* steps, Stretch stretch, u32 side, Role role) noexcept nogil:
        """So that its first step is entered from this side."""
        cdef u32 far = self.beyond[side]
        cdef i64 index
        for index in range(stretch.first, stretch.stop):
            self.join(side, steps[index])
            side, self.role[node_of(steps[index])] = exit_side(steps[index]), role
        self.join(side, far)
        self.count += stretch.stop - stretch.first

    def only_loose(self, i64 least_bases, places, begins, is_by_repeat):
        self.least_bases, self.places, self.begins = least_bases, places, begins
        self.is_by_repeat, self.wants_loose = is_by_repeat.view(np.uint8), True

    cdef bint is_loose(self, const u32* steps, i64 first, i64 stop, i64 size) noexcept nogil:
        """Whether a repeat touches it, or its flanks fail to enclose it as those of a bubble do."""
        cdef i64 index, left, right
        for index in range(first, stop):
            if self.is_by_repeat[node_of(steps[index])]:
                return True
        if not first or stop == size:
            return False
        left = self.places[node_of(steps[first - 1])] ^ is_flipped(steps[first - 1])
        right = self.places[node_of(steps[stop])] ^ is_flipped(steps[stop])
        if left < 0 or right < 0:
            return False
        if is_flipped(left) != is_flipped(right) or (left > right) != is_flipped(left):
            return True
        left, right = position_of(min(left, right)), position_of(max(left, right))
        return self.begins[right] - self.begins[left + 1] > BUBBLE_STRETCHES * self.least_bases

    cdef void add_path(self, const u32* steps, i64 size, bint is_frame) noexcept nogil:
        cdef Stretch stretch = Stretch(0, 0, 0, 0)
        cdef i64 index
        cdef u32 side
        cdef bint is_open
        self.stretches.clear()
        for index in range(size + 1):
            if index < size and self.role[node_of(steps[index])] == UNKNOWN:
                stretch.bases += self.bases[node_of(steps[index])]
                continue
            if index > stretch.first and (is_frame or stretch.bases >= self.least_bases) and (
                not self.wants_loose or self.is_loose(steps, stretch.first, index, size)
            ):
                stretch.stop = index
                self.stretches.push_back(stretch)
                stretch.known_before = 0
            stretch.first, stretch.bases = index + 1, 0
            if index < size:
                stretch.known_before += 1 + self.bases[node_of(steps[index])]
        self.stretches.push_back(stretch)
        for index in range(<i64>self.stretches.size() - 1):
            stretch = self.stretches[index]
            if stretch.known_before > self.stretches[index + 1].known_before:
                side = exit_side(steps[stretch.first - 1])
            else:
                side = self.beyond[steps[stretch.stop] if stretch.stop < size else self.ends]
            is_open = not stretch.first or stretch.stop == size
            if is_frame or (is_open and stretch.bases >= self.frame_bases):
                self.insert(steps, stretch, side, FRAME)
            else:
                self.insert(steps, stretch, side, FILLING)

    def add_paths(self, const u32[::1] steps, const i64[::1] starts, bint is_frame):
        cdef i64 path
        with nogil:
            for path in range(starts.shape[0] - 1):
                if starts[path] < starts[path + 1]:
                    self.add_path(&steps[starts[path]], starts[path + 1] - starts[path], is_frame)

    def order(self):
        handles, is_frame = np.empty(self.count, np.uint32), np.zeros(self.role.size(), np.uint8)
        cdef u32[::1] result = handles
        cdef u8[::1] framing = is_frame
        cdef u32 handle = self.ends
        cdef i64 position
        with nogil:
            for position in range(self.count):
                handle = result[position] = self.beyond[exit_side(handle)]
                framing[node_of(handle)] = self.role[node_of(handle)] == FRAME
        return handles, is_frame.view(bool)
