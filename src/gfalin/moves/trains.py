"""Trains: stretches of a layout that move as one node, with exact costs and lengths."""

from __future__ import annotations

import numpy as np

from gfalin.moves import _trains
from gfalin.values.bundles import bundle
from gfalin.values.graph import Array, Graph, Mask, Starts
from gfalin.values.layout import Layout


@bundle
class Trains:
    """A graph whose nodes have sizes. _moves.pyx explains the fields, and takes no self-loops."""

    graph: Graph
    sizes: Array
    counts: Array  # of the edges that each edge stands for
    offsets: Array  # per end of an edge, summed over those
    pulls: Array
    is_pinned: Mask

    @staticmethod
    def of_nodes(graph: Graph, pulls: Array | None = None, is_pinned: Mask | None = None) -> Trains:
        return Trains(
            graph,
            np.broadcast_to(np.int32(1), graph.nodes),
            np.broadcast_to(np.int32(1), graph.edges),
            np.broadcast_to(np.int64(0), (graph.edges, 2)),
            np.zeros(graph.nodes, np.int32) if pulls is None else pulls.astype(np.int32),
            np.zeros(graph.nodes, bool) if is_pinned is None else is_pinned,
        )

    def long_edges(self, least: int) -> tuple[Array, Array, int]:
        """Those of at least this mean length, their summed lengths, and the sum over all edges."""
        return _trains.long_edges(self, self._begins(), least)

    def widths(self) -> Array:
        """Of the cut after each train."""
        return _trains.widths(self)

    def placed(self, layout: Layout) -> Trains:
        """The same trains, numbered and oriented as laid out."""
        graph, order = layout.apply(self.graph), layout.order
        edges, ends = np.nonzero((graph.ends ^ self.graph.ends) & 1)
        lasts = self.sizes[self.graph.ends[edges, ends] >> 1].astype(np.int64) - 1
        offsets = self.offsets.copy()
        offsets[edges, ends] = self.counts[edges] * lasts - offsets[edges, ends]
        return Trains(
            graph, self.sizes[order], self.counts, offsets, self.pulls[order], self.is_pinned[order]
        )

    def joined(self, firsts: Starts) -> Trains:
        """Make one train of the trains firsts[i]:firsts[i + 1]."""
        ends, weights, counts, offsets = _trains.edges_between(self, self._begins(), firsts)
        return Trains(
            Graph(len(firsts) - 1, ends, weights),
            np.add.reduceat(self.sizes, firsts[:-1], dtype=np.int32),
            counts,
            offsets,
            np.add.reduceat(self.pulls, firsts[:-1], dtype=np.int32),
            np.logical_or.reduceat(self.is_pinned, firsts[:-1]),
        )

    def _begins(self) -> Array:
        return np.cumsum(self.sizes, dtype=np.int32) - self.sizes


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
