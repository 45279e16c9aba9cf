"""Presentation mode: the whole method, or the page itself, as slides."""

from collections.abc import Callable

import streamlit as st

from matpow_core.workers.remote import parts, runs
from pages.widgets import events, stepper, url
from pages.widgets.jobs import call, guarded
from pages.widgets.sheet import Sheet


def start(sheet: Sheet, *, whole_method: bool) -> None:
    """Starts the slides where they were left, or at the step on the screen unless that opens a part of the lecture."""
    st.session_state["before presenting"] = dict(url.query())
    kind, step = ("1", "") if whole_method else ("page", url.get("step"))
    if sheet.page.half and url.get("step"):
        with guarded():
            outline = call(runs.outline, sheet.source, sheet.page.part(by_operation=url.is_on("operations")))
            index = outline.find(url.get("step"))
            step = outline.names[index] if index else ""
    url.put("step", step)
    before, place = st.session_state.pop("presentation left at", (None, {}))
    if before == st.session_state["before presenting"] and place["present"] == kind:
        url.query().update(place)
    url.put("present", kind)


def present(sheet: Sheet, body: Callable[[Sheet], None]) -> None:
    """Draws the slides in place of the page. For those of the page itself, its body runs out of sight."""
    with st.container(key="slides"):
        with guarded():
            if url.get("present") == "1":
                sheet.part = parts.NthPower(characteristic=url.is_characteristic())
            else:
                sheet.is_drawn = False
                with st.container(key="unseen"), sheet.content:
                    body(sheet)
                sheet.has_next = False
            stepper.deck(sheet)
        if not sheet.has_next:
            events.button("Exit", stepper.controls.stop_presenting, shortcut="Esc")
