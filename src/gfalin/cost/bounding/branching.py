"""Branch and cut over the relaxation, for solvers that cannot add rows while they branch.

Invariant: every layout that is cheaper than the best known lies in an open branch. So the least
bound among those branches is a bound for the kernel.
"""

import heapq
import itertools
from collections.abc import Generator, Iterator
from dataclasses import replace

import numpy as np

from gfalin.cost.backends.interface import Columns, Relaxed
from gfalin.cost.bounding.relaxation import Relaxation

Fixed = tuple[tuple[int, int], ...]  # columns and their values

ROUNDS_PER_BRANCH = 4  # of rows in a branch, before it is split
TRIED_COLUMNS = 5  # columns that are tried both ways before one is chosen
WHOLE_TOLERANCE = 1e-6


class Tree:
    def __init__(self, relaxation: Relaxation) -> None:
        self._relaxation, self._program = relaxation, relaxation.program
        self._standing = relaxation.standing
        self._columns = self._program.columns
        self._count = self._program.edges + len(self._program.arcs)
        # Per column, how much the objective rose for a unit of change when it was last tried.
        self._promise = np.abs(self._columns.costs[: self._count]) + 0.5

    def explore(self) -> Iterator[int]:
        """The branch with the lowest objective goes first."""
        standing, arrivals = self._standing, itertools.count()
        branches: list[tuple[float, int, int, Fixed]] = [(0.0, 0, standing.bound, ())]
        while branches:
            standing.prove(min(branch[2] for branch in branches), is_exact=False)
            _, _, bound, fixed = heapq.heappop(branches)
            if bound >= standing.cost or not (relaxed := (yield from self._cut(fixed))):
                continue
            bound = max(bound, self._bound(relaxed, fixed))
            self._relaxation.drop(relaxed.slack > 0.05)
            for objective, own_bound, child in (yield from self._split(relaxed, fixed)):
                heapq.heappush(branches, (objective, -next(arrivals), max(bound, own_bound), child))
        standing.prove(standing.cost, is_exact=False)

    def _within(self, fixed: Fixed) -> Columns:
        lower, upper = self._columns.lower.copy(), self._columns.upper.copy()
        for column, value in fixed:
            lower[column] = upper[column] = value
        return replace(self._columns, lower=lower, upper=upper)

    def _bound(self, relaxed: Relaxed, fixed: Fixed) -> int:
        if not len(relaxed.x):
            return self._standing.cost
        return self._program.exact_bound(self._relaxation.rows, relaxed.duals, self._within(fixed))

    def _cut(self, fixed: Fixed) -> Generator[int, None, Relaxed | None]:
        """Return a fractional optimum of the branch, or None if it holds no better layout."""
        relaxation = self._relaxation
        relaxation.model.set_bounds(self._within(fixed))
        rounds = 0
        while True:
            relaxed = yield from relaxation.solve()
            if self._bound(relaxed, fixed) >= self._standing.cost:
                return None
            near, x = relaxation.round(relaxed.x), relaxed.x[: self._count]
            is_whole = np.minimum(x, 1 - x).max() <= WHOLE_TOLERANCE
            if (rounds := rounds + 1) >= ROUNDS_PER_BRANCH and not is_whole:
                return relaxed
            violated = self._program.violated_rows(relaxed.x, near, relaxation.clock)
            yield relaxation.work()
            if not violated:
                return None if is_whole else relaxed
            relaxation.add(violated)

    def _split(
        self, relaxed: Relaxed, fixed: Fixed
    ) -> Generator[int, None, list[tuple[float, int, Fixed]]]:
        """Fix the column that raises both of its branches most."""
        x = relaxed.x[: self._count]
        distances = np.minimum(x, 1 - x)
        fractional = np.flatnonzero(distances > WHOLE_TOLERANCE)
        ranking = np.argsort(-(distances * self._promise)[fractional], kind="stable")
        best, chosen = -1.0, []
        for column in fractional[ranking[:TRIED_COLUMNS]].tolist():
            children, score = [], 1.0
            for value in (0, 1):
                child = (*fixed, (column, value))
                self._relaxation.model.set_bounds(self._within(child))
                tried = yield from self._relaxation.solve()
                children.append((tried.objective, self._bound(tried, child), child))
                score *= min(self._standing.gap, max(1e-3, tried.objective - relaxed.objective))
                yield self._relaxation.work(is_separating=False)
            self._promise[column] = np.sqrt(score) / distances[column]
            if any(bound >= self._standing.cost for _, bound, _ in children):
                return children
            if score > best:
                best, chosen = score, children
        return chosen
