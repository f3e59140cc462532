"""Cutting giant blocks into pieces changes neither the cost nor its proof."""

import random
from dataclasses import replace

import numpy as np
import pytest

from gfalin.cost.solver import Solver
from gfalin.merge.stage import finish, merge
from gfalin.solve import skeleton
from gfalin.solve.solution import Solution
from gfalin.solve.stage import solve_chunk
from gfalin.split import giants
from gfalin.values.settings import Resources, Settings

from support import brute
from support.graphs import from_sides, staged


@pytest.fixture(autouse=True)
def share_small_giants(monkeypatch):
    monkeypatch.setattr(giants, "SHARED_GIANT_PIECES", giants.PIECES_PER_GIANT)


def ring_of_tangles(rng, tangles, chords):
    """Small random graphs in a closed chain, with a few edges across."""
    sides, joints, nodes = [], [0], 1
    for _ in range(tangles):
        inner, joint = list(range(nodes, nodes + 4)), nodes + 4
        chain = [joints[-1], *inner, joint]
        sides += [(2 * u + 1, 2 * v) for u, v in zip(chain, chain[1:])]
        choices = [2 * joints[-1] + 1, 2 * joint, *range(2 * nodes, 2 * joint)]
        sides += [tuple(rng.sample(choices, 2)) for _ in range(4)]
        joints.append(joint)
        nodes += 5
    sides.append((2 * joints[-1] + 1, 0))
    sides += [tuple(rng.sample(range(2 * nodes), 2)) for _ in range(chords)]
    return from_sides(nodes, sides, [rng.choice((0, 1, 2, 3, 5)) for _ in sides])


@pytest.mark.parametrize(
    "settings",
    [Settings(2, 3), Settings(no_flip=True), Settings(joints="pinned"), Settings(order="kahn")],
)
def test_pieces_give_the_cost_of_the_whole(settings, monkeypatch):
    arranged = []
    arrange = skeleton.arrange
    monkeypatch.setattr(skeleton, "arrange", lambda *a, **k: arranged.append(k) or arrange(*a, **k))
    pieces = 0
    for seed in range(60):
        rng = random.Random(seed)
        graph = ring_of_tangles(rng, 30, seed % 4)
        whole, _ = staged(graph, settings)
        cut, plan = staged(graph, settings, piece_nodes=12, chunk_size=40)
        assert (cut.cost, cut.optimal) == (whole.cost, True)
        wrj, wfa, _ = brute.totals(graph, cut.order.tolist(), cut.flipped.tolist())
        assert settings.alpha * wrj + settings.beta * wfa == cut.cost
        pieces += cut.metrics["components"]["pieces"]
        other, _ = staged(graph, settings, threads=2, piece_nodes=12, max_chunks=1)
        assert np.array_equal(cut.order, other.order)
        assert plan.chunks > 1 or not cut.metrics["components"]["pieces"]
    assert pieces > 300
    # Some pieces were laid out again in another state.
    assert arranged.count({}) > 0


def test_a_traded_cost_keeps_the_pieces_consistent():
    for seed in range(30):
        graph = ring_of_tangles(random.Random(seed), 30, seed % 3)
        result, _ = staged(graph, Settings(gamma=500), piece_nodes=12)
        assert sorted(result.order.tolist()) == list(range(graph.nodes))
        assert result.lower_bound == staged(graph)[0].cost


def test_a_skeleton_that_takes_a_search_stays_out_of_merge():
    in_task = 0
    for seed in range(15):
        graph = ring_of_tangles(random.Random(seed), 400, 35)
        whole, _ = staged(graph)
        cut, plan = staged(graph, piece_nodes=12, chunk_size=100)
        assert (cut.cost, cut.optimal) == (whole.cost, True)
        chunks = [replace(plan.chunk(i), piece_nodes=12) for i in range(plan.chunks)]
        with Solver(Resources()) as solver:
            solution = Solution.concatenate([solve_chunk(chunk, solver) for chunk in chunks])
        with Solver(Resources(time_limit=0)) as solver:
            merged = merge(plan, solution, solver)
        assert merged.counts.get("kernels") == solution.counts.get("kernels")
        assert np.array_equal(finish(merged, solver.cores).order, cut.order)
        in_task += "pieces" in solution.counts and solution.counts["kernels"] > 0
    assert in_task > 5
