"""Narrowing a layout."""

import numpy as np

from gfalin.core.graph import Array, Graph
from gfalin.core.layout import Layout
from gfalin.core.settings import Settings
from gfalin.order._refine import Refiner

# The edges that refinement may look at. Counting steps, not seconds, keeps runs repeatable.
BASE_STEPS = 40_000_000


def exchange_rate(settings: Settings, total_nodes: int) -> float:
    """How much total edge length one unit of cost is worth; -1 if cost is never traded."""
    if not settings.gamma:
        return -1.0
    return settings.prices.unit * max(1, total_nodes - 1) / settings.gamma


def refine(
    graph: Graph,
    layout: Layout,
    starts: Array,
    settings: Settings,
    total_nodes: int,
    pulls: Array | None = None,
    seeds: Array | None = None,
    reach: int = 1 << 16,
    effort: int = 1000,
) -> Layout:
    """Refine each range of positions, starting from the nodes marked in `seeds` (default: all).

    A move goes at most `reach` positions, and each node adds `effort` to its range's steps.
    """
    handles = layout.handles.copy()
    pulls = np.zeros(graph.nodes, np.int8) if pulls is None else pulls
    rate = exchange_rate(settings, total_nodes)
    refiner = Refiner(graph, handles, layout.places(), pulls, settings.prices, rate)
    seeds = np.ones(graph.nodes, bool) if seeds is None else seeds
    refiner.run(starts, BASE_STEPS + effort * np.diff(starts), seeds.view(np.uint8), reach)
    return Layout(handles)
