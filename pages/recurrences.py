"""Recurrences: a typed one, or x_n = P^n x_0 for the current matrix."""

from functools import partial

import streamlit as st

from matpow_core.reading.spelling import for_link
from matpow_core.workers.remote import recurrences, windows
from pages.widgets import frame, plotting, sitemap, url
from pages.widgets.jobs import ask, call
from pages.widgets.sheet import Sheet


def sequence(sheet: Sheet) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        rule = url.text("The recurrence", "rule", "a(n) = a(n-1) + a(n-2)", width=340)
        values = url.text("Starting values", "values", "a(0) = 0, a(1) = 1", width=240)
    with sheet.options:
        window = plotting.window(lambda scale: call(recurrences.window, rule, values, scale), has_first=False)
    companion, blocks = call(recurrences.sequence, rule, values, window)
    sheet.show(blocks)
    label, query = "See the steps for the companion matrix", {"m": for_link(companion)}
    sheet.below.page_link(sitemap.MINIMAL_POLYNOMIAL.script, label=label, icon=":material/list:", query_params=query)


def vector(sheet: Sheet) -> None:
    with sheet.options:
        start = url.vector("The start vector $x_{0}$", "x0", sheet.summary.size, width=340)
        window = plotting.window(partial(ask, windows.suggested, sheet.source), has_first=False)
    sheet.show_around_options(ask(recurrences.vector, sheet.source, start, window))


VIEWS = {"sequence": ("A sequence", sequence), "vector": ("A vector moved by the matrix", vector)}


@frame.page(sitemap.RECURRENCES, about_matrix=url.get("view") == "vector")
def body(sheet: Sheet) -> None:
    draw = url.view(VIEWS)
    draw(sheet)
