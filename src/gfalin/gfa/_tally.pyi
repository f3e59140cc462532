from gfalin.core.graph import Array

class EdgeTally:
    def __init__(self, nodes: int, most_edges: int) -> None: ...
    def add_links(self, links: Array) -> None: ...
    def begin_path(self, code: int) -> None:
        """`code` is a hash of the path's name."""

    def add_steps(self, steps: Array) -> None: ...
    def take_edges(self) -> tuple[Array, Array, Array, Array]:
        """Each edge's sides, traversals and signature, and whether an L line declares it."""

    def take_visits(self) -> tuple[Array, Array]:
        """The `visits` and `seeds` of Hints."""
