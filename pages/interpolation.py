"""From the polynomial to the equations, the coefficients and P^n."""

import streamlit as st

from matpow_core.views.request import Source, Summary
from matpow_core.workers.remote import plots
from matpow_core.working.plan import Plan
from pages.widgets import display, frame, settings, sitemap, url
from pages.widgets.jobs import ask, section
from pages.widgets.stepper import show_all_switch, stepper


@section
def picture(source: Source, size: int, plan: Plan) -> None:
    """k^n beside v(k), at any n. A link with `n` keeps it under every step."""
    n = url.slider("The exponent $n$", "n", default=-1, low=0, high=size + 12)
    display.show(ask(plots.remainder, source, n, characteristic=plan.characteristic))


@frame.page(sitemap.INTERPOLATION)
def body(source: Source, summary: Summary) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        plan = Plan("interpolation", characteristic=settings.route())
        show_all = show_all_switch()
    stepper(source, summary, plan, show_all=show_all)
    if url.get("n"):
        picture(source, summary.size, plan)
