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


class ReferenceChooser:
    """Traces the best candidate so far. A better one has had no path yet, so none is missed.

    The candidates are `wanted`; or else the samples of the header's RS tag in their order, the
    sample of the first path, and the first of smoothxg's consensus paths.
    """

    def __init__(self, wanted: str | None, headers: Sequence[bytes], lengths: Array) -> None:
        self._wanted, self._lengths = wanted, lengths
        tags = re.findall(rb"\tRS:Z:([^\t\n]+)", b"\n".join(headers))
        samples = b" ".join(tags).decode(errors="replace").split()
        self._preferred = samples if wanted is None else [wanted]
        self._rank, self._name = len(self._preferred) + 2, ""
        self._trace: ReferenceTrace | None = None
        self._sequences: dict[str, int] = {}
        self._known: set[str] = set()

    def begin_path(self, path: PathName) -> ReferenceTrace | None:
        """Take note of a path that has steps. If it is the reference's, return where they go."""
        rank, name = self._candidate(path)
        if rank < self._rank:
            self._rank, self._name, self._sequences = rank, name, {}
            self._trace = ReferenceTrace(self._lengths)
        if self._trace is None and len(self._known) < NAMES_KEPT:
            self._known.update((path.full, path.sample))
        if self._trace is None or not path.belongs_to(self._name):
            return None
        sequence = self._sequences.setdefault(path.stem, len(self._sequences))
        self._trace.begin_path(sequence, path.start)
        return self._trace

    def _candidate(self, path: PathName) -> tuple[int, str]:
        for rank, name in enumerate(self._preferred):
            if path.belongs_to(name):
                return rank, name
        if self._wanted is not None:
            return self._rank, ""
        return len(self._preferred) + path.full.startswith("Consensus_"), path.sample

    def choose(self, stable: Stable, file: str) -> Chosen:
        """Where no path serves, the stable sequences of an rGFA may."""
        if self._trace is not None:
            (reference, sequences), names = self._trace.take_reference(), list(self._sequences)
            paths = [names[sequence] for sequence in sequences]
            return Chosen(reference, self._name, paths, self._rank < len(self._preferred))
        if self._wanted is None:
            reference, paths = stable.as_reference(stable.ranks == 0, self._lengths)
            name = paths[0] if len(paths) == 1 else "the sequences of rank 0"
            return Chosen(reference, name if paths else None, paths)
        names = [PathName(name, name, 0) for name in stable.names]
        matches = np.array([name.belongs_to(self._wanted) for name in names], bool)
        if not matches.any():
            raise self._no_match(self._wanted, self._known.union(stable.names), file)
        reference, paths = stable.as_reference(matches[stable.sequences], self._lengths)
        return Chosen(reference, self._wanted, paths, True)

    @staticmethod
    def _no_match(wanted: str, known: set[str], file: str) -> GfalinError:
        import difflib

        closest = difflib.get_close_matches(wanted, known, n=5, cutoff=0)
        hint = (
            "closest: " + ", ".join(map(repr, closest))
            if closest
            else "the file has no paths that count"
        )
        return GfalinError(f"{file}: --reference {wanted!r} matches no path or sample; {hint}")
