"""Gives Python the codes that _columns.pxd defines."""
