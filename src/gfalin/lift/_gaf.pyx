"""Lifting GAF lines."""

from gfalin.gfa.text._buffer cimport Buffer, put
from gfalin.gfa.text._names cimport fail
from gfalin.gfa.text._text cimport (
    Span, is_arrow, is_char, is_digit, size, skip_columns, span_of, take_column,
)
from gfalin.lift._renamer cimport (
    BARE_TARGET, NOTHING, Renamer, is_blank, refuse, take_record,
)
from gfalin.values._types cimport i64


cdef i64 count_in(Span text) noexcept nogil:
    """-1 if it is none."""
    cdef i64 number = 0, index
    for index in range(size(text)):
        if index >= 18 or not is_digit(text.start[index]):
            return -1
        number = 10 * number + text.start[index] - 48
    return number if size(text) else -1


cdef int judge_bare(Renamer renamer, Span target, Span length, i64 line) except -1 nogil:
    """It is a stable sequence in GAF, but a segment in PAF against the segments' FASTA."""
    cdef i64 row = renamer.sources.find(target)
    if row >= 0 and not renamer.checks:
        renamer.doubt(BARE_TARGET, target)
    elif row >= 0 and renamer.lengths[row] == count_in(length):
        fail(line, "column 6 has the name and the length of the segment {}, as in PAF; put > "
             "before each such name, and it is lifted as GAF", target)
    return 0


def lift_gaf(Renamer renamer, bytes batch):
    cdef Span text = span_of(batch), line, rest, path, strand, length
    cdef Buffer out = Buffer(size(text) + size(text) // 8)
    cdef const char* done = text.start
    cdef i64 index = -1, bases, given
    with nogil:
        while size(text):
            rest = line = take_record(&text)
            index += 1
            if is_blank(line):
                continue
            strand, path, length = skip_columns(&rest, 5), take_column(&rest), take_column(&rest)
            if not (is_char(strand, b"+") or is_char(strand, b"-") or is_char(strand, b"*")):
                if line.start[0] in b"@#":
                    continue
                fail(index, "not GAF: column 5 is no strand, in {}", line)
            if not size(path) or not size(skip_columns(&rest, 5)):
                fail(index, "too few columns: a GAF line needs 12, in {}", line)
            if not is_arrow(path.start[0]):
                judge_bare(renamer, path, length, index)
                continue
            put(out, Span(done, path.start))
            done, rest = path.end, path
            bases, given = renamer.put_walk(out, &rest, NOTHING, True, index), count_in(length)
            if 0 <= bases < given or (0 <= given < bases and not renamer.has_overlaps):
                refuse(index, "column 7 is not the length that the graph gives the path, in {}",
                       Span(path.start, length.end))
        put(out, Span(done, text.end))
    return index + 1, memoryview(out)
