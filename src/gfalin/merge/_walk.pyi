from gfalin.graph import Array

def walk(island_starts: Array, starts: Array, handles: Array) -> Array:
    """Join the layouts handles[starts[i]:starts[i + 1]], which share joints, island by island."""
