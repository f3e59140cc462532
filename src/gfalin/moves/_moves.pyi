"""Used only from Cython; see _moves.pxd."""
