"""A field and a slider for each parameter, and its special values."""

from math import ceil, floor

import streamlit as st

from matpow_core.views.request import Parameter, Source, Summary
from matpow_core.workers.remote import entered
from pages.widgets import events, url
from pages.widgets.jobs import call, guarded

LIKELY_ANGLES = ("theta", "phi", "t")  # Their sliders reach past 2π.
FARTHEST = 1e6


def controls(source: Source, summary: Summary) -> None:
    """Draws the parameters' controls in a fold, which starts open unless they are many."""
    are_few = len(summary.parameters) < 3
    fold = st.expander("Values of the parameters", expanded=are_few, key="parameters", on_change="rerun")
    if fold.open:
        row = fold.container(horizontal=True, gap="medium")
        for parameter in summary.parameters:
            with row.container(horizontal=True, vertical_alignment="bottom", width=455):
                url.text(f"Value of ${parameter.tex}$", url.VALUE + parameter.name, placeholder="not set", width=100)
                _slider(parameter)
                _special_values(source, parameter)


def _slider(parameter: Parameter) -> None:
    value = max(-FARTHEST, min(FARTHEST, parameter.value))
    name, shown = url.VALUE + parameter.name, round(value, 2)
    st.slider(
        f"Slide ${parameter.tex}$",
        float(min(0, floor(value))),
        float(max(7 if parameter.name in LIKELY_ANGLES else 1, ceil(value))),
        shown,
        step=0.01,
        label_visibility="collapsed",
        width=170,
        **events.control(f"slide:{name}", shown, lambda slid: url.put(name, f"{slid:g}")),
    )


def _special_values(source: Source, parameter: Parameter) -> None:
    key = f"special:{parameter.name}"

    def choose(text: str) -> None:
        url.put(url.VALUE + parameter.name, text)
        st.session_state[key] = False  # Closes the menu.

    menu = st.popover(f"Special ${parameter.tex}$", key=key, on_change="rerun")
    if not menu.open:
        return
    with menu, guarded():
        if values := call(entered.special, source, parameter.name):
            st.markdown("Here eigenvalues meet or become 0, and the formula changes.")
        else:
            st.markdown("None was found. Giving the other parameters values may reveal some.")
        for value in values:
            events.button(f"${parameter.tex} = {value.tex}$", choose, value.text, key=f"{key}:{value.text}")
