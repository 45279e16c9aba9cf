"""Recurrences: a typed one, or x_n = P^n x_0 for the current matrix."""

from functools import partial

import streamlit as st

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.reading.spelling import for_link
from matpow_core.workers.remote import parts, recurrences, runs, windows
from pages.widgets import events, frame, links, plotting, sitemap, url
from pages.widgets.jobs import ask, call, usable
from pages.widgets.sheet import Sheet
from pages.widgets.stepper import stepper

WAYS = {"equation": "By the characteristic equation", "matrix": "By the matrix"}
RULE, VALUES = "a(n) = a(n-1) + a(n-2)", "a(0) = 0, a(1) = 1"
EXAMPLES = {
    "Fibonacci": (RULE, VALUES),
    "A term in n": ("y(n+2) - 4y(n+1) + 4y(n) = n", "y(0) = 1, y(1) = 0"),
    "Resonance": ("a(n) = 3a(n-1) + 3^n", "a(0) = 2"),
    "A system": ("u_{n+1} = 2u_n + 3v_n\nv_{n+1} = 2u_n + v_n", "u_0 = 1, v_0 = 1"),
    "Letters": ("a(n+1) = r a(n) + d", "a(0) = c"),
    "No start": ("x(n+2) = x(n+1) - x(n)", ""),
}


def type_example(rule: str, values: str) -> None:
    for name in ("step", "to", "scale", "log"):
        url.put(name, "")
    url.query().update(rule=rule, values=values)


def open_its_matrix() -> None:
    rule = url.get("rule", RULE)
    try:
        matrix = call(recurrences.matrix, rule, url.get("values", VALUES))
    except MatpowError:  # The page does without starting values that it cannot read, and so does this.
        matrix = call(recurrences.matrix, rule, "")
    links.go(sitemap.MINIMAL_POLYNOMIAL, {"m": for_link(matrix)})


def sequence(sheet: Sheet) -> None:
    with st.container(horizontal=True, vertical_alignment="top", key="rule"):
        rule = url.lines("The recurrence, one equation on a line", "rule", RULE, resets="step", width=380)
        values = url.text("Starting values", "values", VALUES, resets="step", placeholder="none", width=260)
    with st.container(horizontal=True, wrap=False, key="examples"):
        for name, example in EXAMPLES.items():
            events.button(name, type_example, *example)
    values = usable(values, lambda text: call(recurrences.matrix, rule, text))
    with sheet.options:
        by_matrix = url.choice("Work it", "by", WAYS, resets="step") == "matrix"
        n = url.number("The term at $n$", "n", default=10, low=0, high=limits.N)
        window = plotting.window(lambda scale: call(recurrences.window, rule, values, scale), has_first=False)
    stepper(sheet, parts.Recurrence(rule, values, window, by_matrix, n))
    with sheet.below:
        events.button("See the steps for its matrix", open_its_matrix, type="tertiary", icon=":material/list:")


def vector(sheet: Sheet) -> None:
    if not sheet.has_formula:
        sheet.offer_what_needs_no_formula()
        return
    choices = {"total": "The total"} | {str(i): name for i, name in enumerate(sheet.summary.names, 1)}
    with st.container(horizontal=True, vertical_alignment="bottom", key="asked"):
        start = url.vector("The start $x_{0}$", "x0", sheet.summary.names, width=220)
        watched = url.menu("Watch", "watch", choices, width=150)
        level = url.text("Level to pass", "level", placeholder="a value", width=120)
    with sheet.options:
        window = plotting.window(partial(ask, windows.suggested, sheet.source), has_first=False)
    part = partial(parts.Vector, start, window, watched=None if watched == "total" else int(watched) - 1)
    level = usable(level, lambda text: call(runs.outline, sheet.source, part(level=text)))
    stepper(sheet, part(level=level))
    sheet.link_to_the_method("See how the powers are found")


VIEWS = {"sequence": ("A sequence", sequence), "vector": ("A vector moved by the matrix", vector)}


@frame.page(sitemap.RECURRENCES, about_matrix=lambda: url.get("view") == "vector")
def body(sheet: Sheet) -> None:
    draw = url.view(VIEWS, resets="step")
    draw(sheet)
