from gfalin.core.graph import Array

def splice(handles: Array, starts: Array, scaffold_of: Array, ends: Array, weights: Array) -> Array:
    """Grow each connected component from its first scaffold, along the heaviest edge each time.

    A scaffold goes whole beside the edge's placed end, turned so that the edge points forward.
    """
