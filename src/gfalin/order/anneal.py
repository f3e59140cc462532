"""Shortening the long edges of a layout, by annealing at several levels of detail.

At each *level*, the layout is cut at the ends of some long edges and at some thin places, and the
trains between the cuts move as wholes. Cutting afresh again and again finds far more than one long
search does: what a move made short is joined, and what it made long comes loose.
"""

from functools import partial

import numpy as np

from gfalin.moves.trains import Trains, expand
from gfalin.order.refine import Terms
from gfalin.runtime.cores import Cores
from gfalin.values.arrays import Random
from gfalin.values.bundles import bundle
from gfalin.values.graph import Array, Starts
from gfalin.values.layout import Layout, translate


@bundle
class Level:
    edges: int  # at whose ends the layout is cut
    work_per_train: int
    heat: float  # the first temperature, as a share of those edges' mean length


@bundle
class Schedule:
    levels: tuple[Level, ...]  # one *lap* goes through these
    laps: int  # at most
    attempts: int  # at each lap


COOLING = np.geomspace(1, 0.005, 20)
# All levels work on one set of trains, which is cut at this many edges.
BASE_EDGES = 4000
LONG_EDGE_POSITIONS = 8
# With fewer edges than this, their nodes are cut loose on the far side too.
FEW_EDGES = 450
LEAST_WINDOWS = 32
# Long edges must make up this share of the total length. The laps end when one gains less than
# LEAST_GAIN of it; in a graph above FEW_NODES less will do, as a lap adds little to its time.
LEAST_SHARE, LEAST_GAIN, FEW_NODES = 0.03, 0.004, 150_000


def anneal(nodes: Trains, starts: Starts, terms: Terms, schedule: Schedule, cores: Cores) -> Layout:
    """Each lap keeps the best of some attempts, or no change. Ranges stay in place."""
    if not schedule.laps:
        return Layout.identity(nodes.graph.nodes)
    long, lengths, length = nodes.long_edges(LONG_EDGE_POSITIONS)
    chosen = _highest(lengths, BASE_EDGES)
    least_gain = LEAST_GAIN * length * min(1, FEW_NODES / nodes.graph.nodes)
    if lengths[chosen].sum() <= LEAST_SHARE * length:
        return Layout.identity(nodes.graph.nodes)
    long = long[chosen]
    firsts = _cut(nodes, starts, long, 2 * len(long) // 3)
    base, ranges = nodes.joined(firsts), np.searchsorted(firsts, starts)

    def attempt(trains: Trains, random: Random) -> tuple[Array, Layout, Trains]:
        total, layout = np.zeros(3, np.int64), Layout.identity(trains.graph.nodes)
        for level in schedule.levels:
            change, moved = _anneal_level(trains, ranges, level, terms, random)
            if terms.rank(change) <= terms.rank(0 * change):
                trains, total = trains.placed(moved), total + change
                layout = Layout(translate(moved.handles, layout.handles))
        return total, layout, trains

    randoms, layout = (
        [Random(seed) for seed in range(schedule.attempts)],
        Layout.identity(base.graph.nodes),
    )
    for _ in range(schedule.laps):
        found = cores.map(partial(attempt, base), randoms)
        change, moved, base = min(found, key=lambda each: terms.rank(each[0]))
        layout = Layout(translate(moved.handles, layout.handles))
        if abs(change[2]) < least_gain:
            break
    return expand(layout, firsts)


def _anneal_level(
    trains: Trains, starts: Starts, level: Level, terms: Terms, random: Random
) -> tuple[Array, Layout]:
    long, lengths, _ = trains.long_edges(LONG_EDGE_POSITIONS)
    # Each edge's chance is in proportion to its length.
    chosen = _highest(lengths / (1 - random.shares(len(lengths))), level.edges)
    long, lengths = long[chosen], lengths[chosen] / trains.counts[long[chosen]]
    if not len(long):
        return np.zeros(3, np.int64), Layout.identity(trains.graph.nodes)
    firsts = _cut(trains, starts, long, len(long) // 2)
    handles = Layout.identity(len(firsts) - 1).handles
    refiner = terms.refiner(trains.joined(firsts), handles)
    refiner.anneal(
        np.searchsorted(firsts, starts),
        np.append(level.heat * lengths.mean() * COOLING, [0, 0]),
        level.work_per_train * len(handles) // len(COOLING),
        random.below(1 << 31),
    )
    return np.array(refiner.change()), expand(Layout(handles), firsts)


def _highest(ranks: Array, count: int) -> Array:
    """The indices of so many; of equal ones, the first."""
    found = np.arange(len(ranks))
    if len(ranks) > count:
        found = np.flatnonzero(ranks >= np.partition(ranks, -count)[-count])
    return found[np.argsort(-ranks[found], kind="stable")[:count]]


def _cut(trains: Trains, starts: Starts, edges: Array, windows: int) -> Array:
    """Cut where these edges are attached, and at the thinnest place of each of so many windows."""
    count, sides = trains.graph.nodes, trains.graph.ends[edges]
    is_first = np.zeros(count + 1, bool)
    is_first[starts] = is_first[(sides >> 1) + (sides & 1)] = True
    if len(edges) < FEW_EDGES:
        is_first[(sides >> 1) + 1 - (sides & 1)] = True
    size = max(1, count // (windows + LEAST_WINDOWS))
    widths = trains.widths()[: count // size * size].reshape(-1, size)
    is_first[size * np.arange(len(widths)) + widths.argmin(axis=1) + 1] = True
    return np.flatnonzero(is_first)
