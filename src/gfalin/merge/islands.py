"""The last decisions for each island (connected component): which layout, and which way round."""

import numpy as np

from gfalin._arrays import group_by
from gfalin.graph import ALIKE, Array
from gfalin.layout import Layout
from gfalin.metrics import classify
from gfalin.order.refine import exchange_rate
from gfalin.split.plan import Plan


def _island_of_nodes(plan: Plan) -> Array:
    sizes = np.diff(plan.island_starts)
    return np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)


def prefer_input(plan: Plan, layout: Layout) -> Layout:
    """Keep the input's layout of each island where it is as good as the new one."""
    islands, count = _island_of_nodes(plan), len(plan.island_starts) - 1
    handles = plan.guide.places()
    given = Layout(handles[group_by(islands[handles >> 1], count)[1]])
    owners = islands[plan.graph.pairs()[:, 0]]
    broken, cost, length, idle = _totals(plan, given, owners) - _totals(plan, layout, owners)
    if plan.settings.order == "kahn" and not plan.settings.gamma:
        keep = cost < 0
    elif plan.settings.gamma:
        keep = cost * exchange_rate(plan.settings, plan.graph.nodes) + length <= 0
    else:
        keep = np.select([cost != 0, length != 0], [cost, length], idle) <= 0
    return Layout(np.where((keep & (broken == 0))[islands], given.handles, layout.handles))


def _totals(plan: Plan, layout: Layout, owners: Array) -> Array:
    """Per island: broken constraints, cost, total length, and edges that are not forward."""
    reversing, feedback, lengths = classify(layout.apply(plan.graph))
    weights, prices = plan.graph.weights, plan.settings.prices
    real = weights >= 0
    totals = np.zeros((4, len(plan.island_starts) - 1), np.int64)
    np.add.at(totals[0], owners[reversing & (weights == ALIKE)], 1)
    for edges, price in ((reversing & real, prices.reversing), (feedback & real, prices.feedback)):
        np.add.at(totals[1], owners[edges], price * weights[edges])
        np.add.at(totals[3], owners[edges], 1)
    np.add.at(totals[2], owners, np.multiply(lengths, real, dtype=np.int64))
    return totals


def turn_forward(plan: Plan, layout: Layout) -> Layout:
    """Mirror the islands that lean the other way; without a leaning, those mostly flipped."""
    handles, firsts = layout.handles, plan.island_starts[:-1]
    leanings = np.where(handles & 1, -1, 1).astype(np.int32) * plan.leanings[layout.order]
    lean = np.add.reduceat(leanings, firsts, dtype=np.int64)
    flipped = (handles ^ plan.guide.handles[layout.order]) & 1
    unflipped = np.diff(plan.island_starts) - 2 * np.add.reduceat(flipped, firsts, dtype=np.int64)
    islands = _island_of_nodes(plan)
    positions = np.flatnonzero((np.where(lean != 0, lean, unflipped) < 0)[islands])
    opposite = (firsts + plan.island_starts[1:] - 1)[islands[positions]] - positions
    result = handles.copy()
    result[positions] = handles[opposite] ^ 1
    return Layout(result)
