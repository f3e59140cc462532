"""Choosing the reference among the paths as they stream by."""

import re
from collections.abc import Sequence

import numpy as np

from gfalin.gfa.reading._trace import ReferenceTrace
from gfalin.gfa.reading.stable import Stable
from gfalin.gfa.text.path_names import PathName
from gfalin.values.bundles import bundle
from gfalin.values.errors import GfalinError
from gfalin.values.graph import Array
from gfalin.values.reference import Reference

# Enough to suggest a spelling, without holding the names of millions of reads.
NAMES_KEPT = 100_000


@bundle
class Chosen:
    reference: Reference
    name: str | None  # a sample or a path; None if there is no reference
    paths: list[str]
    is_named: bool = False  # by the user or the header


@bundle
class Wanted:
    """What the user asks for: a name, or a pattern in the names of paths."""

    name: str | None = None
    pattern: re.Pattern[str] | None = None

    def __post_init__(self) -> None:
        if self.name is not None and self.pattern:
            raise GfalinError("--reference and --reference-paths both name the reference; give one")

    @property
    def text(self) -> str | None:
        return self.pattern.pattern if self.pattern else self.name

    def matches(self, path: PathName) -> bool:
        if self.pattern:
            return bool(self.pattern.search(path.full))
        return self.name is not None and path.belongs_to(self.name)


class ReferenceChooser:
    """Traces the best candidate so far. A better one has had no path yet, so none is missed.

    The candidate is what is `wanted`. Or else it is the first haplotype of a sample: those of the
    header's RS tag in their order, that of the first path, and last those that are no genomes.
    """

    def __init__(self, wanted: Wanted, headers: Sequence[bytes], lengths: Array) -> None:
        self._wanted, self._lengths = wanted, lengths
        tags = re.findall(rb"\tRS:Z:([^\t\n]+)", b"\n".join(headers))
        self._samples = b" ".join(tags).decode(errors="replace").split()
        self._rank, self._name = len(self._samples) + 2, ""
        self._trace: ReferenceTrace | None = None
        self._sequences: dict[str, int] = {}
        self._known: set[str] = set()

    def begin_path(self, path: PathName) -> ReferenceTrace | None:
        """Take note of a path that has steps. If it is the reference's, return where they go."""
        if (name := self._wanted.text) is None:
            rank, name = self._rank_of(path), path.haplotype
        elif self._wanted.matches(path):
            rank = -1
        else:
            if self._trace is None and len(self._known) < NAMES_KEPT:
                self._known.update((path.full, path.sample))
            return None
        if rank < self._rank:
            self._rank, self._name, self._sequences = rank, name, {}
            self._trace = ReferenceTrace(self._lengths)
        if self._trace is None or (rank, name) != (self._rank, self._name):
            return None
        sequence = self._sequences.setdefault(path.stem, len(self._sequences))
        self._trace.begin_path(sequence, path.start)
        return self._trace

    def _rank_of(self, path: PathName) -> int:
        if path.is_auxiliary:
            return len(self._samples) + 1
        named = (rank for rank, sample in enumerate(self._samples) if path.belongs_to(sample))
        return next(named, len(self._samples))

    def choose(self, stable: Stable, file: str) -> Chosen:
        """Where no path serves, the stable sequences of an rGFA may."""
        if self._trace is not None:
            (reference, sequences), names = self._trace.take_reference(), list(self._sequences)
            paths = [names[sequence] for sequence in sequences]
            return Chosen(reference, self._name, paths, self._rank < len(self._samples))
        if self._wanted.text is None:
            reference, paths = stable.as_reference(stable.ranks == 0, self._lengths)
            name = paths[0] if len(paths) == 1 else "the sequences of rank 0"
            return Chosen(reference, name if paths else None, paths)
        matches = np.array([self._wanted.matches(PathName(n, n, 0)) for n in stable.names], bool)
        if not matches.any():
            raise self._no_match(self._wanted.text, self._known.union(stable.names), file)
        reference, paths = stable.as_reference(matches[stable.sequences], self._lengths)
        return Chosen(reference, self._wanted.text, paths, True)

    def _no_match(self, wanted: str, known: set[str], file: str) -> GfalinError:
        import difflib

        closest = difflib.get_close_matches(wanted, known, n=5, cutoff=0)
        hint = (
            "closest: " + ", ".join(map(repr, closest))
            if closest
            else "the file has no paths that count"
        )
        flag = "--reference-paths" if self._wanted.pattern else "--reference"
        return GfalinError(f"{file}: {flag} {wanted!r} matches no path or sample; {hint}")
