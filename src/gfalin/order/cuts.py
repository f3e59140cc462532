"""Where to cut a layout into trains. Each function gives the first node of every train."""

import numpy as np

from gfalin.moves.trains import Trains
from gfalin.values.arrays import Random, distinct
from gfalin.values.constraints import is_real
from gfalin.values.graph import Array, Starts

LONG_EDGE_POSITIONS = 8
# With fewer edges than this, their nodes are cut loose on the far side too.
FEW_EDGES = 450
LEAST_THIN_PLACES = 32
# An edge binds its nodes half as firmly at this share of the long edges' mean length.
HALF_BINDING_SHARE = 0.1


def highest(ranks: Array, count: int) -> Array:
    """The indices of so many; of equal ones, the first."""
    found = np.arange(len(ranks))
    if len(ranks) > count:
        found = np.flatnonzero(ranks >= np.partition(ranks, -count)[-count])
    return found[np.argsort(-ranks[found], kind="stable")[:count]]


def draw_edges(trains: Trains, count: int, random: Random) -> tuple[Array, float]:
    """Long ones, each with a chance in proportion to its length. Also their mean length."""
    long, lengths, _ = trains.long_edges(LONG_EDGE_POSITIONS)
    chosen = highest(lengths / (1 - random.shares(len(lengths))), count)
    long, lengths = long[chosen], lengths[chosen]
    return long, float((lengths / trains.counts[long]).sum()) / max(1, len(long))


def cut_at_edges(trains: Trains, starts: Starts, edges: Array, thin_places: int) -> Starts:
    """Cut where these edges are attached, and at so many thin places, evenly spread."""
    count, sides = trains.graph.nodes, trains.graph.ends[edges]
    is_first = np.zeros(count + 1, bool)
    is_first[starts] = is_first[(sides >> 1) + (sides & 1)] = True
    if len(edges) < FEW_EDGES:
        is_first[(sides >> 1) + 1 - (sides & 1)] = True
    size = max(1, count // (thin_places + LEAST_THIN_PLACES))
    widths = trains.widths()[: count // size * size].reshape(-1, size)
    is_first[size * np.arange(len(widths)) + widths.argmin(axis=1) + 1] = True
    return np.flatnonzero(is_first)


def cut_at_seams(
    trains: Trains, starts: Starts, count: int, long_length: float, random: Random
) -> Starts:
    """Cut at so many of the gaps that the fewest short edges cross.

    That keeps a repeat's tangle in one train, which cutting at its many long edges would not.
    """
    _, lengths, _ = trains.long_edges(0)
    counts, nodes = trains.counts, trains.graph.nodes
    shares = lengths / counts / (HALF_BINDING_SHARE * long_length)
    # In whole thousandths, so that sums are exact on any machine.
    binding = np.floor(1000 * counts / (1 + shares * shares)) * is_real(trains.graph)
    low, high = (np.bincount(ends, binding, nodes) for ends in trains.graph.sorted_pairs())
    crossing = np.cumsum(low - high)[:-1] + 1
    return distinct(starts, 1 + highest(-crossing * (0.5 + random.shares(nodes - 1)), count))
