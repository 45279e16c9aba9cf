"""Presentation mode: the whole derivation as one run, in large type."""

import streamlit as st

from matpow_core.explain.document import Text
from matpow_core.explain.request import Plan, Source, Summary
from pages.widgets import display, stepper, url
from pages.widgets.jobs import section


def _move(by: int, total: int) -> None:
    """A hidden result is shown before the run moves on; going back shows it at once."""
    number, hidden = st.session_state["slide"]
    if by > 0 and hidden:
        st.session_state["slide"] = number, False
    else:
        st.session_state["slide"] = max(1, min(total, number + by)), False
    stepper.go(st.session_state["slide"][0])
    url.put("shown", by < 0 or hidden or number == total, False)


def _leave() -> None:
    st.query_params.from_dict(url.carried())
    st.rerun()


@section
def present(source: Source, summary: Summary) -> None:
    plan = Plan("lecture", characteristic=url.get("route") == "characteristic")
    number, total, step = stepper.fetch(source, summary, plan, stepper.current())
    with st.container(horizontal=True, vertical_alignment="center", key="remote"):
        st.button("Previous", on_click=_move, args=(-1, total), shortcut="Left")
        st.button("Next", on_click=_move, args=(1, total), shortcut="Right", type="primary")
        asking = url.toggle("Ask the room first", "ask")
        st.button("Exit", on_click=_leave)
    with st.container(key="clicker"):
        st.button("Page up", on_click=_move, args=(-1, total), shortcut="PageUp")
        st.button("Page down", on_click=_move, args=(1, total), shortcut="PageDown")
    hidden = asking and bool(step.result) and url.get("shown") != "1"
    st.session_state["slide"] = number, hidden
    result = (Text("What do we get?", "note"),) if hidden else step.result
    with st.container(key="slide"):
        display.show((Text(f"{number}/{total}. {step.title}", "heading"), *step.lead, *result))
