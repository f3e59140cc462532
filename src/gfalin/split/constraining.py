"""From the nodes that are held to the constraints of a graph that is numbered by its guide."""

from __future__ import annotations

import numpy as np

from gfalin.order.guide import alternating, chained
from gfalin.split import holds
from gfalin.split.backbone import chain, detach
from gfalin.split.plan import Detached
from gfalin.values._arrays import connected
from gfalin.values.arrays import distinct
from gfalin.values.bundles import bundle
from gfalin.values.constraints import Constraint, constrain
from gfalin.values.graph import Graph, Handles, Labels, Nodes


@bundle
class Held:
    """Both are ascending."""

    backbone: Nodes
    others: Handles  # whose orientation is held for another reason

    def handles(self) -> Handles:
        backbone = 2 * self.backbone.view(np.uint32)
        return distinct(self.others, backbone) if len(self.others) else backbone

    def among(self, kept: Nodes) -> Held:
        """In the numbering of these nodes alone, the last node being one of them."""
        ranks = np.full(kept.max(initial=-1) + 1, -1, np.int32)
        ranks[kept] = np.arange(len(kept))
        backbone, others = ranks[self.backbone], ranks[self.others >> 1]
        others = (2 * others + (self.others & 1))[others >= 0]
        return Held(backbone[backbone >= 0], others.astype(np.uint32))


def whole_graph(graph: Graph, held: Held, connected_of: Labels) -> tuple[Graph, Labels]:
    """With its constraints, and its connected components once those count as edges."""
    constrained = graph
    if len(held.backbone):
        owners = connected_of[held.backbone]
        constrained = chain(graph, held.backbone, chained(owners))
        if len(joined := alternating(owners)):
            connected_of = connected(connected_of.max() + 1, joined)[0][connected_of]
    if len(held.others):  # otherwise the backbone's chain is enough
        alike = holds.hold(graph.without_loops(), held.handles(), connected_of)
        constrained = constrain(constrained, alike, Constraint.ALIKE)
    return constrained, connected_of


def free_graph(graph: Graph, held: Held, connected_of: Labels) -> tuple[Graph, Detached | None]:
    """What is left to solve, with its constraints and without self-loops."""
    graph = graph.without_loops()
    if not len(held.backbone):
        alike = holds.hold(graph, held.others, connected_of)
        return constrain(graph, alike, Constraint.ALIKE), None
    free, detached = detach(graph, held.backbone)
    if len(held.others):
        alike = holds.hold_copies(free, held.handles(), graph.nodes, detached)
        free = constrain(free, alike, Constraint.ALIKE)
    return free, detached
