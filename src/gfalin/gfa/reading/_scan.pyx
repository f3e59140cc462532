"""Parsing batches of lines into arrays. Safe to call from several threads."""

import numpy as np

from libc.string cimport memchr
from libcpp.string cimport string
from libcpp.vector cimport vector

from gfalin.values._types cimport i64, u8, u32
from gfalin.values._vectors cimport take_bytes
from gfalin.gfa.text._columns cimport Column
from gfalin.gfa.text._names cimport Names, fail
from gfalin.gfa.text._text cimport (
    Span, bytes_of, find_tag, is_char, is_digit, is_same, most_steps, record_type, size,
    skip_columns, span_of, take_column, take_line,
)

from gfalin.gfa.text.bases import BASES
from gfalin.gfa.text.batches import EdgeBatch, SegmentBatch

cdef u8[256] IS_BASE
for _letter in BASES:
    IS_BASE[_letter] = True


cdef inline bint has_only_bases(Span sequence) noexcept nogil:
    cdef u8 result = True
    cdef i64 index
    for index in range(size(sequence)):
        result &= IS_BASE[<u8>sequence.start[index]]
    return result


cdef i64 number_in(Span tag) noexcept nogil:
    """The value of a tag such as LN:i:7; -1 if it is absent or no count."""
    cdef i64 length = 0, i
    if not 5 < size(tag) < 23:
        return -1
    for i in range(5, size(tag)):
        if not 48 <= tag.start[i] <= 57:
            return -1
        length = 10 * length + tag.start[i] - 48
    return length


cdef object table_of(vector[i64]& values, int columns):
    return np.frombuffer(take_bytes(values), np.int64).reshape(-1, columns)


cdef int check_segment(Span line, Span name, Span sequence, i64 index) except -1 nogil:
    if not size(name) or not size(sequence):
        fail(index, "too few columns, or spaces where tabs belong: an S line needs a name and a "
             "sequence or *, in {}", line)
    if is_digit(sequence.start[0]) and not memchr(sequence.start, 32, size(sequence)):
        fail(index, "a length in place of the sequence, as in GFA 2, in {}; convert the file with "
             "`gfapy-convert`", line)
    if size(sequence) > 4 and sequence.start[2] == sequence.start[4] == 58:
        fail(index, "too few columns: a tag in place of the sequence, in {}", line)
    return 0


def scan_segments(batch):
    cdef Span text = span_of(batch.text), line, rest, name, sequence
    cdef string names
    cdef Span stable_name, last_name = Span(NULL, NULL)
    cdef vector[i64] rows, stable, foreign
    cdef i64 index = -1, name_count = 0, number = -1, further_bases = 0
    cdef int within = batch.within
    cdef bint has_paths = False, has_walks = False, goes_on, is_absent
    cdef char kind
    headers, stable_names = [], []
    with nogil:
        while size(text):
            rest = line = take_line(&text)
            index += 1
            goes_on = within and not index
            kind = record_type(line)
            if goes_on:
                kind = b"S" if within == Column.SEQUENCE else b"P"
            has_paths |= kind == b"P" or kind == b"W"
            has_walks |= kind == b"W"
            if kind == b"H":
                with gil:
                    headers.append((index, bytes_of(line)))
            if kind != b"S":
                continue
            if goes_on:
                sequence = take_column(&rest)
                further_bases, is_absent = size(sequence), False
            else:
                name, sequence = skip_columns(&rest, 2), take_column(&rest)
                check_segment(line, name, sequence, index)
                names.append(name.start, size(name))
                number, is_absent = number + 1, is_char(sequence, b"*")
                rows.push_back(index)
                rows.push_back(size(name))
                rows.push_back(number_in(find_tag(rest, "LN:")) if is_absent else size(sequence))
            if not is_absent and not has_only_bases(sequence):
                if memchr(sequence.start, 32, size(sequence)):
                    fail(index, "spaces where tabs belong, in {}", line)
                foreign.push_back(number)
            stable_name = find_tag(rest, "SN:")
            if size(stable_name) and size(find_tag(rest, "SO:")):
                if not is_same(stable_name, last_name):
                    last_name, name_count = stable_name, name_count + 1
                    with gil:
                        stable_names.append(bytes_of(stable_name)[5:])
                stable.push_back(number)
                stable.push_back(name_count - 1)
                stable.push_back(max(0, number_in(find_tag(rest, "SO:"))))
                stable.push_back(number_in(find_tag(rest, "SR:")))
    table = table_of(rows, 3)
    return SegmentBatch(
        lines=index + 1 - batch.is_cut,
        has_paths=has_paths,
        has_walks=has_walks,
        headers=headers,
        names=names.data()[:names.size()],
        indices=table[:, 0].astype(np.int32),
        name_sizes=table[:, 1].astype(np.int32),
        lengths=table[:, 2].copy(),
        further_bases=further_bases,
        foreign=table_of(foreign, 1)[:, 0],
        stable=table_of(stable, 4),
        stable_names=stable_names,
    )


