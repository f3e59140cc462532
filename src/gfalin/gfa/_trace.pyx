"""What is kept of the paths once they have streamed by: their scaffolds, and the reference."""

import numpy as np

cimport cython
from libcpp.vector cimport vector

from gfalin.core._handles cimport exit_side, flip, is_flipped, node_of
from gfalin.core._types cimport i32, i64, u32
from gfalin.gfa._names cimport JUMP

cdef u32 END = 0xFFFFFFFF
cdef i64 BUBBLE_STEPS = 8


@cython.final
cdef class Scaffolder:
    # beyond[s] is the side that faces side s in its scaffold, so a scaffold has no direction
    # and a path of either strand can add to it.
    cdef vector[u32] beyond
    cdef vector[u32] seen  # the number, from 1, of the path that placed the node
    cdef u32 serial
    cdef vector[u32] seeds

    def __init__(self, i64 nodes):
        self.beyond.assign(2 * nodes, END)
        self.seen.assign(nodes, False)

    cdef inline void follow(self, u32 known, u32 handle) noexcept nogil:
        cdef u32 far
        if self.seen[node_of(handle)]:
            return
        self.seen[node_of(handle)] = self.serial
        far = self.beyond[exit_side(known)]
        self.beyond[exit_side(known)], self.beyond[handle] = handle, exit_side(known)
        self.beyond[exit_side(handle)] = far
        if far != END:
            self.beyond[far] = exit_side(handle)

    cdef bint rejoins(self, const u32[::1] steps, i64 start) noexcept nogil:
        cdef i64 step
        for step in range(start, min(start + BUBBLE_STEPS, <i64>steps.shape[0])):
            if steps[step] != JUMP and self.seen[node_of(steps[step])]:
                return True
        return False

    def add_path(self, const u32[::1] steps):
        cdef i64 start = 0, known, step
        cdef u32 tip
        with nogil:
            while start < steps.shape[0]:
                self.serial = self.serial % END + 1
                known = start
                while known < steps.shape[0] and steps[known] != JUMP:
                    if self.seen[node_of(steps[known])]:
                        break
                    known += 1
                if known == steps.shape[0] or steps[known] == JUMP:
                    known = start
                    self.seeds.push_back(steps[start])
                    self.seen[node_of(steps[start])] = self.serial
                for step in range(known, start, -1):
                    self.follow(flip(steps[step]), flip(steps[step - 1]))
                step, tip = known + 1, steps[known]
                while step < steps.shape[0] and steps[step] != JUMP:
                    if not self.seen[node_of(steps[step])]:
                        if self.seen[node_of(steps[step - 1])] != self.serial:
                            tip = steps[step - 1]
                        if tip == steps[step - 1] or not self.rejoins(steps, step):
                            self.follow(tip, steps[step])
                            tip = steps[step]
                        else:
                            self.follow(steps[step - 1], steps[step])
                    step += 1
                start = step + 1

    def result(self):
        handles, starts = np.empty(self.seen.size(), np.uint32), []
        cdef u32[::1] out = handles
        cdef i64 count = 0
        cdef u32 handle
        for handle in self.seeds:
            starts.append(count)
            while self.beyond[handle] != END:
                handle = flip(self.beyond[handle])
            while handle != END:
                out[count] = handle
                count += 1
                handle = self.beyond[exit_side(handle)]
        return handles[:count], np.array(starts, np.int64)


@cython.final
cdef class ReferenceTrace:
    cdef const i64[::1] lengths
    cdef vector[i32] row
    cdef vector[i64] rows

    def __init__(self, lengths):
        self.lengths = lengths
        self.row.assign(len(lengths), -1)

    def add_path(self, const u32[::1] steps, i64 path, i64 offset):
        cdef i64 step, node
        with nogil:
            for step in range(steps.shape[0]):
                if steps[step] == JUMP:
                    continue
                node = node_of(steps[step])
                if self.row[node] < 0:
                    self.row[node] = self.rows.size() // 4
                    self.rows.push_back(steps[step])
                    self.rows.push_back(0)
                    self.rows.push_back(path)
                    self.rows.push_back(offset)
                self.rows[4 * <i64>self.row[node] + 1] += -1 if is_flipped(steps[step]) else 1
                if self.lengths[node] > 0:
                    offset = (offset + self.lengths[node]) & 0x3FFFFFFFFFFFFFFFLL

    def result(self):
        data = (<char*>self.rows.data())[:8 * self.rows.size()] if self.rows.size() else b""
        table = np.frombuffer(data, np.int64).reshape(-1, 4)
        handles, votes, paths, offsets = table.T
        return handles.astype(np.uint32), votes.copy(), paths.astype(np.int32), offsets.copy()
