"""The least cost of one kernel: a layout at once, and then better layouts and bounds in turn."""

import logging
from collections.abc import Generator
from contextlib import closing

import numpy as np

from gfalin.cost.backends.interface import Backend, Model, Rows, SolverFailure
from gfalin.cost.bounding.branching import Tree
from gfalin.cost.bounding.cycles import enumerate_cycles
from gfalin.cost.bounding.program import GAP, Program
from gfalin.cost.bounding.relaxation import Relaxation, approximate
from gfalin.cost.improving.descent import descend
from gfalin.cost.improving.neighbourhood import Neighbourhoods
from gfalin.cost.reducing._contract import Contraction
from gfalin.cost.tabling.kernel import Kernel
from gfalin.cost.tabling.standing import Standing
from gfalin.cost.tabling.tables import FORBIDDEN
from gfalin.cost.timing import PACKING_SECONDS, Budget
from gfalin.values.arrays import Random
from gfalin.values.graph import Array

logger = logging.getLogger("gfalin")
Steps = Generator[int, None, None]

SHAKES, SHAKEN_EDGES = 50, 100_000
# From this many edges on, the heuristic and dual ascent go before the simplex method. A smaller
# core is mostly proven in less time than they take.
LARGE_CORE = 100
# The work that each side gets in an epoch, and that one ball gets.
EPOCH_WORK, BALL_WORK = 20_000, 5000
EDGES_PER_EPOCH = 50  # before a solver branches by itself, it waits one epoch for so many edges


