"""What is proven about a layout."""

from gfalin.values.bundles import bundle
from gfalin.values.score import Score
from gfalin.values.settings import Settings


@bundle
class Proof:
    """The objective is cost + gamma * ACW, and `optimal` refers to it."""

    cost: float
    lower_bound: float
    gap: float
    objective: float
    objective_lower_bound: float
    optimal: bool
    exact_proof: bool  # optimal, and by a proof that takes nothing from a solver on trust


def prove(
    settings: Settings, after: Score, scaled_bound: int, objective_bound: float, trusts_solver: bool
) -> Proof:
    """The cost is scored afresh on the final layout, so `optimal` trusts only the bounds.

    `scaled_bound` is in the units of Settings.prices.
    """
    prices = settings.prices
    cost = settings.alpha * after.wrj + settings.beta * after.wfa
    is_least = prices.reversing * after.wrj + prices.feedback * after.wfa <= scaled_bound
    is_least &= prices.error < 1e-9
    bound = cost if is_least else prices.unit * scaled_bound * (1 - prices.error)
    objective, optimal = cost + settings.gamma * after.acw, is_least
    if settings.gamma:
        optimal = objective <= objective_bound + 1e-6 * min(1.0, settings.gamma)
        objective_bound = objective if optimal else objective_bound
    else:
        objective_bound = bound
    return Proof(
        cost=tidy(cost),
        lower_bound=tidy(bound),
        gap=tidy(cost - bound),
        objective=tidy(objective),
        objective_lower_bound=tidy(objective_bound),
        optimal=optimal,
        exact_proof=optimal
        and not trusts_solver
        and not (settings.gamma and settings.method == "ordering"),
    )


def tidy(value: float) -> float:
    return int(value) if value.is_integer() else value
