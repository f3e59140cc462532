"""Writing a file again in a new layout: H, S, L, then the rest."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO

import numpy as np

from gfalin.core.errors import FormatError, LineError
from gfalin.core.graph import Array
from gfalin.core.layout import Layout
from gfalin.gfa._rewrite import Rewriter, pick_lines
from gfalin.gfa.document import Document
from gfalin.gfa.flip import FlipRules, Unflippable
from gfalin.gfa.read import starts_of
from gfalin.gfa.source import Source
from gfalin.runtime.outputs import Outputs
from gfalin.runtime.parallel import ordered_map
from gfalin.runtime.progress import Advance, ignore

logger = logging.getLogger("gfalin")
LINES_PER_TASK = 1 << 16


@dataclass(frozen=True)
class _Lines:
    text: bytearray
    starts: Array
    numbers: Array


def _gather(source: Source, letter: bytes, count: int, threads: int) -> _Lines:
    """Hold all lines of one type. Reading stops at the last, which usually precedes the paths."""
    text, found = bytearray(), 0
    sizes, numbers = np.empty(count, np.int64), np.empty(count, np.int64)
    batches = source.scan(lambda batch: pick_lines(batch, letter), lambda got: got[3], threads)
    while found < count:
        item = next(batches, None)
        if item is None or found + len(item[1][1]) > count:
            raise source.mismatch
        line, (lines, line_sizes, indices, _) = item
        text += lines
        sizes[found : found + len(indices)] = line_sizes
        numbers[found : found + len(indices)] = indices + line
        found += len(indices)
    return _Lines(text, starts_of(sizes), numbers)


def _slices(array: Array) -> Iterator[Array]:
    return (array[i : i + LINES_PER_TASK] for i in range(0, len(array), LINES_PER_TASK))


def _segments(source: Source, rewriter: Rewriter, layout: Layout, threads: int) -> Iterator[bytes]:
    lines = _gather(source, b"S", len(layout.handles), threads)
    try:
        yield from ordered_map(
            lambda handles: rewriter.segments(lines.text, lines.starts, handles),
            _slices(layout.handles),
            threads,
        )
    except Unflippable as error:
        raise FormatError(source.name, int(lines.numbers[error.index]), error.cause) from None


def _links(source: Source, rewriter: Rewriter, count: int, threads: int) -> Iterator[bytes]:
    lines = _gather(source, b"L", count, threads)
    rows = np.argsort(rewriter.link_keys(lines.text, lines.starts), kind="stable")
    yield from ordered_map(
        lambda part: rewriter.links(lines.text, lines.starts, part), _slices(rows), threads
    )


def write(
    document: Document,
    layout: Layout,
    file: IO[bytes],
    keep_names: bool = False,
    threads: int = 1,
    advance: Advance = ignore,
) -> None:
    source, summary = document.source, document.summary
    places = layout.places()
    rules = FlipRules(document, places, keep_names)
    rewriter = Rewriter(document.names, places, keep_names, rules)
    headers = _gather(source, b"H", summary.headers, threads)
    for start, end in zip(headers.starts, headers.starts[1:]):
        file.write(bytes(headers.text[start:end]) + b"\n")
    try:
        for texts in (
            _segments(source, rewriter, layout, threads),
            _links(source, rewriter, summary.links, threads),
            ordered_map(rewriter.rest, source.batches(advance), threads),
        ):
            for text in texts:
                file.write(text)
    except LineError as error:  # every line passed these checks when it was read
        raise source.mismatch from error
    _warn(document, layout, rules, keep_names)


def write_node_table(
    document: Document, layout: Layout, file: IO[bytes], keep_names: bool = False
) -> None:
    places = layout.places()
    rewriter = Rewriter(document.names, places, keep_names, FlipRules(document, places, keep_names))
    file.write(b"name\told_name\tflipped\n")
    for handles in _slices(layout.handles):
        file.write(rewriter.table_rows(handles))


def write_files(
    outputs: Outputs,
    document: Document,
    layout: Layout,
    target: str,
    table: str | None,
    keep_names: bool,
    threads: int,
    advance: Advance = ignore,
) -> None:
    """Write the graph to `target`, and its node table to `table` if there is one."""
    with outputs.open(target, threads) as file:
        write(document, layout, file, keep_names, threads, advance)
    if table:
        with outputs.open(table) as file:
            write_node_table(document, layout, file, keep_names)


def _warn(document: Document, layout: Layout, rules: FlipRules, keep_names: bool) -> None:
    summary, names = document.summary, document.names
    if external := rules.external.count(1):
        logger.warning(
            "%d flipped segment(s) have their bases elsewhere (* or a UR tag); --nodes lists the "
            "flips. The UR tag was dropped from %d of them",
            *(external, rules.dropped_uri.count(1)),
        )
    if summary.unknown_types and (
        (layout.handles & 1).any()
        or (not keep_names and any(names[v] != b"%d" % i for i, v in enumerate(layout.order, 1)))
    ):
        logger.warning(
            "lines of unknown type (%s) were kept as they are, though segment names or "
            "orientations changed; --keep-names --no-flip avoids that",
            ", ".join(summary.unknown_types),
        )
    if not keep_names and summary.numbered_path and summary.numbered_path <= len(names):
        logger.warning(
            "path '%d' has the name of a renumbered segment, and GFA has one namespace for both; "
            "--keep-names avoids that",
            summary.numbered_path,
        )
