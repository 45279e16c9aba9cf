"""P^n in each spelling, at any n, proved; e^(tP); and a check of the student's own formula."""

import streamlit as st

from matpow_core import limits
from matpow_core.document import sizes
from matpow_core.document.blocks import Text
from matpow_core.views.request import Source, Summary
from matpow_core.workers.remote import answer, exponential, formula_marking, one_power
from matpow_core.working.plan import Plan
from pages.widgets import display, frame, sitemap, url
from pages.widgets.jobs import ask, guarded
from pages.widgets.stepper import show_all_switch, stepper


def decimals_switch() -> bool:
    return url.toggle("Decimals", "decimal")


def entries(source: Source, summary: Summary) -> None:
    decimal = decimals_switch()
    if sizes.is_shown_whole(summary.size):
        display.show(ask(answer.nth_power, source, decimal=decimal))
        st.header("One entry", anchor=False)
    display.show(ask(answer.entry, source, url.place(summary.names), decimal=decimal), "entry")


def modes(source: Source, summary: Summary) -> None:
    display.show([Text("Each eigenvalue contributes a **mode**, which multiplies a constant matrix.")])
    if sizes.is_shown_whole(summary.size):
        display.show(ask(answer.nth_power, source, decimal=decimals_switch(), by_modes=True))
    else:
        which = url.number("Mode", "which", default=1, low=1, high=summary.size)
        display.show(ask(answer.mode_matrix, source, which - 1))


def polynomial(source: Source, summary: Summary) -> None:
    which = 1
    if not sizes.lists_every_coefficient(summary.size):
        which = url.number("Coefficient, from the top", "which", default=1, low=1, high=summary.size, width=200)
    decimal, characteristic = decimals_switch(), url.is_characteristic()
    display.show(ask(answer.polynomial, source, decimal=decimal, which=which - 1, characteristic=characteristic))


def any_n(source: Source, summary: Summary) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        asked = 10 if summary.exponent is None else summary.exponent
        n = url.number("The exponent $n$", "n", default=asked, low=-limits.N, high=limits.N, width=220)
        decimal = decimals_switch()
    display.show(ask(one_power.at, source, n, decimal=decimal))
    fold = st.expander("Every digit", key="digits", on_change="rerun")
    if fold.open:
        with fold, guarded():
            st.download_button("Download the exact entries", ask(one_power.in_full, source, n), f"power-{n}.txt")


def proof(source: Source, summary: Summary) -> None:
    stepper(source, summary, Plan("proof"), show_all=show_all_switch())


def in_time(source: Source, summary: Summary) -> None:
    place = (0, 0) if sizes.is_shown_whole(summary.size) else url.place(summary.names)
    decimal, characteristic = decimals_switch(), url.is_characteristic()
    display.show(ask(exponential.with_working, source, place, decimal=decimal, characteristic=characteristic))


def check(source: Source, summary: Summary) -> None:
    st.markdown("Worked out an entry yourself? Choose it and type your formula, in any equivalent form.")
    place = url.place(summary.names)
    if typed := url.text("Your formula in n", "formula", placeholder="For example: (3^n - (-5)^n)/4"):
        display.show(ask(formula_marking.check, source, place, typed))


VIEWS = {
    "entries": ("Entries", entries),
    "modes": ("Modes", modes),
    "polynomial": ("In powers of {P}", polynomial),
    "power": ("Any n", any_n),
    "proof": ("Proof", proof),
    "exponential": ("Exponential", in_time),
    "check": ("Check my answer", check),
}


@frame.page(sitemap.FORMULA)
def body(source: Source, summary: Summary) -> None:
    if url.get("step") and not url.get("view"):
        url.put("view", "proof")
    views = {name: (label.format(P=summary.letter), draw) for name, (label, draw) in VIEWS.items()}
    draw = url.view(views, default="entries" if summary.exponent is None else "power", resets="step")
    draw(source, summary)
