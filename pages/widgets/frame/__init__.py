"""What every page has: the bar with its title, the matrix and the menu; the other pages; and the way onward."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from matpow_core.document.formats.markdown import escaped
from matpow_core.errors import MatpowError
from matpow_core.views.request import Source, Summary
from matpow_core.workers.remote import entered
from pages.widgets import assets, editor, events, links, menu, parameters, presenter, url
from pages.widgets.events import Query
from pages.widgets.jobs import call, guarded
from pages.widgets.sheet import Sheet
from pages.widgets.sitemap import APP_NAME, HOME, LEARN, PRACTICE, Page
from pages.widgets.stepper import controls

Body = Callable[[Sheet], None]


def page(
    this: Page, *, about_matrix: Callable[[], bool] = lambda: True, example: Query | None = None
) -> Callable[[Body], None]:
    """Draws the page around the decorated body. If that is about the matrix, it runs only when there is one.

    The `example` stands in for a link that has no matrix.
    """
    links.arrive(this)
    if example and "m" not in url.query():
        url.query().update(example)
    return partial(_draw, this, about_matrix=about_matrix() or url.get("present") == "1")


def _draw(this: Page, body: Body, *, about_matrix: bool) -> None:
    title = APP_NAME if this is HOME else f"{this.title} · {APP_NAME}"
    st.set_page_config(title, "🧮", layout="wide", initial_sidebar_state=220)
    assets.load("presenter" if url.is_presenting() else "tutor" if this in (LEARN, PRACTICE) else "")
    if links.leave():
        links.sidebar(this)
        return
    source, summary, error = _read() if about_matrix else (Source(url.get("m")), None, None)
    sheet = Sheet(this, source, summary)
    can_run = not (error or (summary and summary.trouble))
    if can_run and url.is_presenting():
        presenter.present(sheet, body)
        return
    links.sidebar(this)
    is_editing = about_matrix and _is_editing(this, error)
    _bar(sheet, about_matrix=about_matrix, is_editing=is_editing)
    with st.container(key="matrix"), guarded():
        if is_editing:
            editor.panel(source.text, summary)
            editor.remarks(summary, error)
    with sheet.content, guarded():
        if this.needs_formula and not sheet.has_formula:
            sheet.offer_what_needs_no_formula()
        elif can_run:
            body(sheet)
    with st.container(), guarded():
        _parameters(sheet)
        if not is_editing:
            editor.remarks(summary, error)
    if not sheet.has_next:
        controls.between_pages(sheet)
    menu.dialog(sheet)


def _read() -> tuple[Source, Summary | None, MatpowError | None]:
    """Returns the link's matrix, and either its summary or why it has none."""
    source = Source(url.get("m"))
    try:
        source = url.source()
        return source, call(entered.summary, source), None
    except MatpowError as error:
        return source, None, error


def _is_editing(this: Page, error: MatpowError | None) -> bool:
    """Says whether the editor is open. It opens on arrival at the home page, and if the matrix cannot be read."""
    if st.session_state.get("page") != this.script:
        st.session_state.update(page=this.script, editing=this is HOME)
    if error:
        st.session_state["editing"] = True
    return st.session_state["editing"]


def _bar(sheet: Sheet, *, about_matrix: bool, is_editing: bool) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="bar"):
        st.title(APP_NAME if sheet.page is HOME else sheet.page.title, anchor=False)
        if about_matrix:
            badge = f"${sheet.summary_if_read.badge}$ " if sheet.summary_if_read else ""
            events.button(
                f"{badge}*Close the editor*" if is_editing else f"{badge}*Edit matrix*",  # For screen readers.
                lambda: st.session_state.update(editing=not is_editing),
                key="badge",
                icon=":material/expand_less:" if is_editing else ":material/edit:",
                icon_position="right",
            )
        menu.button(sheet)


def _parameters(sheet: Sheet) -> None:
    summary = sheet.summary_if_read
    if summary and summary.parameters:
        parameters.controls(sheet.source, summary)
    if summary and summary.trouble:
        st.error(escaped(summary.trouble))
