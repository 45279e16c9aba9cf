"""How a page gets its algebra done, and what it shows when that fails.

The functions that it asks for come from `matpow_core.workers.remote`, so that the server never imports SymPy.
"""

import logging
import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar

import streamlit as st

from matpow_core import limits
from matpow_core.document.formats.markdown import escaped
from matpow_core.errors import MatpowError, TooHardError
from matpow_core.views.request import Source
from matpow_core.workers.job import Job
from matpow_core.workers.pool import POOL

if TYPE_CHECKING:
    from matpow_core.working.subject import Subject

QUIET_SECONDS = 0.3  # A job that is done by then shows no spinner.
QUICK_SECONDS = 0.2
POLL_SECONDS = 0.05  # The longest that a newer request waits for a run that is waiting for a job.
_DEADLINE: ContextVar[float | None] = ContextVar("deadline", default=None)
Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def ask(
    view: Callable[Concatenate["Subject", Arguments], Result],
    source: Source,
    /,
    *arguments: Arguments.args,
    **keywords: Arguments.kwargs,
) -> Result:
    """Runs `view(subject_of(source), …)` in a worker, or takes its result from the cache."""
    return _awaited(Job.of(view, source, *arguments, **keywords))


def call(function: Callable[Arguments, Result], /, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
    """Runs a function that takes no subject in a worker, or takes its result from the cache."""
    return _awaited(Job.of(function, None, *arguments, **keywords))


def _awaited(job: Job) -> Any:
    task, deadline = POOL.submit(job), _DEADLINE.get()
    if deadline and not task.done.wait(max(0, deadline - time.monotonic())):
        raise TimeoutError  # The task is not left, so it goes on, and may be done by the time that it is needed.
    try:
        if not _is_done_within(task.done, QUIET_SECONDS):
            with st.spinner(f"Working it out (at most {limits.SECONDS} seconds)", show_time=True):
                _is_done_within(task.done, math.inf)
        return task.result()
    finally:
        POOL.leave(task)


def _is_done_within(done: threading.Event, seconds: float) -> bool:
    end = time.monotonic() + seconds
    while not done.wait(POLL_SECONDS) and time.monotonic() < end:
        st.session_state.get("step")  # Lets Streamlit end this run if the user has moved on.
    return done.is_set()


def usable(typed: str, attempt: Callable[[str], object], otherwise: str = "") -> str:
    """Returns an optional input, or `otherwise` if it alone makes the attempt fail. The page then says so."""
    try:
        if typed != otherwise:
            attempt(typed)
    except TooHardError:
        raise
    except MatpowError as error:
        attempt(otherwise)
        note = f"The answer below uses {otherwise} instead." if otherwise else "The answer below does not use this box."
        st.error(escaped(f"{error} {note}"))
        return otherwise
    return typed


@contextmanager
def only_if_quick() -> Iterator[None]:
    """Ends its block quietly at the first job that is slow or fails. It suits work done ahead of need."""
    token = _DEADLINE.set(time.monotonic() + QUICK_SECONDS)
    try:
        with suppress(TimeoutError, MatpowError):
            yield
    finally:
        _DEADLINE.reset(token)


@contextmanager
def guarded() -> Iterator[None]:
    """Shows any error within as a message, so that no traceback reaches the page and the rest of it is drawn."""
    try:
        yield
    except MatpowError as error:
        st.error(escaped(str(error)))
    except Exception:
        logging.getLogger(__name__).exception("A page failed")
        st.error("This could not be shown, through a fault in the app. Your matrix is still in the address bar.")
