"""Presentation mode: the whole derivation as one run, in large type."""

import streamlit as st

from matpow_core.views.request import Source, Summary
from matpow_core.working.plan import Plan
from pages.widgets import url
from pages.widgets.jobs import ask, guarded
from pages.widgets.stepper import MOST_STEPS, deck

STYLE = """<style>
[data-testid="stSidebar"], [data-testid="stHeader"] {display: none !important}
.stApp [data-testid="stMainBlockContainer"] {max-width: none; padding: .5rem 4vw 0}
</style>"""


def start(source: Source, page: str) -> None:
    """From the step on the screen, if the run has it."""
    st.session_state["before presenting"] = st.query_params.to_dict()
    step = url.integer("step", 1, 1, MOST_STEPS)
    if step == 1 or page not in ("Minimal polynomial", "Interpolation") or url.get("operations") == "1":
        step = 0
    elif page == "Interpolation":
        with guarded():
            step += ask("views.steps:stretch", source, Plan("minimal"), 0, 0).total
    url.put("step", step + 1, 1)
    url.put("present", True)


def _leave() -> None:
    st.query_params.from_dict(st.session_state.pop("before presenting", None) or url.carried())


def present(source: Source, summary: Summary) -> None:
    st.html(STYLE)
    plan = Plan("lecture", characteristic=url.get("route") == "characteristic")
    with st.container(key="slide"):
        with st.container(horizontal=True, vertical_alignment="center", key="remote"):
            asking = url.toggle("Ask the room first", "ask")
            st.button("Exit", on_click=_leave, shortcut="Esc")
        deck(source, summary, plan, asking)
