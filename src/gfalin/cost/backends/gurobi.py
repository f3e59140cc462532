"""Gurobi, with the missing rows added in a lazy-constraint callback."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from gfalin.core.errors import GfalinError
from gfalin.core.graph import Array
from gfalin.cost.backends.interface import Columns, Model, Relaxed, Rows

# Gurobi's own text is left out for these, as it may quote licence details.
CAUSES = {
    10009: "no valid licence was found (see GRB_LICENSE_FILE)",
    10010: "the model exceeds the size limit of this licence",
    10022: "the licence server cannot be reached",
    10030: "the licence service (WLS) refused a token",
}


class Gurobi:
    """Opens one environment, and so takes one licence token, when the first kernel needs it."""

    thread_safe = False

    def __init__(self) -> None:
        try:
            import gurobipy
        except ImportError:
            message = "--solver gurobi needs the gurobipy package; install it or use --solver highs"
            raise GfalinError(message) from None
        self._api = gurobipy
        self._environment: Any = None

    @contextmanager
    def model(self, columns: Columns) -> Iterator[Model]:
        try:
            if self._environment is None:
                self._environment = self._api.Env(params={"OutputFlag": 0, "Threads": 1})
            with self._api.Model(env=self._environment) as model:
                yield _Model(self._api, model, columns)
        except self._api.GurobiError as error:
            cause = CAUSES.get(error.errno, str(error))
            message = f"Gurobi error {error.errno}: {cause}; --solver highs needs no licence"
            raise GfalinError(message) from None

    def version(self) -> str:
        return ".".join(map(str, self._api.gurobi.version()))

    def close(self) -> None:
        if self._environment is not None:
            self._environment.dispose()


class _Model:
    def __init__(self, api: Any, model: Any, columns: Columns) -> None:
        self._api, self._model, self._integer = api, model, columns.integer
        self._variables = [
            model.addVar(lower, upper, cost)
            for lower, upper, cost in zip(columns.lower, columns.upper, columns.costs)
        ]
        self._rows: list[Any] = []

    def _inequalities(self, rows: Rows) -> Iterator[Any]:
        for start, stop, lower in zip(rows.starts, rows.starts[1:], rows.lower.tolist()):
            variables = [self._variables[column] for column in rows.columns[start:stop]]
            yield self._api.LinExpr(rows.values[start:stop].tolist(), variables) >= lower

    def add_rows(self, rows: Rows) -> None:
        self._rows += map(self._model.addLConstr, self._inequalities(rows))

    def drop_rows(self, mask: Array) -> None:
        self._model.remove([row for row, dropped in zip(self._rows, mask) if dropped])
        self._rows = [row for row, dropped in zip(self._rows, mask) if not dropped]

    def relax(self, seconds: float) -> Relaxed | None:
        model = self._model
        model.Params.TimeLimit = max(0.0, seconds)
        model.optimize()
        if seconds <= 0 or model.Status != self._api.GRB.OPTIMAL:
            return None
        x = np.array(model.getAttr("X", self._variables))
        return Relaxed(model.ObjVal, x, -np.array(model.getAttr("Slack", self._rows), float))

    def branch(
        self, best: Callable[[], Array], check: Callable[[Array], Rows], gap: float, seconds: float
    ) -> float:
        model, codes = self._model, self._api.GRB

        def callback(_: Any, where: int) -> None:
            if where == codes.Callback.MIPSOL:
                violated = check(np.array(model.cbGetSolution(self._variables)))
                for inequality in self._inequalities(violated):
                    model.cbLazy(inequality)

        for variable, integer, value in zip(self._variables, self._integer, best().tolist()):
            variable.VType = codes.INTEGER if integer else codes.CONTINUOUS
            variable.Start = value
        model.Params.LazyConstraints = 1
        model.Params.MIPGap, model.Params.MIPGapAbs = 0.0, gap
        model.Params.TimeLimit = max(0.0, seconds)
        model.optimize(callback)
        return model.ObjBound if model.Status in (codes.OPTIMAL, codes.TIME_LIMIT) else -np.inf
