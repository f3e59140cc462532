"""`gfalin lift` on a made-up GAF, against `gzip -1` on it and the loading of the table alone."""

import argparse
import random
import tempfile
from pathlib import Path

from measure import GFALIN, gzip_seconds, header, in_child, measure, row


def write_inputs(folder: Path, segments: int, megabytes: int) -> None:
    rng = random.Random(0)
    old = rng.sample(range(1, segments + 1), segments)
    with (folder / "nodes.tsv").open("w") as table:
        table.write("name\told_name\tflipped\n")
        table.writelines(f"{new}\t{name}\t{rng.randrange(2)}\n" for new, name in enumerate(old, 1))
    with (folder / "graph.gfa").open("w") as graph:
        graph.writelines(f"S\t{name}\t{'ACGT' * 25}\n" for name in range(1, segments + 1))
        graph.writelines(f"L\t{a}\t+\t{b}\t+\t0M\n" for a, b in zip(old, old[1:]))
    with (folder / "in.gaf").open("w") as gaf:
        size = 0
        while size < megabytes * 10**6:
            first, arrow = rng.randrange(segments), rng.choice("<>")
            names = old[first : first + rng.randint(1, 30)][:: 1 if arrow == ">" else -1]
            path = "".join(f"{arrow}{name}" for name in names) + f"\t{100 * len(names)}"
            size += gaf.write(f"read{size}\t90\t0\t90\t+\t{path}\t9\t99\t90\t90\t60\tcs:Z::90\n")
    (folder / "empty.gaf").touch()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--segments", type=int, default=5_000_000)
    parser.add_argument("--megabytes", type=int, default=1000)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        in_child(write_inputs, folder, args.segments, args.megabytes)
        lift = [*GFALIN, "lift", "--threads", 2, "-o", folder / "out.gaf", folder / "nodes.tsv"]
        load, whole = (measure([*lift, folder / file]) for file in ("empty.gaf", "in.gaf"))
        yardstick = gzip_seconds(folder / "in.gaf")
        (folder / "out.gaf").unlink()
        checked = measure([*lift, folder / "in.gaf", "--graph", folder / "graph.gfa"])
        header("lift", "table alone", "gzip -1", "lift / both", "MB", "--graph / lift", "its MB")
        ratio = whole.seconds / (load.seconds + yardstick)
        with_graph = checked.seconds / whole.seconds, round(checked.megabytes)
        row(whole.seconds, load.seconds, yardstick, ratio, round(whole.megabytes), *with_graph)


if __name__ == "__main__":
    main()
