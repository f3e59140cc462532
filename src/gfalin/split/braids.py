"""Replacing the plain bubbles of a large graph by edges, which leaves its *outline* to be solved.

A *braid* is a stretch of the guide. Its inner nodes have neighbours only within it, and on both
sides; their edges all point forward; and as much weight enters each as leaves it.

So its edges add up to w paths from its first node to its last. Whatever the state of those two,
each such path costs at least what one edge of weight 1 would, provided that a feedback arc costs no
more than two reversing joins. And parting the braid at any cut, with each side beside its end,
costs exactly w times that. So the edges of any cut, which weigh w together, can stand for the braid
when they are attached to its ends. The thinnest cut is taken, as ties count edges.

That parting must keep the constraints too. So a node's *grip*, which says how firmly it is held,
is never firmer inside a braid than at its ends.
"""

from __future__ import annotations

from dataclasses import field

import numpy as np

from gfalin.split._braids import longest_braids, outline_edges, thinnest_cuts
from gfalin.values.arrays import ranges
from gfalin.values.bundles import bundle
from gfalin.values.constraints import is_real
from gfalin.values.graph import Graph, Handles, Nodes, Starts
from gfalin.values.score import cut_widths
from gfalin.values.settings import Settings

FREE, HELD_FORWARD, ON_BACKBONE = range(3)


def _no_pairs() -> Nodes:
    return np.empty((0, 2), np.int32)


@bundle
class Braids:
    """In the guide's numbering, ascending. One may start at the node where another ends."""

    ends: Nodes = field(default_factory=_no_pairs)  # the first and the last node of each
    cuts: Nodes = field(default_factory=_no_pairs)  # those after its first and last thinnest cut

    def __len__(self) -> int:
        return len(self.ends)

    def kept(self, nodes: int) -> Nodes:
        """The guide's node for each node of the outline."""
        firsts, stops = np.append(0, self.ends[:, 1]), np.append(self.ends[:, 0] + 1, nodes)
        return ranges(firsts, stops).astype(np.int32)

    def trains(self, nodes: int, cuts: Nodes) -> Starts:
        """What each node of the outline stands for, if the braids are parted before these nodes."""
        firsts = np.append(self.kept(nodes), nodes).astype(np.int64)
        firsts[np.searchsorted(firsts, self.ends[:, 1])] = cuts
        return firsts

    def outline(self, graph: Graph) -> Graph:
        """Of the graph that they were found in, without its constraints."""
        if not len(self):
            return graph.select(is_real(graph))
        firsts = self.trains(graph.nodes, self.cuts[:, 0])
        return Graph(len(firsts) - 1, *outline_edges(graph.ends, graph.weights, firsts))


def can_replace_braids(settings: Settings) -> bool:
    """The thesis's variants work on the graph as it is."""
    prices = settings.prices
    is_own = settings.method in ("lazy", "heuristic") and settings.order == "refined"
    return is_own and settings.joints != "pinned" and prices.feedback <= 2 * prices.reversing


def find_braids(graph: Graph, backbone: Nodes, held: Handles) -> Braids:
    """`graph` is canonical, in the guide's numbering, and without constraints."""
    grips, is_held_flipped = np.full(graph.nodes, FREE, np.uint8), np.zeros(graph.nodes, np.uint8)
    grips[held >> 1] = np.where(held & 1, FREE, HELD_FORWARD)
    is_held_flipped[held >> 1] = held & 1
    grips[backbone] = ON_BACKBONE
    ends = longest_braids(graph.ends, graph.weights, grips, is_held_flipped)
    return Braids(ends, thinnest_cuts(cut_widths(graph), ends))
