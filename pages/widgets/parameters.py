"""A field and a slider for each parameter, and its special values."""

from math import ceil, floor

import streamlit as st

from matpow_core.views.request import Source, Summary
from pages.widgets import url
from pages.widgets.jobs import ask, guarded


def controls(source: Source, summary: Summary) -> None:
    fold = st.expander(
        "Values of the parameters", expanded=len(summary.parameters) < 3, key="parameters", on_change="rerun"
    )
    if fold.open:
        row = fold.container(horizontal=True, gap="medium")
        for name, tex, value in summary.parameters:
            with row.container(horizontal=True, vertical_alignment="bottom", width=455):
                _control(source, name, tex, value)


def _control(source: Source, name: str, tex: str, value: float) -> None:
    field, value = url.VALUE + name, max(-1e6, min(1e6, value))
    url.text(f"Value of ${tex}$", field, placeholder="not set", width=100)
    high = max(7 if name in ("theta", "phi", "t") else 1, ceil(value))
    key = url.show(f"slide:{name}", round(value, 2))
    st.slider(
        f"Slide ${tex}$",
        float(min(0, floor(value))),
        float(high),
        step=0.01,
        key=key,
        on_change=lambda: url.put(field, f"{st.session_state[key]:g}"),
        label_visibility="collapsed",
        width=170,
    )
    menu = st.popover(f"Special ${tex}$", key=f"special:{name}", on_change="rerun")
    if menu.open:
        with menu, guarded():
            found = ask("views.summary:special", source, name)
            st.markdown(
                "Here eigenvalues meet or become 0, and the formula changes."
                if found
                else "None was found. Giving the other parameters values may reveal some."
            )
            for text, shown in found:
                st.button(f"${tex} = {shown}$", key=f"special:{name}:{text}", on_click=_choose, args=(name, text))


def _choose(name: str, text: str) -> None:
    url.put(url.VALUE + name, text)
    st.session_state[f"special:{name}"] = False
