"""Cutting a stream into batches, so that memory does not follow the longest line."""

from collections.abc import Callable, Iterator

from gfalin.gfa.text._columns import Column
from gfalin.gfa.text.batches import Batch

# For each type of line, its long column and the number of tabs before that.
_LONG_COLUMNS = {
    b"S\t": (Column.SEQUENCE, 2),
    b"P\t": (Column.PATH_STEPS, 2),
    b"W\t": (Column.WALK_STEPS, 6),
}
_STEP_ENDS = (b"+,", b"-,", b"+;", b"-;")
# The scanner checks how a sequence starts, so this much of it stays in the first batch.
_LEAST_KEPT = 8
_SEARCHED_BYTES = 1 << 12


def cut_batches(
    read: Callable[[int], bytes], read_line: Callable[[int], bytes], size: int, is_gfa: bool
) -> Iterator[Batch]:
    within, left = Column.NO_COLUMN, b""
    while text := left + read(size):
        left, more = b"", b"" if text.endswith(b"\n") else read_line(size if is_gfa else -1)
        text += more
        if is_gfa and more and not more.endswith(b"\n"):
            start = text.rfind(b"\n") + 1
            if cut := _find_cut(text, start, Column.NO_COLUMN if start else within):
                yield Batch(text[: cut[1]], within, is_cut=True)
                within, left = cut[0], text[cut[1] :]
                continue
            text += read_line(-1)
        yield Batch(text, within)
        within = Column.NO_COLUMN


def _find_cut(text: bytes, start: int, column: Column) -> tuple[Column, int] | None:
    """Where near its end the unfinished line at `start` can be cut, and in which column that is."""
    if not column:
        column, tabs = _LONG_COLUMNS.get(text[start : start + 2], (Column.NO_COLUMN, 0))
        for _ in range(tabs):
            if not (start := text.find(b"\t", start) + 1):
                return None
    if column and (tab := text.find(b"\t", start)) >= 0:
        column = Column.NO_COLUMN if column == Column.SEQUENCE else Column.AFTER_STEPS
        start = tab
    start = max(start + 1, len(text) - _SEARCHED_BYTES)
    if column == Column.PATH_STEPS:
        at = max(text.rfind(end, start + 1) for end in _STEP_ENDS) + 1
    elif column == Column.WALK_STEPS:
        at = max(text.rfind(b">", start), text.rfind(b"<", start))
    else:
        at = len(text) - 1 if len(text) - start > _LEAST_KEPT else 0
    # Blanks at the end of a batch would pass for those at the end of a line.
    return (column, at) if column and at > 0 and text[at - 1] not in b" \t\r" else None