class Search:
    """It works on the kernel's core. `cost` and `bound` are those of the whole kernel.

    Bound and neighbourhood search run side by side, and share results only between *epochs* of a
    fixed number of steps. So a search that ends with a proof has the same result on any machine.
    """

    def __init__(self, kernel: Kernel, backend: Backend, budget: Budget, contract: bool) -> None:
        self.kernel, self.budget, self._backend = kernel, budget, backend
        core, self._contraction, offset = kernel, None, 0
        if contract:
            self._contraction = Contraction(kernel.nodes, kernel.pairs, kernel.tables, kernel.scale)
            nodes, pairs, tables, offset = self._contraction.core()
            core = Kernel(len(nodes), pairs, tables, kernel.scale)
        self._offset, self._core = offset // kernel.scale, core
        self._greedy = core.greedy_layout(core.tables, core.scale / 2)
        self._standing = Standing(core, self._greedy)
        if offset >= FORBIDDEN:
            self._standing.value = FORBIDDEN
        self.used_solver = self.branched = False
        self._shaken: Array | None = None
        self._work = self._ball_work = 0

    @property
    def cost(self) -> int:
        return self._offset + self._standing.cost

    @property
    def bound(self) -> int:
        return self.cost - self.gap

    @property
    def gap(self) -> int:
        return self._standing.gap

    @property
    def is_exact(self) -> bool:
        return self._standing.exact_bound >= self._standing.bound

    def places(self) -> Array:
        if self._contraction is None:
            return self._standing.places
        return self.kernel.sifted(self._contraction.expand(self._standing.places))

    def run(self, method: str) -> None:
        if not self.gap:
            return
        if method == "cycles":
            self._solve_with_all_cycles()
            return
        rows, duals = self._pack()
        if method == "heuristic" or len(self._core.pairs) >= LARGE_CORE:
            self._shake()
        if method != "heuristic":
            with closing(self._bound_steps(rows, duals)) as steps:
                self._run_epochs(steps)
            if self.gap and self._standing.places is not self._shaken:
                self._standing.offer(descend(self._core, self._standing.places))

    def _is_open(self) -> bool:
        return bool(self.gap and self.budget.left())

    def _pack(self) -> tuple[Rows, Array]:
        self._program = Program(self._core)
        rows, duals = self._program.packing(self._greedy, max(PACKING_SECONDS, self.budget.left()))
        self._standing.prove(self._program.exact_bound(rows, duals))
        return rows, duals

    def _shake(self) -> None:
        """The heuristic: greedy layouts with preferences scaled at random, and then a descent."""
        core, random = self._core, Random(0)
        if self._shaken is not None or not self.gap:
            return
        shaken = Standing(core, self._greedy)
        for _ in range(min(SHAKES, SHAKEN_EDGES // len(core.pairs))):
            if not self.budget.left() or shaken.cost <= self._standing.bound:
                break
            wishes = core.tables * (0.6 + 0.8 * random.shares(len(core.pairs), 1))
            shaken.offer(core.greedy_layout(wishes, core.scale / 2, shaken.places))
            self.budget.give_way()
        self._shaken = self._standing.offer(descend(core, shaken.places))

    def _run_epochs(self, steps: Steps) -> None:
        standing = self._standing
        is_going = self._advance(steps, 2 * EPOCH_WORK, may_give_way=True)
        self._shake()
        if not self._is_open():
            return
        neighbourhoods = Neighbourhoods(self._core, self._solve_ball)
        wandering, effort = standing.places, 1.0

        def raise_bound() -> None:
            nonlocal is_going
            is_going = is_going and self._advance(steps, EPOCH_WORK)

        def improve_layout() -> None:
            nonlocal wandering
            self._ball_work = 0
            while self._ball_work < effort * EPOCH_WORK and self.budget.left():
                wandering = neighbourhoods.step(wandering)
                self._ball_work += 100 + len(self._core.pairs) // 10

        while self._is_open() and is_going:
            if standing.cost < Standing(self._core, wandering).cost:
                wandering = standing.places
            cost = standing.cost
            self.budget.side_by_side(raise_bound, improve_layout)
            standing.offer(wandering)
            effort = 1.0 if standing.cost < cost else max(0.5, 0.95 * effort)
            self.budget.give_way()

    def _advance(self, steps: Steps, work: int, may_give_way: bool = False) -> bool:
        """Take steps of this much work, but none once time is up. Return whether there are more."""
        while work > 0:
            if not self._is_open() or (done := next(steps, None)) is None:
                return False
            work, self._work = work - done, self._work + done
            if may_give_way:
                self.budget.give_way()
        return True

    def _solve_ball(self, kernel: Kernel) -> Array:
        search = Search(kernel, self._backend, self.budget, contract=True)
        if search.gap:
            with closing(search._bound_steps(*search._pack(), may_branch=False)) as steps:
                search._advance(steps, BALL_WORK)
        self._ball_work += search._work
        return search.places()

    def _bound_steps(self, rows: Rows, duals: Array, may_branch: bool = True) -> Steps:
        """The lazy-constraint program (Schmitz 2022, section 6)."""
        program, standing, self.used_solver = self._program, self._standing, True
        if len(self._core.pairs) >= LARGE_CORE:
            rows = yield from approximate(program, standing, rows, duals, self.budget)
        with self._backend.model(program.columns) as model:
            relaxation = Relaxation(program, standing, model, self.budget)
            relaxation.add(rows)
            try:
                yield from relaxation.tighten()
                if not may_branch:
                    return
                yield 0
                self.branched = True
                if self._backend.has_lazy_callback:
                    # That search cannot be paused for epochs, so it gets a good layout first.
                    yield from [EPOCH_WORK] * (len(self._core.pairs) // EDGES_PER_EPOCH)
                    self._branch(model)
                else:
                    yield from Tree(relaxation).explore()
            except SolverFailure as failure:
                logger.warning("the solver gave up on a kernel (%s)", failure)

    def _solve_with_all_cycles(self) -> None:
        self._program = program = Program(self._core)
        for cycle in enumerate_cycles(self._core.nodes, program.arcs):
            program.cycles.add_route(cycle)
        if self._is_open():
            self.used_solver = self.branched = True
            with self._backend.model(program.columns) as model:
                model.add_rows(program.collected_rows()[0])
                self._branch(model)

    def _branch(self, model: Model) -> None:
        """Leave the branching to the solver."""
        program, standing = self._program, self._standing

        def check(x: Array) -> Rows:
            # No deadline: rows left unfound would let an infeasible point pass for a solution.
            return program.violated_rows(
                x, standing.offer(program.round(x, standing.places)), np.inf
            )

        model.add_rows(program.flip_rows())
        bound = model.branch(lambda: program.point(standing.places), check, GAP, self.budget)
        standing.prove(program.trusted_bound(bound), is_exact=False)
