"""Compressed output whose bytes do not depend on the number of threads."""

import io
import os
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import IO, Any, Literal, cast

MEMBER_BYTES = 1 << 20
_XOPEN_FORMATS: dict[str, Literal["zst", "xz", "bz2"]] = {".zst": "zst", ".xz": "xz", ".bz2": "bz2"}


@contextmanager
def compressed(file: IO[bytes], name: str, threads: int) -> Iterator[IO[bytes]]:
    """Wrap `file` in the compression that `name` ends in, if any."""
    suffix = os.path.splitext(name)[1]
    if suffix == ".gz":
        with ThreadPoolExecutor(threads) as pool:
            writer = _GzipWriter(file, pool, 2 * threads)
            yield cast(IO[bytes], writer)
            writer.finish()
    elif suffix in _XOPEN_FORMATS:
        from xopen import xopen

        with (
            open(os.dup(file.fileno()), "wb") as copy,
            xopen(copy, "wb", format=_XOPEN_FORMATS[suffix], threads=0) as stream,
        ):
            yield stream
    else:
        yield file


class _GzipWriter(io.RawIOBase):
    """Compresses gzip members in parallel. xopen's threaded writer hangs when the disk is full."""

    def __init__(self, file: IO[bytes], pool: ThreadPoolExecutor, ahead: int) -> None:
        self._file, self._pool, self._ahead = file, pool, ahead
        self._buffer = bytearray()
        self._pending: deque[Future[bytes]] = deque()

    def write(self, data: Any) -> int:
        self._buffer += data
        while len(self._buffer) > MEMBER_BYTES:
            self._submit(self._ahead)
        return len(data)

    def finish(self) -> None:
        self._submit(0)

    def _submit(self, ahead: int) -> None:
        self._pending.append(self._pool.submit(_gzip, self._buffer[:MEMBER_BYTES]))
        del self._buffer[:MEMBER_BYTES]
        while len(self._pending) > ahead:
            self._file.write(self._pending.popleft().result())


def _gzip(data: bytearray) -> bytes:
    try:
        from isal.igzip import compress
    except ImportError:  # xopen brings isal only on common processors
        from gzip import compress
    return compress(data, compresslevel=2, mtime=0)
