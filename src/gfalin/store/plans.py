"""The plan as a file: all that merge needs besides the solutions and the GFA text."""

import hashlib
from dataclasses import asdict
from typing import IO

import numpy as np

from gfalin.core.constraints import (
    is_real,
)
from gfalin.core.errors import FormatError
from gfalin.core.graph import Graph
from gfalin.core.hints import Hints
from gfalin.core.layout import Layout, translate
from gfalin.core.settings import Settings
from gfalin.gfa._names import Names
from gfalin.gfa.document import Document, Summary
from gfalin.gfa.read import GfaGraph
from gfalin.gfa.source import Source
from gfalin.split.plan import Plan
from gfalin.store import archive
from gfalin.store.chunks import Origin, parts_arrays, parts_from

# The stored name of each field of a plan that is a plain array.
_PLAN_ARRAYS = {
    "connected_starts": "island_starts",
    "members": "members",
    "chunk_starts": "chunk_starts",
    "votes": "leanings",
}


def origin_of(graph: GfaGraph, plan: Plan) -> Origin:
    digest = hashlib.sha256()
    for array in (*parts_arrays(plan.parts).values(), plan.members, plan.chunk_starts):
        digest.update(np.ascontiguousarray(array).reshape(-1).data)
    fingerprint = graph.document.source.fingerprint
    assert fingerprint is not None
    return Origin(list(fingerprint), asdict(plan.settings), digest.hexdigest(), plan.chunks)


def save_plan(
    file: IO[bytes], graph: GfaGraph, plan: Plan, origin: Origin, seconds: dict[str, float]
) -> None:
    document = graph.document
    header = {
        "origin": asdict(origin),
        "summary": asdict(document.summary),
        "blocks": plan.blocks,
        "components": plan.components,
        "seconds": seconds,
    }
    arrays = {
        "guide": plan.guide.handles,
        "ends": plan.graph.ends,
        "weights": plan.graph.weights,
        **{stored: getattr(plan, name) for name, stored in _PLAN_ARRAYS.items()},
        **parts_arrays(plan.parts),
        "names": np.frombuffer(document.names.text, np.uint8),
        "name_starts": document.names.starts,
        "lengths": document.lengths,
        "unflippable": graph.hints.unflippable,
        "reference": graph.hints.reference,
        "reference_paths": document.reference_paths,
        "reference_offsets": document.reference_offsets,
    }
    archive.save(file, "plan", header, arrays)


def load_plan(path: str, gfa: str) -> tuple[GfaGraph, Plan, Origin, dict[str, float]]:
    """Whether `gfa` is the plan's input is checked when the file is written again."""
    with archive.load(path, "plan") as (header, arrays):
        origin, guide = Origin(**header["origin"]), Layout(arrays["guide"])
        plan = Plan(
            settings=Settings(**origin.settings),
            guide=guide,
            graph=Graph(len(guide.handles), arrays["ends"], arrays["weights"]),
            parts=parts_from(arrays),
            blocks=header["blocks"],
            components=header["components"],
            **{name: arrays[stored] for name, stored in _PLAN_ARRAYS.items()},
        )
        source = Source(gfa)
        source.fingerprint = origin.input[0], origin.input[1]
        source.mismatch = FormatError(source.name, None, f"not the input that {path} was made from")
        document = Document(
            source,
            Summary(**header["summary"]),
            Names(arrays["names"].tobytes(), arrays["name_starts"]),
            arrays["lengths"],
            arrays["reference_paths"],
            arrays["reference_offsets"],
        )
        real = slice(np.count_nonzero(is_real(plan.graph)))
        graph = GfaGraph(
            plan.graph.nodes,
            translate(plan.graph.ends[real], guide.handles),
            plan.graph.weights[real],
            Hints(reference=arrays["reference"], unflippable=arrays["unflippable"]),
            document,
        )
        return graph, plan, origin, header["seconds"]
