"""The backbones of all haplotypes, kept on disk and read in batches."""

import threading
from collections.abc import Iterator
from contextlib import closing

import numpy as np

from gfalin.genomes._unique import own_backbones
from gfalin.gfa.reading.document import Document
from gfalin.gfa.reading.paths import SpooledPaths, spool_paths
from gfalin.runtime.parallel import ordered_map
from gfalin.runtime.spool import Spool
from gfalin.values.arrays import distinct, ranges, starts_of
from gfalin.values.graph import Array, Handles, Starts
from gfalin.values.marks import BASES_PER_MARK, Marks

BATCH_STEPS = 1 << 20


class Haplotypes:
    """They and their paths are numbered by hashes of their names, so the file's order is moot.

    Haplotype h has the paths path_starts[h]:path_starts[h + 1], and path p has the backbone steps
    starts[p]:starts[p + 1].
    """

    def __init__(self, document: Document, least_bases: int, threads: int) -> None:
        lengths = np.where(document.lengths < 0, least_bases, document.lengths)
        self.bases = np.minimum(lengths, 2**31).astype(np.uint32)
        self.least_bases, self._steps = least_bases, Spool()
        self.is_repeated = np.zeros(len(lengths), bool)  # visited twice by some haplotype
        paths = spool_paths(document, threads)
        order = np.lexsort((paths.names, paths.haplotypes))
        firsts = np.unique(paths.haplotypes[order], return_index=True)[1]
        self.path_starts = np.append(firsts, len(order))
        self.is_auxiliary = paths.is_auxiliary[order[firsts]]
        self.has_sample = paths.has_sample[order[firsts]]
        with closing(paths.steps):
            self.starts, self.marks = self._keep_backbones(paths, order, threads)

    def __len__(self) -> int:
        return len(self.path_starts) - 1

    def close(self) -> None:
        self._steps.close()

    def sizes(self) -> Array:
        """The number of backbone steps of each."""
        return np.diff(self.starts[self.path_starts])

    def batches(self, chosen: Array) -> Iterator[tuple[Handles, Starts, Array]]:
        """For some of these haplotypes at a time: steps, their starts by path, and the paths."""
        for first, stop in _batch_bounds(self.sizes()[chosen]):
            some = chosen[first:stop]
            paths = ranges(self.path_starts[some], self.path_starts[some + 1])
            firsts, stops = self.starts[paths], self.starts[paths + 1]
            yield self._steps.read(firsts, stops), starts_of(stops - firsts), paths

    def owners(self, paths: Array) -> Array:
        return np.searchsorted(self.path_starts, paths, side="right") - 1

    def _keep_backbones(
        self, paths: SpooledPaths, order: Array, threads: int
    ) -> tuple[Starts, Marks]:
        firsts, stops = paths.firsts[order], paths.stops[order]
        starts, scratch = starts_of(stops - firsts), threading.local()

        def load(bounds: tuple[int, int]) -> tuple[Handles, Starts]:
            own = self.path_starts[bounds[0] : bounds[1] + 1]
            return paths.steps.read(firsts[own[0] : own[-1]], stops[own[0] : own[-1]]), own

        def keep(batch: tuple[Handles, Starts]) -> tuple[Handles, Array, Handles, Array]:
            steps, own = batch
            if not hasattr(scratch, "visits"):
                scratch.visits = np.zeros(len(self.bases), np.uint8)
            given = steps, starts[own[0] : own[-1] + 1] - starts[own[0]], own - own[0], self.bases
            steps, kept, marks = own_backbones(
                *given,
                self.least_bases,
                BASES_PER_MARK,
                scratch.visits,
                self.is_repeated.view(np.uint8),
            )
            return (
                steps,
                np.diff(kept),
                steps[marks],
                own[0] + kept.searchsorted(marks, "right") - 1,
            )

        batches = map(load, _batch_bounds(np.diff(starts[self.path_starts])))
        found: list[list[Array]] = [
            [np.empty(0, np.int64), np.empty(0, np.uint32), np.empty(0, np.int64)]
        ]
        for steps, *rest in ordered_map(keep, batches, threads):
            self._steps.append(steps)
            found.append(rest)
        sizes, handles, marked = map(np.concatenate, zip(*found))
        labels = marked.astype(np.int32), self.owners(marked).astype(np.int32)
        return starts_of(sizes), Marks(handles, *labels)


def _batch_bounds(sizes: Array) -> Iterator[tuple[int, int]]:
    firsts = np.flatnonzero(np.diff(starts_of(sizes)[:-1] // BATCH_STEPS, prepend=-1))
    bounds = distinct(firsts, np.array([len(sizes)])).tolist()
    return zip(bounds, bounds[1:])
