"""Choosing the reference among the paths as they stream by."""

import re

from gfalin.core.errors import GfalinError
from gfalin.core.graph import Array
from gfalin.gfa._trace import ReferenceTrace

# Enough to suggest a spelling, without holding the names of millions of reads.
NAMES_KEPT = 100_000
_SUBRANGE = re.compile(r"(.*?)(?::(\d{1,18})-\d+|\[(\d{1,18})(?:-\d+)?\])")


def name_and_offset(columns: bytes) -> tuple[str, str, int]:
    """From the columns before the steps: a path's name, that name without a range, its start."""
    kind, *fields = columns.decode(errors="replace").split("\t")
    if kind == "W":
        name = "#".join(fields[:3])
        start = fields[3]
        return name, name, int(start) if start.isdecimal() and len(start) < 19 else 0
    if match := _SUBRANGE.fullmatch(fields[0]):
        return fields[0], match[1], int(match[2] or match[3])
    return fields[0], fields[0], 0


class ReferenceChooser:
    """Traces the paths called `wanted`; else those of the header's sample; else the first path."""

    def __init__(self, wanted: str | None, header_sample: str | None, lengths: Array) -> None:
        self._wanted, self._lengths = wanted, lengths
        self._target = header_sample if wanted is None else wanted
        self._matched = False
        self._known: set[str] = set()
        self.trace = ReferenceTrace(lengths)
        self.names: list[str] = []

    def add_path(self, columns: bytes, steps: Array) -> None:
        if self._target is None and self.names:
            return
        name, stem, offset = name_and_offset(columns)
        matches = self._target is not None and (
            self._target in (name, stem) or name.startswith(self._target + "#")
        )
        if matches and not self._matched:
            self._matched, self.trace, self.names = True, ReferenceTrace(self._lengths), []
        if matches or (not self.names and len(steps)):
            self.trace.add_path(steps, len(self.names), offset)
            self.names.append(stem)
        if not self._matched and len(self._known) < NAMES_KEPT:
            self._known.update((name, name.partition("#")[0]))

    def check(self, file: str) -> None:
        if self._wanted is None or self._matched:
            return
        import difflib

        closest = difflib.get_close_matches(self._wanted, self._known, n=5, cutoff=0)
        hint = "closest: " + ", ".join(map(repr, closest)) if closest else "the file has no paths"
        raise GfalinError(f"{file}: --reference {self._wanted!r} matches no path or sample; {hint}")
