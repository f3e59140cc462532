import itertools
import random
import sys

import gurobipy
import numpy as np
import pytest

import gfalin
from gfalin.cost.backends import gurobi, highs

from support import brute
from support.graphs import from_sides, random_graph

HARD = random_graph(random.Random(0), 14, 70)


@pytest.mark.parametrize(
    ("code", "cause"),
    [(10009, "no valid licence"), (10010, "size limit"), (10022, "reached"), (10030, "WLS")],
)
def test_licence_errors_name_the_cause_and_the_way_out(code, cause, monkeypatch):
    def refuse(**_):
        raise gurobipy.GurobiError(code, "secret")

    monkeypatch.setattr(gurobipy, "Env", refuse)
    with pytest.raises(gfalin.GfalinError, match=f"{cause}.*--solver highs") as raised:
        gfalin.linearize(HARD, solver="gurobi")
    assert "secret" not in str(raised.value)


def test_one_environment_and_only_when_needed(monkeypatch):
    opened = []

    class Counted(gurobipy.Env):
        def __init__(self, **options):
            opened.append(self)
            super().__init__(**options)

    monkeypatch.setattr(gurobipy, "Env", Counted)
    gfalin.linearize(random_graph(random.Random(0), 5, 9), solver="gurobi")
    assert not opened
    ends = [*HARD.ends.tolist(), *(HARD.ends + 28).tolist()]
    twice = gfalin.Graph(28, HARD.ends[:0], HARD.weights[:0]).with_edges(np.array(ends), 2)
    result = gfalin.linearize(twice, solver="gurobi", threads=2)
    assert result.metrics["components"]["solver_kernels"] == 2
    assert len(opened) == 1


def test_gurobi_not_installed(monkeypatch):
    monkeypatch.setitem(sys.modules, "gurobipy", None)
    with pytest.raises(gfalin.GfalinError, match="needs the gurobipy package"):
        gfalin.linearize(HARD, solver="gurobi")


def test_a_wls_licence_may_come_in_the_environment(monkeypatch):
    given = {}

    def refuse(params):
        given.update(params)
        raise gurobipy.GurobiError(10030, "key")

    monkeypatch.setattr(gurobipy, "Env", refuse)
    monkeypatch.setenv("GRB_WLSACCESSID", "who")
    with pytest.raises(gfalin.GfalinError, match="set all of"):
        gfalin.linearize(HARD, solver="gurobi")
    monkeypatch.setenv("GRB_WLSSECRET", "key")
    monkeypatch.setenv("GRB_LICENSEID", "7")
    with pytest.raises(gfalin.GfalinError, match="WLS"):
        gfalin.linearize(HARD, solver="gurobi")
    assert (given["WLSAccessID"], given["WLSSecret"], given["LicenseID"]) == ("who", "key", 7)


def test_a_search_that_is_paused_goes_on_to_the_optimum(monkeypatch):
    monkeypatch.setattr(gurobi, "WORK_PER_TURN", 0.002)
    monkeypatch.setattr(gurobi, "PIVOTS_PER_TURN", 3)
    monkeypatch.setattr(highs, "PIVOTS_PER_TURN", 3)
    sides = [(2 * u, 2 * v) for u, v in itertools.combinations(range(9), 2)]
    graph = from_sides(9, sides, random.Random(0).choices((4, 5), k=36))
    for solver in ("highs", "gurobi"):
        result = gfalin.linearize(graph, solver=solver)
        assert (result.cost, result.optimal) == (brute.least(graph), True)
