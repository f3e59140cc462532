"""Thread pools that give results in order and do not delay an interrupt."""

import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice, repeat
from typing import TypeVar

Item = TypeVar("Item")
Value = TypeVar("Value")


def ordered_map(
    function: Callable[[Item], Value],
    items: Iterable[Item],
    threads: int,
    ahead: int | None = None,
) -> Iterator[Value]:
    """Like map, working at most `ahead` items ahead of the consumer (default: one per thread).

    Even one thread is a worker, so that the main thread stays free to handle signals.
    """
    pool = ThreadPoolExecutor(threads)
    pending: deque[Future[Value]] = deque()
    try:
        for item in items:
            pending.append(pool.submit(function, item))
            if len(pending) > (threads if ahead is None else ahead):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def batch_map(
    function: Callable[[Item], Value], items: Iterable[Item], threads: int
) -> Iterator[Value]:
    """`ordered_map` for short tasks. With one thread, making and using the items shares it too."""
    if threads == 1:
        return map(function, items)
    return ordered_map(function, items, threads, 2 * threads)


def in_worker(function: Callable[[], Value]) -> Value:
    """Python handles signals only between calls, so long compiled ones leave the main thread."""
    (value,) = ordered_map(lambda _: function(), [None], 1)
    return value


def fulfil(future: Future[Value], function: Callable[[], Value]) -> None:
    """Give the future what the function returns or raises."""
    try:
        future.set_result(function())
    except BaseException as error:
        future.set_exception(error)


def meanwhile(function: Callable[[], Value], threads: int) -> Callable[[], Value]:
    """Start now if there is a second thread, or else when asked. Ask once for the result."""
    if threads == 1:
        return function
    pending = [Future[Value]()]
    threading.Thread(target=fulfil, args=(pending[0], function), daemon=True).start()
    return lambda: pending.pop().result()


def read_ahead(items: Iterator[Item], threads: int) -> Iterator[Item]:
    """The same items, made in another thread while the caller uses the earlier ones."""
    if threads == 1:
        yield from items
        return
    for found in ordered_map(lambda _: list(islice(items, 1)), repeat(None), 1, ahead=2):
        if not found:
            return
        yield found[0]
