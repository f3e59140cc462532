"""The outputs that `run` and `merge` share."""

import argparse
import json
import logging
from typing import Any

from gfalin.gfa.read import GfaGraph
from gfalin.gfa.write import write_files
from gfalin.outputs import Outputs
from gfalin.progress import Progress
from gfalin.stages import Result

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
    document, layout, metrics = graph.document, result._layout, result.metrics
    with outputs:
        with progress.stage("write") as advance:
            targets = args.output, args.nodes
            write_files(outputs, document, layout, *targets, args.keep_names, args.threads, advance)
        metrics["settings"]["keep_names"] = args.keep_names
        metrics["seconds"] = {name: round(value, 3) for name, value in progress.seconds.items()}
        if args.metrics:
            outputs.write_text(args.metrics, serialize(metrics, args.metrics))
        if args.report:
            from gfalin.report.page import layout_page

            outputs.write_text(args.report, layout_page(graph, layout, metrics))
    before, after = metrics["before"], metrics["after"]
    logger.info(
        "cost %s (%s); WRJ %d -> %d, WFA %d -> %d, average cut width %.2f -> %.2f",
        result.cost,
        f"lower bound {result.lower_bound}" if metrics["gap"] else "proven least",
        *(score[key] for key in ("wrj", "wfa", "acw") for score in (before, after)),
    )


def serialize(data: dict[str, Any], target: str) -> str:
    if target.lower().endswith((".yaml", ".yml")):
        import yaml

        return yaml.safe_dump(data, sort_keys=False)
    return json.dumps(data, indent=2) + "\n"
