"""Used only from Cython; see _walks.pxd."""
