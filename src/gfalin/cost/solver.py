"""The least cost of a graph, block by block."""

from __future__ import annotations

import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from threading import Semaphore

import numpy as np

from gfalin.core._arrays import group_by
from gfalin.core._blocks import find_blocks
from gfalin.core.constraints import (
    virtual_edges,
)
from gfalin.core.graph import Array, Graph
from gfalin.core.settings import Resources, Settings
from gfalin.cost._pairs import split_components
from gfalin.cost._reduce import Reduction
from gfalin.cost.backends import load_backend
from gfalin.cost.kernel import Kernel
from gfalin.cost.search import Search
from gfalin.cost.tables import FORBIDDEN, Tables, add_parallel, edge_tables

KERNEL_SECONDS = 60.0


@dataclass(frozen=True)
class Reductions:
    """Which exact reductions apply. The cost does not depend on them."""

    separation_pairs: bool = True
    neighbours: int = 5  # nodes with at most this many are eliminated


@dataclass(frozen=True)
class Outcome:
    # Per edge, two bits for each state of its piece's virtual edge: the edge's own state.
    states: Array
    # Per piece, what the block of its virtual edge costs in each state.
    pieces: Tables
    # Adding the pieces' costs in any chosen states to this bounds the cost in those states.
    bound: int
    counts: Counter[str]


class Solver:
    """Shares one deadline, one back end and one pool of threads among all kernels of a task."""

    def __init__(self, resources: Resources, reductions: Reductions | None = None) -> None:
        self.resources, self.reductions = resources, reductions or Reductions()
        self.backend = load_backend(resources.solver)
        # Held while computing, so that batches and kernels together use only the threads given.
        self.cores = Semaphore(resources.threads)
        self.pool = ThreadPoolExecutor(resources.threads if self.backend.thread_safe else 1)
        limit = resources.time_limit
        self._deadline = None if limit is None else time.monotonic() + limit

    def __enter__(self) -> Solver:
        return self

    def __exit__(self, error_type: type[BaseException] | None, *_: object) -> None:
        self._deadline = 0.0
        self.pool.shutdown(wait=False, cancel_futures=True)
        if error_type is None:
            self.backend.close()

    def deadline(self, share: float = 1.0) -> float:
        """For work that starts now, and is this share of one kernel."""
        if self._deadline is None:
            return time.monotonic() + share * KERNEL_SECONDS
        return self._deadline

    def solve(self, graph: Graph, settings: Settings, pieces: Tables | None = None) -> Outcome:
        """Solve a graph without self-loops. Given `pieces`, its virtual edges have those tables."""
        reductions = Reductions(False, 0) if settings.method == "cycles" else self.reductions
        with self.cores:
            tables, virtual = edge_tables(graph, settings.prices), virtual_edges(graph)
            if pieces is not None:
                tables.costs[virtual], tables.ties[virtual] = pieces.costs, pieces.ties
                virtual = virtual[:0]
            pairs, tables, pair_of = add_parallel(graph, tables)
            block, tops, _ = find_blocks(graph.nodes, pairs)
            starts, edges = group_by(block, len(tops))
            scales, values = _with_ties(tables, block, starts, edges)
            roots, rooted = np.full(len(tops), -1), block[pair_of[virtual]]
            roots[rooted] = pair_of[virtual]
            decomposition = split_components(
                graph.nodes, pairs, starts, edges.view(np.int32), reductions.separation_pairs
            )
            reduction = Reduction(graph.nodes, decomposition, values, roots)
        gap, counts = self._reduce(reduction, scales, reductions.neighbours, settings.method)

        totals = reduction.tables[reduction.roots]
        costs, ties = np.divmod(totals, scales[:, None])
        costs[totals >= FORBIDDEN] = FORBIDDEN
        bound = int(costs[roots < 0, 0].sum()) - gap
        ties = ties[rooted] - ties[rooted].min(axis=1, keepdims=True)
        return Outcome(reduction.states()[pair_of], Tables(costs[rooted], ties), bound, counts)

    def _reduce(
        self, reduction: Reduction, scales: Array, neighbours: int, method: str
    ) -> tuple[int, Counter[str]]:
        """No table exceeds the truth by more than its gap, so no total by more than their sum."""
        gap, counts = 0, Counter[str]()
        while True:
            with self.cores:
                stuck = [(part, reduction.kernel(part)) for part in reduction.advance(neighbours)]
            if not stuck:
                return gap, counts
            # Small kernels go first, so that one hard kernel cannot use up their time.
            stuck.sort(key=lambda item: item[1][1])
            jobs = []
            for part, (block, nodes, pairs, tables, ends) in stuck:
                whole = Kernel(nodes, pairs, tables, int(scales[block]))
                cases = [whole] if ends is None else [whole.in_state(ends, s) for s in range(4)]
                futures = [self.pool.submit(self._search, c, method, 1 / len(cases)) for c in cases]
                jobs.append((part, whole, futures))
            for part, whole, futures in jobs:
                searches = [future.result() for future in futures]
                counts["kernels"] += 1
                counts["solver_kernels"] += any(search.used_solver for search in searches)
                counts["branched_kernels"] += any(search.branched for search in searches)
                counts["unproven_kernels"] += any(search.gap for search in searches)
                gap += max(search.gap for search in searches)
                searches *= 4 // len(searches)
                choices = [whole.states(s.places) << 2 * i for i, s in enumerate(searches)]
                table = np.array([search.value for search in searches], np.int64)
                reduction.settle(part, table, np.bitwise_or.reduce(choices))

    def _search(self, kernel: Kernel, method: str, share: float) -> Search:
        with self.cores:
            search = Search(kernel, self.deadline(share))
            search.run(method, self.backend)
            return search


def _with_ties(tables: Tables, block: Array, starts: Array, edges: Array) -> tuple[Array, Array]:
    """Each block's scale, and entries of cost * scale + tie. Where that overflows, ties go."""
    allowed = tables.costs < FORBIDDEN
    costs = np.where(allowed, tables.costs, 0)
    scales = np.add.reduceat(tables.ties.max(axis=1)[edges], starts[:-1]) + 1
    fits = np.add.reduceat(costs.max(axis=1)[edges], starts[:-1]) < FORBIDDEN // scales - 1
    scales[~fits] = 1
    values = costs * scales[block, None] + tables.ties * fits[block, None]
    return scales, np.where(allowed, values, FORBIDDEN)
