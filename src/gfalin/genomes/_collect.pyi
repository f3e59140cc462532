from gfalin.values.graph import Array, Handles, Mask, Places, Starts

class Collection:
    """A new stretch needs `least_bases`.

    One of `frame_bases` at a path's end joins the frame.
    """

    def __init__(self, bases: Array, least_bases: int, frame_bases: int) -> None: ...
    def add_paths(self, steps: Handles, starts: Starts, is_frame: bool) -> None:
        """No path visits a node twice. With `is_frame`, all that is new joins the frame."""

    def only_loose(
        self, least_bases: int, places: Places, begins: Array, is_by_repeat: Mask
    ) -> None:
        """From now on, leave out the plain alleles of the order with these places and begins."""

    def order(self) -> tuple[Handles, Mask]:
        """All that was added, and for each node of the graph whether it is of the frame."""
