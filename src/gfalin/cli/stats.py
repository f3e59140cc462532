"""Print the metrics of a GFA file in the order and orientation it has, as JSON."""

import argparse
import json
from dataclasses import asdict

from gfalin.cli import options
from gfalin.core.score import score
from gfalin.gfa.read import read


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_input(parser)
    options.add_options(parser, ["threads"])


def execute(args: argparse.Namespace) -> None:
    with options.resolve(args).stage("read") as advance:
        graph = read(args.input, None, args.threads, advance)
    print(json.dumps(asdict(score(graph)), indent=2))
