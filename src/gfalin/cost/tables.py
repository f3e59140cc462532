"""Edges as tables of four costs, one for each state of their two nodes.

The state of nodes u, v is 2 * ahead + opposite: `opposite` if just one of them is flipped, `ahead`
if v lies in the direction that u points to. With u < v, the guide has state 2.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gfalin.core.constraints import (
    Constraint,
    is_constraint,
    is_real,
    real_weights,
)
from gfalin.core.graph import Array, Graph
from gfalin.core.settings import Prices
from gfalin.cost._states import FORBIDDEN

__all__ = ["FORBIDDEN", "FREE_EDGE_TIE", "Tables", "add_parallel", "edge_tables", "forward_states"]

GUIDE_STATE = 2
# Ties are broken first for edges that cost nothing but could point forward. Then for few edges
# that are not forward, as those tend to be long. Then for the guide.
FREE_EDGE_TIE, AGAINST_TIE = 512, 16


@dataclass(frozen=True)
class Tables:
    costs: Array  # FORBIDDEN where a constraint excludes the state
    ties: Array

    @staticmethod
    def concatenate(tables: list[Tables]) -> Tables:
        return Tables(
            np.concatenate([table.costs for table in tables]),
            np.concatenate([table.ties for table in tables]),
        )

    def best_states(self) -> Array:
        return np.lexsort((self.ties, self.costs))[:, 0].astype(np.uint8)


def forward_states(graph: Graph) -> Array:
    """The state of its lower and higher node in which each edge points forward."""
    a, b = graph.ends.min(axis=1), graph.ends.max(axis=1)
    return (2 * (a & 1) + ((a ^ b ^ 1) & 1)).astype(np.uint8)


def edge_tables(graph: Graph, prices: Prices) -> Tables:
    """Virtual edges get a table of zeros."""
    differences = forward_states(graph)[:, None] ^ np.arange(4, dtype=np.uint8)
    price = np.array([0, prices.reversing, prices.feedback, prices.reversing])
    costs = price[differences] * real_weights(graph)[:, None]
    is_edge = is_real(graph)[:, None]
    ties = FREE_EDGE_TIE * (is_edge & (differences > 0) & (costs == 0))
    ties += AGAINST_TIE * (is_edge & (differences > 0))
    ties += is_edge & (np.arange(4) != GUIDE_STATE)
    costs[is_constraint(graph, Constraint.ALIKE)[:, None] & (differences & 1 > 0)] = FORBIDDEN
    costs[is_constraint(graph, Constraint.FORWARD)[:, None] & (differences > 0)] = FORBIDDEN
    return Tables(costs, ties)


def add_parallel(graph: Graph, tables: Tables) -> tuple[Array, Tables, Array]:
    """Return the distinct node pairs (lower first), their summed tables, and each edge's pair."""
    pairs = np.sort(graph.pairs(), axis=1)
    keys = pairs[:, 0].astype(np.int64) << 32 | pairs[:, 1]
    edges = np.argsort(keys, kind="stable")
    is_first = np.append(True, np.diff(keys[edges]) != 0)
    firsts = np.flatnonzero(is_first)
    pair_of = np.empty(graph.edges, np.int32)
    pair_of[edges] = np.cumsum(is_first) - 1
    costs = tables.costs[edges]
    banned = costs >= FORBIDDEN
    costs[banned] = 0
    costs = np.add.reduceat(costs, firsts)
    costs[np.logical_or.reduceat(banned, firsts)] = FORBIDDEN
    return pairs[edges[firsts]], Tables(costs, np.add.reduceat(tables.ties[edges], firsts)), pair_of
