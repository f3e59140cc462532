class Eliminator:
    """Used from Cython only; see _eliminate.pxd."""
