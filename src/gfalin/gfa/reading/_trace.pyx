"""Recording where the reference runs."""

import numpy as np

cimport cython
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from gfalin.values._handles cimport is_flipped, node_of
from gfalin.values._types cimport i32, i64, u8, u32
from gfalin.values._vectors cimport take_bytes
from gfalin.gfa.text._names cimport JUMP

from gfalin.values.reference import Reference

cdef i64 FARTHEST = 1LL << 62  # declared lengths could overflow an offset


@cython.final
cdef class ReferenceTrace:
    cdef const i64[::1] lengths
    cdef vector[i32] visit_of, paths, votes
    cdef vector[u32] handles
    cdef vector[i64] offsets
    cdef vector[u8] is_single, continues
    cdef vector[pair[i64, i64]] keys  # of each path: its sequence and its start there
    cdef i64 offset
    cdef bint was_new

    def __init__(self, lengths):
        self.lengths = lengths
        self.visit_of.assign(len(lengths), -1)

    def begin_path(self, i64 sequence, i64 offset):
        self.keys.push_back(pair[i64, i64](sequence, offset))
        self.offset, self.was_new = offset, False

    def add_steps(self, const u32[::1] steps):
        cdef i64 step, node, visit
        cdef bint is_new
        with nogil:
            for step in range(steps.shape[0]):
                if steps[step] == JUMP:
                    continue
                node = node_of(steps[step])
                visit = self.visit_of[node]
                # A path that comes later in the file may lie earlier, and takes the visit over.
                is_new = visit < 0 or self.keys.back() < self.keys[self.paths[visit]]
                if is_new:
                    self.visit_of[node] = self.handles.size()
                    self.handles.push_back(steps[step])
                    self.paths.push_back(self.keys.size() - 1)
                    self.offsets.push_back(self.offset)
                    self.continues.push_back(self.was_new)
                    self.votes.push_back(0 if visit < 0 else <i32>self.votes[visit])
                    self.is_single.push_back(True)
                    if visit >= 0:
                        self.paths[visit] = -1
                self.votes[self.visit_of[node]] += -1 if is_flipped(steps[step]) else 1
                self.is_single[self.visit_of[node]], self.was_new = visit < 0, is_new
                self.offset = min(self.offset + max(0, self.lengths[node]), FARTHEST)

    def take_reference(self):
        keys = np.array(self.keys, np.int64).reshape(-1, 2)
        order = np.lexsort(keys.T[::-1])
        paths = np.frombuffer(take_bytes(self.paths), np.int32)
        continues = np.frombuffer(take_bytes(self.continues), bool)
        visits = slice(None)
        if (np.diff(order) < 0).any():
            continues[1:] &= paths[:len(paths) - 1] >= 0
            visits = np.flatnonzero(paths >= 0)
            paths = np.argsort(order).astype(np.int32)[paths]
            visits = visits[np.argsort(paths[visits], kind="stable")]
        handles = np.frombuffer(take_bytes(self.handles), np.uint32)[visits]
        reference = Reference(
            handles=handles,
            paths=paths[visits],
            offsets=np.frombuffer(take_bytes(self.offsets), np.int64)[visits],
            lengths=np.asarray(self.lengths)[handles >> 1],
            votes=np.frombuffer(take_bytes(self.votes), np.int32)[visits],
            is_single=np.frombuffer(take_bytes(self.is_single), bool)[visits],
            continues=continues[visits],
        )
        return reference, keys[order, 0].tolist()
