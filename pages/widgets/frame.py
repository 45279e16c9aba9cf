"""What every page has: its title, the matrix, the tools, the other pages and the way onward."""

from collections.abc import Callable

import streamlit as st

from matpow_core.document.blocks import Text
from matpow_core.document.formats.markdown import escaped
from matpow_core.document.sizes import WHOLE_B
from matpow_core.errors import MatpowError
from matpow_core.views.request import Source, Summary
from pages.widgets import display, editor, gallery, parameters, presenter, takeaway, url
from pages.widgets.jobs import ask, guarded
from pages.widgets.theme import SCRIPT, STYLE

# Each page's script, its title, and the words that lead to it from the page before.
PAGES = {
    "app.py": ("Matrix Powers", "Enter another matrix"),
    "pages/minimal_polynomial.py": (
        "Minimal polynomial",
        "See the working, starting with the minimal polynomial",
    ),
    "pages/interpolation.py": ("Interpolation", "Next: from the polynomial to the equations"),
    "pages/formula.py": ("Formula", "Next: the formula, any power and the proof"),
    "pages/plots.py": ("Plots", "Next: see what the powers do"),
    "pages/markov_chain.py": ("Markov chain", "Next: Markov chains"),
    "pages/recurrences.py": ("Recurrences", "Next: recurrences"),
    "pages/practice.py": ("Practice", "Next: do the steps yourself"),
}
HOME = "app.py"


def _read() -> tuple[Source, Summary | None, MatpowError | None]:
    source = Source(url.get("m"))
    try:
        source = url.source()
        return source, ask("views.summary:summary", source), None
    except MatpowError as error:
        return source, None, error


def _sidebar() -> None:
    for script, (title, _) in PAGES.items():
        st.sidebar.page_link(script, label="Home" if script == HOME else title, query_params=url.carried())


def _tools(source: Source, title: str) -> None:
    with st.container(width="content"):
        takeaway.menus(source)
    st.button("Present", icon=":material/slideshow:", on_click=presenter.start, args=(source, title))


def _home_header(title: str, source: Source, summary: Summary | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(title, anchor=False)
        _tools(source, title)
    st.markdown("The $n$th power of any square matrix, exactly, with all the working.")
    gallery.gallery()
    beside = not summary or summary.size < 5
    cells, text, echo = st.columns([4, 4, 3]) if beside else (*st.columns([3, 2]), st.container())
    with cells:
        editor.grid(source.text, summary)
    with text:
        editor.text_box(source.text)
    if summary:
        with echo, st.container(key="echo"):
            display.show((Text("Read as", "caption"), *summary.echo))


def _header(title: str, source: Source, summary: Summary | None, error: MatpowError | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="header"):
        with st.container():
            st.title(title, anchor=False)
            with st.container(horizontal=True):
                menu = st.popover("Edit matrix", icon=":material/edit:", key="edit", on_change="rerun")
                if menu.open:
                    with menu:
                        editor.grid(source.text, summary)
                        if error:  # The page's own message is behind this menu.
                            st.error(escaped(str(error)))
                        editor.text_box(source.text)
                _tools(source, title)
        if summary:
            echo = st.container(key="echo", width="content" if summary.size <= WHOLE_B else 420)
            with echo.container(key="large" if summary.size > 4 else None):
                display.show(summary.echo)


def _top(script: str, source: Source, summary: Summary | None, error: MatpowError | None) -> None:
    title = PAGES[script][0]
    if script == HOME:
        _home_header(title, source, summary)
    else:
        _header(title, source, summary, error)
    with st.container():
        editor.remarks(summary, error)
        if summary and summary.parameters:
            parameters.controls(source, summary)
        if summary and summary.trouble:
            st.error(escaped(summary.trouble))


def _onward(script: str) -> None:
    following = [*PAGES, HOME][list(PAGES).index(script) + 1]
    with st.container(key="onward"):
        st.page_link(following, label=PAGES[following][1], icon=":material/arrow_forward:", query_params=url.carried())


def page(script: str) -> Callable[[Callable[[Source, Summary], None]], None]:
    """Draws the page around the decorated body, which runs only when there is a matrix to run it on."""

    def draw(body: Callable[[Source, Summary], None]) -> None:
        title = PAGES[script][0] + " · Matrix Powers" * (script != HOME)
        st.set_page_config(title, "🧮", layout="wide", initial_sidebar_state=220)
        st.html(f"<style>{STYLE}</style>")
        st.container(key="script").html(f"<script>{SCRIPT}</script>", unsafe_allow_javascript=True)
        source, summary, error = _read()
        usable = summary if summary and not summary.trouble else None
        if usable and url.get("present") == "1":
            presenter.present(source, usable)
            return
        _sidebar()
        with guarded():
            _top(script, source, summary, error)
        with guarded():
            if usable:
                body(source, usable)
        _onward(script)

    return draw
