"""What every page has: its title, the matrix, the tools, the other pages and the way onward."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from matpow_core.document import sizes
from matpow_core.document.blocks import Text
from matpow_core.document.formats.markdown import escaped
from matpow_core.errors import MatpowError
from matpow_core.views.request import Source, Summary
from matpow_core.workers.remote import entered
from pages.widgets import assets, display, editor, gallery, parameters, presenter, settings, takeaway, url
from pages.widgets.jobs import call, guarded
from pages.widgets.sitemap import HOME, PAGES, Page

LARGEST_BESIDE = 4  # A larger matrix needs the width of the page, or smaller type.
Body = Callable[[Source, Summary], None]


def page(this: Page) -> Callable[[Body], None]:
    """Draws the page around the decorated body, which runs only when there is a matrix to run it on."""
    return partial(_draw, this)


def _draw(this: Page, body: Body) -> None:
    title = HOME.title if this is HOME else f"{_named(this).title} · {HOME.title}"
    st.set_page_config(title, "🧮", layout="wide", initial_sidebar_state=220)
    assets.load()
    source, summary, error = _read()
    usable = summary if summary and not summary.trouble else None
    if usable and url.get("present") == "1":
        presenter.present(source, usable)
        return
    for other in map(_named, PAGES):
        st.sidebar.page_link(other.script, label="Home" if other is HOME else other.title, query_params=url.carried())
    with guarded():
        if this is HOME:
            _home_header(source, summary)
        else:
            _header(this, source, summary, error)
        _remarks(source, summary, error)
    with guarded():
        if usable:
            body(source, usable)
    _onward(_named(this.following))


def _named(page: Page) -> Page:
    return page.on_route(characteristic=url.is_characteristic())


def _read() -> tuple[Source, Summary | None, MatpowError | None]:
    """The link's matrix, and either its summary or why it has none."""
    source = Source(url.get("m"))
    try:
        source = url.source()
        return source, call(entered.summary, source), None
    except MatpowError as error:
        return source, None, error


def _home_header(source: Source, summary: Summary | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(HOME.title, anchor=False)
        _tools(HOME, source)
    st.markdown("The $n$th power of any square matrix, exactly, with all the working.")
    gallery.gallery()
    is_beside = not summary or summary.size <= LARGEST_BESIDE
    cells, text, echo = st.columns([4, 4, 3]) if is_beside else (*st.columns([3, 2]), st.container())
    with cells:
        editor.grid(source.text, summary)
    with text:
        editor.text_box(source.text)
    if summary:
        with echo, st.container(key="echo"):
            display.show((Text("Read as", "caption"), *summary.echo))


def _header(this: Page, source: Source, summary: Summary | None, error: MatpowError | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="header"):
        with st.container():
            st.title(_named(this).title, anchor=False)
            with st.container(horizontal=True):
                _edit_menu(source, summary, error)
                _tools(this, source)
        if summary:
            echo = st.container(key="echo", width="content" if sizes.is_typeset_as_read(summary.size) else 420)
            with echo.container(key="large" if summary.size > LARGEST_BESIDE else None):
                display.show(summary.echo)


def _edit_menu(source: Source, summary: Summary | None, error: MatpowError | None) -> None:
    menu = st.popover("Edit matrix", icon=":material/edit:", key="edit", on_change="rerun")
    if menu.open:
        with menu:
            editor.grid(source.text, summary)
            if error:  # The page's own message is behind this menu.
                st.error(escaped(str(error)))
            editor.text_box(source.text)


def _tools(this: Page, source: Source) -> None:
    with st.container(width="content"):
        takeaway.menus(source)
    st.button("Present", icon=":material/slideshow:", on_click=presenter.start, args=(source, this))
    settings.menu()


def _remarks(source: Source, summary: Summary | None, error: MatpowError | None) -> None:
    with st.container():
        editor.remarks(summary, error)
        if summary and summary.parameters:
            parameters.controls(source, summary)
        if summary and summary.trouble:
            st.error(escaped(summary.trouble))


def _onward(following: Page) -> None:
    with st.container(key="onward"):
        icon = ":material/arrow_forward:"
        st.page_link(following.script, label=following.way_in, icon=icon, query_params=url.carried())
