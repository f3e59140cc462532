"""The options that several commands share. Each is a flag, and a key of a --config file."""

import argparse
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any

from gfalin.core.settings import CHUNK_SIZE, MAX_CHUNKS, Resources, Settings


def positive_integer(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number of at least 1, not {text!r}")
    return int(text)


def count(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"expected a whole number, not {text!r}")
    return int(text)


@dataclass(frozen=True)
class Option:
    type: Callable[[str], Any]  # bool makes a flag
    default: Any
    help: str
    metavar: str | None = None


OPTIONS = {
    "alpha": Option(float, Settings.alpha, "cost of a path step over a reversing join", "A"),
    "beta": Option(float, Settings.beta, "cost of a path step over a feedback arc", "B"),
    "gamma": Option(float, Settings.gamma, "cost of the average cut width", "G"),
    "method": Option(str, Settings.method, "how the least cost is found"),
    "joints": Option(str, Settings.joints, "pinned: orient the joints before solving"),
    "order": Option(str, Settings.order, "kahn: plain topological order, not narrowed"),
    "reference": Option(
        str,
        None,
        "path or sample to run forward (default: the RS tag, else the first sample)",
        "NAME",
    ),
    "hold_reference": Option(bool, False, "the reference runs forward on each first visit"),
    "follow_reference": Option(bool, False, "keep the reference's backbone forward and in order"),
    "backbone_run": Option(
        positive_integer, Settings.backbone_run, "least bases in a run of the backbone", "BP"
    ),
    "no_flip": Option(bool, False, "keep the orientation of every segment"),
    "keep_names": Option(bool, False, "do not renumber the segments"),
    "solver": Option(str, "highs", "the ILP solver"),
    "threads": Option(positive_integer, None, "threads (default: all cores, at most 8)", "N"),
    "time_limit": Option(
        float, None, "bound on all solving (default: 60 for each hard kernel)", "SECONDS"
    ),
    "chunk_size": Option(positive_integer, CHUNK_SIZE, "edges per chunk", "N"),
    "max_chunks": Option(positive_integer, MAX_CHUNKS, "most chunks; they grow to fit", "N"),
}
MODEL = (*(field.name for field in fields(Settings)), "reference")
SOLVING = tuple(field.name for field in fields(Resources))
