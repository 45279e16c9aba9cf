"""What the user does, acted on in one order however it arrives: first what was typed or chosen, then what was pressed.

Each request from the browser carries the address and the widgets as they stood when it was sent, which may be before
the answer to the last one. So the session has the true link, and the address bar is a copy of it.

Streamlit may cut a callback short for a newer request, and never calls it again. So a callback only notes an event,
and the next run acts on it.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial, wraps
from typing import Any, NamedTuple, ParamSpec

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.state import SafeSessionState

from pages.widgets.jobs import guarded

Query = dict[str, str]
File = tuple[str, str | bytes, str]  # A name for the press that asked for it, its content, and its own name.
Arguments = ParamSpec("Arguments")
LOCAL = object()  # What an action returns if it has changed nothing outside its own section of the page.


class Event(NamedTuple):
    act: Callable[[], object]
    is_press: bool


@dataclass
class Widget:
    """The nth that has been drawn for one control, and the value that it last had."""

    number: int
    value: Any


@dataclass
class Tab:
    """The session's record of its browser tab."""

    page: str | None = None  # The path of the page that is open.
    link: Query = field(default_factory=dict)
    is_address_behind: bool = False
    events: list[Event] = field(default_factory=list)
    controls: dict[str, Widget] = field(default_factory=dict)
    corrections: dict[int, int] = field(default_factory=dict)  # See `url.matrix_number`.
    left: dict[str, tuple[int, Query]] = field(default_factory=dict)  # Each page's matrix and parameters, when left.
    files: dict[str, File | None] = field(default_factory=dict)  # By button; None from its press until it is made.
    going: tuple[str, Query] | None = None  # The page and the link that the browser is being sent to.


def tab() -> Tab:
    return st.session_state.setdefault("tab", Tab())


def noting(act: Callable[[], object], *, is_press: bool = False) -> Callable[[], None]:
    """Makes a callback that notes an event. The action runs later, and must read the link only then."""
    return partial(tab().events.append, Event(act, is_press))


def is_back_or_forward() -> bool:
    """Says whether the browser's history asked for this run. Streamlit knows, but has no documented way to say."""
    context = get_script_run_ctx()
    return bool(context and context.is_history_navigation)


def _take_in_request(session: SafeSessionState, /, *arguments: Any, **keywords: Any) -> None:
    """Calls a request's callbacks, even if a newer request is waiting.

    Streamlit's own method would give way first, and lose any press of a button, since that is sent only once.
    """
    with session._lock:
        session._state.on_script_will_rerun(*arguments, **keywords)


SafeSessionState.on_script_will_rerun = _take_in_request  # type: ignore[method-assign, assignment]


def catch_up() -> bool:
    """Acts on all that has been noted, and says whether that changes the whole page."""
    this, is_local = tab(), True
    while this.events:
        event, before, outcome = min(this.events, key=lambda event: event.is_press), dict(this.link), None
        try:
            with guarded():
                outcome = event.act()
        except BaseException:  # Streamlit has ended this run. The next one starts the event again.
            this.link = before
            raise
        this.events.remove(event)
        this.is_address_behind |= this.link != before
        is_local &= outcome is LOCAL
    if this.is_address_behind:
        st.query_params.from_dict(this.link)  # All at once, so that one Back undoes it.
        this.is_address_behind = False
    return not is_local


def section(draw: Callable[Arguments, None]) -> Callable[Arguments, None]:
    """Makes a part of a page rerun by itself and keep its errors to itself.

    Never put one inside another. If the outer one is cut short, Streamlit ignores the inner one until it is redrawn.
    """

    @wraps(draw)
    def safely(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> None:
        if catch_up():
            st.rerun()
        with guarded():
            draw(*arguments, **keywords)

    return st.fragment(safely)


def button(label: str, act: Callable[..., object], *arguments: Any, **options: Any) -> None:
    """Draws a button. A press calls `act` with the arguments, after all that was typed before it is taken in."""
    st.button(label, on_click=noting(partial(act, *arguments), is_press=True), **options)


def control(key: str, value: Any, write: Callable[[Any], object]) -> dict[str, Any]:
    """Returns the key and callback for a widget whose default is this value.

    `write` gets each change that the user makes.

    If anything else has changed the value, it is a new widget, so a late request cannot bring the old value back.
    """
    controls = tab().controls
    widget = controls.setdefault(key, Widget(0, value))
    if widget.value != value:
        widget = controls[key] = Widget(widget.number + 1, value)

    def changed() -> object:
        # Streamlit also calls back for a widget that has gone, if a late request still has its value.
        if (chosen := st.session_state.get(f"{key}:{widget.number}", widget.value)) == widget.value:
            return LOCAL
        write(chosen)
        widget.value = chosen
        return None

    return {"key": f"{key}:{widget.number}", "on_change": noting(changed)}
