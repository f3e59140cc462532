"""The merge stage: from the solutions of all chunks to one layout and its lower bounds."""

from collections import Counter
from fractions import Fraction

import numpy as np

from gfalin.cost.solver import OpenKernel, Solver
from gfalin.merge._traverse import traverse
from gfalin.merge.attach import attach
from gfalin.merge.finish import prefer_input, turn_forward
from gfalin.merge.insert import insert_braids
from gfalin.order.polish import polish
from gfalin.runtime.cores import Cores
from gfalin.solve.skeleton import component_layouts
from gfalin.solve.solution import Solution
from gfalin.split.plan import Chunk, Detached, Plan
from gfalin.values.bundles import bundle
from gfalin.values.constraints import is_real
from gfalin.values.graph import Graph, Mask
from gfalin.values.layout import Layout, translate
from gfalin.values.score import Score, score


@bundle
class Merged:
    plan: Plan  # without its parts
    layout: Layout  # in the plan's node numbers
    bound: int  # on the cost, in the units of Settings.prices
    objective_bound: Fraction  # with those prices
    counts: dict[str, int]
    open_kernels: list[OpenKernel]  # in the input's node numbers


def merge(plan: Plan, solution: Solution, solver: Solver) -> Merged:
    """Join the parts' layouts at their least cost. `finish` then narrows the whole."""
    graph, settings = plan.graph, plan.settings
    parts = Chunk(settings, graph.nodes, plan.parts)
    components = component_layouts(parts, plan.members, solution, solver)
    outline, kept = plan.braids.outline(graph), plan.braids.kept(graph.nodes)
    starts = plan.detached.starts if plan.detached else np.searchsorted(kept, plan.connected_starts)
    layout = Layout(traverse(starts, components.starts, components.handles))
    if plan.detached:
        layout = attach(plan, plan.detached, layout, outline.nodes)
    layout = insert_braids(plan.braids, graph.nodes, outline, layout)

    is_loop = np.equal(*outline.pairs().T)
    fixed, prices = _fixed_score(outline, plan.detached, is_loop), settings.prices
    fixed_cost = prices.reversing * fixed.wrj + prices.feedback * fixed.wfa
    bound = fixed_cost + max(0, components.bound)
    least_length = int(np.count_nonzero(is_real(graph)) - np.count_nonzero(is_loop))
    objective_bound = max(
        prices.unit * bound + settings.exactly[2] * least_length / max(1, graph.nodes - 1),
        prices.unit * fixed_cost + solution.objective_bound,
    )
    nodes = plan.guide.order[kept[plan.detached.origins] if plan.detached else kept]
    open_kernels = [kernel.renumbered(nodes) for kernel in components.open_kernels]
    counts = components.counts + Counter(pieces=len(solution.pieces.costs))
    return Merged(plan.without_parts(), layout, bound, objective_bound, dict(counts), open_kernels)


def finish(merged: Merged, cores: Cores) -> Layout:
    """The final layout, in the input's node numbers."""
    plan, layout = merged.plan, merged.layout
    if plan.graph.nodes:
        if plan.settings.order == "refined":
            layout = polish(plan.graph, layout, plan.connected_starts, plan.settings, cores)
        layout = turn_forward(plan, prefer_input(plan, layout, cores))
    return Layout(translate(layout.handles, plan.guide.handles))


def _fixed_score(outline: Graph, detached: Detached | None, is_loop: Mask) -> Score:
    """Self-loops and edges within the backbone cost the same in every layout."""
    is_fixed = is_loop
    if detached:
        is_backbone = np.zeros(outline.nodes, bool)
        is_backbone[detached.backbone] = True
        first, second = is_backbone[outline.pairs().T]
        is_fixed = is_loop | (first & second)
    return score(outline.select(is_fixed))
