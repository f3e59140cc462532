from typing import Any

from gfalin.values.graph import Array, Sides, Starts

def long_edges(trains: Any, begins: Array, least: int) -> tuple[Array, Array, int]: ...
def widths(trains: Any) -> Array: ...
def edges_between(trains: Any, begins: Array, firsts: Starts) -> tuple[Sides, Array, Array, Array]:
    """Their ends, weights, counts and offsets. Those between the same two sides become one."""
