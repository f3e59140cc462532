from gfalin.graph import Array

class Threader:
    """Puts each node, when a path first reaches it, directly beside the step it came from.

    A path that meets no known node starts a new thread.
    """

    def __init__(self, nodes: int) -> None: ...
    def add_path(self, steps: Array) -> None: ...
    def result(self) -> tuple[Array, Array]:
        """The handles of all threads, and where each thread starts."""

class ReferenceTrace:
    def __init__(self, lengths: Array) -> None: ...
    def add_path(self, steps: Array, path: int, offset: int) -> None: ...
    def result(self) -> tuple[Array, Array, Array, Array]:
        """Per visited node: first handle, forward minus reverse visits, first path and offset."""
