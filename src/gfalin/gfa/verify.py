"""Checking that two files hold the same records, up to order, names and flips.

Each record is turned back into the input's names and orientations and hashed, and the two
collections of hashes are compared. Equal records spell equal paths and align the same bases.
"""

from __future__ import annotations

from array import array
from dataclasses import dataclass

import numpy as np

from gfalin.core.errors import FormatError, LineError, quoted
from gfalin.core.graph import Array
from gfalin.gfa import records
from gfalin.gfa._names import JUMP_STEP
from gfalin.gfa.flip import BASES, COMPLEMENT, checksum, turn_link
from gfalin.gfa.nodes import read_node_table
from gfalin.gfa.read import Segments, read_segments
from gfalin.gfa.source import Source
from gfalin.runtime.progress import Advance, ignore

_STEP_COLUMNS = {b"P": 2, b"W": 6}
_SIGNS = {b"+": 0, b"-": 1}
_RENUMBERED = "; if the segments were renumbered, pass the node table with --nodes"


@dataclass(frozen=True)
class _File:
    source: Source
    segments: Segments

    @staticmethod
    def open(path: str, threads: int) -> _File:
        source = Source(path)
        return _File(source, read_segments(source, threads, stop_at_paths=False))

    def steps(self, columns: list[bytes]) -> Array:
        column = _STEP_COLUMNS[columns[0]]
        text = columns[column] if column < len(columns) else b""
        return self.segments.names.steps(text, columns[0] == b"W")


def verify(
    before: str, after: str, table: str | None, threads: int = 1, advance: Advance = ignore
) -> int:
    """Return the number of records, or raise a FormatError that shows the first difference."""
    old, new = _File.open(before, threads), _File.open(after, threads)
    old_names, new_names = old.segments.names, new.segments.names
    hint = "" if table else _RENUMBERED
    if table:
        origins = read_node_table(table, old_names, new_names)
    else:
        nodes = map(old_names.index, map(new_names.__getitem__, range(len(new_names))))
        origins = 2 * np.fromiter(nodes, np.int64, len(new_names))
    if (origins < 0).any():
        name = quoted(new_names[int(np.argmin(origins))])
        raise FormatError(after, None, f"segment {name} is not in {table or before}{hint}")
    if len(new_names) < len(old_names):
        lost = np.setdiff1d(np.arange(len(old_names)), origins >> 1)[0]
        raise FormatError(after, None, f"segment {quoted(old_names[lost])} of {before} is missing")
    unsure = np.zeros(len(origins), bool)
    if not table:
        origins, unsure = _infer_flips(old, new, origins >> 1)
    flipped = np.zeros(len(origins), bool)
    flipped[origins >> 1] = origins & 1

    views = [
        _View(old, 2 * np.arange(len(origins)), flipped, unsure),
        _View(new, origins, flipped, unsure),
    ]
    hashes = [
        views[0].hashes(lambda done: advance(done / 2)),
        views[1].hashes(lambda done: advance(0.5 + done / 2)),
    ]
    if np.array_equal(np.sort(hashes[0]), np.sort(hashes[1])):
        return len(hashes[0])
    side = 1 if len(_surplus(hashes[1], hashes[0])) else 0
    index = int(_surplus(hashes[side], hashes[1 - side]).min())
    source, other = views[side].file.source, views[1 - side].file.source
    number, line = next(item for i, item in enumerate(source.lines()) if i == index)
    raise FormatError(source.name, number, f"{quoted(line)} has no equal in {other.name}{hint}")


def _surplus(own: Array, other: Array) -> Array:
    """Indices of the values that `own` has more often than `other`."""
    order, other = np.argsort(own, kind="stable"), np.sort(other)
    values = own[order]
    repeat = np.arange(len(own)) - np.searchsorted(values, values)
    return order[repeat >= np.searchsorted(other, values, "right") - np.searchsorted(other, values)]


def _infer_flips(old: _File, new: _File, nodes: Array) -> tuple[Array, Array]:
    """Flips show in the paths or the sequence. Also mark old nodes where nothing shows them."""
    before, after = _signatures(old), _signatures(new)
    unsure = (before == 0).all(axis=0)
    before = before[:, nodes]
    flipped = np.where(before[0] != 0, before[0] != after[0], before[1] != after[1])
    return 2 * nodes + flipped, unsure


