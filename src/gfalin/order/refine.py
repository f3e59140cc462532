"""Narrowing a layout."""

import numpy as np

from gfalin.graph import Array, Graph
from gfalin.layout import Layout
from gfalin.order._refine import Refiner
from gfalin.settings import Settings

# Sweep steps allowed per node. Counting steps, not seconds, keeps runs repeatable.
EFFORT = 20_000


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
    least_span: int = 0,
) -> Layout:
    """Refine each range of positions, starting moves only where an edge has `least_span`."""
    handles = layout.handles.copy()
    pulls = np.zeros(graph.nodes, np.int8) if pulls is None else pulls
    rate = exchange_rate(settings, total_nodes)
    refiner = Refiner(graph, handles, layout.places(), pulls, settings.prices, rate)
    refiner.run(starts, EFFORT, least_span)
    return Layout(handles)
