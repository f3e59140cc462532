"""The public functions."""

from __future__ import annotations

import os

from gfalin.core.graph import Graph
from gfalin.core.score import Score
from gfalin.core.settings import BACKBONE_RUN, Resources, Settings, default_threads
from gfalin.gfa import read as gfa_read
from gfalin.gfa.document import GfaGraph
from gfalin.gfa.write import write_files
from gfalin.run import stages
from gfalin.run.result import Result
from gfalin.runtime.outputs import Outputs
from gfalin.runtime.progress import Progress

__all__ = ["Graph", "linearize", "read", "score", "write"]


def read(
    path: str | os.PathLike[str], *, reference: str | None = None, threads: int | None = None
) -> Graph:
    """Read a GFA file, plain or compressed. `reference` names the path or sample to run forward.

    Sequences and paths stay in the file, which must not change before `write`.
    """
    return gfa_read.read(os.fspath(path), reference, threads or default_threads())


def linearize(
    graph: Graph,
    *,
    alpha: float = 1.0,
    beta: float = 1.0,
    gamma: float = 0.0,
    method: str = "lazy",
    solver: str = "highs",
    joints: str = "free",
    order: str = "refined",
    hold_reference: bool = False,
    no_flip: bool = False,
    follow_reference: bool = False,
    backbone_run: int = BACKBONE_RUN,
    threads: int | None = None,
    time_limit: float | None = None,
) -> Result:
    """Find a narrow layout of least cost. The arguments are the options of `gfalin run`."""
    settings = Settings(
        alpha,
        beta,
        gamma,
        method,
        joints,
        order,
        hold_reference,
        no_flip,
        follow_reference,
        backbone_run,
    )
    resources = Resources(solver, threads or default_threads(), time_limit)
    result = stages.run(graph, settings, resources, Progress())
    stages.warn_if_out_of_order(result._record)
    return result


def write(
    graph: Graph,
    result: Result,
    path: str | os.PathLike[str],
    *,
    nodes: str | os.PathLike[str] | None = None,
    keep_names: bool = False,
    threads: int | None = None,
) -> None:
    """Write the file that `graph` was read from in a new layout, and the node table if asked."""
    if not isinstance(graph, GfaGraph):
        raise TypeError("only a graph from gfalin.read can be written")
    _check_fit(graph, result)
    target, table = os.fspath(path), None if nodes is None else os.fspath(nodes)
    threads = threads or default_threads()
    with Outputs(target, table) as outputs:
        write_files(outputs, graph.document, result._layout, target, table, keep_names, threads)


def score(graph: Graph, result: Result | None = None, *, backbone_run: int | None = None) -> Score:
    """The metrics of a graph as it stands, or as `result` lays it out."""
    settings = Settings() if result is None else result._record.settings
    if backbone_run is not None:
        settings = Settings(backbone_run=backbone_run)
    if result is not None:
        _check_fit(graph, result)
    return stages.full_score(graph, result._layout if result else None, settings.backbone_run)


def _check_fit(graph: Graph, result: Result) -> None:
    if len(result.order) != graph.nodes:
        raise ValueError("the result belongs to another graph")
