"""Turning and sorting the scaffolds, among which no haplotype votes."""

import numpy as np

from gfalin.genomes.matches import partial_places
from gfalin.order.guide import make_guide, reference_trunk
from gfalin.values.arrays import ranges, starts_of
from gfalin.values.graph import Array, Graph, Handles, Starts
from gfalin.values.hints import Hints
from gfalin.values.layout import Layout, mirror_ranges, translate

# One so long runs as its paths do, whatever few edges tie it to others.
LONG_SCAFFOLD_BASES = 100_000


def line_up(
    graph: Graph, hints: Hints, order: Handles, scaffolds: Starts, kept: Handles, bases: Array
) -> Handles:
    """As the reference runs, or its `kept` part if there is one; the others come last.

    Where the reference misses most of them, as one chromosome does, the graph's edges decide.
    """
    reference, places = hints.reference, partial_places(order, graph.nodes)
    model = kept if len(kept) else reference.handles[reference.is_single]
    ranks, is_turned = _judge(model, places, scaffolds, bases)
    sizes = np.diff(scaffolds)
    if 2 * sizes[np.isfinite(ranks)].sum() < len(order):
        trunk = reference_trunk(reference, np.zeros(len(reference.handles), bool))
        guide = make_guide(graph, hints, trunk).handles
        guide_ranks, guide_turns = _judge(guide, places, scaffolds, bases)
        is_long = np.diff(starts_of(bases[order >> 1])[scaffolds]) >= LONG_SCAFFOLD_BASES
        guide_turns[is_long] = _judge(hints.visits, places, scaffolds, bases)[1][is_long]
        if len(kept):  # its scaffolds keep their strands, and their order among themselves
            own = np.flatnonzero(np.isfinite(ranks))
            own = own[np.argsort(ranks[own], kind="stable")]
            guide_ranks[own], guide_turns[own] = np.sort(guide_ranks[own]), is_turned[own]
        ranks, is_turned = guide_ranks, guide_turns
    ranking = np.argsort(ranks, kind="stable")
    order = mirror_ranges(Layout(order), scaffolds, is_turned).handles
    return order[ranges(scaffolds[ranking], scaffolds[ranking + 1])]


def _judge(model: Handles, places: Array, scaffolds: Starts, bases: Array) -> tuple[Array, Array]:
    """Each scaffold's median index in `model` by bases, and whether it is mostly reversed."""
    count, places = len(scaffolds) - 1, translate(model, places)
    indices = np.flatnonzero(places < 2 * scaffolds[-1])
    places, weights = places[indices], 1.0 + bases[model[indices] >> 1]
    owners = np.repeat(np.arange(count, dtype=np.int32), np.diff(scaffolds))[places >> 1]
    totals, against = (
        np.bincount(owners, each, count) for each in (weights, weights * (places & 1))
    )
    ranking, medians = np.argsort(owners, kind="stable"), np.full(count, np.inf)
    middles = (totals.cumsum() - totals / 2)[totals > 0]
    medians[totals > 0] = indices[ranking[weights[ranking].cumsum().searchsorted(middles)]]
    return medians, 2 * against > totals
