"""Raising a kernel's bound by the lazy-constraint program (Schmitz 2022, section 6), in turns."""

import logging
from collections.abc import Generator

from gfalin.cost.backends.interface import Backend, Rows, SolverFailure
from gfalin.cost.bounding.branching import Tree
from gfalin.cost.bounding.delegating import delegate_branching
from gfalin.cost.bounding.program import Program
from gfalin.cost.bounding.relaxation import Relaxation, approximate
from gfalin.cost.tabling.standing import Standing
from gfalin.cost.timing import PACKING_SECONDS, Clock, OutOfTime, seconds_left
from gfalin.values.graph import Array

logger = logging.getLogger("gfalin")

# A kernel with fewer edges is mostly proven in less time than the heuristic and dual ascent take.
LARGE_KERNEL_EDGES = 100
# A solver that branches by itself cannot be paused for better layouts. So it first waits, for one
# such amount of work for so many edges.
WAITING_WORK, EDGES_PER_WAIT = 20_000, 50


class Prover:
    """It packs cycles at once. Then `advance` goes on with dual ascent, simplex and branching.

    Invariant: `standing` holds only what is proven, so the work may end or pause anywhere.
    """

    def __init__(
        self, standing: Standing, backend: Backend, clock: Clock, may_branch: bool = True
    ) -> None:
        self._standing, self._backend, self._clock = standing, backend, clock
        self._program = program = Program(standing.kernel)
        rows, duals = program.packing(standing.places, max(PACKING_SECONDS, clock.left()))
        standing.prove(program.exact_bound(rows, duals))
        self._turns = self._take_turns(rows, duals, may_branch)
        self.work_done = 0
        self.is_large = program.edges >= LARGE_KERNEL_EDGES
        self.is_exhausted = False  # nothing is left to try, or no time

    def advance(self, work: int, may_give_way: bool = False) -> None:
        """Do about this much more work, unless the gap closes first."""
        goal = self.work_done + work
        while self.work_done < goal and self._standing.gap and not self.is_exhausted:
            try:
                seconds_left(self._clock)
                self.work_done += next(self._turns)
            except (StopIteration, OutOfTime):
                self.is_exhausted = True
            except SolverFailure as failure:
                logger.warning("the solver gave up on a kernel (%s)", failure)
                self.is_exhausted = True
            if may_give_way:
                self._clock.give_way()

    def close(self) -> None:
        """Free the solver's model."""
        self._turns.close()

    def _take_turns(self, rows: Rows, duals: Array, may_branch: bool) -> Generator[int, None, None]:
        program, standing = self._program, self._standing
        standing.used_solver = True
        if self.is_large:
            rows = yield from approximate(program, standing, rows, duals, self._clock)
        with self._backend.model(program.columns) as model:
            relaxation = Relaxation(program, standing, model, self._clock)
            relaxation.add(rows)
            yield from relaxation.tighten()
            if not may_branch:
                return
            yield 0
            standing.branched = True
            if self._backend.has_lazy_callback:
                yield from [WAITING_WORK] * (program.edges // EDGES_PER_WAIT)
                delegate_branching(program, standing, model, self._clock)
            else:
                yield from Tree(relaxation).explore()
