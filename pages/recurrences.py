"""Recurrences: a typed one, or x_n = P^n x_0 for the current matrix."""

import streamlit as st

from matpow_core import limits
from matpow_core.reading.spelling import for_link
from matpow_core.views.request import Source, Summary
from pages.widgets import display, frame, url
from pages.widgets.jobs import ask

VIEWS = {"sequence": "A sequence", "vector": "A vector moved by P"}


def span() -> tuple[int, bool]:
    return url.number("Up to $n$", "to", 12, 1, limits.PLOT_N), url.toggle("Log scale", "log")


@frame.page("pages/recurrences.py")
def body(source: Source, summary: Summary) -> None:
    if url.choice("View", "view", VIEWS, label_visibility="collapsed") == "sequence":
        with st.container(horizontal=True, vertical_alignment="bottom"):
            rule = url.text("The recurrence", "rule", "a(n) = a(n-1) + a(n-2)", width=340)
            values = url.text("Starting values", "values", "a(0) = 0, a(1) = 1", width=240)
            options = span()
        companion, blocks = ask("views.recurrences:scalar", rule, values, *options)
        display.show(blocks)
        label, query = "See the steps for the companion matrix", {"m": for_link(companion)}
        st.page_link("pages/minimal_polynomial.py", label=label, icon=":material/list:", query_params=query)
    else:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            start = url.text("The start vector $x_{0}$", "x0", " ".join(["1"] + ["0"] * (summary.size - 1)), width=340)
            options = span()
        display.show(ask("views.recurrences:vector", source, start, *options))
