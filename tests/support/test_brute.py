import random

from support import brute
from support.graphs import random_graph


def test_the_recurrence_equals_trying_every_layout():
    for seed in range(40):
        rng = random.Random(seed)
        graph = random_graph(rng, rng.randint(1, 4), rng.randint(0, 9))
        expected = min(3 * wrj + 2 * wfa + length for wrj, wfa, length in brute.all_totals(graph))
        assert brute.least(graph, 3, 2, 1) == expected
