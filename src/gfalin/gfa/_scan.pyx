"""Parsing batches of whole lines into arrays. Safe to call from several threads."""

from types import SimpleNamespace

import numpy as np

from libc.string cimport memchr
from libcpp.string cimport string
from libcpp.vector cimport vector

from gfalin.core._types cimport i64, u32
from gfalin.gfa._names cimport Names, fail
from gfalin.gfa._text cimport (
    Span, bytes_of, find_tag, is_char, record_type, size, span_of, take_column, take_line,
)


cdef i64 declared_length(Span tags) noexcept nogil:
    cdef Span tag = find_tag(tags, "LN:")
    cdef i64 length = 0, i
    if not 5 < size(tag) < 23:
        return -1
    for i in range(5, size(tag)):
        if not 48 <= tag.start[i] <= 57:
            return -1
        length = 10 * length + tag.start[i] - 48
    return length


cdef object table_of(vector[i64]& values, int columns):
    if values.empty():
        return np.empty((0, columns), np.int64)
    data = (<char*>values.data())[:8 * values.size()]
    return np.frombuffer(data, np.int64).reshape(-1, columns)


def scan_segments(bytes batch):
    cdef Span text = span_of(batch), line, rest, name, sequence
    cdef string names
    cdef vector[i64] rows
    cdef i64 index = 0, length
    cdef bint has_paths = False, anchored
    cdef char kind
    headers = []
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
                length = declared_length(rest) if is_char(sequence, b"*") else size(sequence)
                anchored = size(find_tag(rest, "SN:")) > 0 and size(find_tag(rest, "SO:")) > 0
                rows.push_back(length)
                rows.push_back(anchored)
            index += 1
    table = table_of(rows, 4)
    return SimpleNamespace(
        lines=index,
        has_paths=has_paths,
        headers=headers,
        names=names.data()[:names.size()],
        indices=table[:, 0].astype(np.int32),
        name_sizes=table[:, 1].astype(np.int32),
        lengths=table[:, 2].copy(),
        anchored=table[:, 3].astype(bool),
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
    return SimpleNamespace(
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
