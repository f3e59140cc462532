"""Batches of text, and what the scanner finds in one. Line indices count from its first line."""

from typing import NamedTuple

from gfalin.values.graph import Array, Handles, Starts


class Batch(NamedTuple):
    """Whole lines, except that a very long one may be cut within its steps or its sequence."""

    text: bytes
    within: int = 0  # the Column in which the text starts, if the batch before was cut
    is_cut: bool = False


class SegmentBatch(NamedTuple):
    lines: int
    has_paths: bool
    has_walks: bool
    headers: list[tuple[int, bytes]]
    names: bytes  # joined
    indices: Array  # of the S lines
    name_sizes: Array
    lengths: Array  # -1 where unknown
    # These number the batch's segments from 0. One that began in an earlier batch is -1.
    further_bases: int  # of that one
    foreign: Array  # those with a letter that has no complement
    # A row for each rGFA segment: its number, its entry in `stable_names`, SO and SR.
    stable: Array
    stable_names: list[bytes]


class EdgeBatch(NamedTuple):
    lines: int
    segments: int
    headers: int
    links: Array  # pairs of handles
    has_overlaps: bool
    # Path i has these columns before its steps, or None if it began in an earlier batch. Its
    # handles are steps[step_starts[i]:step_starts[i + 1]].
    paths: list[bytes | None]
    step_starts: Starts
    steps: Handles
    others: list[tuple[int, bytes]]  # lines of any other type, with their index

    def steps_of(self, path: int) -> Handles:
        return self.steps[self.step_starts[path] : self.step_starts[path + 1]]