def _signatures(file: _File) -> Array:
    """Per node, one number from its visits and one from its sequence; a flip negates both."""
    signatures = np.zeros((2, len(file.segments.names)), np.int64)
    node = 0
    for number, line in file.source.lines():
        columns = line.split(b"\t")
        if columns[0] == b"S":
            mirror = columns[2].translate(COMPLEMENT)[::-1]
            signatures[1, node] = (columns[2] > mirror) - (columns[2] < mirror)
            node += 1
        elif columns[0] in _STEP_COLUMNS:
            try:
                steps = file.steps(columns)
            except LineError as error:
                raise FormatError(file.source.name, number, error.cause) from None
            steps = steps[steps != JUMP_STEP]
            name = hash(tuple(columns[: _STEP_COLUMNS[columns[0]]]))
            codes = (np.arange(len(steps)) + (name >> 2)) * 0x2545F4914F6CDD1D
            codes ^= codes >> 29
            np.add.at(signatures[0], steps >> 1, np.where(steps & 1, -codes, codes))
    return signatures


class _View:
    """A file's records in the input's node numbers and orientations."""

    def __init__(self, file: _File, origins: Array, flipped: Array, unsure: Array) -> None:
        self.file, self._origins = file, origins.astype(np.uint32)
        self._origin, self._index = self._origins.data, file.segments.names.index
        self._flipped, self._unsure = flipped.tobytes(), unsure.tobytes()

    def hashes(self, advance: Advance) -> Array:
        forms = {b"S": self._segment, b"L": self._link, b"P": self._path, b"W": self._path}
        hashes = array("q")
        for number, line in self.file.source.lines(advance):
            columns = line.split(b"\t")
            try:
                hashes.append(hash(forms.get(columns[0], self._other)(columns)))
            except LineError as error:
                raise FormatError(self.file.source.name, number, error.cause) from None
        return np.array(hashes, np.int64)

    def _handle(self, name: bytes, sign: bytes) -> int:
        node = self._index(name)
        if node < 0:
            raise LineError(0, f"segment {quoted(name)} is not defined")
        if sign not in _SIGNS:
            raise LineError(0, f"bad sign {quoted(sign)}: expected + or -")
        return self._origin[node] ^ _SIGNS[sign]

    def _known(self, handle: int) -> int:
        return handle | self._unsure[handle >> 1]

    def _segment(self, columns: list[bytes]) -> object:
        handle, sequence, tags = self._handle(columns[1], b"+"), columns[2], columns[3:]
        if tags and (self._flipped[handle >> 1] or self._unsure[handle >> 1]):
            is_input = not handle & 1
            tags = [tag for tag in tags if not (is_input and tag.startswith(b"UR:Z:"))]
            digest = checksum(sequence)
            for i, tag in enumerate(tags):
                if (
                    tag.startswith(b"SH:H:")
                    and sequence != b"*"
                    and (is_input or tag[5:] == digest)
                ):
                    tags[i] = b"SH"
            if handle & 1 and {b"SN:", b"SO:"} <= {tag[:3] for tag in tags}:
                raise LineError(0, f"segment {quoted(columns[1])} has SN and SO, yet was flipped")
        if handle & 1 and sequence != b"*":
            if sequence.translate(None, BASES):
                raise LineError(0, f"segment {quoted(columns[1])} cannot be flipped, yet was")
            sequence = sequence.translate(COMPLEMENT)[::-1]
        return b"S", handle >> 1, sequence, *tags

    def _link(self, columns: list[bytes]) -> object:
        if len(columns) < 5:
            raise LineError(0, "too few columns: an L line needs at least 5")
        a, b = self._handle(columns[1], columns[2]), self._handle(columns[3], columns[4])
        rest = b"\t".join(columns[5:])
        form = self._known(a), self._known(b), rest
        turned = rest if rest in (b"0M", b"*") else turn_link(rest)
        if turned is None:
            return form
        return min(form, (self._known(b ^ 1), self._known(a ^ 1), turned))

    def _path(self, columns: list[bytes]) -> object:
        steps, column = self.file.steps(columns), _STEP_COLUMNS[columns[0]]
        real = steps != JUMP_STEP
        steps[real] = self._origins[steps[real] >> 1] ^ (steps[real] & 1)
        return *columns[:column], steps.tobytes(), *columns[column + 1 :]

    def _other(self, columns: list[bytes]) -> object:
        line, segments = b"\t".join(columns), self.file.segments
        if columns[0] == b"H" or line.startswith(b"#"):
            return line
        record = records.parse(line, 0, segments.names, segments.lengths)
        if record is None:
            return line
        form: list[object] = list(columns)
        for _, name, sign in record.segments:
            form[name], form[sign] = self._known(self._handle(columns[name], columns[sign])), None
        if record.offset_column is not None:
            host, offset = record.segments[0][0], int(columns[record.offset_column])
            mirrored = int(segments.lengths[host]) - offset - record.span
            if self._unsure[self._origin[host] >> 1]:
                offset = min(offset, mirrored)
            elif self._origin[host] & 1:
                offset = mirrored
            form[record.offset_column] = str(offset)
        return tuple(form)
