"""Rewriting the common records for a new layout. Safe to call from several threads."""

import numpy as np

cimport cython
from libc.string cimport memcpy
from libcpp.string cimport string
from libcpp.vector cimport vector

from gfalin.core._handles cimport is_flipped, node_of, position_of, translate
from gfalin.core._types cimport i64, u8, u32
from gfalin.gfa._names cimport JUMP, Names
from gfalin.gfa._text cimport (
    Span, bytes_of, find_tag, is_char, record_type, size, span_of, take_column, take_line,
)

from gfalin.gfa import flip

cdef char[256] COMPLEMENT
cdef char[40004] DIGITS
cdef int _i
cdef int[4] _POWERS = [1000, 100, 10, 1]
for _letter in flip.BASES:
    COMPLEMENT[_letter] = flip.COMPLEMENT[_letter]
for _i in range(40000):
    DIGITS[_i] = 48 + _i // 4 // _POWERS[_i % 4] % 10


cdef inline char* put_number(char* out, u32 number) noexcept nogil:
    """May scribble on the three bytes after the number."""
    cdef u32 head = number
    cdef int skipped
    if number >= 100000000:
        head = number // 100000000
    elif number >= 10000:
        head = number // 10000
    skipped = (head < 1000) + (head < 100) + (head < 10)
    memcpy(out, &DIGITS[4 * head + skipped], 4)
    out += 4 - skipped
    if number >= 100000000:
        memcpy(out, &DIGITS[4 * (number // 10000 % 10000)], 4)
        out += 4
    if number >= 10000:
        memcpy(out, &DIGITS[4 * (number % 10000)], 4)
        out += 4
    return out


cdef inline int put(string* out, Span span) except -1 nogil:
    out.append(span.start, size(span))
    return 0


cdef inline Span line_at(const u8* text, const i64* starts, i64 row) noexcept nogil:
    return Span(<const char*>text + starts[row], <const char*>text + starts[row + 1])


cdef bint is_symmetric(Span rest) noexcept nogil:
    """Do the overlap and tags of a link read the same from its other end?"""
    cdef Span overlap = take_column(&rest)
    if size(find_tag(rest, "L1:")) or size(find_tag(rest, "L2:")):
        return False
    while size(overlap) and 48 <= overlap.start[0] <= 57:
        overlap.start += 1
    return not size(overlap) or is_char(overlap, b"M") or is_char(overlap, b"*")


def pick_lines(bytes batch, bytes letter):
    cdef Span text = span_of(batch), line
    cdef char wanted = letter[0]
    cdef string out
    cdef i64 count = 0, index = 0
    rows = np.empty((len(batch) // 2 + 1, 2), np.int64)
    cdef i64[:, ::1] row = rows
    with nogil:
        while size(text):
            line = take_line(&text)
            if record_type(line) == wanted:
                put(&out, line)
                row[count, 0], row[count, 1] = size(line), index
                count += 1
            index += 1
    return out.data()[:out.size()], rows[:count, 0].copy(), rows[:count, 1].copy(), index


@cython.final
cdef class Rewriter:
    cdef Names names
    cdef const u32[::1] places
    cdef bint keep_names
    cdef object rules

    def __init__(self, Names names, places, bint keep_names, rules):
        self.names, self.places, self.keep_names, self.rules = names, places, keep_names, rules

    cdef inline char* write_name(self, char* out, u32 node) noexcept nogil:
        cdef Span name
        if not self.keep_names:
            return put_number(out, position_of(self.places[node]) + 1)
        name = self.names.name(node)
        memcpy(out, name.start, size(name))
        return out + size(name)

    cdef int put_name(self, string* out, u32 node) except -1 nogil:
        cdef char[16] digits
        if self.keep_names:
            return put(out, self.names.name(node))
        return put(out, Span(&digits[0], self.write_name(digits, node)))

    cdef inline u32 moved(self, u32 handle) noexcept nogil:
        return translate(handle, &self.places[0])

    def segments(self, const u8[::1] text, const i64[::1] starts, const u32[::1] handles):
        cdef string out
        cdef Span rest, sequence, old
        cdef i64 i, j, at
        cdef u32 node
        cdef bint plain
        with nogil:
            for i in range(handles.shape[0]):
                node = node_of(handles[i])
                rest = line_at(&text[0], &starts[0], node)
                take_column(&rest)
                take_column(&rest)
                out.append("S\t")
                self.put_name(&out, node)
                out.push_back(b"\t")
                old, at = rest, out.size()
                put(&out, rest)
                if is_flipped(handles[i]):
                    sequence = take_column(&rest)
                    plain = not size(find_tag(rest, "SH:")) and not size(find_tag(rest, "UR:"))
                    for j in range(size(sequence)):
                        out[at + j] = COMPLEMENT[<u8>sequence.end[-1 - j]]
                        plain &= out[at + j] != 0
                    if not plain:
                        out.resize(at)
                        with gil:
                            columns = self.rules.flip_segment(node, bytes_of(old))
                            put(&out, span_of(columns))
                out.push_back(b"\n")
        return out.data()[:out.size()]

    def link_keys(self, const u8[::1] text, const i64[::1] starts):
        keys = np.empty(starts.shape[0] - 1, np.int64)
        cdef i64[::1] key = keys
        cdef u32[2] handles
        cdef Span rest
        cdef i64 row, a, b
        with nogil:
            for row in range(key.shape[0]):
                rest = line_at(&text[0], &starts[0], row)
                self.names.link(&rest, 0, handles)
                a, b = position_of(self.moved(handles[0])), position_of(self.moved(handles[1]))
                key[row] = min(a, b) << 32 | max(a, b)
        return keys

    def links(self, const u8[::1] text, const i64[::1] starts, const i64[::1] rows):
        cdef string out
        cdef u32[2] handles
        cdef Span rest
        cdef i64 i
        cdef u32 a, b
        cdef bint turn, reverse
        cdef int end
        with nogil:
            for i in range(rows.shape[0]):
                rest = line_at(&text[0], &starts[0], rows[i])
                self.names.link(&rest, 0, handles)
                a, b = self.moved(handles[0]), self.moved(handles[1])
                turn = position_of(a) > position_of(b) or (a == b and is_flipped(a))
                if turn and not is_symmetric(rest):
                    with gil:
                        columns = self.rules.turn_link(bytes_of(rest))
                        turn = columns is not None
                        if turn:
                            rest = span_of(columns)
                out.push_back(b"L")
                for end in range(2):
                    out.push_back(b"\t")
                    self.put_name(&out, node_of(handles[end ^ turn]))
                    reverse = is_flipped(self.moved(handles[end ^ turn])) != turn
                    out.append("\t-" if reverse else "\t+")
                if size(rest):
                    out.push_back(b"\t")
                    put(&out, rest)
                out.push_back(b"\n")
        return out.data()[:out.size()]

    cdef int put_steps(self, string* out, const u32* steps, i64 count, bint walk) except -1 nogil:
        cdef i64 i, used = out.size(), room = max(16, self.names.longest + 4)
        cdef char* p
        cdef u32 reverse
        for i in range(count):
            if steps[i] == JUMP:
                out[0][used - 1] = b";"
                continue
            if used + room > <i64>out.size():
                out.resize(used + room + 4096)
            p = &out[0][used]
            reverse = is_flipped(self.moved(steps[i]))
            if walk:
                p[0] = 62 - 2 * reverse  # > or <
                p = self.write_name(p + 1, node_of(steps[i]))
            else:
                p = self.write_name(p, node_of(steps[i]))
                p[0], p[1] = 43 + 2 * reverse, b","  # + or -
                p += 2
            used = p - out.data()
        out.resize(used - (not walk))
        return 0

    def rest(self, bytes batch):
        cdef Span text = span_of(batch), line, rest, column
        cdef string out
        cdef vector[u32] steps
        cdef i64 count
        cdef char kind
        cdef int i
        with nogil:
            out.reserve(size(text) + size(text) // 4)
            while size(text):
                rest = line = take_line(&text)
                kind = record_type(line)
                if not kind or kind in b"HSL":
                    continue
                if kind in b"PW":
                    for i in range(3 if kind == b"P" else 7):
                        column = take_column(&rest)
                    count = 0
                    if size(column) > <i64>steps.size():
                        steps.resize(size(column))
                    if kind == b"P":
                        count = self.names.path_steps(column, 0, steps.data())
                    elif size(column):
                        count = self.names.walk_steps(column, 0, steps.data())
                    if count:
                        put(&out, Span(line.start, column.start))
                        self.put_steps(&out, steps.data(), count, kind == b"W")
                        line.start = column.end
                elif kind in b"ACJ":
                    with gil:
                        changed = self.rules.rewrite(bytes_of(line))
                        line = span_of(changed)
                put(&out, line)
                out.push_back(b"\n")
        return out.data()[:out.size()]

    def table_rows(self, const u32[::1] handles):
        cdef string out
        cdef i64 i
        with nogil:
            for i in range(handles.shape[0]):
                self.put_name(&out, node_of(handles[i]))
                out.push_back(b"\t")
                put(&out, self.names.name(node_of(handles[i])))
                out.append("\t1\n" if is_flipped(handles[i]) else "\t0\n")
        return out.data()[:out.size()]
