"""Where on the reference the remaining cost lies: the inversions and repeats."""

from dataclasses import dataclass

import numpy as np

from gfalin.gfa.reading.document import GfaGraph
from gfalin.values.coordinates import nearest_sides
from gfalin.values.graph import Array, Graph, Nodes
from gfalin.values.score import classify

# An edge that spans more bases than this is a region of its own, and absorbs no others.
LOCAL_BASES = 100_000


@dataclass(frozen=True)
class Region:
    path: str | None  # None if far from the reference
    start: int  # 0-based, as in BED
    end: int
    first: int  # positions in the layout
    last: int
    wrj: int
    wfa: int


def costliest_regions(
    graph: GfaGraph, placed: Graph, alpha: float, beta: float, count: int
) -> list[Region]:
    """Reversing joins and feedback arcs whose spans on the reference overlap form one region."""
    reversing, feedback, _ = classify(placed)
    costly = np.flatnonzero((reversing | feedback) & (graph.weights > 0))
    if not len(costly):
        return []
    pairs = np.sort(placed.pairs()[costly], axis=1)
    paths, starts, ends = _spans(graph, costly, pairs)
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


def _spans(graph: GfaGraph, edges: Array, pairs: Nodes) -> tuple[Array, ...]:
    """The reference path and range of each edge; off the reference, -1 and its positions."""
    reference = graph.hints.reference
    if not len(reference.handles):
        return np.full(len(pairs), -1), pairs[:, 0], pairs[:, 1]
    anchors = nearest_sides(graph, reference)[graph.ends[edges]]
    visits, is_exit = anchors >> 1, anchors & 1
    lengths = np.maximum(0, reference.lengths[visits])
    offsets = reference.offsets[visits] + is_exit * lengths
    paths = reference.paths[visits]
    offsets[:, 1] = np.where(paths[:, 0] == paths[:, 1], offsets[:, 1], offsets[:, 0])
    found, starts = (anchors >= 0).all(axis=1), offsets.min(axis=1)
    return (
        np.where(found, paths[:, 0], -1),
        np.where(found, starts, pairs[:, 0]),
        np.where(found, np.maximum(starts + 1, offsets.max(axis=1)), pairs[:, 1]),
    )
