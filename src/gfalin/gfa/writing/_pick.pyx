"""Picking from a batch the lines that are written in another order: H, S and L."""

from collections import namedtuple

import numpy as np

from libcpp.vector cimport vector

from gfalin.values._types cimport i64, u32
from gfalin.values._vectors cimport take_bytes
from gfalin.gfa.text._buffer cimport Buffer, put
from gfalin.gfa.text._columns cimport Column
from gfalin.gfa.text._names cimport Names
from gfalin.gfa.text._text cimport (
    Span, bytes_of, is_same, record_type, size, skip_columns, span_of, take_column, take_line,
)

Picked = namedtuple(
    "Picked", "lines headers segments sizes set_aside links endings ending_sizes"
)


def pick(batch, Names names, i64 longest_kept):
    cdef Span text = span_of(batch.text), line, rest, sequence, ending
    cdef Buffer segments = Buffer(0), set_aside = Buffer(0), endings = Buffer(0)
    cdef vector[Span] headers
    cdef vector[i64] sizes, ending_sizes
    cdef vector[u32] links
    cdef i64 index = -1
    cdef int within = batch.within
    cdef bint goes_on, is_cut = batch.is_cut
    cdef char kind
    with nogil:
        while size(text):
            rest = line = take_line(&text)
            index += 1
            goes_on, kind = within and not index, record_type(line)
            if goes_on:
                kind = b"S" if within == Column.SEQUENCE else b"P"
            if kind == b"H":
                headers.push_back(line)
            elif kind == b"S":
                skip_columns(&rest, 0 if goes_on else 2)
                line.start, sequence = rest.start, take_column(&rest)
                if goes_on or (is_cut and not size(text)) or size(sequence) > longest_kept:
                    put(set_aside, sequence)
                    line.start = sequence.end
                put(segments, line)
                sizes.push_back(size(line))
            elif kind == b"L":
                links.resize(links.size() + 3)
                names.link(&rest, index, &links[links.size() - 3])
                if ending_sizes.empty() or not is_same(rest, ending):
                    ending = rest
                    put(endings, ending)
                    ending_sizes.push_back(size(ending))
                links[links.size() - 1] = ending_sizes.size() - 1
    return Picked(
        lines=index + 1 - is_cut,
        headers=[bytes_of(line) for line in headers],
        segments=bytes(segments),
        sizes=np.frombuffer(take_bytes(sizes), np.int64),
        set_aside=bytes(set_aside),
        links=np.frombuffer(take_bytes(links), np.uint32).reshape(-1, 3),
        endings=bytes(endings),
        ending_sizes=np.frombuffer(take_bytes(ending_sizes), np.int64),
    )
