import threading

import pytest

from gfalin.runtime.parallel import batch_map, meanwhile, read_ahead


def test_with_one_thread_no_other_does_the_work():
    def made_by():
        yield threading.get_ident()

    (both,) = batch_map(lambda maker: {maker, threading.get_ident()}, read_ahead(made_by(), 1), 1)
    assert both == {meanwhile(threading.get_ident, 1)()} == {threading.get_ident()}


def test_with_two_threads_the_work_starts_before_it_is_asked_for():
    started = threading.Event()
    result = meanwhile(lambda: started.set() or "done", 2)
    assert started.wait(30)
    assert result() == "done"


@pytest.mark.parametrize("threads", [1, 2])
def test_an_error_waits_until_the_result_is_asked_for(threads):
    result = meanwhile(lambda: 1 / 0, threads)
    with pytest.raises(ZeroDivisionError):
        result()
