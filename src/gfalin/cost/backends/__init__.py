"""The solvers of linear and integer programs. Only the chosen one is imported."""

from gfalin.cost.backends.interface import Backend


def load_backend(name: str) -> Backend:
    if name == "gurobi":
        from gfalin.cost.backends.gurobi import Gurobi

        return Gurobi()
    from gfalin.cost.backends.highs import Highs

    return Highs()
