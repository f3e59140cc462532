"""GFA text from short strings."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "examples" / "example.gfa"


def gfa(text):
    """Lines are separated by | or line breaks, and columns by spaces."""
    lines = (line.split() for line in text.replace("|", "\n").splitlines())
    return "".join("\t".join(columns) + "\n" for columns in lines if columns)
