"""Lifting one cell of a table: a name, a signed name, a walk, or a list of those."""

import re

from gfalin.lift._renamer import Renamer
from gfalin.lift.faults import UnknownSegment

# verkko's, such as [N5000N:ambig_path]. No link need cross it.
_GAP = re.compile(rb"([<>]?\[N\d+N[^\]]*\][-+]?)")


class CellLifter:
    def __init__(self, renamer: Renamer) -> None:
        self._renamer = renamer
        self.names = 0  # how many cells or parts of one were lifted
        self.flipped_bare: bytes | None = None  # an example

    def lift(self, text: bytes) -> bytes:
        if (lifted := self._name(text)) is not None:
            return lifted
        parts = _GAP.split(text)
        parts[::2] = map(self._list, parts[::2])
        return b"".join(parts)

    def _list(self, text: bytes) -> bytes:
        if text.startswith(b"*:"):  # minigraph --call, for an allele without segments
            return text
        if text.startswith((b">", b"<")):
            walk, rest = self._renamer.walk(text)
            self.names += 1
            if rest.startswith(b","):
                return walk + b"," + b",".join(map(self._item, rest[1:].split(b",")))
            if rest and not rest.startswith(b":"):
                raise UnknownSegment(0, re.split(rb"[<>]", text[: -len(rest)])[-1] + rest)
            return walk + rest
        return b",".join(map(self._item, text.split(b",")))

    def _item(self, text: bytes) -> bytes:
        bare = text.strip()
        if (lifted := self._name(bare)) is None:
            if bare in (b"", b".", b"*"):
                return text
            if not bare.startswith((b">", b"<")):
                raise UnknownSegment(0, bare)
            lifted = self._list(bare)
        return text.replace(bare, lifted, 1)

    def _name(self, text: bytes) -> bytes | None:
        if found := self._renamer.name(text):
            self.names += 1
            self.flipped_bare = self.flipped_bare or (text if found[1] else None)
            return found[0]
        if text.endswith((b"+", b"-")) and (found := self._renamer.name(text[:-1])):
            self.names += 1
            return found[0] + (b"-" if text.endswith(b"-") != found[1] else b"+")
        return None
