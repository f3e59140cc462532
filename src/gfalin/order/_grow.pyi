from gfalin.core.graph import Array

def grow(
    nodes: int, ends: Array, weights: Array, signatures: Array, scaffold: Array, seeds: Array
) -> Array:
    """The handles of all nodes: first what `scaffold` reaches, then `seeds`, then the others."""
