"""Reading a GFA file into a graph, without holding its sequences or paths."""

from __future__ import annotations

import logging
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gfalin.core.errors import FormatError, LineError, UndefinedSegment, quoted
from gfalin.core.graph import Array
from gfalin.core.hints import Hints
from gfalin.gfa import records
from gfalin.gfa._names import Names
from gfalin.gfa._scan import scan_edges, scan_segments
from gfalin.gfa._tally import EdgeTally
from gfalin.gfa.document import Document, GfaGraph, Summary
from gfalin.gfa.path_names import PathName
from gfalin.gfa.reference import ReferenceChooser
from gfalin.gfa.source import Source
from gfalin.gfa.stable import Stable
from gfalin.runtime.progress import Advance, ignore

logger = logging.getLogger("gfalin")
MOST_SEGMENTS = MOST_EDGES = 2**31 - 1
_NUMBERED_PATH = re.compile(rb"P\t([1-9]\d{0,9})")


@dataclass(frozen=True)
class Segments:
    names: Names
    lengths: Array
    stable: Stable
    headers: list[bytes]
    complete: bool


class _LateSegments(Exception):
    """H or S lines follow the first path."""


def read(
    path: str, reference: str | None = None, threads: int = 1, advance: Advance = ignore
) -> GfaGraph:
    """Most files define all segments before the first path; only others cost a second pass."""
    source = Source(path)
    segments = read_segments(source, threads, stop_at_paths=True)
    try:
        return _read_edges(source, segments, reference, threads, advance)
    except _LateSegments:
        segments = read_segments(source, threads, stop_at_paths=False)
        return _read_edges(source, segments, reference, threads, advance)


def read_segments(source: Source, threads: int, stop_at_paths: bool) -> Segments:
    batches, headers, complete = [], [], True
    for line, batch in source.scan(scan_segments, lambda batch: batch.lines, threads):
        for index, header in batch.headers:
            if b"\tVN:Z:2" in header:
                cause = "GFA 2 is not supported; convert it with `gfapy-convert`"
                raise FormatError(source.name, line + index, cause)
            headers.append(header)
        batches.append((line, batch))
        if stop_at_paths and batch.has_paths:
            complete = False
            break
    sizes, lengths = (
        np.concatenate([getattr(batch, field) for _, batch in batches])
        for field in ("name_sizes", "lengths")
    )
    if len(sizes) > MOST_SEGMENTS:
        raise FormatError(source.name, None, "more than 2^31 - 1 segments")
    names = Names(b"".join(batch.names for _, batch in batches), starts_of(sizes))
    if names.duplicate >= 0:
        lines = np.concatenate([batch.indices.astype(np.int64) + line for line, batch in batches])
        name = names[names.duplicate]
        cause = f"segment {quoted(name)} is defined twice, first on line {lines[names.index(name)]}"
        raise FormatError(source.name, int(lines[names.duplicate]), cause)
    return Segments(
        names, lengths, Stable.gather([batch for _, batch in batches]), headers, complete
    )


def starts_of(sizes: Array) -> Array:
    starts = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=starts[1:])
    return starts


class _Collector:
    """Everything that is gathered from the lines other than H and S."""

    def __init__(self, segments: Segments, reference: str | None) -> None:
        self.segments = segments
        self.tally = EdgeTally(len(segments.names), MOST_EDGES)
        self.chooser = ReferenceChooser(reference, segments.headers, segments.lengths)
        self.links = self.paths = 0
        self.numbered_path: int | None = None
        self.unknown: dict[str, int] = {}
        self.unmeasured: set[int] = set()

    def add_path(self, columns: bytes, steps: Array) -> None:
        self.paths += 1
        if len(steps):
            name = PathName.parse(columns)
            self.tally.begin_path(zlib.crc32(f"{name.stem} {name.start}".encode()))
            self.tally.add_steps(steps)
            if trace := self.chooser.begin_path(name):
                trace.add_steps(steps)
        if match := _NUMBERED_PATH.fullmatch(columns):
            self.numbered_path = min(int(match[1]), self.numbered_path or 10**10)

    def add_other(self, text: bytes, line: int) -> None:
        lengths = self.segments.lengths
        record = records.parse(text, line, self.segments.names, lengths)
        if record is None:
            if len(self.unknown) < 10:
                self.unknown.setdefault(quoted(text.partition(b"\t")[0]), line)
        elif record.offset_column is not None:
            node = record.segments[0][0]
            if min(record.span, lengths[node]) < 0:
                self.unmeasured.add(node)


