"""Where on the reference the remaining cost lies: the inversions and repeats."""

from dataclasses import dataclass

import numpy as np

from gfalin.core._arrays import group_by
from gfalin.core.graph import Array, Graph
from gfalin.core.score import classify
from gfalin.gfa.document import GfaGraph

# An edge that spans more bases than this is a region of its own, and absorbs no others.
LOCAL_BASES = 100_000
# A node more edges than this away from the reference gets no coordinates.
NEAR_STEPS = 200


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


def _spans(graph: GfaGraph, edges: Array, pairs: Array) -> tuple[Array, ...]:
    """The reference path and range of each edge; off the reference, -1 and its positions."""
    reference = graph.hints.reference
    if not len(reference.handles):
        return np.full(len(pairs), -1), pairs[:, 0], pairs[:, 1]
    anchors = _anchors(graph)[graph.ends[edges]]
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


def _anchors(graph: GfaGraph) -> Array:
    """For each side, the nearest reference side as 2 * visit + (it is the exit); -1 if too far."""
    handles, sides = graph.hints.reference.handles, graph.ends.reshape(-1)
    anchors = np.full(2 * graph.nodes, -1, np.int32)
    frontier = np.column_stack([handles, handles ^ 1]).reshape(-1)
    anchors[frontier] = np.arange(len(frontier))
    starts, halves = group_by(sides, 2 * graph.nodes)
    for _ in range(NEAR_STEPS):
        counts = starts[frontier + 1] - starts[frontier]
        firsts = np.repeat(starts[frontier] - np.cumsum(counts) + counts, counts)
        leaving = halves[firsts + np.arange(len(firsts))]
        leaving = leaving[anchors[sides[leaving ^ 1]] < 0]
        nodes, chosen = np.unique(sides[leaving ^ 1] >> 1, return_index=True)
        frontier = np.column_stack([2 * nodes, 2 * nodes + 1]).reshape(-1)
        anchors[frontier] = np.repeat(anchors[sides[leaving[chosen]]], 2)
    return anchors
