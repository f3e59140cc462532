"""The merge stage: from the solutions of all chunks to one layout and its lower bounds."""

from dataclasses import dataclass

import numpy as np

from gfalin.core.constraints import (
    is_real,
)
from gfalin.core.graph import Graph
from gfalin.core.layout import Layout, translate
from gfalin.core.score import score
from gfalin.cost.solver import Solver
from gfalin.merge._walk import walk
from gfalin.merge.finish import prefer_input, turn_forward
from gfalin.merge.skeleton import component_layouts
from gfalin.order.polish import polish
from gfalin.solve.solution import Solution
from gfalin.split.plan import Plan


@dataclass(frozen=True)
class Merged:
    layout: Layout
    bound: int  # on the cost, in the units of Settings.prices
    objective_bound: float
    counts: dict[str, int]


def merge(plan: Plan, solution: Solution, solver: Solver) -> Merged:
    graph, settings = plan.graph, plan.settings
    components = component_layouts(plan, solution, solver)
    layout = Layout(walk(plan.connected_starts, components.starts, components.handles))
    if graph.nodes:
        if settings.order == "refined":
            layout = polish(graph, layout, plan.connected_starts, settings)
        layout = turn_forward(plan, prefer_input(plan, layout))

    is_loop = np.equal(*graph.pairs().T)
    loops = score(Graph(graph.nodes, graph.ends[is_loop], graph.weights[is_loop]))
    prices = settings.prices
    bound = prices.reversing * loops.wrj + prices.feedback * loops.wfa + max(0, components.bound)
    least_length = np.count_nonzero(~is_loop & is_real(graph))
    objective_bound = max(
        prices.unit * bound + settings.gamma * least_length / max(1, graph.nodes - 1),
        solution.objective_bound + settings.alpha * loops.wrj + settings.beta * loops.wfa,
    )
    layout = Layout(translate(layout.handles, plan.guide.handles))
    return Merged(layout, bound, float(objective_bound), dict(components.counts))
