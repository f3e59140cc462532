"""The options that several commands share. Each can also come from a --config file."""

import argparse
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields
from typing import Any

from gfalin.progress import Progress
from gfalin.settings import CHOICES, CHUNK_SIZE, MAX_CHUNKS, Resources, Settings, default_threads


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
        "path or sample to run forward (default: the RS tag, else the first path)",
        "NAME",
    ),
    "hold_reference": Option(bool, False, "the reference runs forward on each first visit"),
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


def add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN.gfa", help="plain or compressed; - is standard input")


def add_options(parser: argparse.ArgumentParser, names: Iterable[str]) -> None:
    for name in names:
        option, flag = OPTIONS[name], "--" + name.replace("_", "-")
        if option.type is bool:
            parser.add_argument(flag, action="store_true", default=None, help=option.help)
            continue
        parser.add_argument(
            flag,
            type=option.type,
            choices=CHOICES.get(name),
            metavar=option.metavar,
            help=option.help + ("" if option.default is None else f" (default: {option.default})"),
        )
    parser.add_argument("--config", metavar="FILE.yaml", help="options; the command line wins")


def resolve(args: argparse.Namespace) -> Progress:
    """Fill the options that were not given from the config file, then with their defaults."""
    values = {name: option.default for name, option in OPTIONS.items()}
    values["threads"] = default_threads()
    if getattr(args, "config", None) is not None:
        from gfalin.cli.config import read_config

        values.update(read_config(args.config))
    for name, value in values.items():
        if getattr(args, name, None) is None:
            setattr(args, name, value)
    return Progress(visible=sys.stderr.isatty() and not args.quiet)


def settings_of(args: argparse.Namespace) -> Settings:
    return Settings(**{field.name: getattr(args, field.name) for field in fields(Settings)})


def resources_of(args: argparse.Namespace) -> Resources:
    return Resources(**{name: getattr(args, name) for name in SOLVING})
