"""The one menu: present, share, take away and settings. Each does its work only while it is open."""

from functools import partial

import streamlit as st

from pages.widgets import events, presenter, settings, share, takeaway
from pages.widgets.sheet import Sheet

LABELS = {
    "present": "Present",
    "lecture": "Present the whole method",
    "share": "Share",
    "takeaway": "Take away",
    "settings": "Settings",
}
ICONS = {"present": "slideshow", "lecture": "co_present", "share": "link", "takeaway": "download", "settings": "tune"}
DIALOGS = {"share": share.offer, "takeaway": takeaway.offer, "settings": lambda sheet: settings.controls()}


def button(sheet: Sheet) -> None:
    def chosen() -> None:
        item = st.session_state["menu"]
        if item in DIALOGS:
            st.session_state["dialog"] = item
        elif item:
            presenter.start(sheet, whole_method=item == "lecture" or sheet.is_of_the_lecture)

    items = list(LABELS) if sheet.summary_if_read else ["present", "share", "takeaway"]
    st.menu_button(
        "Menu",
        [item for item in items if item != "lecture" or (sheet.has_formula and not sheet.is_of_the_lecture)],
        format_func=lambda item: f":material/{ICONS[item]}: {LABELS[item]}",
        key="menu",
        icon=":material/menu:",
        on_click=events.noting(chosen, is_press=True),
    )


def dialog(sheet: Sheet) -> None:
    """Draws whichever dialog is open. It is drawn after the page, since it may act on what that shows."""
    item = st.session_state.get("dialog")
    if item in DIALOGS:
        close = partial(st.session_state.pop, "dialog", None)
        st.dialog(LABELS[item], on_dismiss=events.noting(close))(events.section(DIALOGS[item]))(sheet)
