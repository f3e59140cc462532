from gfalin.values.graph import Array

def traverse(connected_starts: Array, starts: Array, handles: Array) -> Array:
    """Join the layouts handles[starts[i]:starts[i + 1]], which share joints, into one."""
