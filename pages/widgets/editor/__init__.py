"""Entering the matrix: a grid, a text box, an upload and examples, all writing the same text to the link."""

import streamlit as st

from matpow_core import limits
from matpow_core.document import sizes
from matpow_core.document.blocks import Text
from matpow_core.document.formats.markdown import escaped
from matpow_core.errors import AmbiguousError, IncompleteError, MatpowError
from matpow_core.views.request import Summary
from matpow_core.workers.remote import entered
from pages.widgets import cells, display, events, gallery, url
from pages.widgets.cells import Cells
from pages.widgets.editor import corrections
from pages.widgets.jobs import call

GRID, TEXT, PICTURE = "grid", "text", "picture"
LABELS = {GRID: "Grid", TEXT: "Text", PICTURE: "Picture"}
BLANK = [["", ""], ["", ""]]


def panel(text: str, summary: Summary | None) -> None:
    """Draws the matrix as a grid, a text or a picture, beside how it was read and some examples."""
    ways = _ways(summary.size) if summary else [GRID, TEXT]
    way = _way(text, summary, ways)
    entering, beside = st.columns(2, gap="medium")
    with entering:
        if way == GRID:
            cells.grid("cells", _cells(), on_edit=_edited, largest=limits.FORMULA_SIZE)
        elif way == TEXT:
            _text_box(text)
        elif summary:
            display.show(summary.echo, "picture")
    with beside:
        with st.container(horizontal=True, vertical_alignment="center"):
            control = events.control("way", way, lambda chosen: st.session_state.update({"way of entering": chosen}))
            control |= {"format_func": LABELS.__getitem__, "label_visibility": "collapsed"}
            st.segmented_control("Enter it as", ways, default=way, required=True, **control)
            _uploader()
        gallery.shortlist()
        if summary and way == TEXT:
            with st.container(key="echo"):
                display.show((Text("Read as", "caption"), *summary.echo), "echo")
    gallery.full_list()


def _ways(size: int) -> list[str]:
    """Lists the ways to enter a matrix of this size, usual first. Ten thousand boxes would stall the browser."""
    return [*([PICTURE] if sizes.is_drawn_first(size) else []), *([GRID] if sizes.has_formula(size) else []), TEXT]


def _way(text: str, summary: Summary | None, ways: list[str]) -> str:
    """Returns the way that the user chose, but shows unreadable text as text unless it came from the grid.

    The `draft` is the last text that was seen here, and the cells for the grid.
    """
    way, (known, grid) = st.session_state.get("way of entering"), st.session_state.get("draft", (None, BLANK))
    if text != known:
        st.session_state["draft"] = text, [list(row) for row in summary.cells] if summary and GRID in ways else grid
        way = st.session_state["way of entering"] = TEXT if way == TEXT or not summary else ways[0]
    if summary:
        st.session_state["last read"] = summary
    return way if way in ways else ways[0]


def _cells() -> Cells:
    return st.session_state["draft"][1]


def _edited(grid: Cells, pasted: str) -> None:
    """Puts the grid in the link. The cells are kept with their text, so that a bad entry stays as it was typed."""
    if pasted and call(entered.is_more_than_an_entry, pasted):
        st.session_state["draft"] = None, _cells()
        url.set_matrix(pasted, ())
        return
    text = corrections.set_cells([[cell.strip() for cell in row] for row in grid], st.session_state.get("last read"))
    st.session_state["draft"] = text, grid


def _text_box(text: str) -> None:
    st.text_area(
        "Type or paste it",
        text,
        height=140,
        help="Rows on lines or between semicolons. "
        "MATLAB, Python, R, Mathematica, LaTeX, spreadsheet cells, a list of arrows and a whole question work too. "
        "Entries may be fractions, decimals, sqrt(2), i, pi or letters such as p.",
        **events.control("text", text, corrections.retype),
    )


def _uploader() -> None:
    """Draws the upload button. It has a new key after each file, so that it is a button again."""
    count = st.session_state.get("uploads", 0)
    key = f"upload-{count}"

    def uploaded() -> None:
        if st.session_state.get("uploads", 0) != count or not (upload := st.session_state[key]):
            return
        try:
            source, st.session_state["upload notes"] = call(entered.from_file, upload.getvalue())
        except MatpowError as error:
            st.session_state["upload error"] = error
        else:
            url.set_matrix(source.text, source.names)
        st.session_state["uploads"] = count + 1

    label, types = "Upload a file", limits.FILE_TYPES
    st.file_uploader(label, types, key=key, on_change=events.noting(uploaded), label_visibility="collapsed", width=150)


def remarks(summary: Summary | None, error: MatpowError | None) -> None:
    """Shows what went wrong or was assumed in reading, and any other reading one click away."""
    if upload_error := st.session_state.pop("upload error", None):
        _problem(upload_error, "The file was not used. ")
    elif error:
        _problem(error)
    if notes := (*st.session_state.pop("upload notes", ()), *(summary.notes if summary else ())):
        st.info(escaped(" ".join(notes)))
    if len(url.get("m")) > url.LONGEST_LINK:
        st.warning("This matrix is too long for a link, so a reload would lose it. Keep it in a file.")
    if summary and summary.has_floats:
        url.toggle("Keep the digits exactly as they are", "digits")
    if summary and summary.fractions:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown("Decimals are taken exactly, and some of these look like rounded fractions.", width="content")
            events.button("Use the fractions", corrections.use_fractions)


def _problem(error: MatpowError, opening: str = "") -> None:
    """Shows the error, and a button for each way out of it."""
    st.error(escaped(f"{opening}{error}"))
    if isinstance(error, AmbiguousError):
        for number, text in enumerate(error.readings, 1):
            st.code(text, language=None)
            events.button(f"Use reading {number}", url.set_matrix, text)
    if isinstance(error, IncompleteError):
        st.markdown("A state with no row can be made **absorbing**: once there, the chain stays. Other gaps get 0.")
        events.button("Complete the table", url.set_matrix, error.completed, error.names)
