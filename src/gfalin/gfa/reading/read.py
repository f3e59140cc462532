"""Reading a GFA file into a graph, without holding its sequences or paths."""

from __future__ import annotations

import logging
import re
import zlib
from contextlib import suppress

import numpy as np

from gfalin.gfa.reading._scan import scan_edges
from gfalin.gfa.reading._tally import GOES_ON, SKIPPED, EdgeTally
from gfalin.gfa.reading._trace import ReferenceTrace
from gfalin.gfa.reading.document import Document, GfaGraph, Summary
from gfalin.gfa.reading.reference import ReferenceChooser, Wanted
from gfalin.gfa.reading.segments import Segments, read_segments
from gfalin.gfa.text import records
from gfalin.gfa.text.batches import EdgeBatch
from gfalin.gfa.text.path_names import PathName
from gfalin.gfa.text.source import Source
from gfalin.runtime.progress import Advance, ignore
from gfalin.values.arrays import distinct
from gfalin.values.errors import FormatError, GfalinError, LineError, UndefinedSegment, quoted
from gfalin.values.hints import Hints

logger = logging.getLogger("gfalin")
MOST_EDGES = 2**31 - 1


class _LateSegments(Exception):
    """H or S lines follow the first path."""


def read(
    path: str,
    reference: str | None = None,
    threads: int = 1,
    advance: Advance = ignore,
    exclude_paths: str | None = None,
    reference_paths: str | None = None,
) -> GfaGraph:
    """Most files define all segments before the first path; only others cost a second pass."""
    excluded = _pattern("--exclude-paths", exclude_paths)
    wanted = Wanted(reference, _pattern("--reference-paths", reference_paths))
    source = Source(path)

    def read_edges(stop_at_paths: bool) -> GfaGraph:
        collector = _Collector(read_segments(source, threads, stop_at_paths), wanted, excluded)
        _collect(source, collector, threads, advance)
        return _assemble(source, collector)

    with suppress(_LateSegments):
        return read_edges(stop_at_paths=True)
    return read_edges(stop_at_paths=False)


def _pattern(flag: str, text: str | None) -> re.Pattern[str] | None:
    try:
        return None if text is None else re.compile(text)
    except re.error as error:
        raise GfalinError(f"{flag} {text!r} is no regular expression: {error}") from None


class _Collector:
    """Everything that is gathered from the lines other than H and S."""

    def __init__(
        self, segments: Segments, wanted: Wanted, excluded: re.Pattern[str] | None
    ) -> None:
        self.segments, self.wanted, self.excluded = segments, wanted, excluded
        self.tally = EdgeTally(len(segments.names), MOST_EDGES)
        self.chooser = ReferenceChooser(wanted, segments.headers, segments.lengths)
        self.links = self.paths = self.excluded_paths = 0
        self.unknown: dict[str, int] = {}
        self.unmirrored: set[int] = set()
        # Of the path at hand, which may go on in the next batch.
        self._is_skipped = False
        self._trace: ReferenceTrace | None = None

    def add_paths(self, batch: EdgeBatch) -> None:
        codes, sizes = [], np.diff(batch.step_starts).tolist()
        for path, columns in enumerate(batch.paths):
            code = GOES_ON if columns is None else self._begin_path(columns, sizes[path])
            codes.append(SKIPPED if self._is_skipped else code)
            if self._trace:
                self._trace.add_steps(batch.steps_of(path))
        self.tally.add_paths(batch.steps, batch.step_starts, np.array(codes, np.int64))

    def _begin_path(self, columns: bytes, steps: int) -> int:
        name = PathName.parse(columns)
        is_excluded = bool(self.excluded and self.excluded.search(name.full))
        self.paths, self.excluded_paths = self.paths + 1, self.excluded_paths + is_excluded
        self._is_skipped = is_excluded or not steps
        self._trace = None if self._is_skipped else self.chooser.begin_path(name)
        return zlib.crc32(f"{name.stem} {name.start}".encode())

    def add_other(self, text: bytes, line: int) -> None:
        lengths = self.segments.lengths
        record = records.parse(text, line, self.segments.names, lengths)
        if record is None:
            if len(self.unknown) < 10:
                self.unknown.setdefault(quoted(text.partition(b"\t")[0]), line)
        elif not record.can_mirror(lengths):
            self.unmirrored.add(record.segments[0][0])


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
            collector.add_paths(batch)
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
    for batch, _, _ in source.batches():
        if match := re.search(rb"^(?:[ \t]+S\t|S )[^\n]*", batch, re.MULTILINE):
            line += batch.count(b"\n", 0, match.start())
            try:
                records.parse(match[0], line, segments.names, segments.lengths)
            except LineError as error:
                raise FormatError(source.name, line, error.cause) from None
        line += batch.count(b"\n")


def _assemble(source: Source, collector: _Collector) -> GfaGraph:
    segments = collector.segments
    names = segments.names
    if not len(names) and not segments.headers:
        line = min(collector.unknown.values(), default=None)
        raise FormatError(source.name, line, "not GFA: there is no H or S line with tabs")
    chosen = collector.chooser.choose(segments.stable, source.name)

    ends, weights, signatures, linked = collector.tally.take_edges()
    if collector.paths == collector.excluded_paths:
        weights[:] = 1
    if not linked.all():
        a, b = ends[np.argmin(linked)].tolist()
        example = f"{quoted(names[a >> 1])}{'-+'[a & 1]} to {quoted(names[b >> 1])}{'+-'[b & 1]}"
        logger.warning(
            "%s: paths step over %d link(s) that the file lacks, such as %s; "
            "they count as edges, and no L line is added",
            *(source.name, len(linked) - linked.sum(), example),
        )
    _warn(source, collector)
    stable, unmirrored = segments.stable, np.array(sorted(collector.unmirrored), int)
    unflippable = np.concatenate([stable.nodes[stable.ranks <= 0], segments.foreign, unmirrored])
    hints = Hints(
        chosen.reference,
        *collector.tally.take_visits(),
        signatures,
        distinct(unflippable).astype(np.int32),
        stable.nodes[~np.isin(stable.nodes, unflippable, kind="table")].astype(np.int32),
        chosen.is_named,
    )
    summary = Summary(
        headers=len(segments.headers),
        links=collector.links,
        paths=collector.paths,
        unknown_types=list(collector.unknown),
        reference=chosen.paths,
        reference_name=chosen.name,
        exclude_paths=collector.excluded.pattern if collector.excluded else None,
        reference_paths=collector.wanted.text if collector.wanted.pattern else None,
    )
    document = Document(source, summary, names, segments.lengths)
    return GfaGraph(len(names), ends, weights, hints, document)


def _warn(source: Source, collector: _Collector) -> None:
    names, foreign = collector.segments.names, collector.segments.foreign
    if len(foreign):
        logger.warning(
            "%s: %d segment(s) keep their orientation, because a letter in them has no "
            "complement, as in segment %s",
            *(source.name, len(foreign), quoted(names[foreign[0]])),
        )
    if collector.unmirrored:
        logger.warning(
            "%s: %d segment(s) keep their orientation, because positions on them cannot be "
            "mirrored: those of miniasm's lines, or of a C or A line without a sequence or LN tag",
            *(source.name, len(collector.unmirrored)),
        )
    if collector.excluded and not collector.excluded_paths:
        logger.warning("%s: --exclude-paths matches no path", source.name)
    elif collector.excluded and collector.excluded_paths == collector.paths:
        logger.warning("%s: --exclude-paths matches every path, so each link weighs 1", source.name)
