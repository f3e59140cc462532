"""The H, S and L lines of a file, kept while they are written in another order."""

import os
from collections.abc import Iterator
from contextlib import AbstractContextManager
from typing import IO

import numpy as np

from gfalin.gfa.reading.document import Document
from gfalin.gfa.text._columns import Column
from gfalin.gfa.text.batches import Batch
from gfalin.gfa.writing._pick import Picked, pick
from gfalin.values.arrays import starts_of
from gfalin.values.errors import GfalinError, LineError

# Sequences longer than PIECE_BYTES wait in a temporary file, and are read back in such pieces.
# If all together are longer than MANY_BASES, so do those longer than LONGEST_KEPT.
PIECE_BYTES, MANY_BASES, LONGEST_KEPT = 1 << 20, 200_000_000, 512


def expected_bytes(document: Document) -> float:
    """Of its stash, tags aside."""
    return _bases(document) + 8 * len(document.lengths) + 12 * document.summary.links


def _bases(document: Document) -> float:
    return document.lengths.sum(dtype=float, where=document.lengths > 0)


class Stash(AbstractContextManager["Stash"]):
    """Picked explains the fields. Reading stops at the last such line, usually before the paths."""

    def __init__(self, document: Document, threads: int) -> None:
        self._lengths, summary = document.lengths, document.summary
        self.headers: list[bytes] = []
        self.segments, self.endings = bytearray(), bytearray()
        self.starts = np.zeros(len(self._lengths) + 1, np.int64)
        self.links = np.empty((summary.links, 3), np.uint32)
        self._aside: IO[bytes] | None = None
        self._aside_starts, self._mismatch = self.starts, document.source.mismatch
        longest_kept = LONGEST_KEPT if _bases(document) > MANY_BASES else PIECE_BYTES

        def parse(batch: Batch) -> tuple[Picked, bool, bool]:
            try:
                picked = pick(batch, document.names, longest_kept)
            except LineError as error:
                raise self._mismatch from error
            return picked, batch.within == Column.SEQUENCE, batch.is_cut

        batches = document.source.scan(parse, lambda parsed: parsed[0].lines, threads)
        wanted, is_cut = (summary.headers, len(self._lengths), summary.links), False
        nodes = links = endings = 0
        ending_sizes = [np.empty(0, np.int64)]
        while (len(self.headers), nodes, links) != wanted or is_cut:
            if (item := next(batches, None)) is None:
                raise self._mismatch
            picked, goes_on, is_cut = item[1]
            is_cut &= len(picked.set_aside) > 0
            first, nodes = nodes - goes_on, nodes - goes_on + len(picked.sizes)
            if nodes > wanted[1] or links + len(picked.links) > wanted[2]:
                raise self._mismatch
            self.headers += picked.headers
            self.starts[first + 1 : nodes + 1] = len(self.segments) + np.cumsum(picked.sizes)
            self.segments += picked.segments
            self._set_aside(picked.set_aside)
            picked.links[:, 2] += endings
            self.links[links : links + len(picked.links)] = picked.links
            self.endings += picked.endings
            ending_sizes.append(picked.ending_sizes)
            links, endings = links + len(picked.links), endings + len(picked.ending_sizes)
        self.ending_starts = starts_of(np.concatenate(ending_sizes))
        if self._aside:
            self.segments += b"\t"  # so that the last line has a first letter too
            firsts = np.frombuffer(self.segments, np.uint8)[self.starts[:-1]]
            is_aside = (firsts == ord("\t")) | (np.diff(self.starts) == 0)
            self._aside_starts = starts_of(self._lengths * is_aside)

    def __exit__(self, *_: object) -> None:
        if self._aside:
            self._aside.close()

    def _set_aside(self, sequences: bytes) -> None:
        if not sequences:
            return
        import tempfile

        try:
            self._aside = self._aside or tempfile.TemporaryFile()  # noqa: SIM115
            self._aside.write(sequences)
            self._aside.flush()
        except OSError as error:
            cause = f"cannot hold long sequences: {error.strerror}; set TMPDIR to a larger folder"
            raise GfalinError(f"{tempfile.gettempdir()}: {cause}") from error

    def pieces(self, node: int, backward: bool) -> Iterator[bytes]:
        """Of a sequence that was set aside."""
        if not self._aside:
            raise self._mismatch
        start, end = self._aside_starts[node : node + 2].tolist()
        for offset in range(start, end, PIECE_BYTES)[:: -1 if backward else 1]:
            yield os.pread(self._aside.fileno(), min(PIECE_BYTES, end - offset), offset)
