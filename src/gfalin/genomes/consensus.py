"""One backbone from all haplotypes.

It is a heuristic in five steps: collect all unique sequence in some order, rearrange that by the
haplotypes' votes, turn and sort the scaffolds, add short stretches that would come loose, and let
go of what cannot be torn.
"""

import numpy as np

from gfalin.genomes._collect import Collection
from gfalin.genomes.haplotypes import Haplotypes
from gfalin.genomes.matches import Matches, match
from gfalin.genomes.releasing import can_tear, is_woven
from gfalin.genomes.scaffolds import line_up
from gfalin.genomes.voting import rearrange
from gfalin.values.arrays import starts_of
from gfalin.values.graph import Array, Graph, Handles, Labels, Mask
from gfalin.values.hints import Hints, Trunk
from gfalin.values.settings import Settings

# The new end of a path joins the frame if it is as long as so many least stretches of a backbone.
FRAME_STRETCHES = 100
# The least bases of a loose stretch, as a share of that.
LOOSE_SHARE = 0.5
MOST_VOTERS, KEPT_LANES = 10_000, 32
ROUNDS = 2


def find_consensus(
    graph: Graph, hints: Hints, haplotypes: Haplotypes, settings: Settings, threads: int
) -> Trunk:
    reference, ranking = hints.reference, _ranking(graph, haplotypes)
    is_kept = reference.backbone(settings.backbone_run)
    is_kept &= hints.is_reference_named or settings.follow_reference or not len(ranking)
    kept, paths = reference.handles[is_kept], reference.paths[is_kept]
    if settings.follow_reference:
        paths = np.zeros_like(paths)
    order, is_frame = _collect(haplotypes, ranking, kept)
    if not len(order):
        return Trunk(order, np.empty(0, bool))
    for _ in range(ROUNDS):
        matches = match(haplotypes, ranking[:MOST_VOTERS], order, threads)
        unbreakable, earlier = _as_matches(kept, paths, order, graph.nodes), order
        order, scaffolds = rearrange(order, matches, unbreakable, haplotypes.least_bases)
    order = line_up(graph, hints, order, scaffolds, kept, haplotypes.bases)
    order = _add_loose(graph, order, haplotypes, ranking)
    is_held = can_tear(graph, order, is_frame, haplotypes, matches, earlier >> 1)
    is_held[is_held] = ~is_woven(order[is_held], is_frame, haplotypes, threads)
    return Trunk(order, is_held)


def _ranking(graph: Graph, haplotypes: Haplotypes) -> Array:
    """Those that have a backbone. The first is typical: many paths pass its marks."""
    marks = haplotypes.marks
    shared = np.minimum(graph.node_weights()[marks.handles >> 1], 2 * len(haplotypes))
    scores, sizes = np.bincount(marks.haplotypes, shared, len(haplotypes)), haplotypes.sizes()
    ranking = np.lexsort((-sizes, -scores, haplotypes.is_auxiliary))
    return ranking[sizes[ranking] > 0]


def _collect(haplotypes: Haplotypes, ranking: Array, kept: Handles) -> tuple[Handles, Mask]:
    """The *frame* is the first haplotype, and the long new ends of others. It is always held."""
    collection = Collection(
        haplotypes.bases, haplotypes.least_bases, FRAME_STRETCHES * haplotypes.least_bases
    )
    collection.add_paths(kept, np.array([0, len(kept)]), is_frame=True)
    framing = 0 if len(kept) else 1
    for chosen, is_frame in ((ranking[:framing], True), (ranking[framing:], False)):
        for steps, starts, _ in haplotypes.batches(chosen):
            collection.add_paths(steps, starts, is_frame)
    return collection.order()


def _add_loose(graph: Graph, order: Handles, haplotypes: Haplotypes, ranking: Array) -> Handles:
    """Add the short stretches at repeats and at breaks, which nothing else keeps in place."""
    is_by_repeat = haplotypes.is_repeated.copy()
    for nodes, neighbours in (graph.pairs().T, graph.pairs().T[::-1]):
        is_by_repeat[nodes[haplotypes.is_repeated[neighbours]]] = True
    collection = Collection(haplotypes.bases, 0, 0)
    collection.add_paths(order, np.array([0, len(order)]), is_frame=True)
    places, begins = _places(order, graph.nodes), starts_of(haplotypes.bases[order >> 1])
    collection.only_loose(int(LOOSE_SHARE * haplotypes.least_bases), places, begins, is_by_repeat)
    for steps, starts, _ in haplotypes.batches(ranking):
        collection.add_paths(steps, starts, is_frame=False)
    return collection.order()[0]


def _places(order: Handles, nodes: int) -> Array:
    """For each node, 2 * position + flipped in the order; negative if it is not there."""
    places = np.full(nodes, -2)
    places[order >> 1] = 2 * np.arange(len(order)) + (order & 1)
    return places


def _as_matches(handles: Handles, paths: Labels, order: Handles, nodes: int) -> Matches:
    places = _places(order, nodes)[handles >> 1] ^ handles & 1
    goes_on = (np.diff(paths) == 0) & (np.diff(places) == 2 - 4 * (places[1:] & 1))
    firsts = np.flatnonzero(np.append(True, ~goes_on)[: len(places)])
    lows, highs = (each.reduceat(places >> 1, firsts) for each in (np.minimum, np.maximum))
    # In a lane of its own, a long path may take a short one into its middle.
    ranks = np.argsort(np.argsort(-np.bincount(paths), kind="stable"))
    lanes = np.minimum(ranks, KEPT_LANES - 1)[paths[firsts]]
    return Matches(lanes, paths[firsts], lows, highs, places[firsts] & 1 > 0, highs - lows)
