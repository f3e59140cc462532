"""Compare whole-process time, cost and width with other tools, or with other options.

Every tool gets the same plain file, with integer segment names and P lines.
"""

import argparse
import json
import re
import shlex
import statistics
import subprocess
import tempfile
from pathlib import Path

from measure import GFALIN, header, measure, row
from xopen import xopen


def prepare(source: Path, target: Path) -> None:
    with xopen(source) as file:
        records = [line.rstrip("\n").split("\t") for line in file]
    segments = [record for record in records if record[0] == "S"]
    number = {record[1]: i for i, record in enumerate(segments, 1)}
    lines = ["H\tVN:Z:1.0", *(f"S\t{number[record[1]]}\t{record[2]}" for record in segments)]
    lines += [
        f"L\t{number[r[1]]}\t{r[2]}\t{number[r[3]]}\t{r[4]}\t0M" for r in records if r[0] == "L"
    ]
    for i, record in enumerate(records):
        if record[0] == "P":
            steps = [f"{number[step[:-1]]}{step[-1]}" for step in record[2].split(",") if step]
        elif record[0] == "W":
            found = re.findall("([<>])([^<>]+)", record[6])
            steps = [f"{number[name]}{'+-'[arrow == '<']}" for arrow, name in found]
        else:
            continue
        lines.append(f"P\tpath{i}\t{','.join(steps)}\t*")
    target.write_text("\n".join(lines) + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+", type=Path)
    parser.add_argument(
        "--peer",
        action="append",
        default=[],
        metavar="NAME=COMMAND",
        help='a shell command that reads "$1" and writes "$2"',
    )
    parser.add_argument("--variant", action="append", default=[], metavar="NAME=OPTIONS")
    args = parser.parse_args()
    own = shlex.join([*GFALIN, "run", "--threads", "2"]) + ' "$1" -o "$2" '
    tools = {"gfalin": own}
    tools |= {name: own + text for name, text in (item.split("=", 1) for item in args.variant)}
    tools |= dict(item.split("=", 1) for item in args.peer)

    results: dict[str, list[dict[str, float]]] = {name: [] for name in tools}
    header("graph", "tool", "RJ", "WRJ", "FA", "WFA", "cost", "ACW", "seconds")
    for graph in args.graphs:
        for name, command in tools.items():
            with tempfile.TemporaryDirectory() as folder:
                source, target = Path(folder, "in.gfa"), Path(folder, "out.gfa")
                prepare(graph, source)
                usage = measure(["bash", "-ec", command, name, source, target])
                score = json.loads(subprocess.check_output([*GFALIN, "stats", target]))
            score |= {"cost": score["wrj"] + score["wfa"], "seconds": usage.seconds}
            results[name].append(score)
            figures = (score[key] for key in ("rj", "wrj", "fa", "wfa", "cost", "acw", "seconds"))
            row(graph.name.split(".")[0], name, *figures)

    header("tool", "seconds", "time / gfalin's", "graphs at gfalin's cost", "ACW / gfalin's")
    base = results["gfalin"]
    for name, scores in results.items():
        seconds = sum(score["seconds"] for score in scores)
        row(
            name,
            seconds,
            seconds / sum(score["seconds"] for score in base),
            sum(a["cost"] <= b["cost"] for a, b in zip(scores, base)),
            statistics.geometric_mean(a["acw"] / b["acw"] for a, b in zip(scores, base)),
        )


if __name__ == "__main__":
    main()
