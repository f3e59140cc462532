from gfalin.core.graph import Array, Graph
from gfalin.core.settings import Prices

class Refiner:
    """Changes `handles` and `places` in place.

    Moves are ranked by constraints, cost, free edges that are not forward, and length. With an
    `exchange` of 0 or more, a unit of cost counts as that much length instead. A node with a pull
    has an unseen edge to one end of its range, and is never flipped.
    """

    def __init__(
        self,
        graph: Graph,
        handles: Array,
        places: Array,
        pulls: Array,
        prices: Prices,
        exchange: float,
    ) -> None: ...
    def run(self, starts: Array, budgets: Array, seeds: Array, reach: int) -> None:
        """Refine each range of positions from the marked nodes on, within its budget of steps."""
