"""The distance from the least width among layouts of least cost, by brute force on small graphs."""

import random
import statistics
import sys
from pathlib import Path

from measure import header, row

import gfalin

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from support import brute
from support.graphs import random_graph

GRAPHS = 300


def main() -> None:
    header("nodes", "graphs", "at the least ACW, %", "mean excess, %", "worst excess, %")
    for nodes in range(4, 9):
        excess = []
        for seed in range(GRAPHS):
            rng = random.Random(1000 * nodes + seed)
            edges = rng.randint(nodes, 2 * nodes)
            graph = random_graph(rng, nodes, edges, weights=(1, 1, 2, 3), twist=0.25)
            length = round(gfalin.linearize(graph).metrics["after"]["acw"] * (nodes - 1))
            least = brute.least_cost_then_length(graph)[1]
            excess.append(100 * (length - least) / max(1, least))
        row(nodes, GRAPHS, 100 * excess.count(0) / GRAPHS, statistics.mean(excess), max(excess))


if __name__ == "__main__":
    main()
