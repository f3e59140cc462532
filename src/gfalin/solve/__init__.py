"""The least cost of each component: reductions, bounds and integer programs."""
