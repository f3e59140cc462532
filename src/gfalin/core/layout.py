"""An order and an orientation for the nodes of a graph."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gfalin.core.graph import Array, Graph


@dataclass(frozen=True)
class Layout:
    """`handles` lists every node once, from left to right, in its chosen orientation."""

    handles: Array

    @staticmethod
    def identity(nodes: int) -> Layout:
        return Layout(np.arange(nodes, dtype=np.uint32) << 1)

    @property
    def order(self) -> Array:
        """The node at each position."""
        return (self.handles >> 1).view(np.int32)

    @property
    def flipped(self) -> Array:
        """For each node, whether it is flipped."""
        return (self.places() & 1).astype(bool)

    def places(self) -> Array:
        """For each node, 2 * position + flipped: the handles of the inverse layout."""
        places = np.empty_like(self.handles)
        places[self.order] = Layout.identity(len(places)).handles | (self.handles & 1)
        return places

    def apply(self, graph: Graph) -> Graph:
        """The same graph, with nodes numbered and oriented as laid out."""
        return Graph(graph.nodes, translate(graph.ends, self.places()), graph.weights)


def translate(handles: Array, targets: Array) -> Array:
    """Map handles (or sides) to another numbering, in which node v is the handle targets[v]."""
    result = targets[handles >> 1]
    result ^= handles & 1
    return result
