"""The settings of a descent, which makes moves for as long as one gains."""

import numpy as np

from gfalin.moves._refine import Refiner
from gfalin.values.bundles import bundle
from gfalin.values.graph import Array, Starts


@bundle
class Descent:
    """All three count positions."""

    least_edge_length: int  # moves start around the ends of edges this long
    reach: int  # the farthest that a move goes
    wake_radius: int  # this far around a move, nodes are looked at again

    def make(self, refiner: Refiner, starts: Starts, work: Array, effort: float = 1.0) -> None:
        """Each range of positions gets its own `work`, counted in edges looked at.

        An `effort` below 1 cuts that down, and starts moves only at much longer edges.
        """
        least, work = int(self.least_edge_length / effort**2), (work * effort**2).astype(np.int64)
        refiner.descend(starts, work, least, self.reach, self.wake_radius)
