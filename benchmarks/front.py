"""The time of a whole Pareto front, against a single run."""

import argparse
import os

from measure import GFALIN, header, measure, row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+")
    header("graph", "run, seconds", "pareto, seconds", "ratio")
    for graph in parser.parse_args().graphs:
        run, front = (
            min(measure([*GFALIN, command, graph, "-o", os.devnull]).seconds for _ in range(3))
            for command in ("run", "pareto")
        )
        row(os.path.basename(graph), run, front, front / run)


if __name__ == "__main__":
    main()
