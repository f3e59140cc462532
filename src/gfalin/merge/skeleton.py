"""Putting giant components together again from their pieces."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from gfalin.graph import Array
from gfalin.layout import Layout
from gfalin.merge.solution import Solution, states_for
from gfalin.metrics import cut_widths
from gfalin.order.arrange import arrange
from gfalin.parallel import ordered_map
from gfalin.solve.solver import Solver
from gfalin.solve.tables import fixed_edges
from gfalin.split.parts import Parts
from gfalin.split.plan import Plan


@dataclass(frozen=True)
class Sequences:
    """The layout of every component, in the plan's node numbers."""

    starts: Array
    handles: Array
    bound: int
    counts: Counter[str]


def component_layouts(plan: Plan, solution: Solution, solver: Solver) -> Sequences:
    """Solve the skeletons, whose FIXED edges have the pieces' tables, and insert the pieces."""
    parts, solved = plan.parts, int(plan.chunk_starts[-1])
    whole = solved - len(solution.pieces.costs)
    layouts = [_in_plan(plan, 0, solution.handles[: parts.starts[whole]])]
    if solved == len(parts):
        return Sequences(parts.starts, layouts[0], solution.bound, Counter(solution.counts))

    skeletons = parts.between(solved, len(parts))
    outcome = solver.solve(skeletons.graph, plan.settings, solution.pieces)
    fixed = fixed_edges(skeletons.graph)
    chosen, prepared = outcome.states[fixed] & 3, solution.pieces.best_states()

    def piece_layout(piece: int) -> Array:
        part = whole + piece
        if chosen[piece] == prepared[piece]:
            return _in_plan(plan, 0, solution.handles[slice(*parts.starts[part : part + 2])])
        one = parts.between(part, part + 1)
        states = solution.states[slice(*parts.edge_starts[part : part + 2])]
        states = states_for(one, states, chosen[piece : piece + 1])
        return _in_plan(plan, part, arrange(one, states, plan.settings, plan.graph.nodes).handles)

    pieces = ordered_map(piece_layout, range(len(fixed)), solver.resources.threads)
    for part in range(len(skeletons)):
        skeleton = skeletons.between(part, part + 1)
        states = outcome.states[slice(*skeletons.edge_starts[part : part + 2])] & 3
        layout = arrange(skeleton, states, plan.settings, plan.graph.nodes, is_skeleton=True)
        frame = _in_plan(plan, solved + part, layout.handles)
        inner = [next(pieces) for _ in fixed_edges(skeleton.graph)]
        layouts.append(_insert_pieces(skeleton, layout, frame, inner))
    counts = Counter(solution.counts) + outcome.counts
    bound = solution.bound + outcome.bound
    starts = np.append(parts.starts[:whole], np.cumsum([len(handles) for handles in layouts]))
    return Sequences(starts, np.concatenate(layouts), bound, counts)


def _in_plan(plan: Plan, part: int, handles: Array) -> Array:
    """Renumber handles that count from the first node of a part."""
    return 2 * plan.members[plan.parts.starts[part] :][handles >> 1].view(np.uint32) + (handles & 1)


def _insert_pieces(skeleton: Parts, layout: Layout, frame: Array, pieces: list[Array]) -> Array:
    """What lies between a piece's two ends goes where the fewest edges pass over it."""
    placed = layout.apply(skeleton.graph)
    widths = cut_widths(placed)
    gaps: list[tuple[int, int, Array]] = []  # the position it follows, a rank there, the handles
    for (left, right), piece in zip(np.sort(placed.pairs()[fixed_edges(placed)]).tolist(), pieces):
        if frame[left] not in piece:
            piece = piece[::-1] ^ 1
        first, last = (int(np.flatnonzero(piece == frame[end])[0]) for end in (left, right))
        thinnest = left + int(np.argmin(widths[left:right]))
        gaps += [
            (left - 1, 4, piece[:first]),
            (thinnest, 1 + (thinnest > left) + (thinnest == right - 1), piece[first + 1 : last]),
            (right, 0, piece[last + 1 :]),
        ]
    runs, done = [], 0
    for position, _, handles in sorted(gaps, key=lambda gap: gap[:2]):
        runs += [frame[done : position + 1], handles]
        done = position + 1
    return np.concatenate([*runs, frame[done:]])