def _collect(source: Source, collector: _Collector, threads: int, advance: Advance) -> None:
    segments = collector.segments
    defined = headers = 0
    batches = source.scan(
        lambda text: scan_edges(text, segments.names), lambda batch: batch.lines, threads, advance
    )
    try:
        for line, batch in batches:
            defined, headers = defined + batch.segments, headers + batch.headers
            if defined > len(segments.names) or headers > len(segments.headers):
                raise source.mismatch if segments.complete else _LateSegments()
            collector.links += len(batch.links)
            collector.tally.add_links(batch.links)
            for columns, steps in batch.paths:
                collector.add_path(columns, steps)
            for index, text in batch.others:
                try:
                    collector.add_other(text, line + index)
                except LineError as error:
                    raise FormatError(source.name, error.index, error.cause) from error
    except FormatError as error:
        if isinstance(error.__cause__, UndefinedSegment):
            if not segments.complete:
                raise _LateSegments from None
            _blame_misspaced_line(source, segments)
        raise
    except OverflowError as error:
        raise FormatError(source.name, None, str(error)) from error


def _blame_misspaced_line(source: Source, segments: Segments) -> None:
    """A segment may be undefined only because its S line has spaces for tabs; say that instead."""
    line = 1
    for batch in source.batches():
        if match := re.search(rb"^(?:[ \t]+S\t|S )[^\n]*", batch, re.MULTILINE):
            line += batch.count(b"\n", 0, match.start())
            try:
                records.parse(match[0], line, segments.names, segments.lengths)
            except LineError as error:
                raise FormatError(source.name, line, error.cause) from None
        line += batch.count(b"\n")


def _read_edges(
    source: Source, segments: Segments, reference: str | None, threads: int, advance: Advance
) -> GfaGraph:
    collector = _Collector(segments, reference)
    _collect(source, collector, threads, advance)
    names = segments.names
    if not len(names) and not segments.headers:
        line = min(collector.unknown.values(), default=None)
        raise FormatError(source.name, line, "not GFA: there is no H or S line with tabs")
    chosen = collector.chooser.choose(segments.stable, source.name)

    ends, weights, signatures, linked = collector.tally.take_edges()
    if not collector.paths:
        weights[:] = 1
    if not linked.all():
        a, b = ends[np.argmin(linked)].tolist()
        example = f"{quoted(names[a >> 1])}{'-+'[a & 1]} to {quoted(names[b >> 1])}{'+-'[b & 1]}"
        logger.warning(
            "%s: paths step over %d link(s) that the file lacks, such as %s; "
            "they count as edges, and no L line is added",
            *(source.name, len(linked) - linked.sum(), example),
        )
    if collector.unmeasured:
        logger.warning(
            "%s: %d segment(s) keep their orientation, because a C or A line holds a position "
            "on them that cannot be mirrored without a sequence or an LN tag",
            *(source.name, len(collector.unmeasured)),
        )
    unflippable = np.append(segments.stable.nodes, sorted(collector.unmeasured)).astype(np.int32)
    hints = Hints(chosen.reference, *collector.tally.take_visits(), signatures, unflippable)
    summary = Summary(
        headers=len(segments.headers),
        links=collector.links,
        paths=collector.paths,
        unknown_types=list(collector.unknown),
        numbered_path=collector.numbered_path,
        reference=chosen.paths,
        reference_name=chosen.name,
    )
    document = Document(source, summary, names, segments.lengths)
    return GfaGraph(len(names), ends, weights, hints, document)


def read_paths(document: Document, threads: int) -> Iterator[tuple[PathName, Array]]:
    """Stream the paths of a file that has been read, as names and steps."""
    batches = document.source.scan(
        lambda text: scan_edges(text, document.names), lambda batch: batch.lines, threads
    )
    for _, batch in batches:
        for columns, steps in batch.paths:
            yield PathName.parse(columns), steps
