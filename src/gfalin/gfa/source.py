"""An input that can be read several times, as batches of whole lines."""

from __future__ import annotations

import codecs
import io
import os
import shutil
import stat
import sys
import weakref
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack
from typing import IO, Any, TypeVar

from gfalin.core.errors import FormatError, GfalinError, LineError
from gfalin.gfa import formats
from gfalin.runtime.parallel import ordered_map
from gfalin.runtime.progress import Advance, ignore

try:
    from isal.isal_zlib import crc32
except ImportError:  # xopen brings isal only on common processors
    from zlib import crc32

BATCH_BYTES = 1 << 22
Value = TypeVar("Value")


class Source:
    """The file is opened once; a pipe is copied to a temporary file that has no name."""

    def __init__(self, path: str, is_gfa: bool = True) -> None:
        self._is_gfa = is_gfa
        self.name = "standard input" if path == "-" else path
        # Size and CRC-32 of the decoded text, known after the first complete pass.
        self.fingerprint: tuple[int, int] | None = None
        try:
            with ExitStack() as stack:
                file = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
                if not stat.S_ISREG(os.fstat(file.fileno()).st_mode) or file.tell():
                    file = stack.enter_context(_spool(file))
                self._descriptor = os.dup(file.fileno())
        except OSError as error:
            raise GfalinError(f"{self.name}: cannot read: {error.strerror or error}") from error
        weakref.finalize(self, os.close, self._descriptor)
        self._stamp = self._current_stamp()
        self.mismatch = FormatError(self.name, None, "the file changed after it was first read")

    def _current_stamp(self) -> tuple[int, int]:
        status = os.fstat(self._descriptor)
        return status.st_size, status.st_mtime_ns

    def batches(self, advance: Advance = ignore) -> Generator[bytes, None, None]:
        """Decompress and decode the text. A complete pass also checks that it has not changed."""
        raw = _Cursor(self._descriptor)
        size = checksum = 0
        for batch in self._decoded(raw):
            if not size:
                batch = batch.removeprefix(codecs.BOM_UTF8)
                if self._is_gfa and (cause := formats.other_format(batch)):
                    raise FormatError(self.name, 1, cause)
            size, checksum = size + len(batch), crc32(batch, checksum)
            advance(raw.offset / max(1, self._stamp[0]))
            yield batch
        if self.fingerprint is None and self._stamp == self._current_stamp():
            self.fingerprint = size, checksum
        if self.fingerprint != (size, checksum):
            raise self.mismatch
        if not size:
            raise FormatError(self.name, None, "the file is empty")

    def _decoded(self, raw: _Cursor) -> Iterator[bytes]:
        with ExitStack() as stack:
            stream: Any = stack.enter_context(io.BufferedReader(raw, 1 << 16))
            compressed = stream.peek(8).startswith(formats.COMPRESSED)
            try:
                if compressed:
                    from xopen import xopen

                    stream = stack.enter_context(xopen(stream, "rb", threads=0))
                encoding = formats.text_encoding(stream.peek(1 << 16))
                if encoding:
                    errors = "surrogateescape" if encoding == "utf-8" else "strict"
                    stream = io.TextIOWrapper(stream, encoding, errors)
                while batch := stream.read(BATCH_BYTES):
                    batch += stream.readline()
                    yield batch.encode(errors="surrogateescape") if encoding else batch
            except UnicodeError as error:
                raise FormatError(self.name, None, f"the text is damaged: {error}") from error
            except MemoryError:
                raise
            except Exception as error:  # each decompressor has its own error type
                cause = "truncated or corrupt compressed data" if compressed else "cannot read"
                raise FormatError(self.name, None, f"{cause} ({error})") from error

    def lines(self, advance: Advance = ignore) -> Iterator[tuple[int, bytes]]:
        """Every line that is not blank, with its number."""
        first = 1
        for batch in self.batches(advance):
            lines = batch.split(b"\n")
            for number, line in enumerate(lines, first):
                if line := line.rstrip(b" \t\r"):
                    yield number, line
            first += len(lines) - 1

    def scan(
        self,
        parse: Callable[[bytes], Value],
        lines_of: Callable[[Value], int],
        threads: int,
        advance: Advance = ignore,
    ) -> Iterator[tuple[int, Value]]:
        """Parse the batches in parallel, yielding each result with its first line's number."""
        line = 1
        try:
            for value in ordered_map(parse, self.batches(advance), threads):
                yield line, value
                line += lines_of(value)
        except LineError as error:
            raise FormatError(self.name, line + error.index, error.cause) from error


def _spool(file: IO[bytes]) -> IO[bytes]:
    import tempfile

    copy = tempfile.TemporaryFile()  # noqa: SIM115
    shutil.copyfileobj(file, copy, 1 << 20)
    copy.flush()
    return copy


class _Cursor(io.RawIOBase):
    """Reads a shared descriptor at an offset of its own, so that passes can overlap."""

    def __init__(self, descriptor: int) -> None:
        self.descriptor, self.offset = descriptor, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        count = os.preadv(self.descriptor, [buffer], self.offset)
        self.offset += count
        return count
