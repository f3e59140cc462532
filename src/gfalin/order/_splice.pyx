"""Joining threads into one order."""

import numpy as np

from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.vector cimport vector

from gfalin._types cimport i32, i64, u8, u32

from gfalin._arrays import group_by

cdef u32 END = 0xFFFFFFFF


cdef u32 past_tail(
    u32 side, i64 size, vector[u32]& beyond, const i32[::1] thread_of
) noexcept nogil:
    """The end of the side's thread, if fewer nodes lie on the way than are to be inserted."""
    cdef u32 at = side
    cdef i64 passed
    for passed in range(size):
        if beyond[at] == END or thread_of[beyond[at] >> 1] != thread_of[side >> 1]:
            return at
        at = beyond[at] ^ 1
    return side


def splice(const u32[::1] handles, const i64[::1] starts, const i32[::1] thread_of, ends, weights):
    cdef i64 nodes = handles.shape[0], count = 0, root, thread, i, j
    side_starts, halves = group_by(ends, 2 * nodes)
    result = np.empty(nodes, np.uint32)
    cdef const i64[::1] side_start = side_starts, weight = weights
    cdef const u32[::1] half = halves, end = ends.reshape(-1)
    cdef u32[::1] out = result
    cdef vector[u32] beyond, offers  # beyond[s] is the side that faces side s
    cdef vector[u8] placed, flipped
    cdef priority_queue[pair[i64, i64]] queue
    cdef u32 side, far, handle, mirror, k
    with nogil:
        beyond.assign(2 * nodes, END)
        placed.assign(starts.shape[0], False)
        flipped.resize(nodes)
        for i in range(nodes):
            flipped[handles[i] >> 1] = handles[i] & 1
        for root in range(starts.shape[0] - 1):
            if placed[root]:
                continue
            thread, side, mirror = root, END, 0
            while True:
                placed[thread] = True
                if side != END:
                    side = past_tail(side, starts[thread + 1] - starts[thread], beyond, thread_of)
                far = END if side == END else beyond[side]
                for i in range(starts[thread], starts[thread + 1]):
                    handle = handles[starts[thread] + starts[thread + 1] - 1 - i if mirror else i]
                    handle ^= mirror
                    beyond[handle] = side
                    if side != END:
                        beyond[side] = handle
                    side = handle ^ 1
                    # The newest offer wins a tie, so a graph without paths is walked onward.
                    for k in range(2):
                        for j in range(side_start[handle ^ k], side_start[<i64>(handle ^ k) + 1]):
                            if not placed[thread_of[end[half[j] ^ 1] >> 1]]:
                                queue.push(pair[i64, i64](weight[half[j] >> 1], offers.size()))
                                offers.push_back(half[j])
                beyond[side] = far
                if far != END:
                    beyond[far] = side
                while placed[thread] and not queue.empty():
                    k = offers[queue.top().second]
                    queue.pop()
                    side, handle = end[k], end[k ^ 1]
                    thread, mirror = thread_of[handle >> 1], flipped[handle >> 1] ^ (handle & 1)
                if placed[thread]:
                    break
            handle = handles[starts[root]]
            while beyond[handle] != END:
                handle = beyond[handle] ^ 1
            while handle != END:
                out[count] = handle
                count += 1
                handle = beyond[handle ^ 1]
    return result
