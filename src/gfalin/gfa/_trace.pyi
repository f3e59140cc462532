from gfalin.core.graph import Array

class Scaffolder:
    """Puts each node, when a path first reaches it, directly beside the step it came from.

    A path that meets no known node starts a new scaffold. One that has looped back over its own
    nodes resumes at its newest node, so that a repeat neither folds nor splits the scaffold.
    """

    def __init__(self, nodes: int) -> None: ...
    def add_path(self, steps: Array) -> None: ...
    def result(self) -> tuple[Array, Array]:
        """The handles of all scaffolds, and where each scaffold starts."""

class ReferenceTrace:
    def __init__(self, lengths: Array) -> None: ...
    def add_path(self, steps: Array, path: int, offset: int) -> None: ...
    def result(self) -> tuple[Array, Array, Array, Array]:
        """Per visited node: first handle, forward minus reverse visits, first path and offset."""
