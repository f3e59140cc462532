"""Refining a whole layout whose parts are refined already: long edges first, on a coarse graph."""

from dataclasses import replace

import numpy as np

from gfalin.core.graph import Array, Graph
from gfalin.core.layout import Layout, translate
from gfalin.core.score import classify, cut_widths
from gfalin.core.settings import Settings
from gfalin.order.refine import refine

RUN_SIZES = (4096, 256, 16)
# An edge is long, and a place to start from, if it passes over this many nodes or runs.
LONG = 16
# Each level moves things at most this far; the coarser one before it did the rest.
REACH = 1024
EFFORT = 100


def polish(graph: Graph, layout: Layout, starts: Array, settings: Settings) -> Layout:
    # Coarse lengths are estimates, and no cost is traded for an estimate.
    strict = replace(settings, gamma=0) if settings.alpha or settings.beta else settings
    for size in RUN_SIZES:
        if graph.nodes > LONG * size:
            moved = _move_runs(layout.apply(graph), starts, size, strict)
            layout = Layout(translate(moved.handles, layout.handles))
    seeds = _ends_of_long_edges(graph, classify(layout.apply(graph))[2], LONG)
    return refine(
        graph, layout, starts, settings, graph.nodes, seeds=seeds, reach=REACH, effort=EFFORT
    )


def _ends_of_long_edges(graph: Graph, lengths: Array, least: int) -> Array:
    marked = np.zeros(graph.nodes, bool)
    marked[graph.pairs()[lengths >= least]] = True
    return marked


def _move_runs(graph: Graph, starts: Array, size: int, settings: Settings) -> Layout:
    """Treat runs of about `size` nodes as single nodes, and refine those.

    An edge between runs keeps its sides, so costs are exact. Lengths are not, so the result is
    dropped if they grew.
    """
    lengths = classify(graph)[2]
    loose = _ends_of_long_edges(graph, lengths, LONG * size // 4)
    is_first = np.append(loose, True)
    is_first[1:] |= loose
    is_first[starts] = True
    windows = cut_widths(graph)[: graph.nodes // size * size].reshape(-1, size)
    is_first[size * np.arange(len(windows)) + windows.argmin(axis=1) + 1] = True
    firsts = np.flatnonzero(is_first)
    run_of = np.cumsum(is_first, dtype=np.uint32) - np.uint32(1)

    ends = translate(graph.ends, 2 * run_of)
    runs = Graph(len(firsts) - 1, ends, graph.weights)
    runs = runs.select(np.not_equal(*runs.pairs().T))
    seeds = loose[firsts[:-1]]
    start = Layout.identity(runs.nodes)
    moved = refine(
        runs, start, run_of[starts].astype(np.int64), settings, runs.nodes, seeds=seeds, reach=REACH
    )

    sizes, flipped = np.diff(firsts)[moved.order], (moved.handles & 1).astype(bool)
    begins = np.cumsum(sizes) - sizes
    # Position p of a run holds node offset + p, or offset - p if the run is mirrored.
    offsets = np.where(flipped, firsts[moved.order + 1] - 1 + begins, firsts[moved.order] - begins)
    flipped, positions = np.repeat(flipped, sizes), np.arange(graph.nodes)
    nodes = np.repeat(offsets, sizes) + np.where(flipped, -positions, positions)
    layout = Layout((2 * nodes + flipped).astype(np.uint32))
    length = classify(layout.apply(graph))[2].sum(dtype=np.int64)
    return layout if length < lengths.sum(dtype=np.int64) else Layout.identity(graph.nodes)
