"""The form of each record that stays the same when the graph is laid out anew."""

import hashlib
from array import array
from collections.abc import Iterator

import numpy as np

from gfalin.gfa.reading.paths import read_paths
from gfalin.gfa.reading.segments import read_segments
from gfalin.gfa.text import records
from gfalin.gfa.text._names import JUMP_STEP, Names
from gfalin.gfa.text.bases import BASES, reverse_complement
from gfalin.gfa.text.header import without_hash
from gfalin.gfa.text.source import Source
from gfalin.gfa.writing.flip import flip_tags, is_stable, turn_link
from gfalin.gfa.writing.walks import WalkNames
from gfalin.runtime.progress import Advance, ignore
from gfalin.values.bundles import bundle
from gfalin.values.errors import FormatError, LineError, quoted
from gfalin.values.graph import Array

_STEP_COLUMNS = {b"P": 2, b"W": 6}
_SIGNS = {b"+": 0, b"-": 1}


class File:
    def __init__(self, path: str, threads: int) -> None:
        self.source, self._threads = Source(path), threads
        self.segments = read_segments(self.source, threads, stop_at_paths=False)

    def records(self, advance: Advance = ignore) -> Iterator[tuple[int, bytes]]:
        """The lines and their numbers. A header's hash counts as the comment that it may become."""
        for number, line in self.source.lines(advance):
            if line.startswith(b"H\t"):
                yield from ((number, each) for each in without_hash(line))
            else:
                yield number, line

    def segment_lines(self) -> Iterator[bytes]:
        return (line for _, line in self.source.lines() if line.startswith(b"S\t"))

    def paths(self) -> Iterator[tuple[bytes | None, Array]]:
        return read_paths(self.source, self.segments.names, self._threads)


@bundle
class Renaming:
    """How the output seems to have been made."""

    origins: Array  # for each of its nodes, the input's handle
    flipped: Array  # this and the next for each node of the input
    unsure: Array  # nothing shows whether it was flipped
    old_names: Names
    name_tag: bytes  # such as XX:Z:, or empty
    path_name: WalkNames | None  # if W lines became P lines


class Forms:
    """A file's records in the input's node numbers and orientations."""

    def __init__(self, file: File, renaming: Renaming, is_output: bool) -> None:
        self.file, self._renaming, self._is_output = file, renaming, is_output
        origins = renaming.origins if is_output else 2 * np.arange(len(renaming.origins))
        self._origins = origins.astype(np.uint32)
        self._origin, self._index = self._origins.data, file.segments.names.index
        self._flipped, self._unsure = renaming.flipped.tobytes(), renaming.unsure.tobytes()

    def hashes(self, advance: Advance) -> Array:
        forms = {b"S": self._segment, b"L": self._link, b"P": self._path, b"W": self._path}
        hashes = array("q")
        self._digests = iter(list(self._step_digests()))
        for number, line in self.file.records(advance):
            columns = line.split(b"\t")
            try:
                hashes.append(hash(forms.get(columns[0], self._other)(columns)))
            except LineError as error:
                raise FormatError(self.file.source.name, number, error.cause) from None
        return np.array(hashes, np.int64)

    def _step_digests(self) -> Iterator[bytes]:
        digest = None
        for start, steps in self.file.paths():
            if start is not None or digest is None:
                if digest:
                    yield digest.digest()
                digest = hashlib.sha256()
            real = steps != JUMP_STEP
            steps[real] = self._origins[steps[real] >> 1] ^ (steps[real] & 1)
            digest.update(steps.data)
        if digest:
            yield digest.digest()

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
        node, renaming = handle >> 1, self._renaming
        if self._is_output and renaming.name_tag:
            wanted = renaming.name_tag + renaming.old_names[node] + (b"-" if handle & 1 else b"+")
            if not tags or tags.pop() != wanted:
                raise LineError(0, f"segment {quoted(columns[1])} lacks its tag {quoted(wanted)}")
        if handle & 1 and is_stable(tags):
            raise LineError(0, f"segment {quoted(columns[1])} has SN and SO, yet was flipped")
        if tags and (self._flipped[node] or self._unsure[node]):
            tags = self._flipped_tags(sequence, tags, node)
        if handle & 1 and sequence != b"*":
            if sequence.translate(None, BASES):
                raise LineError(0, f"segment {quoted(columns[1])} cannot be flipped, yet was")
            sequence = reverse_complement(sequence)
        return b"S", node, sequence, *tags

    def _flipped_tags(self, sequence: bytes, tags: list[bytes], node: int) -> list[bytes]:
        """As they stand after a flip; if that is unsure, the lesser of two views."""
        if self._unsure[node]:
            tags = min(flip_tags(tags), flip_tags(flip_tags(tags)))
        elif not self._is_output:
            tags = flip_tags(tags)
        if sequence == b"*" or not any(tag.startswith(b"SH:H:") for tag in tags):
            return tags
        right = b"SH:H:"
        if self._is_output and not self._unsure[node]:
            right += hashlib.sha256(sequence).hexdigest().upper().encode()
        return [b"SH" if tag.startswith(right) else tag for tag in tags]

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
        column = _STEP_COLUMNS[columns[0]]
        start, rest = columns[:column], columns[column + 1 :]
        if columns[0] == b"W" and self._renaming.path_name:
            start, rest = [b"P", self._renaming.path_name(b"\t".join(start))], [b"*", *rest]
        return *start, next(self._digests), *rest

    def _other(self, columns: list[bytes]) -> object:
        line, segments = b"\t".join(columns), self.file.segments
        if columns[0] == b"H" or line.startswith(b"#"):
            return line
        record = records.parse(line, 0, segments.names, segments.lengths)
        if record is None:
            return line
        form: list[object] = list(columns)
        for _, name, sign in record.segments:
            if sign is None:
                form[name] = self._known(self._handle(columns[name], b"+"))
            else:
                form[name] = self._known(self._handle(columns[name], columns[sign]))
                form[sign] = None
        if record.offset_column is not None:
            host, offset = record.segments[0][0], int(columns[record.offset_column])
            mirrored = int(segments.lengths[host]) - offset - record.span
            if self._unsure[self._origin[host] >> 1]:
                offset = min(offset, mirrored)
            elif self._origin[host] & 1:
                offset = mirrored
            form[record.offset_column] = str(offset)
        return tuple(form)
