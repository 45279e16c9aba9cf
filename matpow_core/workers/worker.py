"""The server's hold on one worker process."""

import contextlib
import os
import pickle
import subprocess
import sys
from enum import Enum, auto
from pathlib import Path
from typing import Any

from matpow_core.workers.job import Job, Ready, Reply

LOWEST_PRIORITY = 19


class State(Enum):
    """A worker goes down this list. From BUSY or SLOW it goes back to IDLE when its job ends."""

    STARTING = auto()
    IDLE = auto()
    BUSY = auto()
    SLOW = auto()  # Its job is taking a while, so another worker covers for it.
    DOOMED = auto()  # It has lost its priority, which cannot be given back, or has been killed. It is not used again.


class Worker:
    """Starts the process. The pool sets `state` and `topic`, which is that of its last job."""

    def __init__(self) -> None:
        home = str(Path(__file__).parents[2])  # The folder that holds matpow_core.
        path = os.pathsep.join(filter(None, [home, os.environ.get("PYTHONPATH")]))
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "matpow_core.workers.process"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"},
        )
        self.state = State.STARTING
        self.topic: Any = None

    @property
    def is_alive(self) -> bool:
        return self.process.poll() is None

    def wait_until_ready(self) -> bool:
        """Waits for the worker to load. Returns False if the process dies first."""
        return isinstance(self._receive(), Ready)

    def run(self, job: Job) -> Reply | None:
        """Waits for the reply; None if the process dies first."""
        assert self.process.stdin
        try:
            pickle.dump(job, self.process.stdin)
            self.process.stdin.flush()
        except OSError:
            return None
        return self._receive()

    def _receive(self) -> Any:
        assert self.process.stdout
        try:
            return pickle.load(self.process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            return None

    def lower_priority(self) -> None:
        if sys.platform != "win32":
            with contextlib.suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self.process.pid, LOWEST_PRIORITY)

    def kill(self) -> None:
        """Ends the process, and so any `run` that is waiting for it."""
        self.process.kill()

    def close(self) -> None:
        """Ends the process and frees its pipes."""
        self.kill()
        with contextlib.suppress(OSError, ValueError):
            self.process.communicate()
