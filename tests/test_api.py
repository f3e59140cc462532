import os
import pickle
import re
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import gfalin

from support.text import EXAMPLE, ROOT, gfa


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


def test_write_has_the_guards_of_the_command(command, monkeypatch):
    text = gfa("S a AC | S b GG | P p a+,b- *")
    Path("in.gfa").write_text(text)
    Path("stable.gfa").write_text(text.replace("GG", "GG\tSN:Z:c\tSO:i:0"))
    Path("sub").mkdir()
    graph, stable = gfalin.read("in.gfa"), gfalin.read("stable.gfa")
    result = gfalin.linearize(graph)
    monkeypatch.chdir("sub")
    for nodes, cause in (
        ("../in.gfa", "overwrite the input"),
        ("out.gfa", "two"),
        ("x/", "folder"),
    ):
        with pytest.raises(gfalin.GfalinError, match=cause):
            gfalin.write(graph, result, "out.gfa", nodes=nodes)
    bare = gfalin.linearize(gfalin.Graph.from_networkx(graph.to_networkx()))
    for foreign in (result, bare):
        with pytest.raises(gfalin.GfalinError, match="another graph"):
            gfalin.write(stable, foreign, "out.gfa")
    assert (os.listdir(), Path("../in.gfa").read_text()) == ([], text)
    for own in (pickle.loads(pickle.dumps(result)), bare):
        gfalin.write(gfalin.read("../in.gfa"), own, "out.gfa")
        assert gfalin.score(gfalin.read("out.gfa")).wrj == 0


def test_names(command):
    Path("in.gfa").write_text(gfa("S b A | S é C | S 007 G"))
    names = gfalin.read("in.gfa").names
    assert (list(names), names[-1], names[1:], names.index("é")) == (
        ["b", "é", "007"],
        "007",
        ["é", "007"],
        1,
    )


def test_the_manual_lists_the_keywords_of_each_function():
    manual = (ROOT / "docs" / "usage.md").read_text()
    for function in (gfalin.read, gfalin.linearize, gfalin.write, gfalin.score):
        (row,) = re.findall(rf"^\| `{function.__name__}\(.*?\)` \| (.*) \|$", manual, re.MULTILINE)
        assert re.findall("`(.*?)`", row) == list(function.__kwdefaults__)
