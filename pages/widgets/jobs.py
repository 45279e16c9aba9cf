"""How a page gets its algebra done, and what it shows when that fails."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any

import streamlit as st

from matpow_core import limits
from matpow_core.document.formats.markdown import escaped
from matpow_core.errors import MatpowError
from pages.widgets.workers import POOL

QUIET_SECONDS = 0.3


def ask(job: str, *arguments: Any) -> Any:
    """The result of a core function, named as "package.module:function", from the cache or a worker."""
    task = POOL.submit(job, arguments)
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
    try:
        yield
    except MatpowError as error:
        st.error(escaped(str(error)))
    except Exception:
        logging.getLogger(__name__).exception("A page failed")
        st.error("This could not be shown, through a fault in the app. Your matrix is still in the address bar.")


def section(draw: Callable[..., None]) -> Callable[..., None]:
    """A part of a page that reruns by itself and keeps its errors to itself."""

    @wraps(draw)
    def safely(*arguments: Any) -> None:
        with guarded():
            draw(*arguments)

    return st.fragment(safely)
