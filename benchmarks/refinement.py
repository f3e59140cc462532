"""How the time spent on narrowing grows with the graph, on one thread."""

import argparse
import time
from collections.abc import Callable
from typing import Any

from measure import header, row

import gfalin
from gfalin.merge import stage
from gfalin.order import arrange


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+")
    args = parser.parse_args()
    spent: list[float] = []

    def timed(function: Callable[..., Any]) -> Callable[..., Any]:
        def call(*arguments: Any) -> Any:
            start = time.thread_time()
            result = function(*arguments)
            spent.append(time.thread_time() - start)
            return result

        return call

    arrange.refine, stage.polish = timed(arrange.refine), timed(stage.polish)
    header("graph", "segments", "seconds", "microseconds per segment")
    for path in args.graphs:
        spent.clear()
        graph = gfalin.read(path)
        gfalin.linearize(graph, threads=1)
        row(path, graph.nodes, sum(spent), 1e6 * sum(spent) / graph.nodes)


if __name__ == "__main__":
    main()
