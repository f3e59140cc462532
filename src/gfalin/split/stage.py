"""The split stage: from a graph to chunks, and the plan for merging them."""

from __future__ import annotations

import numpy as np

from gfalin.order.guide import chained, make_guide
from gfalin.split import holds, packing
from gfalin.split.backbone import chain, detach, find_trunk
from gfalin.split.components import find_components
from gfalin.split.giants import PIECE_NODES, Cut, cut_giants
from gfalin.split.plan import Detached, Plan
from gfalin.values._arrays import connected
from gfalin.values._edges import canonical
from gfalin.values.arrays import distinct
from gfalin.values.bundles import bundle
from gfalin.values.constraints import Constraint, constrain, is_real
from gfalin.values.errors import GfalinError
from gfalin.values.graph import (
    LARGEST_COST,
    Graph,
    Handles,
    Labels,
    Nodes,
    Sides,
    Starts,
    total_weight,
)
from gfalin.values.hints import Hints, Trunk
from gfalin.values.layout import Layout, translate
from gfalin.values.parts import gather
from gfalin.values.settings import MAX_CHUNKS, Settings

ORDERING_NODES = 25


@bundle
class _Guided:
    """The graph in the guide's numbering, as merge works on it."""

    graph: Graph  # with its constraints
    loopless: Graph  # without them, and without self-loops
    backbone: Nodes
    held: Handles  # the handles whose orientation is held, those of the backbone too
    alike: Sides  # the edges that hold them; none if the backbone's chain is enough
    is_holding: bool  # other than the backbone
    connected_of: Labels  # constraints count as edges here
    connected_count: int  # here they do not


def split(
    graph: Graph,
    hints: Hints,
    settings: Settings,
    chunk_size: int | None = None,
    max_chunks: int = MAX_CHUNKS,
    piece_nodes: int = PIECE_NODES,
    consensus: Trunk | None = None,
) -> Plan:
    """There are three numberings: the input's, the guide's, and that of the copies in the parts.

    Under a backbone, the free components have a fourth, between the last two.
    """
    _check_magnitude(graph, settings)
    trunk = find_trunk(graph.nodes, hints, settings, consensus)
    guide = make_guide(graph, hints, trunk)
    guided = _renumber(graph, hints, settings, guide, trunk)
    whole, connected_of = guided.graph, guided.connected_of
    connected_starts = np.searchsorted(connected_of, np.arange(connected_of.max(initial=-1) + 2))
    free, detached = _free_graph(guided)
    votes = holds.turning_votes(guide, hints, guided.held, connected_of)
    connected_count = guided.connected_count
    del guided

    components = find_components(free)
    labels, count, skeletons = components.labels, components.count, 0
    spared: dict[int, Cut] = {}
    if settings.joints == "pinned":
        pins, owners = holds.pin_joints(components, labels[~is_real(free)])
        free, labels = constrain(free, pins, Constraint.ALIKE), np.append(labels, owners)
        guided_pins = translate(pins, 2 * detached.origins.view(np.uint32)) if detached else pins
        whole = constrain(whole, guided_pins, Constraint.ALIKE)
    if settings.method == "ordering":
        _check_ordering_size(connected_starts)
        used, labels = np.unique(connected_of[free.pairs()[:, 0]], return_inverse=True)
        count = len(used)
    elif settings.method != "cycles":
        free, labels, count, skeletons, spared = cut_giants(free, labels, count, piece_nodes)
    parts, members = gather(free, labels, count)
    return Plan(
        settings=settings,
        guide=guide,
        graph=whole,
        connected_starts=connected_starts,
        parts=parts,
        members=members,
        chunk_starts=packing.pack(parts, count - skeletons, chunk_size, max_chunks),
        votes=votes,
        openings=translate(hints.reference.openings(), guide.places()),
        blocks=components.blocks,
        components=components.count,
        connected=connected_count,
        detached=detached,
        cuts=spared,
    )


def _renumber(
    given: Graph, hints: Hints, settings: Settings, guide: Layout, trunk: Trunk
) -> _Guided:
    places = guide.places()
    # The edges are sorted, so that the order of a file's lines has no influence.
    graph = Graph(given.nodes, *canonical(given.ends, given.weights, places))
    loopless = graph.without_loops()
    backbone = (places[trunk.handles[trunk.is_backbone] >> 1] >> 1).view(np.int32)
    connected_of, count = connected(graph.nodes, graph.pairs())
    if len(backbone):
        graph = chain(graph, backbone, chained(connected_of[backbone]))
        if count > 1:
            connected_of, _ = connected(graph.nodes, graph.pairs())
    others = np.sort(translate(holds.held_handles(graph.nodes, hints, settings), places))
    held = distinct(others, 2 * backbone.view(np.uint32))
    alike = holds.hold(loopless, held if len(others) else others, connected_of)
    graph = constrain(graph, alike, Constraint.ALIKE)
    return _Guided(graph, loopless, backbone, held, alike, len(others) > 0, connected_of, count)


def _free_graph(guided: _Guided) -> tuple[Graph, Detached | None]:
    """What is left to solve, with its constraints."""
    if not len(guided.backbone):
        return constrain(guided.loopless, guided.alike, Constraint.ALIKE), None
    free, detached = detach(guided.loopless, guided.backbone)
    if guided.is_holding:
        alike = holds.hold_copies(free, guided.held, guided.graph.nodes, detached)
        free = constrain(free, alike, Constraint.ALIKE)
    return free, detached


def _check_magnitude(graph: Graph, settings: Settings) -> None:
    prices = settings.prices
    if total_weight(graph) * max(prices.reversing, prices.feedback) >= LARGEST_COST:
        raise GfalinError("costs would overflow; give --alpha and --beta with fewer digits")


def _check_ordering_size(connected_starts: Starts) -> None:
    largest = int(np.diff(connected_starts).max(initial=0))
    if largest > ORDERING_NODES:
        raise GfalinError(
            f"--method ordering takes connected components of at most {ORDERING_NODES} segments, "
            f"and this graph has one of {largest:,}; use --method lazy, which also takes --gamma"
        )
