"""Packing consecutive parts into chunks of similar work."""

import numpy as np

from gfalin.values.arrays import distinct
from gfalin.values.graph import Array
from gfalin.values.parts import Parts
from gfalin.values.score import classify

# An edge that opposes the guide marks a cycle or an inversion, which is where the time goes.
WORK_PER_CONFLICT = 20


def pack(parts: Parts, count: int, chunk_size: int, max_chunks: int) -> Array:
    """Boundaries of chunks over the first `count` parts. There is always at least one chunk."""
    if not count:
        return np.zeros(2, np.int64)
    reversing, feedback, _ = classify(parts.graph)
    edge_starts = parts.edge_starts[: count + 1]
    conflicts = np.searchsorted(np.flatnonzero(reversing | feedback), edge_starts)
    work = edge_starts + WORK_PER_CONFLICT * conflicts
    chunks = min(max_chunks, -(-int(edge_starts[-1]) // chunk_size))
    return distinct(np.searchsorted(work, np.arange(chunks + 1) * work[-1] // chunks))
