from gfalin.values.graph import Array

def split_components(
    nodes: int, pairs: Array, block_starts: Array, edges: Array, cut: bool
) -> tuple[Array, Array, Array, Array]:
    """Cut each block of a simple graph; without `cut`, each block is its one split component.

    Returns `pairs` followed by the virtual edges; the edges of the split components as (starts,
    members); and the first split component of each block.
    """
