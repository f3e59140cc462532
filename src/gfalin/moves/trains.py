"""Trains: stretches of a layout that move as one node, with exact costs and lengths."""

from __future__ import annotations

import numpy as np

from gfalin.values.bundles import bundle
from gfalin.values.constraints import is_real
from gfalin.values.graph import Array, Graph, Mask, Starts
from gfalin.values.layout import Layout, translate


@bundle
class Trains:
    """A graph whose nodes have sizes. _moves.pyx explains the fields, and takes no self-loops."""

    graph: Graph
    sizes: Array
    offsets: Array  # per end of an edge
    pulls: Array
    is_pinned: Mask

    @staticmethod
    def of_nodes(graph: Graph, pulls: Array | None = None, is_pinned: Mask | None = None) -> Trains:
        return Trains(
            graph,
            np.broadcast_to(np.int32(1), graph.nodes),
            np.broadcast_to(np.int32(0), (graph.edges, 2)),
            np.zeros(graph.nodes, np.int32) if pulls is None else pulls.astype(np.int32),
            np.zeros(graph.nodes, bool) if is_pinned is None else is_pinned,
        )

    def begins(self) -> Array:
        return np.cumsum(self.sizes, dtype=np.int32) - self.sizes

    def lengths(self) -> Array:
        """Of each edge; 0 for a constraint."""
        first, second = (self.begins()[self.graph.pairs()] + self.offsets).T
        return np.abs(first - second) * is_real(self.graph)

    def placed(self, layout: Layout) -> Trains:
        """The same trains, numbered and oriented as laid out."""
        graph, order = layout.apply(self.graph), layout.order
        mirrored = self.sizes[self.graph.pairs()] - 1 - self.offsets
        offsets = np.where((graph.ends ^ self.graph.ends) & 1, mirrored, self.offsets)
        return Trains(graph, self.sizes[order], offsets, self.pulls[order], self.is_pinned[order])

    def joined(self, firsts: Starts) -> Trains:
        """Make one train of the trains firsts[i]:firsts[i + 1]."""
        count, firsts = len(firsts) - 1, firsts[:-1]
        train_of = np.repeat(
            np.arange(count, dtype=np.uint32), np.diff(firsts, append=len(self.sizes))
        )
        pairs, begins = self.graph.pairs(), self.begins()
        edges = np.flatnonzero(train_of[pairs[:, 0]] != train_of[pairs[:, 1]])
        between, pairs = self.graph.select(edges), pairs[edges]
        return Trains(
            Graph(count, translate(between.ends, 2 * train_of), between.weights),
            np.add.reduceat(self.sizes, firsts, dtype=np.int32),
            self.offsets[edges] + begins[pairs] - begins[firsts][train_of[pairs]],
            np.add.reduceat(self.pulls, firsts, dtype=np.int32),
            np.logical_or.reduceat(self.is_pinned, firsts),
        )


def expand(layout: Layout, firsts: Starts) -> Layout:
    """From a layout of the trains firsts[i]:firsts[i + 1], that of their members."""
    sizes, flipped = np.diff(firsts)[layout.order], layout.handles & 1
    # Within a train the handles rise by 2, or fall by 2 if it is mirrored.
    strides = 2 - 4 * flipped.astype(np.int64)
    opening = 2 * (firsts[layout.order] + flipped * (sizes - 1)) + flipped
    closing = opening + strides * (sizes - 1)
    steps = np.repeat(strides.astype(np.uint32), sizes)
    steps[np.cumsum(sizes) - sizes] = opening - np.append(0, closing[:-1])
    return Layout(np.cumsum(steps, dtype=np.uint32))
