"""A further pass over a file, for its paths."""

import re
from array import array
from collections.abc import Iterator
from hashlib import blake2b

import numpy as np

from gfalin.gfa.reading._scan import scan_edges
from gfalin.gfa.reading.document import Document
from gfalin.gfa.text._names import Names
from gfalin.gfa.text.batches import EdgeBatch
from gfalin.gfa.text.path_names import PathName
from gfalin.gfa.text.source import Source
from gfalin.runtime.spool import Spool
from gfalin.values.bundles import bundle
from gfalin.values.graph import Array, Handles, Mask


@bundle
class SpooledPaths:
    """Path i is steps[firsts[i]:stops[i]]. Names are hashed, as reads can be millions."""

    steps: Spool
    firsts: Array
    stops: Array
    names: Array
    haplotypes: Array
    is_auxiliary: Mask
    has_sample: Mask  # its name tells its haplotype


def read_paths(
    source: Source, names: Names, threads: int
) -> Iterator[tuple[bytes | None, Handles]]:
    """Stream the paths: their columns before the steps, or None for more steps of the same path."""
    for batch in edge_batches(source, names, threads):
        for path, columns in enumerate(batch.paths):
            yield columns, batch.steps_of(path)


def spool_paths(document: Document, threads: int) -> SpooledPaths:
    """Those that have steps and are not excluded."""
    pattern = document.summary.exclude_paths
    excluded = None if pattern is None else re.compile(pattern)
    steps, total = Spool(), 0
    starts, hashes, flags = array("q"), bytearray(), bytearray()
    for batch in edge_batches(document.source, document.names, threads):
        for columns, start in zip(batch.paths, batch.step_starts.tolist()):
            if columns is not None:
                name = PathName.parse(columns)
                starts.append(total + start)
                hashes += _hash(f"{name.stem} {name.start}") + _hash(name.haplotype)
                is_excluded = bool(excluded and excluded.search(name.full))
                flags.extend((is_excluded, name.is_auxiliary, "#" in name.stem))
        steps.append(batch.steps)
        total += len(batch.steps)
    ends = np.append(starts, total).astype(np.int64)
    table = np.frombuffer(flags, bool).reshape(-1, 3)
    kept = (np.diff(ends) > 0) & ~table[:, 0]
    names, haplotypes = np.frombuffer(hashes, "<u8").reshape(-1, 2)[kept].T
    return SpooledPaths(
        steps, ends[:-1][kept], ends[1:][kept], names, haplotypes, *table[kept, 1:].T
    )


def edge_batches(source: Source, names: Names, threads: int) -> Iterator[EdgeBatch]:
    scanned = source.scan(lambda text: scan_edges(text, names), lambda batch: batch.lines, threads)
    return (batch for _, batch in scanned)


def _hash(name: str) -> bytes:
    return blake2b(name.encode(), digest_size=8).digest()
