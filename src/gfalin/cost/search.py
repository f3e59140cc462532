"""The least cost of one kernel: the lazy-constraint ILP (Schmitz 2022, section 6), or all rows."""

import time

import numpy as np

from gfalin.core.graph import Array
from gfalin.cost.backends.interface import Backend, Model, Rows
from gfalin.cost.cycles import enumerate_cycles
from gfalin.cost.kernel import Kernel
from gfalin.cost.program import GAP, Program
from gfalin.cost.tables import FORBIDDEN

# Rounds of cuts that may pass without the bound rising, before branching takes over.
PATIENCE = 30
MEMORY = 0.6
SHAKES, SHAKEN_EDGES = 50, 100_000
# Granted even after the deadline, since it gives a small kernel most of its bound.
PACKING_SECONDS = 0.02


class Search:
    """Invariant: `bound` <= the least cost <= the cost of `places`, whose table sum is `value`."""

    def __init__(self, kernel: Kernel, deadline: float) -> None:
        self.kernel, self.deadline = kernel, deadline
        self.places = kernel.greedy_layout(kernel.tables, kernel.scale / 2)
        self.value = kernel.value(self.places)
        self.bound = 0
        self.used_solver = self.branched = False

    @property
    def gap(self) -> int:
        if self.value >= FORBIDDEN:
            return 0
        return max(0, self.value // self.kernel.scale - self.bound)

    def seconds(self) -> float:
        return self.deadline - time.monotonic()

    def run(self, method: str, backend: Backend) -> None:
        if not self.gap:
            return
        self.program = program = Program(self.kernel)
        if method == "cycles":
            for cycle in enumerate_cycles(self.kernel.nodes, program.arcs):
                program.cycles.add_walk(cycle)
            rows = program.collected_rows()
        else:
            self.bound, rows = program.packing(self.places, max(PACKING_SECONDS, self.seconds()))
        if method == "heuristic":
            self._shake()
        if not self.gap or method == "heuristic" or self.seconds() <= 0:
            return
        self.used_solver = True
        with backend.model(program.columns()) as model:
            model.add_rows(rows)
            if method != "cycles":
                self._cut(model)
            if self.gap and self.seconds() > 0:
                self._branch(model)

    def _keep_if_better(self, places: Array) -> Array:
        value = self.kernel.value(places)
        if value < self.value:
            self.places, self.value = places, value
        return places

    def _offer(self, x: Array) -> Array:
        return self._keep_if_better(self.program.round(x, self.places))

    def _shake(self) -> None:
        """Repeat the greedy layout with each edge's preferences scaled at random."""
        kernel, random = self.kernel, np.random.RandomState(0)
        for _ in range(min(SHAKES, SHAKEN_EDGES // len(kernel.pairs))):
            if not self.gap or self.seconds() <= 0:
                return
            wishes = kernel.tables * random.uniform(0.6, 1.4, (len(kernel.pairs), 1))
            self._keep_if_better(kernel.greedy_layout(wishes, kernel.scale / 2, self.places))

    def _cut(self, model: Model) -> None:
        """Add violated rows to the relaxation, and drop slack ones whenever its optimum rises.

        Successive optima tend to dodge each new row by a small change. Rows that their running
        mean violates cut off the whole neighbourhood, which saves two rounds in three.
        """
        best, stalled, mean = -np.inf, 0, None
        while stalled < PATIENCE and (relaxed := model.relax(self.seconds())):
            self.bound = max(self.bound, self.program.cost_bound(relaxed.objective))
            near = self._offer(relaxed.x)
            if not self.gap:
                return
            violated = self.program.violated_rows(relaxed.x, near, self.seconds())
            if not violated:
                return
            if mean is None:
                mean = relaxed.x
            else:
                mean = MEMORY * mean + (1 - MEMORY) * relaxed.x
                violated += self.program.violated_rows(mean, near, self.seconds())
            stalled += 1
            if relaxed.objective > best + 0.01:
                best, stalled = relaxed.objective, 0
                model.drop_rows(relaxed.slack > 1e-6)
            model.add_rows(violated)

    def _branch(self, model: Model) -> None:
        def check(x: Array) -> Rows:
            # No deadline: rows left unfound would let an infeasible point pass for a solution.
            return self.program.violated_rows(x, self._offer(x), np.inf)

        self.branched = True
        model.add_rows(self.program.flip_rows())
        bound = model.branch(lambda: self.program.point(self.places), check, GAP, self.seconds())
        self.bound = max(self.bound, self.program.cost_bound(bound))
