"""Recurrences: a typed one, or x_n = P^n x_0 for the current matrix."""

import streamlit as st

from matpow_core import limits
from matpow_core.reading.spelling import for_link
from matpow_core.views.request import Source, Summary
from matpow_core.workers.remote import recurrences
from pages.widgets import display, frame, sitemap, url
from pages.widgets.jobs import ask, call


def plot_options() -> tuple[int, bool]:
    """Asks for the last n, and whether the scale is logarithmic."""
    return url.number("Up to $n$", "to", default=12, low=1, high=limits.PLOT_N), url.toggle("Log scale", "log")


def sequence(source: Source, summary: Summary) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        rule = url.text("The recurrence", "rule", "a(n) = a(n-1) + a(n-2)", width=340)
        values = url.text("Starting values", "values", "a(0) = 0, a(1) = 1", width=240)
        last, logarithmic = plot_options()
    companion, blocks = call(recurrences.sequence, rule, values, last=last, logarithmic=logarithmic)
    display.show(blocks)
    label, query = "See the steps for the companion matrix", {"m": for_link(companion)}
    st.page_link(sitemap.MINIMAL_POLYNOMIAL.script, label=label, icon=":material/list:", query_params=query)


def vector(source: Source, summary: Summary) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        start = url.vector("The start vector $x_{0}$", "x0", summary.size, width=340)
        last, logarithmic = plot_options()
    display.show(ask(recurrences.vector, source, start, last=last, logarithmic=logarithmic))


VIEWS = {"sequence": ("A sequence", sequence), "vector": ("A vector moved by the matrix", vector)}


@frame.page(sitemap.RECURRENCES)
def body(source: Source, summary: Summary) -> None:
    draw = url.view(VIEWS)
    draw(source, summary)
