"""Used only from Cython; see _buffer.pxd."""
