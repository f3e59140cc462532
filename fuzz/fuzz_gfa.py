"""Feeds arbitrary bytes to the parser, and one input in 32 to the reader, writer and verify."""

import logging
import sys
import tempfile
import zlib
from pathlib import Path

import atheris
import numpy as np

from gfalin.core.errors import GfalinError, LineError
from gfalin.core.layout import Layout
from gfalin.gfa._names import Names
from gfalin.gfa._scan import scan_edges, scan_segments
from gfalin.gfa._tally import EdgeTally
from gfalin.gfa._trace import ReferenceTrace
from gfalin.gfa.read import MOST_EDGES, read, starts_of
from gfalin.gfa.verify import verify
from gfalin.gfa.write import write, write_node_table
from gfalin.order.guide import make_guide


def parse(data: bytes) -> None:
    """The compiled parser alone, which is many times faster than going through files."""
    try:
        segments = scan_segments(data)
        names = Names(segments.names, starts_of(segments.name_sizes))
        batch = scan_edges(data, names)
    except LineError:
        return
    tally, trace = EdgeTally(len(names), MOST_EDGES), ReferenceTrace(segments.lengths)
    tally.add_links(batch.links)
    for _, steps in batch.paths:
        for sink in (tally, trace):
            sink.begin_path(0)
            sink.add_steps(steps)
    assert (tally.take_edges()[0] < 2 * len(names)).all()
    assert len(trace.take_reference().handles) <= len(names)


def check(data: bytes, folder: Path) -> None:
    parse(data)
    if zlib.crc32(data) % 32:
        return
    source, target, table = (str(folder / name) for name in ("in.gfa", "out.gfa", "nodes.tsv"))
    Path(source).write_bytes(data)
    keep_names = len(data) % 2 == 0
    try:
        graph = read(source)
        backbone = graph.hints.reference.backbone(2)
        handles = make_guide(graph, graph.hints, backbone).handles[::-1] | np.uint32(1)
        handles[np.isin(handles >> 1, graph.hints.unflippable)] ^= 1
        with open(target, "wb") as file, open(table, "wb") as rows:
            write(graph.document, Layout(handles), file, keep_names)
            write_node_table(graph.document, Layout(handles), rows, keep_names)
    except GfalinError:
        return
    verify(source, target, table)


def main() -> None:
    logging.disable()
    with tempfile.TemporaryDirectory() as folder:
        atheris.Setup(sys.argv, lambda data: check(data, Path(folder)))
        atheris.Fuzz()


if __name__ == "__main__":
    main()
