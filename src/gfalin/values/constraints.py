"""Telling a graph's real edges from its constraints, whose codes stand in _constraints.pxd."""

import numpy as np

from gfalin.values._constraints import Constraint
from gfalin.values.graph import Array, Graph, Mask, Sides

__all__ = ["Constraint", "constrain", "is_constraint", "is_real", "real_weights", "virtual_edges"]


def constrain(graph: Graph, ends: Sides, kind: Constraint) -> Graph:
    """The graph with a constraint between each pair of sides in `ends`."""
    return graph.with_edges(ends, int(kind))


def is_real(graph: Graph) -> Mask:
    return graph.weights >= 0


def is_constraint(graph: Graph, kind: Constraint) -> Mask:
    return graph.weights == int(kind)


def real_weights(graph: Graph) -> Array:
    """The weights, with 0 for each constraint."""
    return np.where(is_real(graph), graph.weights, 0)


def virtual_edges(graph: Graph) -> Array:
    return np.flatnonzero(is_constraint(graph, Constraint.VIRTUAL))
