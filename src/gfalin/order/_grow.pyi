from gfalin.values.graph import Array

def grow(
    nodes: int, ends: Array, weights: Array, signatures: Array, trunk: Array, seeds: Array
) -> tuple[Array, Array, Array]:
    """The handles of all nodes: first what `trunk` reaches, then `seeds`, then the others.

    Also each node's cluster, and for each cluster whether to mirror it.
    """
