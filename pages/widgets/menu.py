"""The one menu: present, share, take away and settings. Each does its work only while it is open."""

from functools import partial

import streamlit as st

from pages.widgets import events, presenter, settings, share, takeaway
from pages.widgets.sheet import Sheet

PRESENT, LECTURE = "Present", "Present the whole method"
ICONS = {PRESENT: "slideshow", LECTURE: "co_present", "Share": "link", "Take away": "download", "Settings": "tune"}
DIALOGS = {"Share": share.offer, "Take away": takeaway.offer, "Settings": lambda sheet: settings.controls()}


def button(sheet: Sheet) -> None:
    def chosen() -> None:
        item = st.session_state["menu"]
        if item in DIALOGS:
            st.session_state["dialog"] = item
        elif item:
            presenter.start(sheet, whole_method=item == LECTURE or sheet.is_of_the_lecture)

    items = list(ICONS) if sheet.summary_if_read else [PRESENT, "Share", "Take away"]
    st.menu_button(
        "Menu",
        [item for item in items if item != LECTURE or (sheet.has_formula and not sheet.is_of_the_lecture)],
        format_func=lambda item: f":material/{ICONS[item]}: {item}",
        key="menu",
        icon=":material/menu:",
        on_click=events.noting(chosen, is_press=True),
    )


def dialog(sheet: Sheet) -> None:
    """Whichever is open. It is drawn after the page, since it may act on what that shows."""
    title = st.session_state.get("dialog")
    if title in DIALOGS:
        close = partial(st.session_state.pop, "dialog", None)
        st.dialog(title, on_dismiss=events.noting(close))(events.section(DIALOGS[title]))(sheet)
