from typing import Protocol

from gfalin.core.graph import Array
from gfalin.gfa._names import Names

class Segments(Protocol):
    lines: int
    has_paths: bool
    headers: list[tuple[int, bytes]]
    names: bytes  # joined
    indices: Array  # of the S lines within the batch
    name_sizes: Array
    lengths: Array  # -1 where unknown
    anchored: Array  # has rGFA coordinates

class Edges(Protocol):
    lines: int
    segments: int
    headers: int
    links: Array  # pairs of handles
    paths: list[tuple[bytes, Array]]  # the columns before the steps, and the handles
    others: list[tuple[int, bytes]]  # lines of any other type, with their index

def scan_segments(batch: bytes) -> Segments: ...
def scan_edges(batch: bytes, names: Names) -> Edges: ...
