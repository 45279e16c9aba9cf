"""From the polynomial to the equations, the coefficients and P^n."""

import streamlit as st

from matpow_core.views.request import Source, Summary
from matpow_core.working.plan import Plan
from pages.widgets import display, frame, url
from pages.widgets.jobs import ask, section
from pages.widgets.stepper import show_all_switch, stepper

ROUTES = {"minimal": "Minimal polynomial", "characteristic": "Characteristic polynomial"}


@section
def picture(source: Source, characteristic: bool, size: int) -> None:
    fold = st.expander("The picture: the power and its remainder", url.get("n") != "", key="picture", on_change="rerun")
    if fold.open:
        with fold:
            n = url.number("The exponent $n$", "n", size + 2, 0, size + 12, slider=True)
            display.show(ask("views.plots:remainder", source, characteristic, n))


@frame.page("pages/interpolation.py")
def body(source: Source, summary: Summary) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Divide by the", width="content")
        route = url.choice("Divide by the", "route", ROUTES, label_visibility="collapsed")
        show_all = show_all_switch()
    stepper(source, summary, Plan("interpolation", route == "characteristic"), show_all)
    picture(source, route == "characteristic", summary.size)
