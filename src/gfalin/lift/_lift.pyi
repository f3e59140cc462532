from gfalin.gfa.text._names import Names
from gfalin.values.graph import Array

class Lifter:
    """Name i of `sources` becomes name i of `targets`. Bad lines raise LineError."""

    def __init__(self, sources: Names, targets: Names, flipped: Array) -> None: ...
    def gaf(self, text: bytes) -> tuple[int, memoryview]:
        """The number of lines, and the new text."""

    def vcf(self, text: bytes) -> tuple[int, memoryview]: ...
    def cell(self, text: bytes) -> bytes:
        """A bare or signed name, or a walk."""
