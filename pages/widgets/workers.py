"""A pool of worker processes, each of which can be killed alone, and a bounded cache of their answers.

The executors of the standard library and of loky cannot stop one job without breaking the others,
and `multiprocessing` would run the app's script again in each child.
"""

import atexit
import contextlib
import logging
import os
import pickle
import subprocess
import sys
import threading
import time
from collections import OrderedDict
from pathlib import Path
from typing import Any

import matpow_core
from matpow_core import limits
from matpow_core.errors import MatpowError, TooHardError
from matpow_core.worker import TOO_HARD

READY = 2  # Workers that are kept free of slow jobs.
MOST = 8
SLOW_SECONDS = 0.7
CACHE_BYTES = 16_000_000  # Pickled; the objects themselves take several times as much.
RETRY_SECONDS = 60  # A job that ran out of time may only have met a busy machine.
BUSY = "The server is busy. Try again in a moment."
BROKEN = (
    "The part of the app that does the algebra could not run. Your matrix is not at fault. "
    "The reason is in the window where the app was started."
)
Key = tuple[str, tuple]


class Worker:
    def __init__(self) -> None:
        home = str(Path(matpow_core.__file__).parent.parent)
        path = os.pathsep.join(filter(None, [home, os.environ.get("PYTHONPATH")]))
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "matpow_core.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"},
        )
        self.last: Any = None

    def call(self, key: Key | None) -> tuple[bool, Any] | None:
        """The reply, or None if the process has died. With no key, waits until the worker is ready."""
        assert self.process.stdin and self.process.stdout
        try:
            if key:
                pickle.dump(key, self.process.stdin)
                self.process.stdin.flush()
            return pickle.load(self.process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            return None

    def step_back(self) -> None:
        if sys.platform != "win32":
            with contextlib.suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self.process.pid, 19)

    def close(self) -> None:
        self.process.kill()
        with contextlib.suppress(OSError, ValueError):
            self.process.communicate()


class Task:
    def __init__(self) -> None:
        self.done = threading.Event()
        self.reply: tuple[bool, Any] = (False, None)
        self.waiting, self.size, self.expires = 0, 0, float("inf")

    def result(self) -> Any:
        succeeded, value = self.reply
        if not succeeded:
            raise pickle.loads(pickle.dumps(value))  # A copy, so that the cache holds on to no traceback.
        return value


class Pool:
    def __init__(self, seconds: float = limits.SECONDS) -> None:
        self.seconds = seconds
        self.lock = threading.Condition()
        self.tasks: OrderedDict[Key, Task] = OrderedDict()
        self.workers: set[Worker] = set()
        self.idle: list[Worker] = []
        self.slow = self.cached_bytes = 0
        self.closed = self.cannot_start = False
        atexit.register(self.close)

    def warm(self) -> None:
        """Starts as many workers as are missing, without waiting for them."""
        with self.lock:
            while not self.closed and len(self.workers) < min(MOST, READY + self.slow):
                try:
                    self.workers.add(worker := Worker())
                except OSError:
                    logging.getLogger(__name__).exception("A worker could not be started")
                    self._note_start(succeeded=False)
                    return
                threading.Thread(target=self._admit, args=(worker,), daemon=True).start()

    def _admit(self, worker: Worker) -> None:
        ready = worker.call(None) is not None
        self._release(worker, alive=ready)
        self._note_start(succeeded=ready)

    def _note_start(self, succeeded: bool) -> None:
        with self.lock:
            self.cannot_start = not succeeded
            self.lock.notify_all()

    def _release(self, worker: Worker, alive: bool) -> None:
        with self.lock:
            if alive and len(self.workers) <= READY + self.slow + 1:
                self.idle.append(worker)
                self.lock.notify()
                return
            self.workers.discard(worker)
        worker.close()

    def submit(self, job: str, arguments: tuple) -> Task:
        """Everyone who asks the same thing shares one task. Each must `leave` it afterwards."""
        key = job, arguments
        with self.lock:
            task = self.tasks.get(key)
            if task is None or task.expires < time.monotonic():
                stale, task = task, Task()
                threading.Thread(target=self._run, args=(key, task), daemon=True).start()
                self.cached_bytes -= stale.size if stale else 0
                self.tasks[key] = task
            self.tasks.move_to_end(key)
            task.waiting += 1
            return task

    def leave(self, task: Task) -> None:
        with self.lock:
            task.waiting -= 1

    def _acquire(self, matrix: Any) -> Worker:
        """By preference the worker that last saw this matrix, since it still holds its algebra."""
        self.warm()
        with self.lock:
            self.lock.wait_for(lambda: self.idle or (self.cannot_start and not self.workers), 3 * limits.SECONDS)
            if not self.idle:
                raise MatpowError(BUSY if self.workers else BROKEN)
            worker = next((worker for worker in self.idle if worker.last == matrix), self.idle[0])
            self.idle.remove(worker)
            worker.last = matrix
        if worker.process.poll() is None:
            return worker
        self._release(worker, alive=False)  # Killed from outside while idle.
        return self._acquire(matrix)

    def _run(self, key: Key, task: Task) -> None:
        """Finishes the task whatever happens, since a page is waiting for it."""
        try:
            reply = self._reply(self._acquire(key[1][:1]), key, task)
        except Exception as error:
            if not isinstance(error, MatpowError):
                logging.getLogger(__name__).exception("A job could not be run")
            reply, task.expires = (False, error if isinstance(error, MatpowError) else MatpowError(BROKEN)), 0
        self._finish(key, task, reply)

    def _reply(self, worker: Worker, key: Key, task: Task) -> tuple[bool, Any]:
        reply, finished = None, threading.Event()
        watcher = threading.Thread(target=self._watch, args=(worker, task, finished), daemon=True)
        try:
            watcher.start()
            reply = worker.call(key)
        finally:
            finished.set()
            if watcher.is_alive():
                watcher.join()
            # One that was made to step back cannot be given its priority again.
            self._release(worker, alive=reply is not None and worker.last is not None)
        self.warm()
        if reply is not None:
            return reply
        task.expires = time.monotonic() + (RETRY_SECONDS if task.waiting else 0)
        return False, TooHardError(TOO_HARD.format(limit=f"{self.seconds:g} seconds"))

    def _watch(self, worker: Worker, task: Task, finished: threading.Event) -> None:
        """Adds a worker while this one is slow, and kills it at the limit or when nobody is waiting."""
        started = time.monotonic()
        if finished.wait(SLOW_SECONDS):
            return
        with self.lock:
            self.slow += 1
        self.warm()
        while not finished.wait(0.1):
            elapsed = time.monotonic() - started
            if elapsed > self.seconds / 3 and worker.last is not None:
                worker.last = None
                worker.step_back()
            if elapsed > self.seconds or not task.waiting:
                worker.last = None
                worker.process.kill()
        with self.lock:
            self.slow -= 1

    def _finish(self, key: Key, task: Task, reply: tuple[bool, Any]) -> None:
        size = len(pickle.dumps((key, reply))) + 1000
        with self.lock:
            task.reply, task.size = reply, size
            task.done.set()
            self.cached_bytes += size
            for old in list(self.tasks) if self.cached_bytes > CACHE_BYTES else ():
                if self.cached_bytes > 0.9 * CACHE_BYTES and self.tasks[old].done.is_set():
                    self.cached_bytes -= self.tasks.pop(old).size

    def close(self) -> None:
        with self.lock:
            self.closed = True
            for worker in self.workers:
                worker.process.kill()


POOL = Pool()
