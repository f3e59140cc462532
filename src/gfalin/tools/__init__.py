"""Commands that are built on a run or serve one: the Pareto front and the simulator."""
