"""A process that does the app's algebra, so that it can be stopped: `python -m matpow_core.worker`.

It reads pickled (job, arguments) from standard input and answers (True, result) or (False, error).
Only the server that started it holds those pipes, and only plain display data goes back.
"""

import contextlib
import faulthandler
import os
import pickle
import sys
import traceback
from importlib import import_module
from typing import Any

from matpow_core import limits
from matpow_core.errors import MatpowError, TooHardError
from matpow_core.views.request import Source
from matpow_core.working.plan import Plan

TOO_HARD = (
    "This is too hard to work out exactly in {limit}. Give each parameter a value, or try a smaller matrix "
    "or simpler entries."
)


def run(job: str, arguments: tuple) -> Any:
    """`job` is "package.module:function". A function that takes a subject is given one for its `Source`."""
    from matpow_core.views.sources import subject_of

    module, name = job.split(":")
    function = getattr(import_module(f"matpow_core.{module}"), name)
    if function.__code__.co_varnames[0] == "subject":
        arguments = (subject_of(arguments[0]), *arguments[1:])
    return function(*arguments)


def answer(job: str, arguments: tuple) -> tuple[bool, Any]:
    try:
        return True, run(job, arguments)
    except MatpowError as error:
        return False, error
    except (MemoryError, RecursionError):
        return False, TooHardError(TOO_HARD.format(limit="the memory allowed"))
    except Exception:
        traceback.print_exc()
        return False, MatpowError("This could not be worked out, through a fault in the app and not in your input.")


def _limit_resources() -> None:
    if sys.platform != "win32":
        import resource

        os.nice(10)  # People who are stepping come before a computation that may run away.
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (limits.WORKER_BYTES, limits.WORKER_BYTES))


def main() -> None:
    requests, replies = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Whatever a library prints must not land among the replies.
    sys.set_int_max_str_digits(0)
    run("views.steps:stretch", (Source("0 1; 1 1"), Plan("interpolation"), 0, 1))  # Loads the libraries.
    _limit_resources()
    reply: tuple[bool, Any] = (True, None)
    while True:
        try:
            pickle.dump(reply, replies)
            replies.flush()
            request = pickle.load(requests)
        except (EOFError, OSError, KeyboardInterrupt):
            return
        # The server kills a worker that overruns; this ends one whose server has died first.
        faulthandler.dump_traceback_later(6 * limits.SECONDS, exit=True)
        reply = answer(*request)
        faulthandler.cancel_dump_traceback_later()


if __name__ == "__main__":
    main()
