"""Gives Python the constant that _states.pxd defines."""

FORBIDDEN = forbidden()
