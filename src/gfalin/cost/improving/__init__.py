"""Cheaper layouts of a kernel, without a proof."""
