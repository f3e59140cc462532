"""Used only from Cython; see _routes.pxd."""
