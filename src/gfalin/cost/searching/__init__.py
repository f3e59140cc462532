"""Closing a kernel's gap from both sides."""
