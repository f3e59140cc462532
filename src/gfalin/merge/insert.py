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
    places, widths = layout.places(), np.append(0, cut_widths(layout.apply(outline)))
    first, last = places[np.searchsorted(braids.kept(nodes), braids.ends)].T
    at_first, at_last = widths[(first >> 1) + 1 - (first & 1)], widths[(last >> 1) + (last & 1)]
    cuts = np.where(at_first <= at_last, braids.cuts[:, 1], braids.cuts[:, 0])
    return expand(layout, braids.trains(nodes, cuts))
