"""Where on the reference the remaining cost lies: the inversions and repeats."""

from dataclasses import dataclass

import numpy as np

from gfalin._arrays import connected
from gfalin.gfa.read import GfaGraph
from gfalin.graph import Array
from gfalin.layout import Layout
from gfalin.metrics import classify

# An edge that spans more bases than this is a region of its own, and absorbs no others.
LOCAL_BASES = 100_000


@dataclass(frozen=True)
class Region:
    path: str | None  # None if the reference does not reach this connected component
    start: int  # 0-based, as in BED
    end: int
    first: int  # positions in the layout
    last: int
    wrj: int
    wfa: int


def costliest_regions(
    graph: GfaGraph, layout: Layout, alpha: float, beta: float, count: int
) -> list[Region]:
    """Reversing joins and feedback arcs whose spans on the reference overlap form one region."""
    placed = layout.apply(graph)
    reversing, feedback, _ = classify(placed)
    costly = np.flatnonzero((reversing | feedback) & (graph.weights > 0))
    if not len(costly):
        return []
    pairs = np.sort(placed.pairs()[costly], axis=1)
    paths, starts, ends = _spans(graph, layout, placed.pairs(), pairs)
    rank = np.lexsort((starts, ends - starts > LOCAL_BASES, paths))
    costly, pairs, paths, starts, ends = (a[rank] for a in (costly, pairs, paths, starts, ends))

    firsts, reach = [], -1
    for i, (path, start, end) in enumerate(zip(paths.tolist(), starts.tolist(), ends.tolist())):
        if not i or path != paths[i - 1] or start > reach or end - start > LOCAL_BASES:
            firsts.append(i)
            reach = end
        reach = max(reach, end)
    wrj = np.add.reduceat(graph.weights[costly] * reversing[costly], firsts)
    wfa = np.add.reduceat(graph.weights[costly] * feedback[costly], firsts)
    ends = np.maximum.reduceat(ends, firsts)
    lefts, rights = (
        np.minimum.reduceat(pairs[:, 0], firsts),
        np.maximum.reduceat(pairs[:, 1], firsts),
    )
    names = graph.document.summary.reference
    return [
        Region(
            names[paths[firsts[i]]] if paths[firsts[i]] >= 0 else None,
            *map(int, (starts[firsts[i]], ends[i], lefts[i], rights[i], wrj[i], wfa[i])),
        )
        for i in np.argsort(-(alpha * wrj + beta * wfa), kind="stable")[:count]
    ]


def _spans(
    graph: GfaGraph, layout: Layout, edges: Array, pairs: Array
) -> tuple[Array, Array, Array]:
    """The reference path and range of each pair of positions; without one, -1 and the positions.

    A node off the reference takes the coordinates of the nearest reference node in the layout.
    """
    document, nodes = graph.document, graph.hints.reference >> 1
    if not len(nodes):
        return np.full(len(pairs), -1), pairs[:, 0], pairs[:, 1]
    positions = (layout.places()[nodes] >> 1).astype(np.int64)
    visits = np.argsort(positions)
    islands, _ = connected(graph.nodes, edges)
    after = np.searchsorted(positions[visits], pairs)
    options = visits[np.clip([after - 1, after], 0, len(visits) - 1)]
    is_reachable = islands[positions[options]] == islands[pairs]
    distances = np.where(is_reachable, np.abs(positions[options] - pairs), graph.nodes)
    nearest = np.where(distances[0] <= distances[1], options[0], options[1])
    paths = document.reference_paths[nearest]
    nearest[:, 1] = np.where(paths[:, 0] == paths[:, 1], nearest[:, 1], nearest[:, 0])
    starts = document.reference_offsets[nearest]
    ends = starts + np.maximum(0, document.lengths[nodes[nearest]])
    found = is_reachable.any(axis=0)[:, 0]
    return (
        np.where(found, paths[:, 0], -1),
        np.where(found, starts.min(axis=1), pairs[:, 0]),
        np.where(found, ends.max(axis=1), pairs[:, 1]),
    )
