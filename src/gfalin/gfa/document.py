"""What is remembered of a GFA file between reading and writing it."""

from dataclasses import dataclass

from gfalin.core.graph import Array, Graph
from gfalin.core.hints import Hints
from gfalin.gfa._names import Names
from gfalin.gfa.source import Source


@dataclass(frozen=True)
class Summary:
    headers: int
    links: int
    paths: int
    unknown_types: list[str]
    # The lowest path name that is also a valid segment number, if any.
    numbered_path: int | None
    # The names of the reference's paths, and what they are called together.
    reference: list[str]
    reference_name: str | None = None


@dataclass(frozen=True)
class Document:
    source: Source
    summary: Summary
    names: Names
    lengths: Array  # in bases; -1 where unknown


@dataclass(frozen=True)
class GfaGraph(Graph):
    """A graph read from a file. Node i is the file's i-th segment."""

    hints: Hints
    document: Document
