"""The time that one search may take, and its turns on the cores."""

import time
from collections.abc import Callable

from gfalin.runtime.cores import Cores
from gfalin.runtime.signals import STOP


class Budget:
    """It ends at a deadline, or after some seconds of its own turns, or on request.

    Its rank is the time it has had. So easy kernels finish first, and hard ones share equally.
    """

    def __init__(
        self, cores: Cores, deadline: float, seconds: float, is_cancelled: Callable[[], bool]
    ) -> None:
        self._cores, self._deadline, self._seconds = cores, deadline, seconds
        self._is_cancelled = is_cancelled
        self._start = time.monotonic()  # moved on by the time spent waiting
        self._waiting_since: float | None = None

    def spent(self) -> float:
        return (self._waiting_since or time.monotonic()) - self._start

    def left(self) -> float:
        if STOP[0] or self._is_cancelled():
            return 0.0
        return max(0.0, min(self._deadline - time.monotonic(), self._seconds - self.spent()))

    def give_way(self) -> None:
        self._waiting_since = since = time.monotonic()
        self._cores.give_way(self.spent())
        self._start, self._waiting_since = self._start + time.monotonic() - since, None

    def side_by_side(self, *jobs: Callable[[], object]) -> None:
        def timed(job: Callable[[], object]) -> float:
            start = time.monotonic()
            job()
            return time.monotonic() - start

        start = time.monotonic()
        working = sum(self._cores.map(timed, jobs, self.spent()))
        self._start += max(0.0, time.monotonic() - start - working)
