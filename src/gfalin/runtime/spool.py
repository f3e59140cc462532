"""A long array of 32-bit numbers that is kept in a temporary file once it is large."""

import tempfile

import numpy as np

from gfalin.values.errors import GfalinError
from gfalin.values.graph import Array

MOST_BYTES_IN_MEMORY = 1 << 24


class Spool:
    """For one thread at a time. All is appended before any is read."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(MOST_BYTES_IN_MEMORY)  # noqa: SIM115

    def append(self, numbers: Array) -> None:
        try:
            self._file.write(numbers.data)
            self._file.flush()
        except OSError as error:
            cause = f"cannot hold the paths: {error.strerror}; set TMPDIR to a larger folder"
            raise GfalinError(f"{tempfile.gettempdir()}: {cause}") from error

    def read(self, firsts: Array, stops: Array) -> Array:
        """These ranges, end to end."""
        is_apart = firsts[1:] != stops[:-1]
        firsts, stops = firsts[np.append(True, is_apart)], stops[np.append(is_apart, True)]
        parts = []
        for first, stop in zip(firsts.tolist(), stops.tolist()):
            self._file.seek(4 * first)
            parts.append(self._file.read(4 * (stop - first)))
        return np.frombuffer(b"".join(parts), np.uint32)

    def close(self) -> None:
        self._file.close()
