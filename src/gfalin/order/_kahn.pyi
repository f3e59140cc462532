from gfalin.values.graph import Array

def kahn(starts: Array, tails: Array, heads: Array, queued: bool) -> Array:
    """Sort each range of nodes: earliest in the guide first, or if `queued`, first in first out."""
