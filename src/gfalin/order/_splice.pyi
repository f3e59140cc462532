from gfalin.graph import Array

def splice(handles: Array, starts: Array, thread_of: Array, ends: Array, weights: Array) -> Array:
    """Grow each connected component from its first thread, along the heaviest edge each time.

    A thread is inserted whole beside the edge's placed end, turned so that the edge points forward.
    """
