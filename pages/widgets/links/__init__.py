"""Going from page to page, and downloading. The browser asks, and the server answers with a link that it follows.

A link that was drawn beforehand would lack whatever has been typed since. And `st.switch_page` writes the new query
to the old page's address first, so that Back would open that page without its own parameters.
"""

from collections.abc import Callable
from html import escape
from typing import Any
from urllib.parse import parse_qsl, urlencode
from uuid import uuid4

import streamlit as st

from matpow_core.errors import MatpowError
from pages.widgets import events, markup, url
from pages.widgets.events import Query
from pages.widgets.sitemap import GROUPS, PAGES, Page

COMPONENT = markup.component(__file__, "links")
OF_SLIDES = "present", "ask", "shown"
OF_ONE_VISIT = "step", "view"


def arrive(page: Page) -> None:
    """Starts a run. The address is believed only if the user has come to it: on a new page, or by Back or Forward."""
    tab, is_from_history = events.tab(), events.is_back_or_forward()
    if tab.page != page.path or is_from_history:
        if tab.page is not None:
            own = {name: value for name, value in tab.link.items() if not url.is_carried(name)}
            tab.left[tab.page] = url.matrix_number(), own
        tab.page, tab.link, tab.going = page.path, st.query_params.to_dict(), None
        tab.events.clear()
        tab.files.clear()
        tab.is_address_behind = is_from_history  # The answer to an earlier press may have changed it since.
    events.catch_up()


def go(page: Page, more: Query | None = None, *, resume: bool = False) -> None:
    """Opens the page with the matrix, `more`, and what was last typed on it. To `resume` is to take up its step too."""
    tab, more = events.tab(), more or {}
    number, own = tab.left.get(page.path, (0, {}))
    is_same_matrix = number == url.matrix_number() and "m" not in more
    dropped = {*OF_SLIDES, *(() if resume else OF_ONE_VISIT), *(() if is_same_matrix else url.PLACES + url.ABOUT_IT)}
    carried = url.settings() if "m" in more else url.carried()
    if page.path == tab.page:
        tab.link.update(more)
    else:
        tab.going = page.path, carried | {name: value for name, value in own.items() if name not in dropped} | more


def leave() -> bool:
    """Draws the link to the page that the user is on the way to, and says whether there is one."""
    if going := events.tab().going:
        page = _page_at(going[0])
        st.container(key=f"followed-{uuid4().hex}").page_link(page.script, label=page.title, query_params=going[1])
    return bool(going)


def _page_at(path: str) -> Page:
    return next(page for page in PAGES if page.path == path)


def sidebar(this: Page) -> None:
    """Draws the list of pages. Its script also reports a press on any `st.page_link`."""
    query = escape(urlencode(url.carried()))

    def link(other: Page) -> str:
        current = ' aria-current="page"' if other is this else ""
        return f'<a href="./{other.path}?{query}"{current}>{other.title}</a>'

    def pressed() -> None:
        press = st.session_state["links"]["press"]
        more = {name: value for name, value in parse_qsl(press["query"]) if not url.is_carried(name)}
        go(_page_at(press["path"]), more, resume=press["isInSidebar"])

    groups = (f"<b>{heading}</b>{''.join(map(link, pages))}" for heading, pages in GROUPS.items())
    with st.sidebar:
        data = {"html": "".join(groups), "isLeaving": bool(events.tab().going)}
        COMPONENT("links", data, on_press_change=events.noting(pressed, is_press=True))


def download(label: str, make: Callable[[], str | bytes], name: str, **options: Any) -> None:
    """Draws a button for a file. That is made after the press, and so from all that was typed before it."""
    files, key = events.tab().files, options.setdefault("key", label)
    events.button(label, files.__setitem__, key, None, **options)
    if key not in files:
        return
    try:
        files[key] = press, content, name = files[key] or (uuid4().hex, make(), name)
    except MatpowError:
        del files[key]  # Or else it would come later, unasked.
        raise
    st.download_button(label, content, name, key=f"followed-{press}", on_click="ignore")
