"""The flip rules for the rarer cases; _rewrite.pyx applies the common ones."""

import hashlib

from gfalin.core.errors import LineError, quoted
from gfalin.core.graph import Array
from gfalin.gfa import records
from gfalin.gfa.document import Document

BASES = b"ACGTRYKMBDHVSWNacgtrykmbdhvswn"
COMPLEMENT = bytes.maketrans(BASES, b"TGCAYRMKVHDBSWNtgcayrmkvhdbswn")
_SWAP_INDELS = bytes.maketrans(b"ID", b"DI")
_SWAP_TAGS = {b"L1:": b"L2:", b"L2:": b"L1:"}


class Unflippable(LineError):
    """A sequence has no reverse complement. `index` is the node."""


def checksum(sequence: bytes) -> bytes:
    """The value of an SH tag."""
    return hashlib.sha256(sequence).hexdigest().upper().encode()


def turn_link(rest: bytes) -> bytes | None:
    """A link's overlap and tags as seen from its other end, or None if there is no such view."""
    overlap, *tags = rest.split(b"\t")
    if overlap[2:3] == b":":
        return None  # a tag in the overlap's column
    if overlap not in (b"*", b""):
        if not records.CIGAR.fullmatch(overlap) or overlap.translate(None, b"0123456789MIDX="):
            return None
        operations = records.OPERATION.findall(overlap.translate(_SWAP_INDELS))
        overlap = b"".join(count + code for count, code in reversed(operations))
    return b"\t".join([overlap, *(_SWAP_TAGS.get(tag[:3], tag[:3]) + tag[3:] for tag in tags)])


class FlipRules:
    turn_link = staticmethod(turn_link)

    def __init__(self, document: Document, places: Array, keep_names: bool) -> None:
        self._document, self._places, self._keep_names = document, places, keep_names
        # Indexed by node, because several threads mark them at once.
        self.external = bytearray(len(places))
        self.dropped_uri = bytearray(len(places))

    def flip_segment(self, node: int, rest: bytes) -> bytes:
        """Flip the sequence and tags of an S line."""
        sequence, *tags = rest.split(b"\t")
        kept = [tag for tag in tags if not tag.startswith(b"UR:Z:")]
        self.dropped_uri[node] = len(kept) < len(tags)
        self.external[node] = sequence == b"*" or len(kept) < len(tags)
        if sequence != b"*":
            if foreign := sequence.translate(None, BASES):
                raise Unflippable(
                    node,
                    f"segment {quoted(self._document.names[node])} must be flipped, but its letter "
                    f"{quoted(foreign[:1])} has no complement; use --no-flip",
                )
            sequence = sequence.translate(COMPLEMENT)[::-1]
            digest = checksum(sequence)
            kept = [tag[:5] + digest if tag.startswith(b"SH:H:") else tag for tag in kept]
        return b"\t".join([sequence, *kept])

    def rewrite(self, line: bytes) -> bytes:
        """Rename and flip the segments of a J, C or A line."""
        lengths = self._document.lengths
        record = records.parse(line, 0, self._document.names, lengths)
        assert record is not None
        columns = record.columns
        for node, name, sign in record.segments:
            place = int(self._places[node])
            if not self._keep_names:
                columns[name] = b"%d" % (place // 2 + 1)
            if place & 1:
                columns[sign] = b"+" if columns[sign] == b"-" else b"-"
        host, offset = record.segments[0][0], record.offset_column
        if offset is not None and self._places[host] & 1:
            columns[offset] = b"%d" % (int(lengths[host]) - int(columns[offset]) - record.span)
        return b"\t".join(columns)
