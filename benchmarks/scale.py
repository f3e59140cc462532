"""Time and memory on large files, against `gzip -1` on the first file in the same run."""

import argparse
import json
import os
import statistics
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from measure import GFALIN, Usage, gzip_seconds, header, measure, row

STAGES = ("read", "split", "solve", "merge", "write")
Run = tuple[Usage, dict[str, Any]]


def named(columns: list[bytes]) -> list[bytes]:
    for column in {b"S": (1,), b"L": (1, 3), b"P": (2,)}.get(columns[0], ()):
        columns[column] = b"s" + columns[column].replace(b",", b",s")
    return columns


def as_walk(columns: list[bytes]) -> list[bytes]:
    if columns[0] != b"P":
        return columns
    text = np.frombuffer(bytearray(b"," + columns[2] + b","), np.uint8)
    commas = np.flatnonzero(text == ord(","))
    text[commas[:-1]] = np.where(text[commas[1:] - 1] == ord("+"), ord(">"), ord("<"))
    return [
        b"W",
        columns[1],
        b"0",
        b"chr",
        b"*",
        b"*",
        text.tobytes().translate(None, b"+-,") + b"\n",
    ]


def convert(source: Path, target: Path, change: Callable[[list[bytes]], list[bytes]]) -> Path:
    with source.open("rb") as lines, target.open("wb") as file:
        file.writelines(b"\t".join(change(line.split(b"\t"))) for line in lines)
    return target


def inputs(args: argparse.Namespace, folder: Path) -> Iterator[tuple[object, ...]]:
    """Each is a label, a file and any options."""
    yield from ((graph.name, graph) for graph in args.graphs)
    if args.forms:
        yield "following the reference", args.graphs[0], "--follow-reference"
        yield "gzip input", folder / "in.gfa.gz"
        yield "named segments", convert(args.graphs[0], folder / "named.gfa", named)
        yield "W lines", convert(args.graphs[0], folder / "walks.gfa", as_walk)


def run(arguments: list[object], folder: Path) -> Run:
    os.sync()  # or this run would wait for what the last one wrote
    outputs = ["-o", folder / "out.gfa", "--metrics", folder / "m.json"]
    usage = measure([*GFALIN, "run", *arguments, *outputs, "--threads", 2])
    (folder / "out.gfa").unlink()
    return usage, json.loads((folder / "m.json").read_text())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+", type=Path)
    parser.add_argument(
        "--forms",
        action="store_true",
        help="also run the first file, which must have integer names and P lines, in other forms",
    )
    parser.add_argument("--repeats", type=int, default=3, help="the median counts")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cases, yardsticks = list(inputs(args, folder)), []
        runs: dict[object, list[Run]] = {label: [] for label, *_ in cases}
        # In rounds, so that a machine that slows down meanwhile slows all alike.
        for _ in range(args.repeats):
            yardsticks.append(gzip_seconds(args.graphs[0], kept=folder / "in.gfa.gz"))
            for label, *arguments in cases:
                runs[label].append(run(arguments, folder))
    yardstick = statistics.median(yardsticks)
    print(f"gzip -1: {yardstick:.1f} s")
    header("input", "segments", "cost", "proven", "ACW", "seconds", "/ gzip", "MB", *STAGES)
    for label, found in runs.items():
        usage, metrics = sorted(found, key=lambda each: each[0].seconds)[len(found) // 2]
        row(
            label,
            metrics["after"]["nodes"],
            metrics["cost"],
            metrics["optimal"],
            metrics["after"]["acw"],
            usage.seconds,
            usage.seconds / yardstick,
            round(usage.megabytes),
            *(metrics["seconds"][stage] for stage in STAGES),
        )


if __name__ == "__main__":
    main()
