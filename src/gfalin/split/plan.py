"""The split stage: from a graph and its guide to chunks, and the plan for merging them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gfalin._arrays import connected
from gfalin.errors import GfalinError
from gfalin.graph import ALIKE, FIXED, Array, Graph, Hints
from gfalin.layout import Layout, translate
from gfalin.settings import CHUNK_SIZE, MAX_CHUNKS, Settings
from gfalin.split import constraints, packing
from gfalin.split.components import find_components
from gfalin.split.giants import cut_into_pieces
from gfalin.split.parts import Parts, gather

PIECE_NODES = 10_000
PIECES_PER_GIANT = 10
ORDERING_NODES = 25


@dataclass(frozen=True)
class Chunk:
    settings: Settings
    total_nodes: int
    parts: Parts


@dataclass(frozen=True)
class Plan:
    """All node numbers here are positions in the guide.

    The parts are the whole components, then the pieces of giant ones, then the giants' skeletons.
    Skeletons are in no chunk: their i-th FIXED edge stands for the i-th piece.
    """

    settings: Settings
    guide: Layout
    graph: Graph  # with ALIKE edges for the constraints
    island_starts: Array  # an island is a connected component
    parts: Parts
    members: Array  # the node that each node of `parts` is a copy of
    chunk_starts: Array
    # Per node, how much it matters that it is not flipped against the guide (negative: that it is).
    leanings: Array
    blocks: int
    components: int

    @property
    def chunks(self) -> int:
        return len(self.chunk_starts) - 1

    def chunk(self, index: int) -> Chunk:
        first, stop = self.chunk_starts[index : index + 2]
        return Chunk(self.settings, self.graph.nodes, self.parts.between(first, stop))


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
    islands, island_count = connected(graph.nodes, graph.pairs())
    island_starts = np.searchsorted(islands, np.arange(island_count + 1))
    held = np.sort(translate(_held_handles(graph.nodes, hints, settings), guide.places()))
    proper = graph.select(np.not_equal(*graph.pairs().T))
    alike = constraints.hold(proper, held, islands)
    proper = proper.with_edges(alike, ALIKE)

    components = find_components(proper)
    labels, count = components.labels, components.count
    if settings.joints == "pinned":
        pins, owners = constraints.pin_joints(components, labels[proper.weights == ALIKE])
        proper, labels = proper.with_edges(pins, ALIKE), np.append(labels, owners)
        alike = np.concatenate([alike, pins])
    skeletons = 0
    if settings.method == "ordering":
        _check_ordering_size(island_starts)
        used, labels = np.unique(islands[proper.pairs()[:, 0]], return_inverse=True)
        count = len(used)
    elif settings.method != "cycles":
        proper, labels, count, skeletons = _cut_giants(proper, labels, count, piece_nodes)
    parts, members = gather(proper, labels, count)
    return Plan(
        settings=settings,
        guide=guide,
        graph=graph.with_edges(alike, ALIKE),
        island_starts=island_starts,
        parts=parts,
        members=members,
        chunk_starts=packing.pack(parts, count - skeletons, chunk_size, max_chunks),
        leanings=_leanings(guide, hints, held, islands),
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


def _leanings(guide: Layout, hints: Hints, held: Array, islands: Array) -> Array:
    """Each island is turned by a held node; else by the reference; else by its first path."""
    places = guide.places()
    leanings = np.zeros(len(places), np.int32)
    threaded = translate(hints.threads, places)
    voters = places[hints.reference >> 1]
    for handles, votes in ((threaded, 1), (voters, hints.votes), (held, 1)):
        overruled = np.zeros(len(places), bool)
        overruled[islands[handles >> 1]] = True
        leanings[overruled[islands]] = 0
        leanings[handles >> 1] = np.where(handles & 1, -votes, votes)
    return leanings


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
    graph = graph.with_edges(np.concatenate(extra_ends), FIXED)
    return graph, np.concatenate([renamed, *extra_labels], dtype=np.int32), skeleton, len(cut)


def _check_magnitude(graph: Graph, settings: Settings) -> None:
    prices = settings.prices
    if int(graph.weights.sum()) * max(prices.reversing, prices.feedback) >= 2**59:
        raise GfalinError("costs would overflow; give --alpha and --beta with fewer digits")


def _check_ordering_size(island_starts: Array) -> None:
    largest = int(np.diff(island_starts).max(initial=0))
    if largest > ORDERING_NODES:
        raise GfalinError(
            f"--method ordering takes connected components of at most {ORDERING_NODES} segments, "
            f"and this graph has one of {largest:,}; use --method lazy, which also takes --gamma"
        )
