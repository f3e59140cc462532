"""Reading the node table."""

import numpy as np

from gfalin.core.errors import FormatError, quoted
from gfalin.core.graph import Array
from gfalin.gfa._names import Names
from gfalin.gfa.source import Source

COLUMNS = (b"name", b"old_name", b"flipped")
_FLAGS = {b"0": 0, b"1": 1, b"false": 0, b"true": 1}


def read_node_table(path: str, old_names: Names, new_names: Names) -> Array:
    """For each new node, the old node's handle that it stands for; -1 if it has no row."""
    source = Source(path, is_gfa=False)
    origins = np.full(len(new_names), -1, np.int64)
    is_taken = bytearray(len(old_names))
    columns: list[int] = []
    for number, line in source.lines():
        fields = line.split(b"\t")
        if not columns:
            if not set(COLUMNS) <= set(fields):
                raise FormatError(path, number, "expected the columns name, old_name and flipped")
            columns = [fields.index(name) for name in COLUMNS]
            continue
        if len(fields) <= max(columns) or fields[columns[2]].lower() not in _FLAGS:
            raise FormatError(path, number, f"expected two names and 0 or 1, not {quoted(line)}")
        new, old = new_names.index(fields[columns[0]]), old_names.index(fields[columns[1]])
        if min(new, old) < 0:
            side = "output" if new < 0 else "input"
            raise FormatError(path, number, f"the {side} lacks the segment of row {quoted(line)}")
        if origins[new] >= 0 or is_taken[old]:
            raise FormatError(path, number, f"row {quoted(line)} repeats a segment")
        origins[new], is_taken[old] = 2 * old + _FLAGS[fields[columns[2]].lower()], True
    return origins
