"""Lifting the names in some columns of a plain table."""

import re
from collections.abc import Sequence

from gfalin.lift._lift import Lifter
from gfalin.values.errors import LineError, quoted

# A cell keeps its blanks and quotes. The csv module would rewrite those.
_QUOTED = rb'"(?:[^"]|"")*"'
_CELL = re.compile(rb'(\s*)(?:"((?:[^"]|"")*)"|(.*?))(\s*)', re.DOTALL)


class TableLifter:
    """The first row tells the separator. It may be a header, with no digit in those columns.

    Batches must come in order.
    """

    def __init__(self, lifter: Lifter, columns: Sequence[int]) -> None:
        self._lifter, self._columns = lifter, sorted(set(columns))
        self._separator = b""
        self._cells = re.compile(b"")

    def lift(self, text: bytes) -> tuple[int, bytes]:
        lines = text.split(b"\n")
        for index, line in enumerate(lines):
            if line.strip() and not line.startswith(b"#"):
                try:
                    lines[index] = self._row(line)
                except LineError as error:
                    raise LineError(index, error.cause) from None
        return len(lines) - (not lines[-1]), b"\n".join(lines)

    def _row(self, line: bytes) -> bytes:
        if is_first := not self._separator:
            bare = re.sub(_QUOTED, b"", line)
            self._separator = next((s for s in (b"\t", b",", b";", b" ") if s in bare), b"\t")
            cell = rb"(?:^|%s)( *%s *|[^%s]*)" % (self._separator, _QUOTED, self._separator)
            self._cells = re.compile(rb"(\S+)" if self._separator == b" " else cell)
        if self._separator == b" " or b'"' in line:
            spans = [match.span(1) for match in self._cells.finditer(line)]
        else:
            spans, start = [], 0
            for each in line.split(self._separator, self._columns[-1]):
                spans.append((start, start + len(each)))
                start += len(each) + 1
        if len(spans) < self._columns[-1]:
            raise LineError(0, f"there is no column {self._columns[-1]} in {quoted(line)}")
        for column in reversed(self._columns):
            start, end = spans[column - 1]
            try:
                line = line[:start] + self._cell(line[start:end]) + line[end:]
            except LineError:
                if not is_first or re.search(rb"\d", line[start:end]):
                    raise
        return line

    def _cell(self, text: bytes) -> bytes:
        match = _CELL.fullmatch(text)
        assert match
        before, inner, bare, after = match.groups()
        name = bare if inner is None else inner.replace(b'""', b'"')
        name = name and self._lifter.cell(name)
        if inner is not None or (self._separator in b",;" and self._separator in name):
            name = b'"' + name.replace(b'"', b'""') + b'"'
        return before + name + after
