"""What the scanner finds in one batch of lines. Line indices count from the batch's first line."""

from typing import NamedTuple

from gfalin.core.graph import Array


class SegmentBatch(NamedTuple):
    lines: int
    has_paths: bool
    headers: list[tuple[int, bytes]]
    names: bytes  # joined
    indices: Array  # of the S lines
    name_sizes: Array
    lengths: Array  # -1 where unknown
    # A row for each rGFA segment: its number in the batch, its entry in `stable_names`, SO and SR.
    stable: Array
    stable_names: list[bytes]


class EdgeBatch(NamedTuple):
    lines: int
    segments: int
    headers: int
    links: Array  # pairs of handles
    paths: list[tuple[bytes, Array]]  # the columns before the steps, and the handles
    others: list[tuple[int, bytes]]  # lines of any other type, with their index
