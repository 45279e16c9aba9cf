"""P^n in each spelling, at any n, proved; and a check of the student's own formula."""

from functools import partial

import streamlit as st

from matpow_core import limits
from matpow_core.document import sizes
from matpow_core.document.blocks import Text
from matpow_core.workers.remote import answer, functions, one_power, parts, tutor
from pages.widgets import frame, links, sitemap, url
from pages.widgets.jobs import ask, guarded
from pages.widgets.sheet import Sheet
from pages.widgets.stepper import stepper


def decimals_switch(sheet: Sheet) -> bool:
    with sheet.options:
        return url.toggle("Decimals", "decimal")


def entries(sheet: Sheet) -> None:
    is_whole, decimal = sizes.is_shown_whole(sheet.summary.size), decimals_switch(sheet)
    if is_whole:
        sheet.show(ask(answer.nth_power, sheet.source, decimal=decimal))
    with sheet.below if is_whole else sheet.content:
        sheet.show([Text("One entry", "heading")])
        sheet.show(ask(answer.entry, sheet.source, url.place(sheet.summary.names), decimal=decimal))


def modes(sheet: Sheet) -> None:
    if sizes.is_shown_whole(sheet.summary.size):
        sheet.show([Text("Each eigenvalue contributes a **mode**, which multiplies a constant matrix.")])
        sheet.show(ask(answer.nth_power, sheet.source, decimal=decimals_switch(sheet), by_modes=True))
    else:
        with sheet.options:
            which = url.number("Mode", "which", default=1, low=1, high=sheet.summary.size)
        sheet.show(ask(answer.mode_matrix, sheet.source, which - 1))


def polynomial(sheet: Sheet) -> None:
    which, size = 1, sheet.summary.size
    if not sizes.lists_every_coefficient(size):
        with sheet.options:
            which = url.number("Coefficient, from the top", "which", default=1, low=1, high=size, width=200)
    decimal, characteristic = decimals_switch(sheet), url.is_characteristic()
    sheet.show(ask(answer.polynomial, sheet.source, decimal=decimal, which=which - 1, characteristic=characteristic))


def any_n(sheet: Sheet) -> None:
    with sheet.options:
        asked = 10 if sheet.summary.exponent is None else sheet.summary.exponent
        n = url.number("The exponent $n$", "n", default=asked, low=-limits.N, high=limits.N, width=220)
    sheet.show(ask(one_power.at, sheet.source, n, decimal=decimals_switch(sheet)))
    fold = sheet.below.expander("Every digit", key="digits", on_change="rerun")
    if fold.open:
        with fold, guarded():
            exact = partial(ask, one_power.in_full, sheet.source, n)
            links.download("Download the exact entries", exact, f"power-{n}.txt")


def proof(sheet: Sheet) -> None:
    stepper(sheet, parts.Induction())


def in_time(sheet: Sheet) -> None:
    with sheet.options:
        place = (0, 0) if sizes.is_shown_whole(sheet.summary.size) else url.place(sheet.summary.names)
    question, blocks = ask(functions.exponential, sheet.source, place, decimal=decimals_switch(sheet))
    sheet.show(blocks)
    label, query = "See the working, or solve the equation", url.carried() | {"f": question}
    st.page_link(sitemap.FUNCTIONS.script, label=label, icon=":material/list:", query_params=query)


def check(sheet: Sheet) -> None:
    st.markdown("Worked out an entry yourself? Choose it and type your formula, in any equivalent form.")
    place = url.place(sheet.summary.names)
    if typed := url.text("Your formula in n", "formula", placeholder="For example: (3^n - (-5)^n)/4"):
        sheet.show(ask(tutor.homework, sheet.source, place, typed))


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
def body(sheet: Sheet) -> None:
    if not sheet.has_formula:
        any_n(sheet)
        return
    if url.get("step") and not url.get("view") and not url.is_presenting():
        url.put("view", "proof")
    views = {name: (label.format(P=sheet.summary.letter), draw) for name, (label, draw) in VIEWS.items()}
    if url.get("view") != "exponential":  # Functions has it, with the working. Links to this view still open.
        del views["exponential"]
    draw = url.view(views, default="entries" if sheet.summary.exponent is None else "power", resets="step")
    draw(sheet)
