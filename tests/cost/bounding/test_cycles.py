import random

import numpy as np
import pytest

import gfalin
from gfalin.cost.bounding import cycles

from support.graphs import random_graph


def by_trying_every_path(arcs):
    steps = [(tail, head, i) for i, (tail, head) in enumerate(arcs)]
    steps += [(head ^ 1, tail ^ 1, i) for tail, head, i in steps]
    found = set()

    def extend(start, at, nodes, used):
        for tail, head, arc in steps:
            if tail == at and head == start:
                found.add(frozenset([*used, arc]))
            elif tail == at and head >> 1 not in nodes:
                extend(start, head, nodes | {head >> 1}, [*used, arc])

    for start, _, _ in steps:
        extend(start, start, {start >> 1}, [])
    return found


def test_every_cycle_is_listed_once():
    total = 0
    for seed in range(400):
        rng = random.Random(seed)
        nodes = rng.randint(2, 8)
        arcs = [
            [2 * node + rng.randrange(2) for node in rng.sample(range(nodes), 2)]
            for _ in range(rng.randint(2, 18))
        ]
        found = [frozenset(c) for c in cycles.enumerate_cycles(nodes, np.array(arcs))]
        assert len(found) == len(set(found))
        assert set(found) == by_trying_every_path(arcs)
        total += len(found)
    assert total > 2000


def test_too_many_cycles_are_refused(monkeypatch):
    monkeypatch.setattr(cycles, "MOST_CYCLES", 100)
    with pytest.raises(gfalin.GfalinError, match=r"too many directed cycles.*--method lazy"):
        gfalin.linearize(random_graph(random.Random(0), 15, 90), method="cycles")
