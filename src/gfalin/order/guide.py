"""The guide: a first layout made from the paths, which breaks every later tie."""

import numpy as np

from gfalin.core.graph import Graph
from gfalin.core.hints import Hints
from gfalin.core.layout import Layout
from gfalin.order._splice import splice


def make_guide(graph: Graph, hints: Hints) -> Layout:
    """Connected components are contiguous in it, in the order in which paths first reach them.

    The file's order of segments matters only among nodes that are on no path.
    """
    is_loose = np.ones(graph.nodes, bool)
    is_loose[hints.scaffolds >> 1] = False
    loose = 2 * np.flatnonzero(is_loose).astype(np.uint32)
    handles = np.append(hints.scaffolds, loose)
    starts = np.append(hints.scaffold_starts, len(hints.scaffolds) + np.arange(len(loose) + 1))
    scaffold_of = np.empty(graph.nodes, np.int32)
    scaffold_of[handles >> 1] = np.repeat(
        np.arange(len(starts) - 1, dtype=np.int32), np.diff(starts)
    )
    between = graph.select(np.not_equal(*scaffold_of[graph.pairs().T]))
    # Sorted as the scaffolds lie, so that the order of L lines has no influence.
    sides = np.sort(Layout(handles).apply(between).ends, axis=1)
    between = between.select(np.lexsort(sides.T))
    return Layout(splice(handles, starts, scaffold_of, between.ends, between.weights))
