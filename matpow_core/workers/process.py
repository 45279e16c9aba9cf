"""The worker process: `python -m matpow_core.workers.process`.

It reads pickled jobs from standard input and writes a pickled reply to each on standard output.
Only the server that started it holds those pipes, and only plain display data goes back.
"""

import contextlib
import faulthandler
import gc
import os
import pickle
import sys
import traceback
from pkgutil import resolve_name
from typing import Any

from matpow_core import limits, parts, runs
from matpow_core.errors import MatpowError
from matpow_core.views import answer, entered
from matpow_core.views.request import Source
from matpow_core.views.sources import subject_of
from matpow_core.workers.job import Done, Failed, Job, Ready, Reply


def run(job: Job) -> Reply:
    """Runs a job, and never raises: a fault of ours is printed, and the user is told that it is ours."""
    try:
        return Done(_value(job))
    except MatpowError as error:
        return Failed(error)
    except (MemoryError, RecursionError):
        return Failed.within("the memory allowed")
    except Exception:
        traceback.print_exc()
        return Failed(MatpowError("This could not be worked out, through a fault in the app and not in your input."))


def _value(job: Job) -> Any:
    subject = [subject_of(job.source)] if job.source else []
    arguments = (_value(x) if isinstance(x, Job) else x for x in job.arguments)
    return resolve_name(job.function)(*subject, *arguments, **dict(job.keywords))


def _warm_up() -> None:
    """Does a little of each kind of work, since SymPy loads much on first use."""
    source = Source("0 1; 1 1")
    entered.summary(source)
    answer.nth_power(subject_of(source))
    runs.laid_out(source, parts.MinimalPolynomial(), range(30), on_slides=False)
    gc.freeze()  # What is loaded by now stays, so the collector need never look through it.


def _limit_resources() -> None:
    if sys.platform != "win32":
        import resource

        os.nice(10)  # People who are stepping come before a computation that may run away.
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (limits.WORKER_BYTES, limits.WORKER_BYTES))


def main() -> None:
    """Answers jobs until the server closes the pipe."""
    jobs, replies = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Whatever a library prints must not land among the replies.
    sys.set_int_max_str_digits(0)
    _warm_up()
    _limit_resources()
    reply: Ready | Reply = Ready()
    while True:
        try:
            pickle.dump(reply, replies)
            replies.flush()
            job = pickle.load(jobs)
        except (EOFError, OSError, KeyboardInterrupt):
            return
        # The server kills a worker that overruns; this ends one whose server has died first.
        faulthandler.dump_traceback_later(6 * limits.SECONDS, exit=True)
        reply = run(job)
        faulthandler.cancel_dump_traceback_later()


if __name__ == "__main__":
    main()
