"""The merge stage: from the solutions of all chunks to one layout and its lower bounds."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from gfalin.core.constraints import (
    is_real,
)
from gfalin.core.graph import Array
from gfalin.core.layout import Layout, translate
from gfalin.core.score import Score, score
from gfalin.cost.solver import OpenKernel, Solver
from gfalin.merge._walk import walk
from gfalin.merge.attach import attach
from gfalin.merge.finish import prefer_input, turn_forward
from gfalin.order.polish import polish
from gfalin.solve.skeleton import component_layouts
from gfalin.solve.solution import Solution
from gfalin.split.plan import Chunk, Plan


@dataclass(frozen=True)
class Merged:
    layout: Layout
    bound: int  # on the cost, in the units of Settings.prices
    objective_bound: float
    counts: dict[str, int]
    open_kernels: list[OpenKernel]


def merge(plan: Plan, solution: Solution, solver: Solver) -> Merged:
    graph, settings = plan.graph, plan.settings
    components = component_layouts(
        Chunk(settings, graph.nodes, plan.parts), plan.members, solution, solver
    )
    starts = plan.detached.starts if plan.detached else plan.connected_starts
    layout = Layout(walk(starts, components.starts, components.handles))
    if plan.detached:
        layout = attach(plan, plan.detached, layout)
    if graph.nodes:
        if settings.order == "refined":
            layout = polish(graph, layout, plan.connected_starts, settings, solver.cores)
        layout = turn_forward(plan, prefer_input(plan, layout))

    is_loop = np.equal(*graph.pairs().T)
    fixed, prices = _fixed_score(plan, is_loop), settings.prices
    bound = prices.reversing * fixed.wrj + prices.feedback * fixed.wfa + max(0, components.bound)
    least_length = np.count_nonzero(~is_loop & is_real(graph))
    objective_bound = max(
        prices.unit * bound + settings.gamma * least_length / max(1, graph.nodes - 1),
        solution.objective_bound + settings.alpha * fixed.wrj + settings.beta * fixed.wfa,
    )
    layout = Layout(translate(layout.handles, plan.guide.handles))
    nodes = plan.guide.order[plan.detached.origins] if plan.detached else plan.guide.order
    open_kernels = [kernel.renumbered(nodes) for kernel in components.open_kernels]
    counts = components.counts + Counter(pieces=len(solution.pieces.costs))
    return Merged(layout, bound, float(objective_bound), dict(counts), open_kernels)


def _fixed_score(plan: Plan, is_loop: Array) -> Score:
    """Self-loops and edges within the backbone cost the same in every layout."""
    is_fixed = is_loop
    if plan.detached:
        is_backbone = np.zeros(plan.graph.nodes, bool)
        is_backbone[plan.detached.backbone] = True
        first, second = is_backbone[plan.graph.pairs().T]
        is_fixed = is_loop | (first & second & is_real(plan.graph))
    return score(plan.graph.select(is_fixed))
