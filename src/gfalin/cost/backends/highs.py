"""HiGHS. It has no lazy callback, so the integer program is solved again after rows are added."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from gfalin.core.graph import Array
from gfalin.cost.backends.interface import Columns, Model, Relaxed, Rows


class Highs:
    thread_safe = True

    @contextmanager
    def model(self, columns: Columns) -> Iterator[Model]:
        yield _Model(columns)

    def version(self) -> str:
        import highspy

        return highspy.Highs().version()

    def close(self) -> None:
        """HiGHS holds no licence."""


class _Model:
    def __init__(self, columns: Columns) -> None:
        import highspy

        self._api, self._columns, self._lower = highspy, columns, np.empty(0)
        self._highs = highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", 1)
        highs.setOptionValue("presolve", "off")
        highs.setOptionValue("simplex_scale_strategy", 0)
        count = len(columns.costs)
        highs.addVars(count, columns.lower, columns.upper)
        highs.changeColsCost(count, np.arange(count, dtype=np.int32), columns.costs)

    def add_rows(self, rows: Rows) -> None:
        upper = np.full(len(rows), np.inf)
        starts, columns = rows.starts[:-1].astype(np.int32), rows.columns.astype(np.int32)
        self._highs.addRows(
            len(rows), rows.lower, upper, len(columns), starts, columns, rows.values
        )
        self._lower = np.append(self._lower, rows.lower)

    def drop_rows(self, mask: Array) -> None:
        rows = np.flatnonzero(mask).astype(np.int32)
        self._highs.deleteRows(len(rows), rows)
        self._lower = self._lower[~mask]

    def _run(self, limit: float) -> bool:
        self._highs.setOptionValue("time_limit", limit)
        self._highs.run()
        return self._highs.getModelStatus() == self._api.HighsModelStatus.kOptimal

    def relax(self, seconds: float) -> Relaxed | None:
        # The simplex method's clock runs on from earlier calls.
        if seconds <= 0 or not self._run(self._highs.getRunTime() + seconds):
            return None
        solution = self._highs.getSolution()
        slack = np.array(solution.row_value) - self._lower
        return Relaxed(self._highs.getObjectiveValue(), np.array(solution.col_value), slack)

    def branch(
        self, best: Callable[[], Array], check: Callable[[Array], Rows], gap: float, seconds: float
    ) -> float:
        highs, deadline, bound = self._highs, time.monotonic() + seconds, -np.inf
        integer = np.flatnonzero(self._columns.integer).astype(np.int32)
        highs.changeColsIntegrality(len(integer), integer, np.ones(len(integer), np.uint8))
        highs.setOptionValue("presolve", "on")
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.setOptionValue("mip_abs_gap", gap)
        while (seconds := deadline - time.monotonic()) > 0:
            start = best()
            if self._columns.costs @ start - bound <= gap:
                break
            highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), start)
            finished = self._run(seconds)
            if finished or highs.getModelStatus() == self._api.HighsModelStatus.kTimeLimit:
                bound = max(bound, highs.getInfo().mip_dual_bound)
            solution = highs.getSolution()
            violated = check(np.array(solution.col_value)) if solution.value_valid else None
            if not finished or not violated:
                break
            self.add_rows(violated)
        return bound
