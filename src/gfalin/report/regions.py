"""Where on the reference the remaining cost lies: the inversions and repeats."""

from dataclasses import dataclass

import numpy as np

from gfalin._arrays import connected
from gfalin.gfa.read import GfaGraph
from gfalin.graph import Array
from gfalin.layout import Layout, translate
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
    sides = np.sort(placed.ends[costly], axis=1).astype(np.int64)
    pairs = sides >> 1
    paths, starts, ends = _spans(graph, layout, placed.pairs(), sides)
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


def _spans(graph: GfaGraph, layout: Layout, edges: Array, sides: Array) -> tuple[Array, ...]:
    """The reference path and range between each pair of sides; without one, -1 and the positions.

    A side off the reference takes the coordinate of the nearest reference side in the layout.
    """
    document, handles, pairs = graph.document, graph.hints.reference, sides >> 1
    if not len(handles):
        return np.full(len(pairs), -1), pairs[:, 0], pairs[:, 1]
    entries = translate(handles, layout.places()).astype(np.int64)
    visits = np.argsort(entries)
    after = np.searchsorted(entries[visits] >> 1, pairs)
    options = visits[np.clip([after - 1, after], 0, len(visits) - 1)]
    islands, _ = connected(graph.nodes, edges)
    is_reachable = islands[entries[options] >> 1] == islands[pairs]
    distances = np.where(is_reachable, np.abs((entries[options] >> 1) - pairs), graph.nodes)
    nearest = np.where(distances[0] <= distances[1], options[0], options[1])

    entry = entries[nearest]
    is_exit = np.clip(sides, entry & ~1, entry | 1) != entry
    lengths = np.maximum(0, document.lengths[handles[nearest] >> 1])
    offsets = document.reference_offsets[nearest] + is_exit * lengths
    paths = document.reference_paths[nearest]
    offsets[:, 1] = np.where(paths[:, 0] == paths[:, 1], offsets[:, 1], offsets[:, 0])
    found, starts = is_reachable.any(axis=0)[:, 0], offsets.min(axis=1)
    return (
        np.where(found, paths[:, 0], -1),
        np.where(found, starts, pairs[:, 0]),
        np.where(found, np.maximum(starts + 1, offsets.max(axis=1)), pairs[:, 1]),
    )
