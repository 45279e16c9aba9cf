"""From P through B = (C|D) and each pivot to the minimal polynomial."""

import streamlit as st

from matpow_core.document.sizes import WHOLE_B
from matpow_core.views.request import Source, Summary
from matpow_core.working.plan import Plan
from pages.widgets import frame, url
from pages.widgets.stepper import show_all_switch, stepper


@frame.page("pages/minimal_polynomial.py")
def body(source: Source, summary: Summary) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        whole = summary.size <= WHOLE_B
        by_operation = whole and url.toggle("One row operation at a time", "operations")
        first_row = (
            0 if whole else url.number("Show B from row (0: at the pivot)", "row", 0, 0, summary.size**2, width=240)
        )
        fold = url.toggle("Fold zero rows", "fold", summary.size > 3)
        show_all = show_all_switch()
    stepper(source, summary, Plan("minimal", False, by_operation, fold, first_row), show_all)
