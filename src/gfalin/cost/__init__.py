"""The least cost of a graph: reductions, kernels, bounds and integer programs."""