cdef int take_path_start(Span* rest, i64 index) except -1 nogil:
    """Remove the columns of a P or W line up to its steps. Return the Column of those."""
    cdef Span line = rest[0]
    cdef bint is_walk = line.start[0] == b"W"
    cdef Span column = skip_columns(rest, 6 if is_walk else 2)
    if not size(column) or (is_walk and not size(rest[0]) and not is_number(column)):
        fail(index, "too few columns: a P line needs 3 and a W line 7, in {}", line)
    if not is_walk and (not size(rest[0]) or is_char(rest[0], b"*")) and ends_like_steps(column):
        fail(index, "too few columns, or spaces where tabs belong, in {}", line)
    return Column.WALK_STEPS if is_walk else Column.PATH_STEPS


def scan_edges(batch, Names names):
    cdef Span text = span_of(batch.text), line, rest
    steps = np.empty(most_steps(text), np.uint32)
    cdef u32[::1] step = steps
    cdef vector[u32] links
    cdef vector[i64] step_starts = [0], other_indices
    cdef vector[Span] paths, others
    cdef i64 index = -1, count = 0, segments = 0, headers = 0
    cdef int column = batch.within
    cdef bint has_overlaps = False
    cdef char kind
    with nogil:
        if column:
            rest, index = take_line(&text), 0
        if column == Column.PATH_STEPS or column == Column.WALK_STEPS:
            count = names.steps(take_column(&rest), column, True, 0, &step[0])
            paths.push_back(Span(NULL, NULL))
            step_starts.push_back(count)
        while size(text):
            rest = line = take_line(&text)
            index += 1
            kind = record_type(line)
            if kind == b"S":
                segments += 1
            elif kind == b"H":
                headers += 1
            elif kind == b"L":
                links.resize(links.size() + 2)
                names.link(&rest, index, &links[links.size() - 2])
                if size(rest) and 49 <= rest.start[0] <= 57:  # a digit other than 0
                    has_overlaps = True
            elif kind == b"P" or kind == b"W":
                column = take_path_start(&rest, index)
                paths.push_back(Span(line.start, rest.start - (size(rest) > 0)))
                count += names.steps(take_column(&rest), column, False, index, &step[count])
                step_starts.push_back(count)
            elif kind and kind != b"#":
                others.push_back(line)
                other_indices.push_back(index)
    return EdgeBatch(
        lines=index + 1 - batch.is_cut,
        segments=segments,
        headers=headers,
        links=np.frombuffer(take_bytes(links), np.uint32).reshape(-1, 2),
        has_overlaps=has_overlaps,
        paths=[bytes_of(line) if line.start else None for line in paths],
        step_starts=np.frombuffer(take_bytes(step_starts), np.int64),
        steps=steps[:count],
        others=list(zip(other_indices, [bytes_of(line) for line in others])),
    )


cdef bint is_number(Span column) noexcept nogil:
    return 48 <= column.start[0] <= 57 or is_char(column, b"*")


cdef bint ends_like_steps(Span name) noexcept nogil:
    """Tells a path with no steps from one that lacks its name, or has a space after it."""
    if not memchr(name.start, 32, size(name)) and not memchr(name.start, 44, size(name)):
        return False
    return (name.end - 1)[0] in b"+-*M"
