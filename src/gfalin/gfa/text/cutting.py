"""Cutting a stream into batches, so that memory does not follow the longest line."""

from collections.abc import Callable, Iterator

from gfalin.gfa.text._buffer import joined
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
    read: Callable[[int], bytes], read_line: Callable[[], bytes], size: int, is_gfa: bool
) -> Iterator[Batch]:
    """A batch ends at its last line break, or within a line that is over `size` long."""
    within, left = Column.NO_COLUMN, b""
    while more := read(size):
        stop, is_last = more.rfind(b"\n") + 1, len(more) < size
        if is_gfa and not stop and not is_last:
            if not within:  # the line's first columns tell where it can be cut
                left, more = b"", left + more
            if cut := _find_cut(more, within):
                yield Batch(joined(left, more, cut[1]), within, is_cut=True)
                within, left = cut[0], more[cut[1] :]
                continue
        if is_last or not stop:
            more += read_line()
            stop = len(more)
        yield Batch(joined(left, more, stop), within)
        within, left = Column.NO_COLUMN, more[stop:]
    if left:
        yield Batch(left, within)


def _find_cut(text: bytes, column: Column) -> tuple[Column, int] | None:
    """Where near its end an unfinished line can be cut, and in which column that is."""
    start = 0
    if not column:
        column, tabs = _LONG_COLUMNS.get(text[:2], (Column.NO_COLUMN, 0))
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
