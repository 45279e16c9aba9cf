"""From the polynomial to the equations, the coefficients and P^n."""

import streamlit as st

from matpow_core.views.request import Source, Summary
from matpow_core.workers.remote import plots
from matpow_core.working.plan import Plan
from pages.widgets import display, frame, sitemap, url
from pages.widgets.jobs import ask, section
from pages.widgets.stepper import show_all_switch, stepper

ROUTES = {"minimal": "Minimal polynomial", "characteristic": "Characteristic polynomial"}


@section
def picture(source: Source, size: int, plan: Plan) -> None:
    """k^n beside v(k), in a fold."""
    title = "The picture: the power and its remainder"
    fold = st.expander(title, expanded=url.get("n") != "", key="picture", on_change="rerun")
    if fold.open:
        with fold:
            n = url.slider("The exponent $n$", "n", default=size + 2, low=0, high=size + 12)
            display.show(ask(plots.remainder, source, n, characteristic=plan.characteristic))


@frame.page(sitemap.INTERPOLATION)
def body(source: Source, summary: Summary) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Divide by the", width="content")
        route = url.choice("Divide by the", "route", ROUTES, label_visibility="collapsed")
        show_all = show_all_switch()
    plan = Plan("interpolation", characteristic=route == "characteristic")
    stepper(source, summary, plan, show_all=show_all)
    picture(source, summary.size, plan)
