"""Carrying a file that names segments from one numbering of a graph to the other."""

import codecs
import itertools
import logging
import re
from collections.abc import Callable, Iterator, Sequence
from typing import IO

from gfalin.gfa.reading.nodes import NodeTable
from gfalin.gfa.text.source import Source
from gfalin.lift._lift import Lifter
from gfalin.lift.tables import TableLifter
from gfalin.runtime.parallel import ordered_map
from gfalin.runtime.progress import Advance, ignore
from gfalin.values.errors import FormatError, LineError, quoted

logger = logging.getLogger("gfalin")
Lift = Callable[[bytes], tuple[int, bytes | memoryview]]

_GAF_START = re.compile(rb"@[A-Z]\w\t|(?:[^\t\n]*\t){4}[-+*]\t")
_VCF_STARTS = (b"##fileformat=VCF", b"#CHROM\t")
# In vg's GAF header, the hash of the graph that the reads were aligned to.
_GRAPH_NAME = re.compile(rb"^@RN\t[^\t\n]*(?:\t\w\w:[^\n]*)?(?:\n|\Z)", re.MULTILINE)


def lift(
    table: NodeTable,
    path: str,
    file: IO[bytes],
    back: bool = False,
    columns: Sequence[int] = (),
    threads: int = 1,
    advance: Advance = ignore,
) -> int:
    """Return the number of lines. `columns` count from 1, and make the file a plain table."""
    source = Source(path, is_gfa=False, once=True)
    lifter = Lifter(*((table.new, table.old) if back else (table.old, table.new)), table.flipped)
    texts = (batch.text for batch in source.batches(advance))
    head = next(texts, b"")
    if b"\0" in head[:1024]:
        cause = "binary data, which lift cannot read; convert GAM with `vg convert -G`, BCF with"
        raise FormatError(source.name, 1, f"{cause} `bcftools view`")
    file.write(codecs.BOM_UTF8 if source.has_byte_order_mark else b"")
    change: Lift
    if columns:
        change, threads = TableLifter(lifter, columns).lift, 1
    else:
        change = _recognise(source, head, lifter, table)
    lines = 0
    try:
        for count, text in ordered_map(
            change, itertools.chain([head], texts), threads, 2 * threads
        ):
            file.write(text)
            lines += count
    except LineError as error:
        is_missing = error.cause.endswith("in the node table")
        hint = f"; {'leave out' if back else 'give'} --back if the file has the other names"
        cause = error.cause + hint * is_missing
        raise FormatError(source.name, lines + 1 + error.index, cause) from None
    return lines


def _recognise(source: Source, head: bytes, lifter: Lifter, table: NodeTable) -> Lift:
    if head.lstrip().startswith(_VCF_STARTS):
        return lifter.vcf
    number, first = next(_records(head), (1, b""))
    if first and not _GAF_START.match(first):
        cause = f"neither GAF nor VCF: {quoted(first)}; for a table, give its names' --column"
        raise FormatError(source.name, number, cause)
    if not _GRAPH_NAME.search(head) or _changes_nothing(table):
        return lifter.gaf
    logger.warning("%s: its @RN line is a hash of the other graph, and was dropped", source.name)

    def without_graph_name(text: bytes) -> tuple[int, bytes | memoryview]:
        lines, lifted = lifter.gaf(text)
        return lines, _GRAPH_NAME.sub(b"", lifted) if text is head else lifted

    return without_graph_name


def _records(text: bytes) -> Iterator[tuple[int, bytes]]:
    for number, line in enumerate(text.split(b"\n"), 1):
        if line.strip() and not line.startswith(b"#"):
            yield number, line


def _changes_nothing(table: NodeTable) -> bool:
    is_renamed = table.old.text != table.new.text or (table.old.starts != table.new.starts).any()
    return not is_renamed and not table.flipped.any()
