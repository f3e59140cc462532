from gfalin.core.graph import Array

def group_by(keys: Array, count: int) -> tuple[Array, Array]:
    """Return (starts, items): items[starts[k]:starts[k + 1]] are the flat indices with key k."""

def connected(count: int, pairs: Array) -> tuple[Array, int]:
    """Label connected components in the order of their lowest node; also return their number."""
