"""Parsing batches of whole lines into arrays. Safe to call from several threads."""

import numpy as np

from libc.string cimport memchr
from libcpp.string cimport string
from libcpp.vector cimport vector

from gfalin.core._types cimport i64, u32
from gfalin.core._vectors cimport take_bytes
from gfalin.gfa._names cimport Names, fail
from gfalin.gfa._text cimport (
    Span, bytes_of, find_tag, is_char, is_same, record_type, size, span_of, take_column, take_line,
)

from gfalin.gfa.batches import EdgeBatch, SegmentBatch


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


def scan_segments(bytes batch):
    cdef Span text = span_of(batch), line, rest, name, sequence
    cdef string names
    cdef Span stable_name, last_name = Span(NULL, NULL)
    cdef vector[i64] rows, stable
    cdef i64 index = 0, name_count = 0, length
    cdef bint has_paths = False
    cdef char kind
    headers, stable_names = [], []
    with nogil:
        while size(text):
            rest = line = take_line(&text)
            kind = record_type(line)
            has_paths |= kind == b"P" or kind == b"W"
            if kind == b"H":
                with gil:
                    headers.append((index, bytes_of(line)))
            elif kind == b"S":
                take_column(&rest)
                name, sequence = take_column(&rest), take_column(&rest)
                if not size(name) or not size(sequence):
                    fail(index, "too few columns, or spaces where tabs belong: an S line needs "
                         "a name and a sequence or *, in {}", line)
                if memchr(sequence.start, 32, size(sequence)):
                    fail(index, "spaces where tabs belong, in {}", line)
                if 48 <= sequence.start[0] <= 57:
                    fail(index, "a length in place of the sequence, as in GFA 2, in {}; convert "
                         "the file with `gfapy-convert`", line)
                if size(sequence) > 4 and sequence.start[2] == sequence.start[4] == 58:
                    fail(index, "too few columns: a tag in place of the sequence, in {}", line)
                names.append(name.start, size(name))
                rows.push_back(index)
                rows.push_back(size(name))
                length = size(sequence)
                if is_char(sequence, b"*"):
                    length = number_in(find_tag(rest, "LN:"))
                stable_name = find_tag(rest, "SN:")
                if size(stable_name) and size(find_tag(rest, "SO:")):
                    if not is_same(stable_name, last_name):
                        last_name, name_count = stable_name, name_count + 1
                        with gil:
                            stable_names.append(bytes_of(stable_name)[5:])
                    stable.push_back(rows.size() // 3)
                    stable.push_back(name_count - 1)
                    stable.push_back(max(0, number_in(find_tag(rest, "SO:"))))
                    stable.push_back(number_in(find_tag(rest, "SR:")))
                rows.push_back(length)
            index += 1
    table = table_of(rows, 3)
    return SegmentBatch(
        lines=index,
        has_paths=has_paths,
        headers=headers,
        names=names.data()[:names.size()],
        indices=table[:, 0].astype(np.int32),
        name_sizes=table[:, 1].astype(np.int32),
        lengths=table[:, 2].copy(),
        stable=table_of(stable, 4),
        stable_names=stable_names,
    )


def scan_edges(bytes batch, Names names):
    steps = np.empty(len(batch) + 1, np.uint32)
    links = np.empty((len(batch) // 8 + 1, 2), np.uint32)
    cdef u32[::1] step = steps
    cdef u32[:, ::1] link = links
    cdef Span text = span_of(batch), line, rest, column
    cdef i64 index = 0, step_count = 0, link_count = 0, segments = 0, headers = 0, first
    cdef char kind
    cdef int i
    cdef bint no_steps
    paths, others = [], []
    with nogil:
        while size(text):
            rest = line = take_line(&text)
            kind = record_type(line)
            if kind == b"S":
                segments += 1
            elif kind == b"H":
                headers += 1
            elif kind == b"L":
                names.link(&rest, index, &link[link_count, 0])
                link_count += 1
            elif kind == b"P" or kind == b"W":
                for i in range(2 if kind == b"P" else 6):
                    column = take_column(&rest)
                if not size(column) or (kind == b"W" and not size(rest) and not is_number(column)):
                    fail(index, "too few columns: a P line needs 3 and a W line 7, in {}", line)
                no_steps = not size(rest) or is_char(rest, b"*")
                if kind == b"P" and no_steps and ends_like_steps(column):
                    fail(index, "too few columns, or spaces where tabs belong, in {}", line)
                line.end = column.end
                column = take_column(&rest)
                first = step_count
                if kind == b"P":
                    step_count += names.path_steps(column, index, &step[first])
                elif size(column):
                    step_count += names.walk_steps(column, index, &step[first])
                with gil:
                    paths.append((bytes_of(line), steps[first:step_count]))
            elif kind and kind != b"#":
                with gil:
                    others.append((index, bytes_of(line)))
            index += 1
    return EdgeBatch(
        lines=index,
        segments=segments,
        headers=headers,
        links=links[:link_count],
        paths=paths,
        others=others,
    )


cdef bint is_number(Span column) noexcept nogil:
    return 48 <= column.start[0] <= 57 or is_char(column, b"*")


cdef bint ends_like_steps(Span name) noexcept nogil:
    """Tells a path with no steps from one that lacks its name, or has a space after it."""
    if not memchr(name.start, 32, size(name)) and not memchr(name.start, 44, size(name)):
        return False
    return (name.end - 1)[0] in b"+-*M"
