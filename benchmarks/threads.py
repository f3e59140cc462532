"""Each stage on one thread and on two, its serial share, and what that predicts for more cores."""

import argparse
import json
import shlex
import tempfile
from pathlib import Path

from measure import GFALIN, header, measure, row

STAGES = ("read", "split", "solve", "merge", "write")


def stage_seconds(graph: Path, options: list[str], threads: int) -> list[float]:
    """The last is that of the whole process."""
    with tempfile.TemporaryDirectory() as folder:
        outputs = ["-o", Path(folder, "out.gfa"), "--metrics", Path(folder, "m.json")]
        usage = measure([*GFALIN, "run", graph, *outputs, *options, "--threads", threads])
        seconds = json.loads(Path(folder, "m.json").read_text())["seconds"]
    return [*(seconds[stage] for stage in STAGES), usage.seconds]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+", type=Path)
    parser.add_argument("--options", type=shlex.split, default=[], help="for gfalin run")
    parser.add_argument("--cores", type=int, default=12, help="to predict for")
    parser.add_argument("--repeats", type=int, default=5, help="the fastest counts")
    args = parser.parse_args()
    header("graph", "stage", "1 thread", "2 threads", "serial share", f"{args.cores}, predicted")
    for graph in args.graphs:
        rounds = [
            [stage_seconds(graph, args.options, threads) for threads in (1, 2)]
            for _ in range(args.repeats)
        ]
        # On a virtual machine, the host delays runs that wake a second core more than others.
        ones, twos = (map(min, zip(*runs)) for runs in zip(*rounds))
        for stage, one, two in zip((*STAGES, "all"), ones, twos):
            serial = min(1.0, max(0.0, 2 * two / one - 1))  # by Amdahl's law
            row(graph.name, stage, one, two, serial, one * (serial + (1 - serial) / args.cores))


if __name__ == "__main__":
    main()
