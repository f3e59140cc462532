"""Split, solve and merge composed, and the metrics of the result."""

from __future__ import annotations

import logging
import sys
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np

from gfalin import __version__
from gfalin.gfa.read import GfaGraph
from gfalin.graph import Array, Graph, Hints
from gfalin.layout import Layout
from gfalin.merge.assemble import Merged, merge
from gfalin.merge.solution import Solution, solve_chunk
from gfalin.metrics import Score, score
from gfalin.order.guide import make_guide
from gfalin.parallel import in_worker
from gfalin.progress import Progress
from gfalin.settings import Resources, Settings
from gfalin.solve.solver import Solver
from gfalin.split.plan import Plan, split

logger = logging.getLogger("gfalin")
METRICS_VERSION = 1
KERNEL_COUNTS = ("kernels", "solver_kernels", "branched_kernels", "unproven_kernels")


@dataclass(frozen=True)
class Result:
    """A layout and what is proven about it. `metrics` is what `gfalin run --metrics` writes."""

    cost: float
    lower_bound: float
    optimal: bool
    metrics: dict[str, Any] = field(repr=False)
    _layout: Layout = field(repr=False)

    @property
    def order(self) -> Array:
        """The node at each position. Node i is the file's i-th segment."""
        return self._layout.order

    @property
    def flipped(self) -> Array:
        """For each node, whether it is flipped."""
        return self._layout.flipped


def split_graph(graph: Graph, settings: Settings, progress: Progress, **sizes: int) -> Plan:
    hints = graph.hints if isinstance(graph, GfaGraph) else Hints()
    with progress.stage("split"):
        return split(graph, hints, make_guide(graph, hints), settings, **sizes)


def run(graph: Graph, settings: Settings, resources: Resources, progress: Progress) -> Result:
    plan = split_graph(graph, settings, progress, max_chunks=1)
    with Solver(resources) as solver:
        with progress.stage("solve") as advance:
            solution = solve_chunk(plan.chunk(0), solver, advance)
        solvers = {resources.solver: solver.backend.version()}
        return merge_solution(graph, plan, solution, solver, solvers, progress)


def merge_solution(
    graph: Graph,
    plan: Plan,
    solution: Solution,
    solver: Solver,
    solvers: dict[str, str],
    progress: Progress,
) -> Result:
    with progress.stage("merge"):
        merged = in_worker(lambda: merge(plan, solution, solver))
        before, after = score(graph), score(graph, merged.layout)
    reference = graph.document.summary.reference if isinstance(graph, GfaGraph) else []
    metrics = {
        "format_version": METRICS_VERSION,
        "before": asdict(before),
        "after": asdict(after),
        **_proof(plan.settings, merged, after),
        "constraints": _constraints(graph, plan.settings),
        "settings": {
            **asdict(plan.settings),
            "reference": reference[0] if reference else None,
            **asdict(solver.resources),
            "solver": ",".join(sorted(solvers)),
        },
        "versions": {
            "gfalin": __version__,
            "python": sys.version.split()[0],
            "numpy": np.__version__,
            **solvers,
        },
        "components": {
            "connected": len(plan.island_starts) - 1,
            "blocks": plan.blocks,
            "extended": plan.components,
            "pieces": len(solution.pieces.costs),
            "chunks": plan.chunks,
            **{name: merged.counts.get(name, 0) for name in KERNEL_COUNTS},
        },
        "seconds": progress.seconds,
    }
    if (
        merged.counts.get("unproven_kernels")
        and metrics["gap"]
        and plan.settings.method != "heuristic"
    ):
        logger.warning(
            "out of time: the best layout found costs %s, and none costs less than %s; "
            "--time-limit sets how long to search",
            *(metrics["cost"], metrics["lower_bound"]),
        )
    elif plan.settings.method == "ordering" and not metrics["optimal"]:
        logger.warning("out of time: the layout is not proven optimal; see --time-limit")
    return Result(
        metrics["cost"], metrics["lower_bound"], metrics["optimal"], metrics, merged.layout
    )


def _proof(settings: Settings, merged: Merged, after: Score) -> dict[str, Any]:
    """The cost is scored afresh on the final layout, so `optimal` trusts only the bound."""
    prices = settings.prices
    cost = settings.alpha * after.wrj + settings.beta * after.wfa
    is_least = prices.reversing * after.wrj + prices.feedback * after.wfa <= merged.bound
    is_least &= prices.error < 1e-9
    bound = cost if is_least else prices.unit * merged.bound * (1 - prices.error)
    objective, objective_bound, optimal = cost + settings.gamma * after.acw, bound, is_least
    if settings.gamma:
        optimal = objective <= merged.objective_bound + 1e-6 * min(1.0, settings.gamma)
        objective_bound = objective if optimal else merged.objective_bound
    return {
        "cost": _tidy(cost),
        "lower_bound": _tidy(bound),
        "gap": _tidy(cost - bound),
        "objective": _tidy(objective),
        "objective_lower_bound": _tidy(objective_bound),
        "optimal": optimal,
    }


def _constraints(graph: Graph, settings: Settings) -> list[str]:
    active = {
        "no_flip": settings.no_flip,
        "hold_reference": settings.hold_reference,
        "pinned_joints": settings.joints == "pinned",
        "unflippable_segments": isinstance(graph, GfaGraph) and len(graph.hints.unflippable),
    }
    return [name for name, applies in active.items() if applies]


def _tidy(value: float) -> float:
    return int(value) if value.is_integer() else value
