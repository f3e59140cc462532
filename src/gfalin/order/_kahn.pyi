from gfalin.graph import Array

def kahn(starts: Array, tails: Array, heads: Array, priorities: Array | None) -> Array:
    """Sort each range of nodes: lowest priority first, or without any, first in first out."""
