"""Exact reductions, which solve most blocks and leave kernels of the others."""
