"""Cells to type in: a matrix, or the lines of an answer. They live in the browser, so no keystroke waits."""

from collections.abc import Callable, Sequence
from typing import Any
from uuid import uuid4

import streamlit as st

from matpow_core.document.formats.html_grid import as_text
from matpow_core.document.plain import plain
from matpow_core.marking.boxes import Boxes, Texts
from pages.widgets import events, markup

Cells = list[list[str]]
Listener = Callable[[Texts], object]
COMPONENT = markup.component(__file__, "cells")
KEYS = {"matrix": "-+/^√()πin", "lines": "-+/^()=√πin", "row operations": "-+/↔,"}  # Under the cells, on a phone.


def grid(key: str, cells: Sequence[Sequence[str]], *, on_edit: Callable[[Cells, str], None], largest: int) -> None:
    """Draws a square of cells that may grow to the `largest` size. `on_edit` also gets any text just pasted."""
    data = {"cells": cells, "kind": "matrix", "largest": largest}
    _draw(key, data, lambda edit: on_edit(edit["cells"], edit.get("pasted", "")))


def answer(key: str, boxes: Boxes, texts: Texts, *, button: str, on_edit: Listener, on_hand_in: Listener) -> None:
    """Draws an answer's boxes. `on_edit` gets the texts at each pause, and `on_hand_in` at the button or at Enter."""

    def edited(edit: dict[str, Any]) -> object:
        typed = tuple(str(cell) for row in edit["cells"] for cell in row)
        return (on_hand_in if edit.get("isHandedIn") else on_edit)(typed[: len(boxes.labels)])

    data = {
        "cells": [texts[start : start + boxes.width] for start in range(0, len(texts), boxes.width)],
        "kind": boxes.kind,
        "names": [plain(label) or "Your answer" for label in boxes.labels],
        "labels": [as_text(label) for label in boxes.labels if boxes.kind == "lines"],
        "example": boxes.example,
        "button": button,
    }
    _draw(key, data, edited)


def _draw(key: str, data: dict[str, Any], on_edit: Callable[[dict[str, Any]], object]) -> None:
    def edited() -> object:
        edit = st.session_state[key]["edit"]
        if edit["at"] == st.session_state.get(f"{key} heard"):  # Two edits came at once, and this is the later.
            return events.LOCAL
        outcome = on_edit(edit)
        st.session_state[f"{key} heard"] = edit["at"]
        return outcome

    state = {
        "keys": KEYS[data["kind"]] + ("λ" if "λ" in data.get("example", "") else ""),
        "heard": st.session_state.get(f"{key} heard", 0),
        "session": st.session_state.setdefault("session", uuid4().hex),
    }
    COMPONENT(key=key, data=data | state, on_edit_change=events.noting(edited))
