import time

import pytest

from harness.samples import RUNAWAY
from matpow_core import limits
from matpow_core.errors import MatpowError, TooHardError
from matpow_core.views.request import Source
from matpow_core.workers import cache
from matpow_core.workers.job import Job
from matpow_core.workers.pool import FREE, Pool
from matpow_core.workers.remote import answer
from matpow_core.workers.worker import State


def nth_power(text):
    return Job.of(answer.nth_power, Source(text))


@pytest.fixture
def pool():
    pool = Pool(seconds=3)
    yield pool
    pool.close()


def result(pool, text):
    task = pool.submit(nth_power(text))
    assert task.done.wait(60)
    return task.result()


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_the_same_question_is_one_task(pool):
    assert len({pool.submit(nth_power("2")) for _ in range(100)}) == 1
    assert "2^{n}" in result(pool, "2")[0].tex


@pytest.mark.slow
def test_a_runaway_ends_in_advice_and_others_go_on(pool):
    runaway = pool.submit(nth_power(RUNAWAY))
    assert result(pool, "3") and runaway.done.wait(60)
    with pytest.raises(TooHardError, match="Give each parameter a value"):
        runaway.result()
    assert result(pool, "4") and len(pool.workers) >= FREE


def test_a_runaway_that_nobody_waits_for_is_stopped(pool):
    pool.seconds = 1000
    runaway = pool.submit(nth_power(RUNAWAY))
    pool.leave(runaway)
    assert runaway.done.wait(60) and pool.submit(nth_power(RUNAWAY)) is not runaway


@pytest.mark.slow
def test_a_slow_worker_is_covered_for_and_never_used_again_once_it_has_lost_its_priority(pool):
    runaway = pool.submit(nth_power(RUNAWAY))
    wait_for(lambda: State.DOOMED in [worker.state for worker in pool.workers])
    (doomed,) = (worker for worker in pool.workers if worker.state is State.DOOMED)
    assert len(pool.workers) == FREE + 1
    assert runaway.done.wait(60) and doomed not in pool.workers and not doomed.is_alive


@pytest.mark.slow
def test_a_job_whose_worker_is_killed_is_not_called_too_hard_and_can_be_tried_again(pool):
    pool.seconds = 1000
    task = pool.submit(nth_power(RUNAWAY))
    wait_for(lambda: State.SLOW in [worker.state for worker in pool.workers])
    next(worker for worker in pool.workers if worker.state is State.SLOW).kill()
    assert task.done.wait(60) and "interrupted" in str(task.reply.error)
    assert pool.submit(nth_power(RUNAWAY)) is not task


@pytest.mark.slow
def test_killed_workers_are_replaced(pool):
    result(pool, "2")
    wait_for(lambda: {worker.state for worker in pool.workers} == {State.IDLE})
    for worker in list(pool.workers):
        worker.process.kill()
        worker.process.wait()
    assert "5^{n}" in result(pool, "5")[0].tex


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["no such program", "it stops at once"])
def test_a_worker_that_cannot_start_is_reported_and_tried_again(pool, monkeypatch, tmp_path, fault):
    with monkeypatch.context() as broken:
        if fault == "no such program":
            broken.setattr("sys.executable", str(tmp_path / "absent"))
        else:
            (tmp_path / "sympy.py").write_text("raise ImportError")
            broken.setenv("PYTHONPATH", str(tmp_path))
        broken.setattr(limits, "SECONDS", 1000)  # So that only noticing the fault can end the wait.
        with pytest.raises(MatpowError, match="could not run"):
            result(pool, "2")
    assert "2^{n}" in result(pool, "2")[0].tex


def test_errors_cross_the_boundary(pool):
    with pytest.raises(MatpowError, match="square"):
        result(pool, "1 2")


def test_the_cache_is_bounded(pool, monkeypatch):
    monkeypatch.setattr(cache, "MOST_BYTES", 10_000)
    for number in range(30):
        result(pool, str(number))
    assert len(pool.cache.tasks) < 10 and pool.cache.bytes == sum(task.size for task in pool.cache.tasks.values())
