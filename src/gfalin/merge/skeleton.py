"""Putting giant components together again from their pieces."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from gfalin.core.constraints import (
    virtual_edges,
)
from gfalin.core.graph import Array
from gfalin.core.layout import Layout
from gfalin.core.parts import Parts
from gfalin.core.score import cut_widths
from gfalin.cost.solver import Solver
from gfalin.order.arrange import arrange
from gfalin.runtime.parallel import ordered_map
from gfalin.solve.solution import Solution
from gfalin.solve.stage import states_for
from gfalin.split.plan import Plan


@dataclass(frozen=True)
class Sequences:
    """The layout of every component, in the plan's node numbers."""

    starts: Array
    handles: Array
    bound: int
    counts: Counter[str]


@dataclass(frozen=True)
class _Piece:
    handles: Array
    widths: Array  # of the cut after each position


def component_layouts(plan: Plan, solution: Solution, solver: Solver) -> Sequences:
    """Solve the skeletons, whose virtual edges have the pieces' tables, and insert the pieces."""
    parts, solved = plan.parts, int(plan.chunk_starts[-1])
    whole = solved - len(solution.pieces.costs)
    layouts = [_in_plan(plan, 0, solution.handles[: parts.starts[whole]])]
    if solved == len(parts):
        return Sequences(parts.starts, layouts[0], solution.bound, Counter(solution.counts))

    skeletons = parts.between(solved, len(parts))
    outcome = solver.solve(skeletons.graph, plan.settings, solution.pieces)
    virtual = virtual_edges(skeletons.graph)
    chosen, prepared = outcome.states[virtual] & 3, solution.pieces.best_states()

    def piece_layout(piece: int) -> _Piece:
        part = whole + piece
        one, (low, high) = parts.between(part, part + 1), parts.starts[part : part + 2].tolist()
        layout = Layout(solution.handles[low:high] - np.uint32(2 * low))
        if chosen[piece] != prepared[piece]:
            states = solution.states[slice(*parts.edge_starts[part : part + 2])]
            states = states_for(one, states, chosen[piece : piece + 1])
            layout = arrange(one, states, plan.settings, plan.graph.nodes)
        return _Piece(_in_plan(plan, part, layout.handles), cut_widths(layout.apply(one.graph)))

    pieces = ordered_map(piece_layout, range(len(virtual)), solver.resources.threads)
    for part in range(len(skeletons)):
        skeleton = skeletons.between(part, part + 1)
        states = outcome.states[slice(*skeletons.edge_starts[part : part + 2])] & 3
        layout = arrange(skeleton, states, plan.settings, plan.graph.nodes, is_skeleton=True)
        frame = _in_plan(plan, solved + part, layout.handles)
        inner = [next(pieces) for _ in virtual_edges(skeleton.graph)]
        layouts.append(_insert_pieces(skeleton, layout, frame, inner))
    counts = Counter(solution.counts) + outcome.counts
    bound = solution.bound + outcome.bound
    starts = np.append(parts.starts[:whole], np.cumsum([len(handles) for handles in layouts]))
    return Sequences(starts, np.concatenate(layouts), bound, counts)


def _in_plan(plan: Plan, part: int, handles: Array) -> Array:
    """Renumber handles that count from the first node of a part."""
    return 2 * plan.members[plan.parts.starts[part] :][handles >> 1].view(np.uint32) + (handles & 1)


def _insert_pieces(skeleton: Parts, layout: Layout, frame: Array, pieces: list[_Piece]) -> Array:
    """Between its ends, a piece is parted at its first and its last thinnest cut.

    The outer runs stay beside their ends, and the inner one goes where the fewest edges pass over.
    """
    placed = layout.apply(skeleton.graph)
    frame_widths = cut_widths(placed)
    gaps: list[tuple[int, int, Array]] = []  # the position it follows, a rank there, the handles
    for (left, right), piece in zip(
        np.sort(placed.pairs()[virtual_edges(placed)]).tolist(), pieces
    ):
        handles, widths = piece.handles, piece.widths
        if frame[left] not in handles:
            handles, widths = handles[::-1] ^ 1, widths[-2::-1]
        first, last = (int(np.flatnonzero(handles == frame[end])[0]) for end in (left, right))
        thin = first + 1 + np.flatnonzero(widths[first:last] == widths[first:last].min())
        gaps += [
            (left - 1, 4, handles[:first]),
            (left, 1, handles[first + 1 : thin[0]]),
            (left + int(np.argmin(frame_widths[left:right])), 2, handles[thin[0] : thin[-1]]),
            (right - 1, 3, handles[thin[-1] : last]),
            (right, 0, handles[last + 1 :]),
        ]
    runs, done = [], 0
    for position, _, handles in sorted(gaps, key=lambda gap: gap[:2]):
        runs += [frame[done : position + 1], handles]
        done = position + 1
    return np.concatenate([*runs, frame[done:]])
