"""Where on the reference a node lies."""

import numpy as np

from gfalin.values._arrays import group_by
from gfalin.values.bundles import bundle
from gfalin.values.graph import (
    Array,
    Graph,
    Nodes,
)
from gfalin.values.reference import Reference

# A node more edges than this away from the reference gets no coordinates.
FARTHEST_EDGES = 200


@bundle
class Span:
    path: int
    start: int  # 0-based, as in BED
    end: int
    nodes: int


def spans_of(reference: Reference, nearest: Array, nodes: Nodes) -> list[Span]:
    """From the first to the last of these nodes on each path; the fullest path comes first."""
    visits = nearest[2 * nodes.astype(np.int64)] >> 1
    visits = np.sort(visits[visits >= 0])
    paths, firsts, counts = np.unique(
        reference.paths[visits], return_index=True, return_counts=True
    )
    lasts = visits[firsts + counts - 1]
    ends = reference.offsets[lasts] + np.maximum(1, reference.lengths[lasts])
    rows = np.column_stack([paths, reference.offsets[visits[firsts]], ends, counts])
    return [Span(*row) for row in rows[np.argsort(-counts, kind="stable")].tolist()]


def nearest_sides(graph: Graph, reference: Reference) -> Array:
    """For each side, the nearest reference side as 2 * visit + (it is the exit); -1 if too far."""
    handles, sides = reference.handles, graph.ends.reshape(-1)
    nearest = np.full(2 * graph.nodes, -1, np.int32)
    frontier = np.column_stack([handles, handles ^ 1]).reshape(-1)
    nearest[frontier] = np.arange(len(frontier))
    starts, halves = group_by(sides, 2 * graph.nodes)
    for _ in range(FARTHEST_EDGES):
        counts = starts[frontier + 1] - starts[frontier]
        firsts = np.repeat(starts[frontier] - np.cumsum(counts) + counts, counts)
        leaving = halves[firsts + np.arange(len(firsts))]
        leaving = leaving[nearest[sides[leaving ^ 1]] < 0]
        nodes, chosen = np.unique(sides[leaving ^ 1] >> 1, return_index=True)
        frontier = np.column_stack([2 * nodes, 2 * nodes + 1]).reshape(-1)
        nearest[frontier] = np.repeat(nearest[sides[leaving[chosen]]], 2)
    return nearest
