"""Presentation mode: the whole derivation as one run, in large type."""

import streamlit as st

from matpow_core.views.request import Source, Summary
from matpow_core.workers.remote import steps
from matpow_core.working.plan import PartName, Plan
from pages.widgets import url
from pages.widgets.jobs import ask, guarded
from pages.widgets.sitemap import Page
from pages.widgets.stepper import deck


def start(source: Source, page: Page) -> None:
    """From the step on the screen, if the lecture has it and it is not the page's first."""
    st.session_state["before presenting"] = st.query_params.to_dict()
    step = ""
    if page.part and url.get("step"):
        with guarded():
            outline = ask(steps.outline, source, _plan(page.part, by_operation=url.is_on("operations")))
            index = outline.find(url.get("step"))
            step = outline.names[index] if index else ""
    url.put("step", step)
    url.put("present", 1)


def present(source: Source, summary: Summary) -> None:
    """Draws the slides in place of the page."""
    with st.container(key="slide"):
        with st.container(horizontal=True, vertical_alignment="center", key="remote"):
            asking = url.toggle("Ask the room first", "ask")
            st.button("Exit", on_click=_leave, shortcut="Esc")
        deck(source, summary, _plan("lecture"), asking=asking)


def _plan(part: PartName, *, by_operation: bool = False) -> Plan:
    return Plan(part, characteristic=url.is_characteristic(), by_operation=by_operation)


def _leave() -> None:
    st.query_params.from_dict(st.session_state.pop("before presenting", None) or url.carried())
