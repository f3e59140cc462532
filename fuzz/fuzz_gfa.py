"""Feeds arbitrary bytes to the reader, and whatever it accepts to the writer and to verify."""

import logging
import sys
import tempfile
from pathlib import Path

import atheris
import numpy as np

from gfalin.errors import GfalinError
from gfalin.gfa.read import read
from gfalin.gfa.verify import verify
from gfalin.gfa.write import write, write_node_table
from gfalin.layout import Layout
from gfalin.order.guide import make_guide


def check(data: bytes, folder: Path) -> None:
    source, target, table = (str(folder / name) for name in ("in.gfa", "out.gfa", "nodes.tsv"))
    Path(source).write_bytes(data)
    keep_names = len(data) % 2 == 0
    try:
        graph = read(source)
        handles = make_guide(graph, graph.hints).handles[::-1] | np.uint32(1)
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
