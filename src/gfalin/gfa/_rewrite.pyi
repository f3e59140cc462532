from gfalin.core.graph import Array
from gfalin.gfa._names import Names
from gfalin.gfa.flip import FlipRules

def pick_lines(batch: bytes, letter: bytes) -> tuple[bytes, Array, Array, int]:
    """The lines of one type, joined; their sizes; their indices; and the count of all lines."""

class Rewriter:
    """Line i of `text` is text[starts[i]:starts[i + 1]]. Rare cases are handed to `rules`."""

    def __init__(self, names: Names, places: Array, keep_names: bool, rules: FlipRules) -> None: ...
    def segments(self, text: bytearray, starts: Array, handles: Array) -> bytes: ...
    def link_keys(self, text: bytearray, starts: Array) -> Array:
        """Keys that sort L lines by their left, then their right position."""

    def links(self, text: bytearray, starts: Array, rows: Array) -> bytes: ...
    def rest(self, batch: bytes) -> bytes:
        """Every line that is not blank, H, S or L."""

    def table_rows(self, handles: Array) -> bytes: ...
