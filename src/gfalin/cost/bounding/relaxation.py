"""Raising a kernel's bound with the linear relaxation, adding its rows as they are violated.

The searches here are generators. After each turn they yield its work, an estimate in units of
about 25 microseconds. So the caller can pause them at points that do not depend on the clock.
When the time is up they raise OutOfTime.
"""

from collections.abc import Generator, Iterator

import numpy as np

from gfalin.cost.backends.interface import PIVOTS_PER_TURN, Model, Relaxed, Rows
from gfalin.cost.bounding._ascent import ascend
from gfalin.cost.bounding.program import Program
from gfalin.cost.tabling.standing import Standing
from gfalin.cost.timing import Clock, seconds_left
from gfalin.values.graph import Array, Mask, Places

# So many rounds of rows may pass without the bound rising.
IDLE_ROUNDS, ASCENT_IDLE_ROUNDS = 30, 12
# The weight of the earlier optima in their running mean.
MEAN_MEMORY = 0.6
# For so many entries of the rows, a pivot counts one more unit of work.
ENTRIES_PER_WORK = 5000
ASCENT_CENTRES, ASCENT_SWEEPS, ASCENT_ROWS_PER_EDGE = 15, 2, 0.2


def approximate(
    program: Program, standing: Standing, rows: Rows, duals: Array, clock: Clock
) -> Generator[int, None, Rows]:
    """Come near the relaxation's optimum by dual ascent, and return the rows that matter there.

    On thousands of long rows this takes a fraction of the simplex method's time.
    """
    columns = program.columns
    sizes = np.abs(columns.costs)
    costly = np.sort(sizes[sizes > 0.5])
    typical = costly[len(costly) // 2] if len(costly) else 1.0
    steps = 1 / np.maximum(sizes, typical)
    x = np.where(columns.costs < 0, columns.upper, columns.lower)
    was_idle, stalled = np.zeros(len(rows), bool), 0
    while stalled < ASCENT_IDLE_ROUNDS:
        ascend(columns, rows, steps, x, duals, ASCENT_CENTRES, ASCENT_SWEEPS)
        bound = program.exact_bound(rows, duals)
        stalled = 0 if bound - standing.bound > standing.gap // 50 else stalled + 1
        standing.prove(bound)
        near = standing.offer(program.round(x, standing.places))
        yield program.edges
        violated = program.violated_rows(x, near, clock, ASCENT_ROWS_PER_EDGE)
        kept = (duals > 0) | ~was_idle
        was_idle = np.append(duals[kept] == 0, np.zeros(len(violated), bool))
        rows, duals = rows.select(kept) + violated, np.append(duals[kept], np.zeros(len(violated)))
    return rows.select(duals > 0)


class Relaxation:
    """A solver's model, and a copy of its rows from which bounds are recomputed."""

    def __init__(self, program: Program, standing: Standing, model: Model, clock: Clock) -> None:
        self.program, self.standing, self.model, self.clock = program, standing, model, clock
        self.rows = Rows.none()
        self._pivot_work = 0

    def add(self, rows: Rows) -> None:
        self.model.add_rows(rows)
        self.rows += rows

    def drop(self, mask: Mask) -> None:
        self.model.drop_rows(mask)
        self.rows = self.rows.select(~mask)

    def solve(self) -> Generator[int, None, Relaxed]:
        work_per_pivot = 1 + len(self.rows.columns) // ENTRIES_PER_WORK
        while not (relaxed := self.model.relax(seconds_left(self.clock))):
            yield PIVOTS_PER_TURN * work_per_pivot
        self._pivot_work += relaxed.pivots * work_per_pivot
        return relaxed

    def work(self, is_separating: bool = True) -> int:
        """Of the solves since the last call, and of one search for violated rows."""
        work, self._pivot_work = self._pivot_work, 0
        return work + is_separating * self.program.edges

    def round(self, x: Array) -> Places:
        return self.standing.offer(self.program.round(x, self.standing.places))

    def tighten(self) -> Iterator[int]:
        """Add violated rows, and drop slack ones whenever the optimum rises.

        Successive optima tend to dodge each new row by a small change. Rows that their running
        mean violates cut off the whole neighbourhood, which saves two rounds in three.
        """
        best, stalled, mean = -np.inf, 0, None
        while stalled < IDLE_ROUNDS and len((relaxed := (yield from self.solve())).x):
            self.standing.prove(self.program.exact_bound(self.rows, relaxed.duals))
            near = self.round(relaxed.x)
            yield self.work()
            violated = self.program.violated_rows(relaxed.x, near, self.clock)
            if not violated:
                return
            if mean is None:
                mean = relaxed.x
            else:
                mean = MEAN_MEMORY * mean + (1 - MEAN_MEMORY) * relaxed.x
                violated += self.program.violated_rows(mean, near, self.clock)
            stalled += 1
            if relaxed.objective > best + 0.01:
                best, stalled = relaxed.objective, 0
                self.drop(relaxed.slack > 1e-6)
            self.add(violated)
