"""The solve stage: from a chunk to a layout of each of its parts."""

from __future__ import annotations

import numpy as np

from gfalin.core.constraints import (
    virtual_edges,
)
from gfalin.core.graph import Array
from gfalin.core.layout import Layout
from gfalin.core.parts import Parts
from gfalin.cost.ordering import OrderingProgram
from gfalin.cost.solver import Solver
from gfalin.cost.tables import Tables
from gfalin.order.arrange import arrange
from gfalin.order.unfold import unfold
from gfalin.runtime.parallel import ordered_map
from gfalin.runtime.progress import Advance, ignore
from gfalin.solve.solution import Solution
from gfalin.split.packing import pack
from gfalin.split.plan import Chunk

# Parts are worked on in batches of about this many edges, which bounds a task's memory.
BATCH_EDGES = 50_000


def solve_chunk(chunk: Chunk, solver: Solver, advance: Advance = ignore) -> Solution:
    """A part's result depends on that part alone, so chunks and threads leave no trace."""
    parts, threads = chunk.parts, solver.resources.threads
    if not len(parts):
        pieces = Tables(*np.empty((2, 0, 4), np.int64))
        return Solution(np.empty(0, np.uint32), np.empty(0, np.uint8), pieces, 0, 0.0, {})
    size = min(BATCH_EDGES, -(-parts.graph.edges // threads))
    bounds = pack(parts, len(parts), size, len(parts)).tolist()
    solutions = []
    for solution in ordered_map(
        lambda batch: _solve_batch(parts.between(*batch), chunk, solver),
        zip(bounds, bounds[1:]),
        threads,
        ahead=len(bounds),
    ):
        solutions.append(solution)
        advance(len(solutions) / (len(bounds) - 1))
    return Solution.concatenate(solutions)


def states_for(parts: Parts, states: Array, piece_states: Array) -> Array:
    """Each edge's state, given the state of each piece."""
    shifts = np.zeros(len(parts), np.uint8)
    shifts[parts.part_of_edges(virtual_edges(parts.graph))] = 2 * piece_states
    return states >> np.repeat(shifts, np.diff(parts.edge_starts)) & 3


def _solve_batch(parts: Parts, chunk: Chunk, solver: Solver) -> Solution:
    outcome = solver.solve(parts.graph, chunk.settings)
    states = states_for(parts, outcome.states, outcome.pieces.best_states())
    is_settled = chunk.settings.method == "lazy" and not outcome.counts["unproven_kernels"]
    if is_settled and chunk.settings.order == "refined":
        states = unfold(parts, states, chunk.settings, solver)
    with solver.cores:
        handles = arrange(parts, states, chunk.settings, chunk.total_nodes).handles
    objective_bound = 0.0
    if chunk.settings.method == "ordering":
        objective_bound = _solve_ordering(parts, handles, chunk, solver)
    return Solution(
        handles,
        outcome.states,
        outcome.pieces,
        outcome.bound,
        objective_bound,
        dict(outcome.counts),
    )


def _solve_ordering(parts: Parts, handles: Array, chunk: Chunk, solver: Solver) -> float:
    """Improve `handles` in place. Parts are connected components, so objectives add up."""
    length_price = chunk.settings.gamma / max(1, chunk.total_nodes - 1)

    def solve(part: int) -> float:
        low, high = parts.starts[part : part + 2].tolist()
        start = Layout(handles[low:high] - np.uint32(2 * low))
        graph = parts.between(part, part + 1).graph
        program = OrderingProgram(graph, chunk.settings, length_price, start)
        with solver.cores:
            bound = program.solve(solver.backend, solver.deadline())
        handles[low:high] = program.layout.handles + np.uint32(2 * low)
        return bound

    return sum(solver.pool.map(solve, range(len(parts))))
