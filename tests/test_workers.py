import pytest

from matpow_core.errors import MatpowError, TooHardError
from matpow_core.views.request import Source
from pages.widgets import workers
from tests.matrices import RUNAWAY

ANSWER = "working.results:answer"


@pytest.fixture
def pool():
    pool = workers.Pool(seconds=3)
    yield pool
    pool.close()


def result(pool, text):
    task = pool.submit(ANSWER, (Source(text),))
    assert task.done.wait(60)
    return task.result()


def test_the_same_question_is_one_task(pool):
    assert len({pool.submit(ANSWER, (Source("2"),)) for _ in range(100)}) == 1
    assert "2^{n}" in result(pool, "2")[0].tex


def test_a_runaway_ends_in_advice_and_others_go_on(pool):
    runaway = pool.submit(ANSWER, (Source(RUNAWAY),))
    assert result(pool, "3") and runaway.done.wait(60)
    with pytest.raises(TooHardError, match="Give each parameter a value"):
        runaway.result()
    assert result(pool, "4") and len(pool.workers) >= workers.READY


def test_a_runaway_that_nobody_waits_for_is_stopped(pool):
    pool.seconds = 1000
    runaway = pool.submit(ANSWER, (Source(RUNAWAY),))
    pool.leave(runaway)
    assert runaway.done.wait(60) and pool.submit(ANSWER, (Source(RUNAWAY),)) is not runaway


def test_killed_workers_are_replaced(pool):
    result(pool, "2")
    for worker in list(pool.idle):
        worker.process.kill()
        worker.process.wait()
    assert "5^{n}" in result(pool, "5")[0].tex


@pytest.mark.parametrize("fault", ["no such program", "it stops at once"])
def test_a_worker_that_cannot_start_is_reported_and_tried_again(pool, monkeypatch, tmp_path, fault):
    with monkeypatch.context() as broken:
        if fault == "no such program":
            broken.setattr("sys.executable", str(tmp_path / "absent"))
        else:
            (tmp_path / "sympy.py").write_text("raise ImportError")
            broken.setenv("PYTHONPATH", str(tmp_path))
        broken.setattr(workers.limits, "SECONDS", 1000)  # So that only noticing the fault can end the wait.
        with pytest.raises(MatpowError, match="could not run"):
            result(pool, "2")
    assert "2^{n}" in result(pool, "2")[0].tex


def test_errors_cross_the_boundary(pool):
    with pytest.raises(MatpowError, match="square"):
        result(pool, "1 2")


def test_the_cache_is_bounded(pool, monkeypatch):
    monkeypatch.setattr(workers, "CACHE_BYTES", 10_000)
    for number in range(30):
        result(pool, str(number))
    assert len(pool.tasks) < 10 and pool.cached_bytes == sum(task.size for task in pool.tasks.values())
