"""P^n in each spelling, at any n, proved; e^(tP); and a check of the student's own formula."""

import streamlit as st

from matpow_core import limits
from matpow_core.document.sizes import SMALL
from matpow_core.views.request import Source, Summary
from matpow_core.working.plan import Plan
from pages.widgets import display, frame, url
from pages.widgets.jobs import ask, guarded
from pages.widgets.stepper import show_all_switch, stepper


def decimals() -> bool:
    return url.toggle("Decimals", "decimal")


def entries(source: Source, summary: Summary) -> None:
    decimal = decimals()
    if summary.size <= SMALL:
        display.show(ask("working.results:answer", source, decimal))
        st.header("One entry", anchor=False)
    display.show(ask("working.results:entry", source, *url.place(summary.names), decimal), "entry")


def modes(source: Source, summary: Summary) -> None:
    st.markdown("A **mode** is the function of $n$ that one eigenvalue contributes. Each multiplies a constant matrix.")
    if summary.size <= SMALL:
        display.show(ask("working.results:answer", source, decimals(), True))
    else:
        display.show(ask("working.results:mode_matrix", source, url.number("Mode", "which", 1, 1, summary.size) - 1))


def polynomial(source: Source, summary: Summary) -> None:
    which = (
        url.number("Coefficient, from the top", "which", 1, 1, summary.size, width=200)
        if summary.size > SMALL + 2
        else 1
    )
    display.show(ask("working.results:polynomial", source, decimals(), which - 1))


def power(source: Source, summary: Summary) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        asked = 10 if summary.exponent is None else summary.exponent
        n = url.number("The exponent $n$", "n", asked, -limits.N, limits.N, width=220)
        decimal = decimals()
    display.show(ask("views.one_power:at", source, n, decimal))
    fold = st.expander("Every digit", key="digits", on_change="rerun")
    if fold.open:
        with fold, guarded():
            st.download_button(
                "Download the exact entries", ask("views.one_power:in_full", source, n), f"power-{n}.txt"
            )


def proof(source: Source, summary: Summary) -> None:
    stepper(source, summary, Plan("proof"), show_all_switch())


def exponential(source: Source, summary: Summary) -> None:
    place = url.place(summary.names) if summary.size > SMALL else (0, 0)
    display.show(ask("views.exponential:exponential", source, place, decimals()))


def check(source: Source, summary: Summary) -> None:
    st.markdown("Worked out an entry of $P^{n}$ yourself? Choose it and type your formula, in any equivalent form.")
    i, j = url.place(summary.names)
    if typed := url.text("Your formula in n", "formula", placeholder="For example: (3^n - (-5)^n)/4"):
        display.show(ask("practice.formula_marking:check", source, i, j, typed))


VIEWS = {
    "entries": ("Entries", entries),
    "modes": ("Modes", modes),
    "polynomial": ("In powers of P", polynomial),
    "power": ("Any n", power),
    "proof": ("Proof", proof),
    "exponential": ("Exponential", exponential),
    "check": ("Check my answer", check),
}


@frame.page("pages/formula.py")
def body(source: Source, summary: Summary) -> None:
    if url.get("step") and not url.get("view"):
        url.put("view", "proof")
    labels = {name: label for name, (label, _) in VIEWS.items()}
    first = "entries" if summary.exponent is None else "power"
    VIEWS[url.choice("View", "view", labels, first, resets="step", label_visibility="collapsed")][1](source, summary)
