"""Rewriting the lines that keep their order, above all paths. Safe to call from several threads."""

import numpy as np

cimport cython

from gfalin.values._handles cimport is_flipped, node_of, position_of, translate
from gfalin.values._types cimport i64, u32, u64
from gfalin.gfa.text._buffer cimport Buffer, put, put_char, reserve
from gfalin.gfa.text._columns cimport Column
from gfalin.gfa.text._digits cimport put_number
from gfalin.gfa.text._names cimport JUMP
from gfalin.gfa.writing._naming cimport Naming, write_name
from gfalin.gfa.text._text cimport (
    Span, bytes_of, is_digit, most_steps, record_type, size, skip_columns, span_of, take_column,
    take_line,
)

cdef enum:
    STEPS_AT_ONCE = 1024


cdef inline char* write_steps(
    Naming naming, char* out, const u32* steps, i64 count, bint as_walk, char separator
) noexcept nogil:
    """Each step of a path comes after a separator, unless the first one's is 0."""
    cdef const u32* places = &naming.places[0]
    cdef u64 first_id = naming.first_id
    cdef bint keeps_names = naming.keeps_names
    cdef i64 index
    cdef u32 place
    for index in range(count):
        if steps[index] == JUMP:
            separator = b";"
            continue
        place = translate(steps[index], places)
        out[0] = 62 - 2 * is_flipped(place) if as_walk else separator  # > or <
        out += as_walk or separator != 0
        if keeps_names:
            out = write_name(naming, out, node_of(steps[index]))
        else:
            out = put_number(out, first_id + position_of(place))
        out[0], separator = 43 + 2 * is_flipped(place), b","  # + or -
        out += not as_walk
    return out


@cython.final
cdef class Rewriter:
    cdef Naming naming
    cdef object rules, path_name
    cdef bint makes_paths
    cdef readonly u64 numbered_path

    def __init__(self, Naming naming, rules, path_name):
        self.naming, self.rules, self.path_name = naming, rules, path_name
        self.makes_paths = path_name is not None

    cdef int put_steps(
        self, Buffer out, const u32* steps, i64 count, int column, bint goes_on
    ) except -1 nogil:
        cdef bint as_walk = column == Column.WALK_STEPS and not self.makes_paths
        cdef i64 first = 0, some
        while first < count:
            some = min(<i64>STEPS_AT_ONCE, count - first)
            some += steps[first + some - 1] == JUMP  # a jump is written with the step after it
            reserve(out, some * (self.naming.room + 2))
            out.end = write_steps(
                self.naming, out.end, steps + first, some, as_walk, 44 * (goes_on or first > 0)
            )
            first += some
        return 0

    cdef int put_path(
        self, Buffer out, Span line, int within, bint is_cut, const char* batch_end, u32* steps
    ) except -1 nogil:
        """Write a P or W line, or the rest of one that began earlier, without its line break."""
        cdef Span rest = line, start = Span(line.start, line.start), text
        cdef int column = within
        cdef i64 count
        if not within:
            column = Column.WALK_STEPS if line.start[0] == b"W" else Column.PATH_STEPS
            start.end = skip_columns(&rest, 6 if column == Column.WALK_STEPS else 2).end
        text = take_column(&rest)
        cdef bint converts = self.makes_paths and column == Column.WALK_STEPS
        count = self.naming.names.steps(text, column, within != 0, 0, steps)
        if converts and not within:
            self.put_path_name(out, start)
        elif not within:
            put(out, start)
            if column == Column.PATH_STEPS:
                self.check_name(Span(start.start + 2, start.end))
        if not within and (converts or (start.end < batch_end and start.end[0] == 9)):
            put_char(out, b"\t")
        if count or within:
            self.put_steps(out, steps, count, column, within != 0)
        else:
            put(out, text)
        if converts and not (is_cut and text.end == line.end):
            put_char(out, b"\t")
            put_char(out, b"*")
        elif not within and column == Column.PATH_STEPS and start.end == line.end:
            if batch_end - line.end > 1 and line.end[0] == line.end[1] == 9:
                put_char(out, b"\t")  # an empty path had an empty column of overlaps too
        return put(out, Span(text.end, line.end))

    cdef int put_path_name(self, Buffer out, Span start) except -1 with gil:
        name = b"P\t" + self.path_name(bytes_of(start))
        return put(out, span_of(name))

    cdef void note_numbered_path(self, u64 number) noexcept with gil:
        self.numbered_path = min(number, self.numbered_path or number)

    cdef void check_name(self, Span name) noexcept nogil:
        cdef u64 number = 0
        cdef i64 index
        if self.naming.keeps_names or not 0 < size(name) < 19 or name.start[0] == b"0":
            return
        for index in range(size(name)):
            if not is_digit(name.start[index]):
                return
            number = 10 * number + name.start[index] - 48
        if number - self.naming.first_id < <u64>self.naming.places.shape[0]:
            self.note_numbered_path(number)

    def rewrite(self, batch):
        cdef Span text = span_of(batch.text), line
        cdef Buffer out = Buffer(size(text) + size(text) // 4)
        cdef u32[::1] steps = np.empty(most_steps(text), np.uint32)
        cdef int within = batch.within
        cdef bint is_cut, ends_cut = batch.is_cut
        cdef char kind
        with nogil:
            if within == Column.SEQUENCE:
                take_line(&text)
                within = Column.NO_COLUMN
            while size(text):
                line = take_line(&text)
                kind, is_cut = record_type(line), ends_cut and not size(text)
                if within == Column.AFTER_STEPS:
                    put(out, line)
                elif within or kind in b"PW":
                    self.put_path(out, line, within, is_cut, text.end, &steps[0])
                elif not kind or kind in b"HSL":
                    continue
                elif kind in b"ACJax":
                    with gil:
                        changed = self.rules.rewrite(bytes_of(line))
                        put(out, span_of(changed))
                else:
                    put(out, line)
                within = Column.NO_COLUMN
                if not is_cut:
                    put_char(out, b"\n")
        return memoryview(out)
