"""One box for whatever is asked about the matrix: a polynomial, an inverse, a sum, e^(tP)."""

from functools import partial

import streamlit as st

from matpow_core.document import sizes
from matpow_core.workers.remote import functions, parts, runs
from pages.widgets import events, frame, sitemap, url
from pages.widgets.jobs import ask, call, usable
from pages.widgets.sheet import Sheet
from pages.widgets.stepper import stepper

# For each button: its name for a screen reader, what it shows, and what it types. P stands for the matrix.
EXAMPLES = (
    ("A polynomial", "P^{5} - 2P + I", "P^5 - 2P + I"),
    ("The inverse", "P^{-1}", "P^-1"),
    ("Another inverse", "(I - P)^{-1}", "(I - P)^-1"),
    ("High powers", "P^{2025} - P^{2020}", "P^2025 - P^2020"),
    ("A power with n", "(I + P)^{n}", "(I + P)^n"),
    ("A sum", r"P + \cdots + P^{n}", "P + P^2 + ... + P^n"),
    ("The exponential", r"\mathrm{e}^{tP}", "exp(tP)"),
    ("The sine", r"\sin(tP)", "sin(tP)"),
)


def type_example(question: str, start: str = "") -> None:
    for name, value in {"f": question, "x0": start, "step": ""}.items():
        url.put(name, value)


def examples(P: str, size: int) -> None:
    """Draws the examples' buttons in one row, which scrolls on a phone."""
    with st.container(horizontal=True, wrap=False, key="questions"):
        for name, tex, question in EXAMPLES:
            events.button(f"${tex.replace('P', P)}$ *{name}*", type_example, question.replace("P", P))
        events.button(f"$x' = {P}x$ *An equation*", type_example, f"exp(t{P})", url.first_unit_vector(size))


@frame.page(sitemap.FUNCTIONS)
def body(sheet: Sheet) -> None:
    P = sheet.summary.letter
    size, box = sheet.summary.size, st.container(horizontal=True, vertical_alignment="bottom")
    with box:
        first = EXAMPLES[0][-1].replace("P", P)
        question = url.text("What is asked?", "f", first, resets="step")
    examples(P, size)
    start, place = "", (0, 0)
    if ask(functions.is_exponential, sheet.source, question):
        with box:
            start = url.text(
                f"$x(0)$, to solve $x' = {P}x$",
                "x0",
                resets="step",
                placeholder=f"e.g. {url.first_unit_vector(size)}",
                width=170,
            )
    if not sizes.is_shown_whole(size) and ask(functions.has_formulas, sheet.source, question):
        with sheet.options:
            place = url.place(sheet.summary.names)
    part = partial(parts.Function, question, characteristic=url.is_characteristic(), place=place)
    start = usable(start, lambda text: call(runs.outline, sheet.source, part(start=text)))
    stepper(sheet, part(start=start))
