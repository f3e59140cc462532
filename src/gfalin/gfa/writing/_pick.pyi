from typing import NamedTuple

from gfalin.gfa.text._names import Names
from gfalin.gfa.text.batches import Batch
from gfalin.values.graph import Array

class Picked(NamedTuple):
    lines: int
    headers: list[bytes]
    # S lines from their sequence on, joined, and their sizes. Where the batch goes on with a
    # sequence, the first size is of more text for the segment before. A sequence that is set aside
    # is missing there, and is in `set_aside`.
    segments: bytes
    sizes: Array
    set_aside: bytes
    # For each L line its two handles and the number of its *ending*: the overlap and tags.
    links: Array
    endings: bytes
    ending_sizes: Array

def pick(batch: Batch, names: Names, longest_kept: int) -> Picked: ...
