from gfalin.values.graph import Array, Handles, Mask, Places, Sides, Starts

def paint_steps(steps: Handles, places: Places, edges: Array, row: Array) -> None:
    """Add to row[bin, reversed] how much of each bin the steps cover.

    The node at position i lies between edges[i] and edges[i + 1], measured in bins.
    """

def paint_lines(starts: Starts, ends: Sides, is_reversed: Mask, grid: Array) -> None:
    """Add the length of each line between two points (x, y) to grid[y, x, reversed]."""
