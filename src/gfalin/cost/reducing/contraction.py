"""A kernel after contraction, and the way back from it."""

import numpy as np

from gfalin.cost.reducing._contract import Contraction
from gfalin.cost.reducing._eliminate import best_states
from gfalin.cost.tabling.kernel import Kernel
from gfalin.cost.tabling.standing import Standing
from gfalin.cost.tabling.tables import FORBIDDEN
from gfalin.values.graph import Places


class Contracted:
    """Invariant: the least cost of `whole` is that of `kernel` plus `offset`."""

    def __init__(self, whole: Kernel, contract: bool = True) -> None:
        self.whole, self.kernel, self._contraction, value = whole, whole, None, 0
        if contract:
            self._contraction = Contraction(whole.nodes, whole.pairs, whole.tables, whole.scale)
            nodes, pairs, tables, value = self._contraction.remainder()
            self.kernel = Kernel(len(nodes), pairs, tables, whole.scale)
        self.offset, self._is_feasible = value // whole.scale, value < FORBIDDEN

    def first_standing(self) -> Standing:
        """With the greedy layout."""
        kernel = self.kernel
        standing = Standing(kernel, kernel.greedy_layout(kernel.tables, kernel.scale / 2))
        if not self._is_feasible:
            standing.value = FORBIDDEN
        return standing

    def eliminate(self, standing: Standing, neighbours: int) -> None:
        """Close the gap if contraction has left the kernel thin enough."""
        kernel = self.kernel
        if self._contraction is None or not standing.gap:
            return
        if found := best_states(kernel.nodes, kernel.pairs, kernel.tables, neighbours):
            value, states = found
            wishes = (states[:, None] != np.arange(4)).astype(np.int64)
            standing.offer(kernel.greedy_layout(wishes, 0.5))
            standing.prove(value // kernel.scale)

    def expand(self, places: Places) -> Places:
        """A layout of the whole kernel that costs no more than `places` plus the offset."""
        if self._contraction is None:
            return places
        return self.whole.sifted(self._contraction.expand(places))
