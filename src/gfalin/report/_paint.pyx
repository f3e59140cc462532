"""Binning steps for the pictures."""

from libc.math cimport fabs

from gfalin.values._handles cimport is_flipped, position_of, translate
from gfalin.values._types cimport i64, u8, u32
from gfalin.gfa.text._names cimport JUMP


def paint_steps(
    const u32[::1] steps, const u32[::1] places, const double[::1] edges, double[:, ::1] row
):
    cdef i64 step, column
    cdef u32 place
    cdef double left, right
    with nogil:
        for step in range(steps.shape[0]):
            if steps[step] == JUMP:
                continue
            place = translate(steps[step], &places[0])
            left, right = edges[position_of(place)], edges[position_of(place) + 1]
            for column in range(<i64>left, min(<i64>right + 1, <i64>row.shape[0])):
                row[column, is_flipped(place)] += min(right, column + 1.0) - max(left, 1.0 * column)


def paint_lines(
    const double[:, ::1] starts, const double[:, ::1] ends, const u8[::1] is_reversed,
    double[:, :, ::1] grid,
):
    cdef i64 line, sample, samples, x, y
    cdef double across, up, length, share
    with nogil:
        for line in range(starts.shape[0]):
            across, up = ends[line, 0] - starts[line, 0], ends[line, 1] - starts[line, 1]
            length = max(fabs(across), fabs(up))
            samples = 1 + <i64>(2 * length)
            for sample in range(samples):
                share = (sample + 0.5) / samples
                x = max(0, min(<i64>(starts[line, 0] + share * across), <i64>grid.shape[1] - 1))
                y = max(0, min(<i64>(starts[line, 1] + share * up), <i64>grid.shape[0] - 1))
                grid[y, x, is_reversed[line]] += length / samples
