"""What the solve stage hands to merge."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gfalin.core.graph import Array
from gfalin.cost.tables import Tables


@dataclass(frozen=True)
class Solution:
    """Each piece is laid out in its best state; `states` allows for any other. See Outcome."""

    handles: Array
    states: Array
    pieces: Tables
    bound: int
    objective_bound: float  # from --method ordering; otherwise 0
    counts: dict[str, int]

    @staticmethod
    def concatenate(solutions: Sequence[Solution]) -> Solution:
        offsets = np.cumsum([0] + [2 * len(solution.handles) for solution in solutions]).tolist()
        counts = Counter[str]()
        for solution in solutions:
            counts.update(solution.counts)
        return Solution(
            np.concatenate([s.handles + np.uint32(at) for s, at in zip(solutions, offsets)]),
            np.concatenate([solution.states for solution in solutions]),
            Tables.concatenate([solution.pieces for solution in solutions]),
            sum(solution.bound for solution in solutions),
            sum(solution.objective_bound for solution in solutions),
            dict(counts),
        )
