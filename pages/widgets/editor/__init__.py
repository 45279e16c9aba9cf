"""Entering the matrix: a grid, a text box and an upload, all writing the same text to the link."""

from difflib import SequenceMatcher

import streamlit as st

from matpow_core import limits
from matpow_core.document.formats.markdown import escaped
from matpow_core.errors import AmbiguousError, IncompleteError, MatpowError
from matpow_core.reading.spelling import as_text
from matpow_core.views.request import Summary
from matpow_core.workers.remote import entered
from pages.widgets import url
from pages.widgets.jobs import call

Cells = list[list[str]]
MOST_BOXES_ACROSS = 6  # A larger grid is a table that scrolls.


def _write(cells: Cells) -> None:
    """The cells are remembered with their text, so that a grid with a bad entry stays as it was typed."""
    text = as_text([[cell.strip() for cell in row] for row in cells], st.session_state.get("typed letter", ""))
    st.session_state["draft"] = text, cells
    url.set_matrix(text)


def _resize(cells: Cells) -> None:
    """Entries that were cut off come back if the size goes up again."""
    known = st.session_state.get("cut off", {}) | {(i, j): x for i, row in enumerate(cells) for j, x in enumerate(row)}
    size, st.session_state["cut off"] = st.session_state["size"], known
    _write([[known.get((i, j), "0") for j in range(size)] for i in range(size)])
    url.set_names(())


def _cells(text: str, summary: Summary | None) -> Cells:
    """Those of the matrix; or, while it cannot be read, those that were last in the grid."""
    if summary:
        if st.session_state.get("draft", ("",))[0] != text:
            st.session_state.pop("cut off", None)
        st.session_state["draft"] = text, [list(row) for row in summary.cells]
        st.session_state["typed letter"] = summary.typed_letter
    return st.session_state.get("draft", ("", [["", ""], ["", ""]]))[1]


def grid(text: str, summary: Summary | None) -> None:
    """The size, and a place to type each entry."""
    cells = _cells(text, summary)
    size = len(cells)
    st.number_input(
        "Size", 1, limits.SIZE, key=url.synced_key("size", size), on_change=_resize, args=(cells,), width=150
    )
    if size > MOST_BOXES_ACROSS:
        _table(text, cells)
    else:
        _boxes(cells)


def _boxes(cells: Cells) -> None:
    size = len(cells)
    keys = [[f"cell:{i}:{j}" for j in range(size)] for i in range(size)]

    def edited() -> None:
        _write([[st.session_state[key] for key in row] for row in keys])

    with st.container(key=f"cells-{size}"):
        for i, row in enumerate(cells):
            for j, cell in enumerate(row):
                label, key = f"Row {i + 1}, column {j + 1}", url.synced_key(keys[i][j], cell)
                st.text_input(label, key=key, on_change=edited, label_visibility="collapsed", autocomplete="off")


def _table(text: str, cells: Cells) -> None:
    key = f"table:{hash(text)}"

    def edited() -> None:
        changes, edited_cells = st.session_state[key]["edited_rows"], [list(row) for row in cells]
        for i, row in changes.items():
            for heading, cell in row.items():
                edited_cells[i][int(heading) - 1] = cell or ""
        _write(edited_cells)

    columns = {str(j): list(column) for j, column in enumerate(zip(*cells), 1)}
    st.data_editor(columns, key=key, on_change=edited, height=250, alt="The entries of the matrix")


def _typed(before: str) -> None:
    """A small correction keeps the state names and the parameters' values; another matrix does not."""
    text = st.session_state["text"]
    corrected = SequenceMatcher(None, before[:500], text[:500], autojunk=False).ratio() > 0.75
    url.set_matrix(text, None if corrected else ())


def text_box(text: str) -> None:
    """The matrix as text, and the upload."""
    st.text_area(
        "Or type or paste it",
        key=url.synced_key("text", text),
        on_change=_typed,
        args=(text,),
        height=140,
        help="Rows on lines or between semicolons. "
        "MATLAB, Python, R, Mathematica, LaTeX, spreadsheet cells, a list of arrows and a whole question work too. "
        "Entries may be fractions, decimals, sqrt(2), i, pi or letters such as p.",
    )
    st.file_uploader("Or upload it", limits.FILE_TYPES, key="upload", on_change=_uploaded)


def _uploaded() -> None:
    if upload := st.session_state["upload"]:
        try:
            source, st.session_state["upload notes"] = call(entered.from_file, upload.getvalue())
        except MatpowError as error:
            st.session_state["upload error"] = error
        else:
            url.set_matrix(source.text, source.names)


def remarks(summary: Summary | None, error: MatpowError | None) -> None:
    """What went wrong or was assumed in reading, and any other reading one click away."""
    if upload_error := st.session_state.pop("upload error", None):
        _problem(upload_error, "The file was not used. ")
    elif error:
        _problem(error)
    if notes := (*st.session_state.pop("upload notes", ()), *(summary.notes if summary else ())):
        st.info(escaped(" ".join(notes)))
    if summary and summary.has_floats:
        url.toggle("Keep the digits exactly as they are", "digits")
    if summary and summary.fractions:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown("Decimals are taken exactly, and some of these look like rounded fractions.", width="content")
            st.button("Use the fractions", on_click=url.set_matrix, args=(summary.fractions, summary.labels or None))


def _problem(error: MatpowError, opening: str = "") -> None:
    """The error, and a button for each way out of it."""
    st.error(escaped(f"{opening}{error}"))
    if isinstance(error, AmbiguousError):
        for number, text in enumerate(error.readings, 1):
            st.code(text, language=None)
            st.button(f"Use reading {number}", on_click=url.set_matrix, args=(text,))
    if isinstance(error, IncompleteError):
        st.markdown("A state with no row can be made **absorbing**: once there, the chain stays. Other gaps get 0.")
        st.button("Complete the table", on_click=url.set_matrix, args=(error.completed, error.names))
