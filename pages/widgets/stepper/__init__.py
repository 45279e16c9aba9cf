"""The one stepper. Its only state is the name of a step, which is kept in the link.

Steps count from 0 here, and from 1 on the screen and in stepper.js.
"""

import streamlit as st

from matpow_core.document import sizes
from matpow_core.document.blocks import Step, Text
from matpow_core.document.plain import plain_prose
from matpow_core.views.request import MatrixPlan, RecurrencePlan
from matpow_core.working.plan import Outline
from pages.widgets import display, url
from pages.widgets.jobs import guarded
from pages.widgets.sheet import Sheet
from pages.widgets.stepper import controls

AT_ONCE = 30  # Steps that are sent together, so that a key press needs no round trip.
MOST_LISTED = 60  # When all are shown. More would stall the browser.
MOST_LISTED_IF_LARGE = 5


def stepper(sheet: Sheet, plan: MatrixPlan | RecurrencePlan) -> None:
    """The derivation a step at a time, or all of it down the page."""
    sheet.plan = plan
    with sheet.options:
        shows_all = url.toggle("Show all steps", "all")
    if sheet.is_drawn:
        (_listed if shows_all else deck)(sheet)


@st.fragment(key="deck")
def deck(sheet: Sheet) -> None:
    """A stretch of the sheet's steps or slides, of which the browser shows one."""
    with guarded():
        outline = sheet.outline()
        stretch = _stretch(sheet, outline, outline.find(url.get("step")))
        titles = [plain_prose(_heading(outline, index, step).prose) for index, step in stretch.items()]
        results = [bool(step.result) for step in stretch.values()]
        controls.of_steps(sheet, outline, controls.Sent(min(stretch) + 1, titles, results))
        sheet.has_next = True
        draw = _slide if url.is_presenting() else _step
        with st.container(key="deck"):
            for index, step in stretch.items():
                with st.container():
                    draw(outline, index, step)


def _listed(sheet: Sheet) -> None:
    outline, start = sheet.outline(), 0
    is_large = sheet.reading and not sizes.is_shown_whole(sheet.reading.size)
    most, total = MOST_LISTED_IF_LARGE if is_large else MOST_LISTED, len(outline.names)
    if total > most:
        start = outline.find(url.get("step"))
        key, label = url.synced_key("from step", start + 1), f"From step ({most} are shown)"
        st.number_input(
            label, 1, total, key=key, on_change=lambda: controls.go_to(outline, st.session_state[key] - 1), width=220
        )
    for index in range(start, min(total, start + most)):
        _step(outline, index, _stretch(sheet, outline, index)[index])


def _stretch(sheet: Sheet, outline: Outline, index: int) -> dict[int, Step]:
    """This step and those that are sent with it, by index. Costly steps come singly."""
    if not sheet.plan:
        return dict(enumerate(sheet.slides()))
    length = 1 if outline.is_costly else AT_ONCE
    start = index // length * length
    return dict(enumerate(sheet.steps(start, start + length), start))


def _heading(outline: Outline, index: int, step: Step) -> Text:
    return Text(f"Step {index + 1} of {len(outline.names)}: {step.title}", "heading")


def _step(outline: Outline, index: int, step: Step) -> None:
    display.show((_heading(outline, index, step), *step.with_reasons), f"step {index}")


def _slide(outline: Outline, index: int, step: Step) -> None:
    """The result and the question are both sent, and stepper.js hides one."""
    display.show((_heading(outline, index, step),))
    with st.container(key=f"slide-{index}"):
        if step.recall:
            with st.container(key=f"recall-{index}"):
                display.show(step.recall, f"recall {index}")
        display.show(step.lead, f"lead {index}")
        if step.result:
            with st.container(key=f"result-{index}"):
                display.show(step.result, f"step {index}")
            with st.container(key=f"question-{index}"):
                display.show((*step.given, Text("What do we get?", "note")), f"question {index}")
