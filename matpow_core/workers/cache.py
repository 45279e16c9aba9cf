"""Jobs that are running or done. Everyone who asks the same thing shares one task, and old replies make room."""

import pickle
import threading
import time
from collections import OrderedDict
from collections.abc import Callable
from copy import copy
from math import inf
from typing import Any

from matpow_core.workers.job import Failed, Job, Reply

MOST_BYTES = 16_000_000  # Pickled; the objects themselves take several times as much.
OVERHEAD_BYTES = 1000


class Task:
    """A job, and its reply once it is `done`."""

    def __init__(self, job: Job) -> None:
        self.job, self.done = job, threading.Event()
        self.reply: Reply | None = None
        self.waiting = 0  # The number of pages that are waiting for it.
        self.size = 0
        self.expires = inf

    def result(self) -> Any:
        """Returns the value, or raises the error."""
        if isinstance(self.reply, Failed):
            raise copy(self.reply.error)  # The cached one must hold on to no traceback.
        assert self.reply, "the task is not done"
        return self.reply.value


class Cache:
    """The tasks, from the one that was asked for longest ago."""

    def __init__(self) -> None:
        self.tasks: OrderedDict[Job, Task] = OrderedDict()
        self.bytes = 0
        self._lock = threading.Lock()

    def join(self, job: Job, start: Callable[[Task], None]) -> Task:
        """Returns the job's task, after giving it to `start` if it is new. The caller must `leave` it."""
        with self._lock:
            task = self.tasks.get(job)
            if task is None or task.expires <= time.monotonic():
                stale, task = task, Task(job)
                start(task)
                self.bytes -= stale.size if stale else 0
                self.tasks[job] = task
            self.tasks.move_to_end(job)
            task.waiting += 1
            return task

    def leave(self, task: Task) -> None:
        """Notes that the caller no longer waits for the task."""
        with self._lock:
            task.waiting -= 1

    def finish(self, task: Task, reply: Reply, keep_seconds: float = inf) -> None:
        """Gives the reply to those who wait, and to any who ask again within `keep_seconds`."""
        size = len(pickle.dumps((task.job, reply))) + OVERHEAD_BYTES
        with self._lock:
            task.reply, task.size, task.expires = reply, size, time.monotonic() + keep_seconds
            task.done.set()
            self.bytes += size
            if self.bytes > MOST_BYTES:
                self._make_room()

    def _make_room(self) -> None:
        for job, task in list(self.tasks.items()):
            if self.bytes > 0.9 * MOST_BYTES and task.done.is_set():
                self.bytes -= self.tasks.pop(job).size
