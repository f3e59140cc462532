"""From the state of every edge to a layout of each part."""

import numpy as np

from gfalin._arrays import connected
from gfalin.graph import FIXED, Array, Graph
from gfalin.layout import Layout
from gfalin.order._kahn import kahn
from gfalin.order.refine import refine
from gfalin.settings import Settings
from gfalin.solve.tables import fixed_edges, forward_states
from gfalin.split.parts import Parts


def arrange(
    parts: Parts, states: Array, settings: Settings, total_nodes: int, is_skeleton: bool = False
) -> Layout:
    """Edges that point forward in `states` still do after Kahn, so the cost cannot rise."""
    graph = _with_fixed_states(parts.graph, states)
    pairs = np.sort(graph.pairs(), axis=1)
    flips = flips_of(parts, states)
    binding = (states == forward_states(graph)) & ((graph.weights >= 0) | (graph.weights == FIXED))
    pairs = pairs[binding]
    rising = ((states[binding] >> 1) ^ flips[pairs[:, 0]]).astype(bool)
    tails, heads = np.where(rising, pairs.T, pairs.T[::-1])
    refined = settings.order == "refined"
    order = kahn(parts.starts, tails, np.ascontiguousarray(heads), queued=not refined)
    layout = Layout(2 * order.view(np.uint32) + flips[order])
    if not refined:
        return layout
    if is_skeleton:  # its FIXED edges are what pulls on it, and they have a real length
        graph = graph.with_edges(graph.ends[fixed_edges(graph)], 0)
        return refine(graph, layout, parts.starts, settings, total_nodes)
    return refine(graph, layout, parts.starts, settings, total_nodes, parts.pulls)


def _with_fixed_states(graph: Graph, states: Array) -> Graph:
    """Attach each FIXED edge to the sides that make it point forward in its chosen state."""
    fixed = fixed_edges(graph)
    ahead, opposite = states[fixed] >> 1, states[fixed] & 1
    ends = graph.ends.copy()
    ends[fixed] = (ends[fixed] >> 1 << 1) + np.column_stack([ahead, ahead ^ opposite ^ 1])
    return Graph(graph.nodes, ends, graph.weights)


def flips_of(parts: Parts, states: Array) -> Array:
    """Of each part's two mirror images, the one that flips fewer nodes against the guide."""
    links = 2 * np.sort(parts.graph.pairs(), axis=1)
    links[:, 1] += states & 1
    sheets, _ = connected(2 * parts.graph.nodes, np.concatenate([links, links ^ 1]))
    flips = sheets[::2] > sheets[1::2]
    sizes = np.diff(parts.starts)
    mirror = 2 * np.add.reduceat(flips, parts.starts[:-1], dtype=np.int64) > sizes
    return (flips ^ np.repeat(mirror, sizes)).view(np.uint8)
