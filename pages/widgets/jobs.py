"""How a page gets its algebra done, and what it shows when that fails.

The functions that it asks for come from `matpow_core.workers.remote`, so that the server never imports SymPy.
"""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar

import streamlit as st

from matpow_core import limits
from matpow_core.document.formats.markdown import escaped
from matpow_core.errors import MatpowError
from matpow_core.views.request import Source
from matpow_core.workers.job import Job
from matpow_core.workers.pool import POOL

if TYPE_CHECKING:
    from matpow_core.working.subject import Subject

QUIET_SECONDS = 0.3  # A job that is done by then shows no spinner.
Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def ask(
    view: Callable[Concatenate["Subject", Arguments], Result],
    source: Source,
    /,
    *arguments: Arguments.args,
    **keywords: Arguments.kwargs,
) -> Result:
    """What the view gives for the source's matrix: `view(subject_of(source), …)`, run in a worker and cached."""
    return _awaited(Job.of(view, source, *arguments, **keywords))


def call(function: Callable[Arguments, Result], /, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
    """The same for a function that takes no subject."""
    return _awaited(Job.of(function, None, *arguments, **keywords))


def _awaited(job: Job) -> Any:
    task = POOL.submit(job)
    try:
        if not task.done.wait(QUIET_SECONDS):
            with st.spinner(f"Working it out (at most {limits.SECONDS} seconds)", show_time=True):
                while not task.done.wait(0.1):
                    st.session_state.get("step")  # Lets Streamlit end this run if the user has moved on.
        return task.result()
    finally:
        POOL.leave(task)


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


def section(draw: Callable[Arguments, None]) -> Callable[Arguments, None]:
    """Makes a part of a page rerun by itself and keep its errors to itself."""

    @wraps(draw)
    def safely(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> None:
        with guarded():
            draw(*arguments, **keywords)

    return st.fragment(safely)
