"""Joining scaffolds into one order."""

import numpy as np

from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.vector cimport vector

from gfalin.core._handles cimport (
    edge_of, exit_side, flip, flip_if, is_flipped, node_of, other_half,
)
from gfalin.core._types cimport i32, i64, u8, u32

from gfalin.core._arrays import group_by

cdef u32 END = 0xFFFFFFFF


cdef u32 past_tail(
    u32 side, i64 size, vector[u32]& beyond, const i32[::1] scaffold_of
) noexcept nogil:
    """The end of the side's scaffold, if fewer nodes lie on the way than are to be inserted."""
    cdef u32 at = side
    cdef i64 passed
    for passed in range(size):
        if beyond[at] == END or scaffold_of[node_of(beyond[at])] != scaffold_of[node_of(side)]:
            return at
        at = exit_side(beyond[at])
    return side


def splice(
    const u32[::1] handles, const i64[::1] starts, const i32[::1] scaffold_of, ends, weights
):
    cdef i64 nodes = handles.shape[0], count = 0, root, scaffold, first, stop, index, slot
    side_starts, halves = group_by(ends, 2 * nodes)
    result = np.empty(nodes, np.uint32)
    cdef const i64[::1] side_start = side_starts, weight = weights
    cdef const u32[::1] half = halves, end = ends.reshape(-1)
    cdef u32[::1] out = result
    cdef vector[u32] beyond, offers  # beyond[s] is the side that faces side s
    cdef vector[u8] placed, flipped
    cdef priority_queue[pair[i64, i64]] queue
    cdef u32 side, far, handle, mirror, offer, turned, own
    with nogil:
        beyond.assign(2 * nodes, END)
        placed.assign(starts.shape[0], False)
        flipped.resize(nodes)
        for index in range(nodes):
            flipped[node_of(handles[index])] = is_flipped(handles[index])
        for root in range(starts.shape[0] - 1):
            if placed[root]:
                continue
            scaffold, side, mirror = root, END, 0
            while True:
                placed[scaffold], first, stop = True, starts[scaffold], starts[scaffold + 1]
                if side != END:
                    side = past_tail(side, stop - first, beyond, scaffold_of)
                far = END if side == END else beyond[side]
                for index in range(first, stop):
                    handle = handles[first + stop - 1 - index if mirror else index]
                    handle = flip_if(handle, mirror)
                    beyond[handle] = side
                    if side != END:
                        beyond[side] = handle
                    side = exit_side(handle)
                    # The newest offer wins a tie, so a graph without paths is walked onward.
                    for turned in range(2):
                        own = flip_if(handle, turned)
                        for slot in range(side_start[own], side_start[<i64>own + 1]):
                            if not placed[scaffold_of[node_of(end[other_half(half[slot])])]]:
                                offer = half[slot]
                                queue.push(pair[i64, i64](weight[edge_of(offer)], offers.size()))
                                offers.push_back(offer)
                beyond[side] = far
                if far != END:
                    beyond[far] = side
                while placed[scaffold] and not queue.empty():
                    offer = offers[queue.top().second]
                    queue.pop()
                    side, handle = end[offer], end[other_half(offer)]
                    scaffold = scaffold_of[node_of(handle)]
                    mirror = flipped[node_of(handle)] != is_flipped(handle)
                if placed[scaffold]:
                    break
            handle = handles[starts[root]]
            while beyond[handle] != END:
                handle = flip(beyond[handle])
            while handle != END:
                out[count] = handle
                count += 1
                handle = beyond[exit_side(handle)]
    return result
