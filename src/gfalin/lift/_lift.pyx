"""Renaming and turning the segments that GAF and VCF lines name. Safe from several threads."""

cimport cython
from libc.string cimport memcmp

from gfalin.values._types cimport i64, u8
from gfalin.gfa.text._buffer cimport Buffer, put, put_char
from gfalin.gfa.text._names cimport Names, fail
from gfalin.gfa.text._text cimport (
    Span, is_arrow, is_char, is_digit, size, skip_columns, span_of, take, take_column,
)

# What may follow a segment's name within a step.
cdef enum Suffix:
    NONE
    COUNTER  # _2, on the IDs of the variants that vcfwave makes of one
    POSITIONS  # _10_25 or _._., in the UT field of vg deconstruct


cdef inline const char* before_number(Span text, char separator) noexcept nogil:
    """Where a final separator and number (or dot) start; NULL if the text does not end so."""
    cdef const char* at = text.end
    while at > text.start and (is_digit((at - 1)[0]) or (at - 1)[0] == b"."):
        at -= 1
    return at - 1 if text.start + 1 < at < text.end and (at - 1)[0] == separator else NULL


cdef bint is_stable_interval(Span step) noexcept nogil:
    cdef const char* dash = before_number(step, b"-")
    return dash != NULL and before_number(Span(step.start, dash), b":") != NULL


cdef inline bint starts_with_key(Span field, const char* key) noexcept nogil:
    return size(field) >= 3 and not memcmp(field.start, key, 3)


cdef inline Span take_record(Span* text) noexcept nogil:
    cdef Span line = take(text, b"\n")
    line.end -= size(line) and (line.end - 1)[0] == b"\r"
    return line


cdef inline bint is_blank(Span line) noexcept nogil:
    while size(line) and line.start[0] in b" \t":
        line.start += 1
    return not size(line)


@cython.final
cdef class Lifter:
    cdef Names sources, targets
    cdef const u8[::1] flipped

    def __init__(self, Names sources, Names targets, flipped):
        self.sources, self.targets, self.flipped = sources, targets, flipped

    cdef int put_walk(self, Buffer out, Span walk, Suffix suffix, i64 line) except -1 nogil:
        cdef Span step, name
        cdef i64 row
        cdef int _count
        while size(walk):
            step = Span(walk.start + 1, walk.start + 1)
            while step.end < walk.end and not is_arrow(step.end[0]):
                step.end += 1
            name = step
            for _count in range(2 * (suffix == POSITIONS)):
                if before_number(name, b"_"):
                    name.end = before_number(name, b"_")
            row = self.sources.find(name)
            if row < 0 and suffix == COUNTER and step.end == walk.end and before_number(name, b"_"):
                name.end = before_number(name, b"_")
                row = self.sources.find(name)
            if row >= 0:
                put_char(out, walk.start[0] ^ 2 * self.flipped[row])  # > and < differ by 2
                put(out, self.targets.name(row))
                put(out, Span(name.end, step.end))
            elif is_stable_interval(step):
                put(out, Span(walk.start, step.end))
            else:
                fail(line, "segment {} is not in the node table", step)
            walk.start = step.end
        return 0

    cdef int put_walks(
        self, Buffer out, const char** done, Span items, char separator, Suffix suffix, i64 line
    ) except -1 nogil:
        """Write up to the end of each item of a list that is a walk, and move `done` there."""
        cdef Span item
        while size(items):
            item = take(&items, separator)
            if size(item) and is_arrow(item.start[0]):
                put(out, Span(done[0], item.start))
                self.put_walk(out, item, suffix, line)
                done[0] = item.end
        return 0

    def gaf(self, bytes batch):
        cdef Span text = span_of(batch), line, rest, path, strand
        cdef Buffer out = Buffer(size(text) + size(text) // 8)
        cdef const char* done = text.start
        cdef i64 index = -1
        with nogil:
            while size(text):
                rest = line = take_record(&text)
                index += 1
                if is_blank(line):
                    continue
                strand, path = skip_columns(&rest, 5), take_column(&rest)
                if not (is_char(strand, b"+") or is_char(strand, b"-") or is_char(strand, b"*")):
                    if line.start[0] in b"@#":
                        continue
                    fail(index, "not GAF: column 5 is no strand, in {}", line)
                if not size(path) or not size(skip_columns(&rest, 6)):
                    fail(index, "too few columns: a GAF line needs 12, in {}", line)
                self.put_walks(out, &done, path, b"\t", NONE, index)
            put(out, Span(done, text.end))
        return index + 1, memoryview(out)

    def vcf(self, bytes batch):
        cdef Span text = span_of(batch), line, rest, ids, info, field
        cdef Buffer out = Buffer(size(text) + size(text) // 8)
        cdef const char* done = text.start
        cdef i64 index = -1
        cdef Suffix suffix
        with nogil:
            while size(text):
                rest = line = take_record(&text)
                index += 1
                if is_blank(line) or line.start[0] == b"#":
                    continue
                ids, info = skip_columns(&rest, 3), skip_columns(&rest, 5)
                if not size(info):
                    fail(index, "too few columns: a VCF line needs 8, in {}", line)
                self.put_walks(out, &done, ids, b";", COUNTER, index)
                while size(info):
                    field = take(&info, b";")
                    suffix = POSITIONS if starts_with_key(field, "UT=") else NONE
                    if suffix or starts_with_key(field, "AT=") or starts_with_key(field, "PS="):
                        field.start += 3
                        self.put_walks(out, &done, field, b",", suffix, index)
            put(out, Span(done, text.end))
        return index + 1, memoryview(out)

    def cell(self, bytes text):
        cdef Span name = span_of(text)
        cdef Buffer out = Buffer(0)
        cdef i64 row = self.sources.find(name)
        if row >= 0:
            return self.targets[row]
        if text.startswith((b">", b"<")):
            self.put_walk(out, name, NONE, 0)
            return bytes(out)
        if text.endswith((b"+", b"-")):
            row = self.sources.index(text[:len(text) - 1])
        if row < 0:
            fail(0, "segment {} is not in the node table", name)
        return self.targets[row] + (b"-" if text.endswith(b"-") != self.flipped[row] else b"+")
