"""Stage times, and progress bars when the command runs in a terminal."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Advance = Callable[[float], None]

# A stage shorter than this shows no bar, and so never imports rich.
QUIET_SECONDS = 0.5


class Progress:
    def __init__(self, visible: bool = False) -> None:
        self.visible = visible
        self.seconds: dict[str, float] = {}

    @contextmanager
    def stage(self, name: str) -> Iterator[Advance]:
        """Time a stage. The value yielded takes the fraction done so far."""
        start = time.perf_counter()
        bar: _Bar | None = None

        def advance(fraction: float) -> None:
            nonlocal bar
            if self.visible and time.perf_counter() - start > QUIET_SECONDS:
                bar = bar or _Bar(name)
                bar.display.update(bar.task, completed=fraction)

        try:
            yield advance
        finally:
            if bar:
                bar.display.stop()
            self.seconds[name] = self.seconds.get(name, 0.0) + time.perf_counter() - start


def ignore(fraction: float) -> None:
    """The Advance of a caller that shows no progress."""


class _Bar:
    def __init__(self, name: str) -> None:
        from rich import console, progress

        self.display = progress.Progress(
            *progress.Progress.get_default_columns(),
            console=console.Console(stderr=True),
            transient=True,
            redirect_stdout=False,
        )
        self.task = self.display.add_task(name, total=1.0)
        self.display.start()
