"""Lower bounds: the integer programs, their relaxation, and branching."""
