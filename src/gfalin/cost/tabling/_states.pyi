FORBIDDEN: int  # the cost of a state that a constraint excludes
