"""The split stage: from a graph and its guide to chunks, and the plan for merging them."""

from __future__ import annotations

import numpy as np

from gfalin.core._arrays import connected
from gfalin.core.constraints import (
    Constraint,
    constrain,
    is_constraint,
)
from gfalin.core.errors import GfalinError
from gfalin.core.graph import Array, Graph
from gfalin.core.hints import Hints
from gfalin.core.layout import Layout, translate
from gfalin.core.parts import gather
from gfalin.core.settings import CHUNK_SIZE, MAX_CHUNKS, Settings
from gfalin.split import holds, packing
from gfalin.split.components import find_components
from gfalin.split.giants import cut_into_pieces
from gfalin.split.plan import Plan

PIECE_NODES = 10_000
PIECES_PER_GIANT = 10
ORDERING_NODES = 25


def split(
    graph: Graph,
    hints: Hints,
    guide: Layout,
    settings: Settings,
    chunk_size: int = CHUNK_SIZE,
    max_chunks: int = MAX_CHUNKS,
    piece_nodes: int = PIECE_NODES,
) -> Plan:
    _check_magnitude(graph, settings)
    graph = _canonical(guide.apply(graph))
    connected_of, connected_count = connected(graph.nodes, graph.pairs())
    connected_starts = np.searchsorted(connected_of, np.arange(connected_count + 1))
    held = np.sort(translate(_held_handles(graph.nodes, hints, settings), guide.places()))
    proper = graph.select(np.not_equal(*graph.pairs().T))
    alike = holds.hold(proper, held, connected_of)
    proper = constrain(proper, alike, Constraint.ALIKE)

    components = find_components(proper)
    labels, count = components.labels, components.count
    if settings.joints == "pinned":
        pins, owners = holds.pin_joints(components, labels[is_constraint(proper, Constraint.ALIKE)])
        proper, labels = constrain(proper, pins, Constraint.ALIKE), np.append(labels, owners)
        alike = np.concatenate([alike, pins])
    skeletons = 0
    if settings.method == "ordering":
        _check_ordering_size(connected_starts)
        used, labels = np.unique(connected_of[proper.pairs()[:, 0]], return_inverse=True)
        count = len(used)
    elif settings.method != "cycles":
        proper, labels, count, skeletons = _cut_giants(proper, labels, count, piece_nodes)
    parts, members = gather(proper, labels, count)
    return Plan(
        settings=settings,
        guide=guide,
        graph=constrain(graph, alike, Constraint.ALIKE),
        connected_starts=connected_starts,
        parts=parts,
        members=members,
        chunk_starts=packing.pack(parts, count - skeletons, chunk_size, max_chunks),
        votes=_votes(guide, hints, held, connected_of),
        blocks=components.blocks,
        components=components.count,
    )


def _canonical(graph: Graph) -> Graph:
    """Sort the edges, so that the order of a file's lines has no influence."""
    a, b = graph.ends.T
    ends = np.column_stack([np.minimum(a, b), np.maximum(a, b)])
    keys = ends[:, 0].astype(np.uint64) << np.uint64(32) | ends[:, 1]
    return Graph(graph.nodes, ends, graph.weights).select(np.argsort(keys))


def _held_handles(nodes: int, hints: Hints, settings: Settings) -> Array:
    """Where the reference and an unflippable segment disagree, the segment wins."""
    flips = np.full(nodes, -1, np.int8)
    if settings.hold_reference:
        flips[hints.reference >> 1] = hints.reference & 1
    flips[slice(None) if settings.no_flip else hints.unflippable] = 0
    held = np.flatnonzero(flips >= 0)
    return (2 * held + flips[held]).astype(np.uint32)


def _votes(guide: Layout, hints: Hints, held: Array, connected_of: Array) -> Array:
    """A connected component is turned by a held node; else the reference; else its first path."""
    places = guide.places()
    votes = np.zeros(len(places), np.int32)
    on_paths = translate(hints.scaffolds, places)
    voters = places[hints.reference >> 1]
    for handles, counts in ((on_paths, 1), (voters, hints.votes), (held, 1)):
        overruled = np.zeros(len(places), bool)
        overruled[connected_of[handles >> 1]] = True
        votes[overruled[connected_of]] = 0
        votes[handles >> 1] = np.where(handles & 1, -counts, counts)
    return votes


def _cut_giants(
    graph: Graph, labels: Array, count: int, piece_nodes: int
) -> tuple[Graph, Array, int, int]:
    """Relabel giants as pieces and skeletons. Return the numbers of parts and of skeletons too."""
    sizes = np.bincount(labels, minlength=count)
    cut = []
    for giant in np.flatnonzero(sizes > PIECES_PER_GIANT * piece_nodes):
        edges = labels == giant
        part, members = gather(graph.select(edges), np.zeros(sizes[giant], np.uint32), 1)
        pieces, end_nodes = cut_into_pieces(part.graph, piece_nodes)
        if len(end_nodes):
            cut.append((giant, pieces, members[end_nodes]))
    if not cut:
        return graph, labels, count, 0

    is_whole = np.ones(count, bool)
    is_whole[[giant for giant, _, _ in cut]] = False
    renamed = (np.cumsum(is_whole, dtype=np.int32) - 1)[labels]
    first = count - len(cut)
    skeleton = first + sum(len(end_nodes) for _, _, end_nodes in cut)
    extra_ends, extra_labels = [], []
    for giant, pieces, end_nodes in cut:
        renamed[labels == giant] = np.where(pieces < 0, skeleton, first + pieces)
        extra_ends += [2 * end_nodes.astype(np.int64) + (1, 0)] * 2
        extra_labels += [first + np.arange(len(end_nodes)), np.full(len(end_nodes), skeleton)]
        first, skeleton = first + len(end_nodes), skeleton + 1
    graph = constrain(graph, np.concatenate(extra_ends), Constraint.VIRTUAL)
    return graph, np.concatenate([renamed, *extra_labels], dtype=np.int32), skeleton, len(cut)


def _check_magnitude(graph: Graph, settings: Settings) -> None:
    prices = settings.prices
    if int(graph.weights.sum()) * max(prices.reversing, prices.feedback) >= 2**59:
        raise GfalinError("costs would overflow; give --alpha and --beta with fewer digits")


def _check_ordering_size(connected_starts: Array) -> None:
    largest = int(np.diff(connected_starts).max(initial=0))
    if largest > ORDERING_NODES:
        raise GfalinError(
            f"--method ordering takes connected components of at most {ORDERING_NODES} segments, "
            f"and this graph has one of {largest:,}; use --method lazy, which also takes --gamma"
        )
