"""Putting the braids back into a layout of the outline."""

import numpy as np

from gfalin.moves.trains import expand
from gfalin.split.braids import Braids
from gfalin.values.graph import Graph
from gfalin.values.layout import Layout
from gfalin.values.score import cut_widths


def insert_braids(braids: Braids, nodes: int, outline: Graph, layout: Layout) -> Layout:
    """Each is parted at a thinnest cut, and either side goes beside its end. That keeps the cost.

    What lies between its thinnest cuts goes to the end where fewer other edges pass.
    """
    if not len(braids):
        return layout
    firsts = np.append(braids.kept(nodes), nodes)  # of the trains that the outline's nodes become
    lasts = np.searchsorted(firsts, braids.ends[:, 1])
    places, widths = layout.places(), np.append(0, cut_widths(layout.apply(outline)))
    at_first = widths[(places[lasts - 1] >> 1) + 1 - (places[lasts - 1] & 1)]
    at_last = widths[(places[lasts] >> 1) + (places[lasts] & 1)]
    firsts[lasts] = np.where(at_first <= at_last, braids.cuts[:, 1], braids.cuts[:, 0])
    return expand(layout, firsts)
