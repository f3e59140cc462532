"""Each haplotype's own backbone: its long stretches of nodes that it visits once."""

import numpy as np

from libcpp.vector cimport vector

from gfalin.gfa.text._names cimport JUMP
from gfalin.values._handles cimport node_of
from gfalin.values._types cimport i64, u8, u32
from gfalin.values._vectors cimport take_bytes


def own_backbones(
    const u32[::1] steps, const i64[::1] starts, const i64[::1] path_starts, const u32[::1] bases,
    i64 least_bases, i64 bases_per_mark, u8[::1] visits, u8[::1] is_repeated,
):
    kept_steps, kept_starts = np.empty(steps.shape[0], np.uint32), np.zeros_like(starts)
    cdef u32[::1] kept = kept_steps
    cdef i64[::1] kept_start = kept_starts
    cdef vector[i64] marks
    cdef i64 haplotype, path, index, low, high, count = 0, first, stretch, total, next_mark
    cdef u32 node
    with nogil:
        for haplotype in range(path_starts.shape[0] - 1):
            low, high = starts[path_starts[haplotype]], starts[path_starts[haplotype + 1]]
            for index in range(low, high):
                if steps[index] != JUMP:
                    node = node_of(steps[index])
                    visits[node] = 1 + (visits[node] > 0)
            for path in range(path_starts[haplotype], path_starts[haplotype + 1]):
                first, stretch, total, next_mark = count, 0, 0, bases_per_mark
                for index in range(starts[path], starts[path + 1] + 1):
                    if index < starts[path + 1]:
                        if steps[index] == JUMP:
                            continue
                        node = node_of(steps[index])
                        if visits[node] == 1:
                            kept[count], stretch = steps[index], stretch + bases[node]
                            if total + stretch >= next_mark:
                                marks.push_back(count)
                                next_mark = beyond(total + stretch, bases_per_mark)
                            count += 1
                            continue
                        is_repeated[node] = True
                    if stretch >= least_bases:
                        first, total = count, total + stretch
                    elif stretch:
                        next_mark = beyond(total, bases_per_mark)
                        while not marks.empty() and marks.back() >= first:
                            marks.pop_back()
                    count, stretch = first, 0
                kept_start[path + 1] = count
            for index in range(low, high):
                if steps[index] != JUMP:
                    visits[node_of(steps[index])] = 0
    return kept_steps[:count], kept_starts, np.frombuffer(take_bytes(marks), np.int64)


cdef inline i64 beyond(i64 number, i64 unit) noexcept nogil:
    """The next multiple."""
    return (number // unit + 1) * unit
