"""The split stage: from a graph to chunks, and the plan for merging them."""

from __future__ import annotations

import numpy as np

from gfalin.order.guide import chained, make_guide
from gfalin.split import holds, packing
from gfalin.split.backbone import chain, detach, find_backbone
from gfalin.split.components import find_components
from gfalin.split.giants import PIECE_NODES, Cut, cut_giants
from gfalin.split.plan import Plan
from gfalin.values._arrays import connected
from gfalin.values._edges import canonical
from gfalin.values.arrays import distinct
from gfalin.values.constraints import (
    Constraint,
    constrain,
    is_real,
)
from gfalin.values.errors import GfalinError
from gfalin.values.graph import Array, Graph
from gfalin.values.hints import Hints
from gfalin.values.layout import translate
from gfalin.values.parts import gather
from gfalin.values.settings import CHUNK_SIZE, MAX_CHUNKS, Settings

ORDERING_NODES = 25


def split(
    graph: Graph,
    hints: Hints,
    settings: Settings,
    chunk_size: int = CHUNK_SIZE,
    max_chunks: int = MAX_CHUNKS,
    piece_nodes: int = PIECE_NODES,
) -> Plan:
    _check_magnitude(graph, settings)
    is_backbone = find_backbone(graph.nodes, hints, settings)
    guide = make_guide(graph, hints, is_backbone)
    places = guide.places()
    # The edges are sorted, so that the order of a file's lines has no influence.
    graph = Graph(graph.nodes, *canonical(graph.ends, graph.weights, places))
    backbone = (places[hints.reference.handles[is_backbone] >> 1] >> 1).view(np.int32)
    connected_of, connected_count = connected(graph.nodes, graph.pairs())
    # `solved` becomes what the chunks hold, and `graph` what merge works on.
    solved, detached = graph.without_loops(), None
    if len(backbone):
        graph = chain(graph, backbone, chained(connected_of[backbone]))
        if connected_count > 1:
            connected_of, _ = connected(graph.nodes, graph.pairs())
    connected_starts = np.searchsorted(connected_of, np.arange(connected_of.max(initial=-1) + 2))

    held = np.sort(translate(holds.held_handles(graph.nodes, hints, settings), places))
    all_held = distinct(held, 2 * backbone.view(np.uint32))
    alike = holds.hold(solved, all_held if len(held) else held, connected_of)
    graph = constrain(graph, alike, Constraint.ALIKE)
    if len(backbone):
        solved, detached = detach(solved, backbone)
        alike = holds.hold_copies(solved, all_held, graph.nodes, detached) if len(held) else alike
    solved = constrain(solved, alike, Constraint.ALIKE)

    components = find_components(solved)
    labels, count, skeletons = components.labels, components.count, 0
    spared: dict[int, Cut] = {}
    if settings.joints == "pinned":
        pins, owners = holds.pin_joints(components, labels[~is_real(solved)])
        solved, labels = constrain(solved, pins, Constraint.ALIKE), np.append(labels, owners)
        if detached:
            pins = translate(pins, 2 * detached.origins.view(np.uint32))
        graph = constrain(graph, pins, Constraint.ALIKE)
    if settings.method == "ordering":
        _check_ordering_size(connected_starts)
        used, labels = np.unique(connected_of[solved.pairs()[:, 0]], return_inverse=True)
        count = len(used)
    elif settings.method != "cycles":
        solved, labels, count, skeletons, spared = cut_giants(solved, labels, count, piece_nodes)
    parts, members = gather(solved, labels, count)
    return Plan(
        settings=settings,
        guide=guide,
        graph=graph,
        connected_starts=connected_starts,
        parts=parts,
        members=members,
        chunk_starts=packing.pack(parts, count - skeletons, chunk_size, max_chunks),
        votes=holds.turning_votes(guide, hints, all_held, connected_of),
        openings=translate(hints.reference.openings(), places),
        blocks=components.blocks,
        components=components.count,
        connected=connected_count,
        detached=detached,
        cuts=spared,
    )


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
