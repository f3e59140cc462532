"""The merge stage: from the solutions of all chunks to one layout and its lower bounds."""

from dataclasses import dataclass

import numpy as np

from gfalin.graph import Graph
from gfalin.layout import Layout, translate
from gfalin.merge._walk import walk
from gfalin.merge.islands import prefer_input, turn_forward
from gfalin.merge.skeleton import component_layouts
from gfalin.merge.solution import Solution
from gfalin.metrics import score
from gfalin.order.polish import polish
from gfalin.solve.solver import Solver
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
    layout = Layout(walk(plan.island_starts, components.starts, components.handles))
    if graph.nodes:
        if settings.order == "refined":
            layout = polish(graph, layout, plan.island_starts, settings)
        layout = turn_forward(plan, prefer_input(plan, layout))

    is_loop = np.equal(*graph.pairs().T)
    loops = score(Graph(graph.nodes, graph.ends[is_loop], graph.weights[is_loop]))
    prices = settings.prices
    bound = prices.reversing * loops.wrj + prices.feedback * loops.wfa + max(0, components.bound)
    least_length = np.count_nonzero(~is_loop & (graph.weights >= 0))
    objective_bound = max(
        prices.unit * bound + settings.gamma * least_length / max(1, graph.nodes - 1),
        solution.objective_bound + settings.alpha * loops.wrj + settings.beta * loops.wfa,
    )
    layout = Layout(translate(layout.handles, plan.guide.handles))
    return Merged(layout, bound, float(objective_bound), dict(components.counts))
