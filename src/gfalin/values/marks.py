"""Breaks: how often a layout tears the haplotypes, judged at marks along their backbones."""

import numpy as np

from gfalin.values.bundles import bundle
from gfalin.values.graph import Array, Handles, Labels, Mask
from gfalin.values.layout import Layout, translate

BASES_PER_MARK = 5000


@bundle
class Marks:
    """The steps that pass a multiple of BASES_PER_MARK on their path's backbone, path by path."""

    handles: Handles
    paths: Labels
    haplotypes: Labels

    def breaks(self, layout: Layout | None) -> float | None:
        """The mean over the haplotypes that have a mark."""
        if not len(self.handles):
            return None
        places = self.handles if layout is None else translate(self.handles, layout.places())
        is_torn = (np.diff(self.paths) == 0) & ~are_neighbours(places, self.haplotypes)
        return int(is_torn.sum()) / int(np.count_nonzero(np.bincount(self.haplotypes)))


def are_neighbours(places: Array, groups: Labels) -> Mask:
    """For all but the last: whether the next one is the next of its group, in its direction."""
    ranks = np.empty(len(places), np.int64)
    ranks[np.argsort(groups.astype(np.int64) << 32 | places, kind="stable")] = np.arange(len(ranks))
    strands = (places & 1).astype(np.int8)
    return (strands[1:] == strands[:-1]) & (np.diff(ranks) == 1 - 2 * strands[1:])
