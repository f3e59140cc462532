import networkx as nx
import numpy as np
import pytest

import gfalin

from support.text import EXAMPLE


def test_the_four_functions_equal_the_command(command, tmp_path):
    graph = gfalin.read(EXAMPLE, reference="sample1")
    result = gfalin.linearize(graph, alpha=2)
    gfalin.write(graph, result, "api.gfa", nodes="api.tsv")
    command("run", EXAMPLE, *"-o cli.gfa --nodes cli.tsv --alpha 2 --reference sample1".split())
    for suffix in ("gfa", "tsv"):
        assert (tmp_path / f"api.{suffix}").read_text() == (tmp_path / f"cli.{suffix}").read_text()
    after = gfalin.score(graph, result)
    assert after == gfalin.score(gfalin.read("api.gfa"))
    assert result.cost == result.lower_bound == 2 * after.wrj + after.wfa


def test_networkx_round_trip():
    graph = gfalin.read(EXAMPLE)
    assert gfalin.score(gfalin.Graph.from_networkx(graph.to_networkx())) == gfalin.score(graph)


def test_a_directed_networkx_graph():
    cycle = nx.DiGraph()
    cycle.add_weighted_edges_from([("a", "b", 5), ("b", "c", 1), ("c", "a", 5)])
    result = gfalin.linearize(gfalin.Graph.from_networkx(cycle))
    assert (result.cost, result.order.tolist()) == (1, [2, 0, 1])
    assert not np.any(result.flipped)


def test_mismatched_arguments(tmp_path):
    small = gfalin.Graph.from_networkx(nx.DiGraph([(0, 1)]))
    with pytest.raises(ValueError, match="another graph"):
        gfalin.write(gfalin.read(EXAMPLE), gfalin.linearize(small), tmp_path / "out.gfa")
    with pytest.raises(TypeError, match=r"gfalin\.read"):
        gfalin.write(small, gfalin.linearize(small), tmp_path / "out.gfa")
    with pytest.raises(gfalin.GfalinError, match="--method must be one of"):
        gfalin.linearize(small, method="best")
