"""A matrix to type in. It is one component in the browser, so no keystroke waits for the server."""

from collections.abc import Callable, Sequence
from pathlib import Path

import streamlit as st

Cells = list[list[str]]
COMPONENT = st.components.v2.component(
    "cells",
    html=Path(__file__).with_name("cells.html").read_text(encoding="utf-8"),
    js=Path(__file__).with_name("cells.js").read_text(encoding="utf-8"),
    isolate_styles=False,
)


def grid(
    key: str,
    cells: Sequence[Sequence[str]],
    *,
    on_edit: Callable[[Cells], None],
    on_paste: Callable[[str], None],
    largest: int = 0,
) -> None:
    """`on_paste` gets pasted text of several rows. With `largest`, the user may make it any square up to that size."""

    def edited() -> None:
        edit = st.session_state[key]["edit"]
        st.session_state[f"{key} heard"] = edit["at"]
        if "block" in edit:
            on_paste(edit["block"])
        else:
            on_edit(edit["cells"])

    data = {"cells": cells, "largest": largest, "heard": st.session_state.get(f"{key} heard", 0)}
    COMPONENT(key=key, data=data, on_edit_change=edited)
