import threading

import pytest

from gfalin.runtime.cores import Cores


def test_a_long_job_gives_way_to_those_behind_it():
    cores, done = Cores(1), []

    def job(name):
        while name == "long" and len(done) < 3:
            cores.give_way(1.0)
        done.append(name)
        return name.upper()

    assert cores.map(job, ["long", "a", "b", "c"]) == ["LONG", "A", "B", "C"]
    assert done == ["a", "b", "c", "long"]


def test_nested_jobs_use_no_more_than_the_cores():
    cores, running, seen = Cores(2), set(), []

    def inner(item):
        running.add(item)
        threading.Event().wait(0.001)
        seen.append(len(running))
        running.remove(item)

    cores.map(lambda i: cores.map(inner, [(i, j) for j in range(5)]), range(6))
    assert (len(seen), max(seen)) == (30, 2)


def test_an_error_reaches_the_caller_and_frees_the_core():
    cores = Cores(1)
    with pytest.raises(ZeroDivisionError):
        cores.map(lambda i: cores.map(lambda j: 1 / j, [i, 2]), [1, 0])
    assert cores.map(abs, [-1]) == [1]
