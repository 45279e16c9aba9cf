"""The one stepper. Its only state is the name of a step, which is kept in the link.

Steps count from 0 here, and from 1 on the screen and in stepper.js.
"""

from typing import TYPE_CHECKING

import streamlit as st

from matpow_core.document import sizes
from matpow_core.document.deck import LaidOut, laid_out
from matpow_core.workers.remote import runs
from matpow_core.working.outline import Outline
from pages.widgets import display, events, markup, url
from pages.widgets.jobs import call, guarded, only_if_quick
from pages.widgets.sheet import Sheet
from pages.widgets.stepper import controls

if TYPE_CHECKING:
    from matpow_core.parts import Part

AT_ONCE = 30  # Steps that are sent together, so that a key press needs no round trip.
MOST_LISTED = 60  # When all are shown. More would stall the browser.
MOST_LISTED_IF_LARGE = 5


def stepper(sheet: Sheet, part: "Part") -> None:
    """Shows the derivation a step at a time, or all of it down the page."""
    sheet.part = part
    with sheet.options:
        shows_all = sheet.has_formula and url.toggle("Show all steps", "all")
    if sheet.is_drawn:
        with guarded():
            (_listed if shows_all else deck)(sheet)


def deck(sheet: Sheet) -> None:
    """Sends some of the sheet's steps or slides, all the HTML as one element. The browser shows one of them."""
    with st.container():  # A spinner in the controls' place would have them rebuilt, and deaf to keys meanwhile.
        outline = sheet.outline()
        steps = _steps_to_send(sheet, outline, outline.find(url.get("step")))
    controls.of_steps(sheet, outline, steps)
    sheet.has_next = True
    with st.container(key="deck"):
        markup.pieces("steps", {i: step.content for i, step in steps.items() if isinstance(step.content, str)})
        for i, step in steps.items():
            if not isinstance(step.content, str):
                display.show([step.content], f"step {i}")


def _steps_to_send(sheet: Sheet, outline: Outline, index: int) -> dict[int, LaidOut]:
    """Returns this step and others that are cheap. One with a picture waits until it is near, as Plotly is large."""
    near, steps = controls.near(outline, index), _batch(sheet, outline, index)
    with only_if_quick():
        for other in near:
            if other not in steps:
                steps = steps | _batch(sheet, outline, other)
    return {i: steps[i] for i in sorted(steps) if i in near or not steps[i].has_picture}


def _listed(sheet: Sheet) -> None:
    outline, start = sheet.outline(), 0
    is_large = sheet.summary_if_read and not sizes.is_shown_whole(sheet.summary_if_read.size)
    most, total = MOST_LISTED_IF_LARGE if is_large else MOST_LISTED, len(outline.names)
    if total > most:
        start = outline.find(url.get("step"))
        control = events.control("from step", start + 1, lambda number: controls.go_to(outline, number - 1))
        st.number_input(f"From step ({most} are shown)", 1, total, start + 1, width=220, **control)
    for index in range(start, min(total, start + most)):
        content = _batch(sheet, outline, index)[index].content
        if isinstance(content, str):
            markup.put(content)
        else:
            display.show([content], f"step {index}")


def _batch(sheet: Sheet, outline: Outline, index: int) -> dict[int, LaidOut]:
    """Returns this step and those that are worked out with it, by index. Costly steps come singly."""
    if not sheet.part:
        return {i: laid_out(slide, i, len(outline.names), on_slides=True) for i, slide in enumerate(sheet.slides())}
    length = 1 if outline.is_costly else AT_ONCE
    start = index // length * length
    return call(runs.laid_out, sheet.source, sheet.part, range(start, start + length), on_slides=url.is_presenting())
