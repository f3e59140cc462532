"""What is remembered of a GFA file between reading and writing it."""

from dataclasses import dataclass

from gfalin.core.graph import Array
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
    # The names of the reference's paths.
    reference: list[str]


@dataclass(frozen=True)
class Document:
    source: Source
    summary: Summary
    names: Names
    lengths: Array  # in bases; -1 where unknown
    # For each handle of Hints.reference, the path and offset of that visit.
    reference_paths: Array
    reference_offsets: Array
