from gfalin.core.graph import Array

def grow(
    nodes: int, ends: Array, weights: Array, signatures: Array, scaffold: Array, seeds: Array
) -> tuple[Array, Array, int]:
    """The handles of all nodes: first what `scaffold` reaches, then `seeds`, then the others.

    Also each node's cluster, and the number of those.
    """
