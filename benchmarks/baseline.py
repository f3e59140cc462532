"""Whole runs against those of another installation of gfalin, and against `gzip -1`."""

import argparse
import shlex
import statistics
import tempfile
from pathlib import Path

from measure import GFALIN, gzip_seconds, header, measure, row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baseline", help="the other command")
    parser.add_argument("graphs", nargs="+", type=Path)
    parser.add_argument("--options", type=shlex.split, default=[], help="for both")
    parser.add_argument("--repeats", type=int, default=3, help="the median counts")
    args = parser.parse_args()
    header("graph", "seconds", "/ baseline", "/ gzip", "baseline / gzip", "MB", "baseline MB")
    total = baseline_total = 0.0
    for graph in args.graphs:
        rounds = []
        with tempfile.TemporaryDirectory() as folder:
            arguments = ["run", graph, "-o", Path(folder, "out.gfa"), "--threads", 2, *args.options]
            for _ in range(args.repeats):
                usages = []
                for command in (GFALIN, shlex.split(args.baseline)):
                    usages.append(measure([*command, *arguments]))
                    Path(folder, "out.gfa").unlink()
                rounds.append([usages[0].seconds, usages[1].seconds, gzip_seconds(graph)])
        own, baseline, yardstick = map(statistics.median, zip(*rounds))
        megabytes = (round(usage.megabytes) for usage in usages)
        row(graph.name, own, own / baseline, own / yardstick, baseline / yardstick, *megabytes)
        total, baseline_total = total + own, baseline_total + baseline
    row("all", total, total / baseline_total)


if __name__ == "__main__":
    main()
