"""The time that narrowing adds to ordering, on two threads."""

import argparse
from dataclasses import replace

from measure import header, row

import gfalin
from gfalin.order import polish


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+")
    args = parser.parse_args()
    annealing = polish.WHOLE, polish.WINDOW
    none = replace(polish.WHOLE, laps=0), replace(polish.WINDOW, work_per_train=0)
    header("graph", "order", "ACW", "seconds in solve and merge")
    for path in args.graphs:
        graph = gfalin.read(path)
        for label, order, (polish.WHOLE, polish.WINDOW) in (
            ("Kahn", "kahn", annealing),
            ("descent alone", "refined", none),
            ("with annealing", "refined", annealing),
        ):
            metrics = gfalin.linearize(graph, order=order, threads=2).metrics
            seconds = metrics["seconds"]["solve"] + metrics["seconds"]["merge"]
            row(path, label, metrics["after"]["acw"], seconds)


if __name__ == "__main__":
    main()
