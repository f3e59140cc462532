"""Narrow orders: the guide, Kahn's algorithm and refinement."""
