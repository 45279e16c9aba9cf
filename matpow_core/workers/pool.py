"""Keeps some workers free, gives each job to one of them, and stops the jobs that run away."""

import atexit
import logging
import threading
import time
from collections.abc import Callable
from functools import partial
from math import inf
from typing import Any

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.workers.cache import Cache, Task
from matpow_core.workers.job import Failed, Job, Reply
from matpow_core.workers.worker import State, Worker

FREE = 2  # Workers that are kept free of slow jobs.
MOST = 8
LEFT_SECONDS = 0.5  # A page that is drawn again leaves its job, and asks for it again within this time.
SLOW_SECONDS = 0.7
RETRY_SECONDS = 60  # A job that ran out of time may only have met a busy machine.
BUSY = "The server is busy. Try again in a moment."
INTERRUPTED = "The work was interrupted. Try again; if it happens again, the matrix may need too much memory."
BROKEN = (
    "The part of the app that does the algebra could not run. Your matrix is not at fault. "
    "The reason is in the window where the app was started."
)
LOG = logging.getLogger(__name__)


class Pool:
    """A job may take `seconds`. Each runs in a thread of its own, which mostly waits for a worker's reply."""

    def __init__(self, seconds: float = limits.SECONDS) -> None:
        self.seconds, self.cache = seconds, Cache()
        self.workers: list[Worker] = []
        self._change = threading.Condition()  # Guards the list, the state of each worker, and these two.
        self._is_closed = self._cannot_start = False
        atexit.register(self.close)

    def submit(self, job: Job) -> Task:
        """Starts the job, unless it is running or done. The caller must `leave` the task afterwards."""
        return self.cache.join(job, start=partial(_in_background, self._run))

    def leave(self, task: Task) -> None:
        """Stops waiting for a task. A slow job is stopped once everyone has left it."""
        self.cache.leave(task)

    def warm(self) -> None:
        """Starts as many workers as are missing, without waiting for them."""
        with self._change:
            while not self._is_closed and len(self.workers) < min(MOST, self._wanted()):
                try:
                    self.workers.append(worker := Worker())
                except OSError:
                    LOG.exception("A worker could not be started")
                    self._note_start(succeeded=False)
                    return
                _in_background(self._admit, worker)

    def close(self) -> None:
        """Kills every worker, and starts no more."""
        with self._change:
            self._is_closed = True
            for worker in self.workers:
                worker.kill()

    def _in_state(self, *states: State) -> list[Worker]:
        return [worker for worker in self.workers if worker.state in states]

    def _wanted(self) -> int:
        return FREE + len(self._in_state(State.SLOW, State.DOOMED))

    def _admit(self, worker: Worker) -> None:
        is_ready = worker.wait_until_ready()
        self._release(worker, is_sound=is_ready)
        self._note_start(succeeded=is_ready)

    def _note_start(self, *, succeeded: bool) -> None:
        with self._change:
            self._cannot_start = not succeeded
            self._change.notify_all()

    def _acquire(self, job: Job) -> Worker:
        """Waits for an idle worker, and by preference takes one that has just had the job's topic."""
        self.warm()
        with self._change:
            self._change.wait_for(
                lambda: self._in_state(State.IDLE) or (self._cannot_start and not self.workers), 3 * limits.SECONDS
            )
            if not (idle := self._in_state(State.IDLE)):
                raise MatpowError(BUSY if self.workers else BROKEN)
            worker = next((worker for worker in idle if worker.topic == job.topic), idle[0])
            worker.state, worker.topic = State.BUSY, job.topic
        if worker.is_alive:
            return worker
        self._release(worker, is_sound=False)  # Killed from outside while it was idle.
        return self._acquire(job)

    def _release(self, worker: Worker, *, is_sound: bool) -> None:
        """Sends a worker to the end of the queue, unless it is of no more use or there is more than one to spare."""
        with self._change:
            self.workers.remove(worker)
            if is_sound and worker.state is not State.DOOMED and len(self.workers) <= self._wanted():
                worker.state = State.IDLE
                self.workers.append(worker)
                self._change.notify()
                return
        worker.close()

    def _run(self, task: Task) -> None:
        """Finishes the task whatever happens, since a page is waiting for it."""
        try:
            reply, keep_seconds = self._reply(task)
        except MatpowError as error:
            reply, keep_seconds = Failed(error), 0
        except Exception:
            LOG.exception("A job could not be run")
            reply, keep_seconds = Failed(MatpowError(BROKEN)), 0
        self.cache.finish(task, reply, keep_seconds)

    def _reply(self, task: Task) -> tuple[Reply, float]:
        """Gets the reply, and says for how many seconds it is worth keeping."""
        worker = self._acquire(task.job)
        started = time.monotonic()
        if reply := self._watched(worker, task):
            return reply, inf
        if time.monotonic() - started > self.seconds:
            return Failed.within(f"{self.seconds:g} seconds"), RETRY_SECONDS
        return Failed(MatpowError(INTERRUPTED)), 0

    def _watched(self, worker: Worker, task: Task) -> Reply | None:
        """Waits for the worker's reply. Returns None if its process died, for whatever reason."""
        reply, finished = None, threading.Event()
        watcher = threading.Thread(target=self._watch, args=(worker, task, finished), daemon=True)
        try:
            watcher.start()
            reply = worker.run(task.job)
        finally:
            finished.set()
            if watcher.is_alive():
                watcher.join()
            self._release(worker, is_sound=reply is not None)
        self.warm()
        return reply

    def _watch(self, worker: Worker, task: Task, finished: threading.Event) -> None:
        """Covers for a slow worker, lowers its priority later, and kills it at the limit or when nobody waits."""
        started = time.monotonic()
        if finished.wait(SLOW_SECONDS):
            return
        self._set(worker, State.SLOW)
        self.warm()
        last_wanted = SLOW_SECONDS
        while not finished.wait(0.1):
            elapsed = time.monotonic() - started
            last_wanted = elapsed if task.waiting else last_wanted
            if elapsed > min(self.seconds, last_wanted + LEFT_SECONDS):
                self._set(worker, State.DOOMED)
                worker.kill()
            elif elapsed > self.seconds / 3 and worker.state is State.SLOW:
                self._set(worker, State.DOOMED)
                worker.lower_priority()

    def _set(self, worker: Worker, state: State) -> None:
        with self._change:
            worker.state = state


def _in_background(function: Callable[..., None], *arguments: Any) -> None:
    threading.Thread(target=function, args=arguments, daemon=True).start()


POOL = Pool()
