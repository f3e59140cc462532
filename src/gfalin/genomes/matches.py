"""Matches: the stretches in which the haplotypes run along an order of nodes."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from gfalin.genomes._match import find_matches
from gfalin.genomes.haplotypes import Haplotypes
from gfalin.runtime.parallel import ordered_map
from gfalin.values.arrays import distinct, ranges, starts_of
from gfalin.values.bundles import bundle
from gfalin.values.graph import Array, Handles, Labels, Mask, Places, Starts
from gfalin.values.marks import are_neighbours

# A match skips at most this share of the least stretch of a backbone, and has at least that one.
GAP_SHARE, LEAST_MATCH_SHARE = 0.5, 0.05
MOST_LANES = 128
# To share a lane, haplotypes may overlap in this share of the order's bins that they touch.
BINS, MOST_OVERLAP = 1 << 14, 0.25


@bundle
class Matches:
    """They come path by path, in the order of the steps.

    A *lane* holds haplotypes that hardly overlap, and so count as one genome. That unites
    chromosomes or contigs whose names do not tell their haplotype.
    """

    lanes: Labels
    paths: Labels
    lows: Array  # the first and last position covered
    highs: Array
    is_reversed: Mask
    bases: Array

    def select(self, mask: Mask) -> Matches:
        return Matches(*(array[mask] for array in vars(self).values()))

    def collinear_starts(self) -> Starts:
        """Group those that follow one another both on their path and among their lane's."""
        places = 2 * self.lows + self.is_reversed
        goes_on = (np.diff(self.paths) == 0) & are_neighbours(places, self.lanes)
        return distinct(np.flatnonzero(~goes_on) + 1, np.array([0, len(places)]))

    def extents(self, starts: Starts) -> tuple[Array, Array]:
        """The first and last position of each group."""
        firsts = starts[:-1]
        return np.minimum.reduceat(self.lows, firsts), np.maximum.reduceat(self.highs, firsts)

    def broken_ends(self) -> Array:
        """The positions on either side of each break within a path."""
        after = self.collinear_starts()[1:-1]
        after = after[self.paths[after] == self.paths[after - 1]]
        exits = np.where(self.is_reversed, self.lows, self.highs)[after - 1]
        return np.append(exits, np.where(self.is_reversed, self.highs, self.lows)[after])

    def longer_than(self, bases: float) -> Matches:
        """Those whose collinear group has so many bases."""
        starts = self.collinear_starts()
        totals = np.diff(starts_of(self.bases)[starts])
        return self.select(np.repeat(totals >= bases, np.diff(starts)))


def partial_places(order: Handles, nodes: int) -> Places:
    """A node that the order lacks has the first place beyond it."""
    places = np.full(nodes, 2 * len(order), np.uint32)
    places[order >> 1] = np.arange(0, 2 * len(order), 2, dtype=np.uint32) + (order & 1)
    return places


def match(haplotypes: Haplotypes, voters: Array, order: Handles, threads: int) -> Matches:
    """Of the `voters`, best first, as many as the lanes hold."""
    places = partial_places(order, len(haplotypes.bases))
    begins = starts_of(np.maximum(1, haplotypes.bases[order >> 1]))
    gap, least = (int(share * haplotypes.least_bases) for share in (GAP_SHARE, LEAST_MATCH_SHARE))

    def find(batch: tuple[Handles, Starts, Array]) -> Array:
        steps, starts, paths = batch
        rows = find_matches(steps, starts, places, begins, gap, least)
        rows[:, 0] = paths[rows[:, 0]]
        return rows

    found = list(ordered_map(find, haplotypes.batches(voters), threads))
    paths, firsts, lasts, bases = np.concatenate([np.empty((0, 4), np.int64), *found]).T
    lows, highs = np.minimum(firsts, lasts) >> 1, np.maximum(firsts, lasts) >> 1
    owners = haplotypes.owners(paths)
    matches = Matches(owners, paths, lows, highs, firsts & 1 > 0, bases)
    # A whole haplotype also claims what it passes over. A lone path cannot tell that from a jump.
    starts = distinct(matches.collinear_starts(), np.flatnonzero(~haplotypes.has_sample[owners]))
    bins = (begins[ends] // (begins[-1] // BINS + 1) for ends in matches.extents(starts))
    lanes = np.repeat(_lanes(owners[starts[:-1]], *bins), np.diff(starts))
    return replace(matches, lanes=lanes).select(lanes >= 0)


def _lanes(owners: Labels, first_bins: Array, last_bins: Array) -> Labels:
    """Each haplotype takes the first lane that has room; -1 if there is none."""
    is_taken, lanes = np.zeros((BINS, MOST_LANES), bool), np.full(len(owners), -1)
    starts = np.flatnonzero(np.diff(owners, prepend=-1, append=-1)).tolist()
    for own in map(slice, starts, starts[1:]):
        bins = distinct(ranges(first_bins[own], last_bins[own] + 1))
        has_room = is_taken[bins].sum(axis=0, dtype=np.uint16) <= MOST_OVERLAP * len(bins)
        if has_room.any():
            lanes[own] = lane = has_room.argmax()
            is_taken[bins, lane] = True
    return lanes
