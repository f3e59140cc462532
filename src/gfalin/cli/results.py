"""The outputs that `run` and `merge` share."""

import argparse
import logging
from dataclasses import replace

from gfalin.gfa.document import GfaGraph
from gfalin.gfa.write import write_files
from gfalin.run.result import Result
from gfalin.run.stages import warn_if_out_of_order
from gfalin.runtime.outputs import Outputs
from gfalin.runtime.progress import Progress

logger = logging.getLogger("gfalin")


def add_outputs(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="OUT.gfa",
        help="compressed if it ends in .gz, .zst, .xz or .bz2; - is standard output",
    )
    parser.add_argument("--metrics", metavar="M.json", help="metrics; YAML if it ends in .yaml")
    parser.add_argument("--nodes", metavar="N.tsv", help="each segment's old name and flip")
    parser.add_argument("--report", metavar="R.html", help="a page showing before and after")


def outputs_of(args: argparse.Namespace) -> Outputs:
    others = (args.metrics, args.nodes, args.report)
    return Outputs(args.output, *others).sparing(args.input, others)


def write_outputs(
    args: argparse.Namespace, outputs: Outputs, graph: GfaGraph, result: Result, progress: Progress
) -> None:
    document, layout = graph.document, result._layout
    with outputs:
        with progress.stage("write") as advance:
            targets = args.output, args.nodes
            write_files(outputs, document, layout, *targets, args.keep_names, args.threads, advance)
        seconds = {name: round(value, 3) for name, value in progress.seconds.items()}
        metrics = replace(result._record, keep_names=args.keep_names, seconds=seconds)
        if args.metrics:
            outputs.write_text(args.metrics, metrics.as_text(args.metrics))
        if args.report:
            from gfalin.report.page import layout_page

            outputs.write_text(args.report, layout_page(graph, layout, metrics, args.threads))
    before, after = metrics.before, metrics.after
    logger.info(
        "cost %s (%s); WRJ %d -> %d, WFA %d -> %d, average cut width %.2f -> %.2f",
        result.cost,
        f"lower bound {result.lower_bound}" if metrics.proof.gap else "proven least",
        *(before.wrj, after.wrj, before.wfa, after.wfa, before.acw, after.acw),
    )
    warn_if_out_of_order(metrics)
