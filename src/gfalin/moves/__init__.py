"""Local search on a layout, for a lower cost or for shorter edges."""
