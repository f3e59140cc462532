from gfalin.values.graph import Array

def translate(handles: Array, targets: Array) -> Array:
    """Map handles (or sides) to another numbering, in which node v is the handle targets[v]."""

def invert(handles: Array) -> Array:
    """For each node of a layout, its place."""

def cut_widths(nodes: int, ends: Array) -> Array: ...
def rightward(nodes: int, ends: Array, weights: Array) -> Array:
    """Per node, the real edges on its right side minus those on its left."""

def canonical(ends: Array, weights: Array, places: Array) -> tuple[Array, Array]:
    """The edges as laid out, each with its lower side first, and sorted."""

def totals(ends: Array, weights: Array, places: Array, labels: Array | None, count: int) -> Array:
    """For each label of the nodes: RJ, WRJ, FA, WFA, total length, and broken constraints."""
