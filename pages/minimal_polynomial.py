"""From P through B = (C|D) and each pivot to the minimal polynomial."""

import streamlit as st

from matpow_core.document import sizes
from matpow_core.views.request import Source, Summary
from matpow_core.working.plan import Plan
from pages.widgets import frame, sitemap, url
from pages.widgets.stepper import show_all_switch, stepper


@frame.page(sitemap.MINIMAL_POLYNOMIAL)
def body(source: Source, summary: Summary) -> None:
    by_operation, first_row = False, 0
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if sizes.has_whole_b(summary.size):
            by_operation = url.toggle("One row operation at a time", "operations")
        else:
            label = "Show B from row (0: at the pivot)"
            first_row = url.number(label, "row", default=0, low=0, high=summary.size**2, width=240)
        fold_zeros = url.toggle("Fold zero rows", "fold", default=summary.size > 3)
        show_all = show_all_switch()
    plan = Plan("minimal", by_operation=by_operation, fold_zeros=fold_zeros, first_row=first_row)
    stepper(source, summary, plan, show_all=show_all)
