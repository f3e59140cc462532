"""Rewrite a GAF file, a VCF file from vg, or a table, so that it names the linearized graph's
segments. Nothing else in a line changes.
"""

import argparse
import logging

from gfalin.cli import catalogue, options
from gfalin.gfa.reading.nodes import read_node_table
from gfalin.lift.files import lift
from gfalin.runtime.outputs import Outputs
from gfalin.values.errors import GfalinError

logger = logging.getLogger("gfalin")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("nodes", metavar="NODES.tsv", help="the node table, from --nodes")
    parser.add_argument("input", metavar="IN", help="plain or compressed; - is standard input")
    parser.add_argument("-o", "--output", required=True, metavar="OUT", help="- is standard output")
    parser.add_argument("--back", action="store_true", help="from the new names to the old")
    parser.add_argument(
        "--column",
        type=catalogue.positive_integer,
        action="append",
        default=[],
        metavar="N",
        help="IN is a table with segment names in this column; may be repeated",
    )
    options.add_options(parser, ["threads"])


def execute(args: argparse.Namespace) -> None:
    progress = options.resolve(args)
    if args.nodes == args.input == "-":
        raise GfalinError("only one of the two files can be standard input")
    outputs = Outputs(args.output).sparing(args.nodes, args.config)
    with progress.stage("lift") as advance, outputs:
        table = read_node_table(args.nodes)
        with outputs.open(args.output, args.threads) as file:
            lines = lift(table, args.input, file, args.back, args.column, args.threads, advance)
    logger.info("%d line(s) lifted", lines)
