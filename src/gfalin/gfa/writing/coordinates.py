"""The table that says where each output segment lies, in the layout and on the reference."""

import logging
from typing import IO

import numpy as np

from gfalin.gfa.reading.document import GfaGraph
from gfalin.gfa.text._names import Names
from gfalin.gfa.writing._coordinates import coordinate_rows
from gfalin.gfa.writing._naming import Naming
from gfalin.gfa.writing.write import LINES_PER_TASK
from gfalin.values.arrays import starts_of
from gfalin.values.coordinates import nearest_sides
from gfalin.values.layout import Layout
from gfalin.values.settings import Spelling

logger = logging.getLogger("gfalin")


def write_coordinates(graph: GfaGraph, layout: Layout, file: IO[bytes], spelling: Spelling) -> None:
    document, reference, order = graph.document, graph.hints.reference, layout.order
    if unknown := np.count_nonzero(document.lengths < 0):
        logger.warning("--coordinates counts no bases for %d segment(s) without a length", unknown)
    naming = Naming(document.names, layout.places(), spelling)
    texts = [name.encode() for name in document.summary.reference]
    names = Names(b"".join(texts), starts_of(np.array([len(text) for text in texts], int)))
    borders = starts_of(np.maximum(0, document.lengths)[order])
    nearest = nearest_sides(graph, reference, farthest=graph.nodes)[::2] >> 1
    # The last entries serve the nodes that are not connected to the reference.
    paths, offsets = np.append(reference.paths, np.int32(-1)), np.append(reference.offsets, 0)
    visited = np.append(reference.handles >> 1, np.uint32(graph.nodes))
    file.write(b"name\tstart\tend\treference\tposition\ton_reference\n")
    for first in range(0, graph.nodes, LINES_PER_TASK):
        nodes = order[first : first + LINES_PER_TASK]
        visits = nearest[nodes]
        places = paths[visits], offsets[visits], (visited[visits] == nodes).view(np.uint8)
        file.write(coordinate_rows(naming, nodes, borders[first:], names, *places))
