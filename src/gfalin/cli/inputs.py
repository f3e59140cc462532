"""Reading the graph that a command names."""

import argparse
import logging

from gfalin.gfa.reading.document import GfaGraph
from gfalin.gfa.reading.read import read
from gfalin.runtime.progress import Progress
from gfalin.values.errors import quoted

logger = logging.getLogger("gfalin")


def read_graph(args: argparse.Namespace, progress: Progress) -> GfaGraph:
    with progress.stage("read") as advance:
        graph = read(
            args.input,
            args.reference,
            args.threads,
            advance,
            args.exclude_paths,
            args.reference_paths,
        )
    summary = graph.document.summary
    if summary.reference_name is not None:
        logger.info(
            "reference: %s, %d path(s)", quoted(summary.reference_name), len(summary.reference)
        )
    return graph
