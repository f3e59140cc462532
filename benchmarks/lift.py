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
    with (folder / "in.gaf").open("w") as gaf:
        size = 0
        while size < megabytes * 10**6:
            first, arrow = rng.randrange(segments), rng.choice("<>")
            path = "".join(f"{arrow}{name}" for name in old[first : first + rng.randint(1, 30)])
            line = f"read{size}\t150\t0\t150\t+\t{path}\t400\t9\t159\t150\t150\t60\tcs:Z::150\n"
            size += gaf.write(line)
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
        header("lift", "table alone", "gzip -1", "lift / both", "MB")
        ratio = whole.seconds / (load.seconds + yardstick)
        row(whole.seconds, load.seconds, yardstick, ratio, round(whole.megabytes))


if __name__ == "__main__":
    main()
