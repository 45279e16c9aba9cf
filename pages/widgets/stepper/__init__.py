"""The one stepper. Its only state is the name of a step, which is kept in the link.

Steps count from 0 here, and from 1 on the screen and in stepper.js.
"""

import streamlit as st

from matpow_core.document import sizes
from matpow_core.document.blocks import Step, Text
from matpow_core.document.plain import plain_prose
from matpow_core.workers.remote import steps
from matpow_core.working.plan import Outline, Plan
from pages.widgets import display, url
from pages.widgets.jobs import ask, guarded
from pages.widgets.sheet import Sheet
from pages.widgets.stepper import controls

AT_ONCE = 30  # Steps that are sent together, so that a key press needs no round trip.
MOST_LISTED = 60  # When all are shown. More would stall the browser.
MOST_LISTED_IF_LARGE = 5


def stepper(sheet: Sheet, plan: Plan) -> None:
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
        outline = _outline(sheet)
        stretch = _stretch(sheet, outline.find(url.get("step")))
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
    outline, start = _outline(sheet), 0
    most, total = MOST_LISTED if sizes.is_shown_whole(sheet.summary.size) else MOST_LISTED_IF_LARGE, len(outline.names)
    if total > most:
        start = outline.find(url.get("step"))
        key, label = url.synced_key("from step", start + 1), f"From step ({most} are shown)"
        st.number_input(
            label, 1, total, key=key, on_change=lambda: controls.go_to(outline, st.session_state[key] - 1), width=220
        )
    for index in range(start, min(total, start + most)):
        _step(outline, index, _stretch(sheet, index)[index])


def _outline(sheet: Sheet) -> Outline:
    if sheet.plan:
        return ask(steps.outline, sheet.source, sheet.plan)
    names = tuple(f"slide-{number}" for number, _ in enumerate(sheet.slides(), 1))
    return Outline(names, numbered=names)


def _stretch(sheet: Sheet, index: int) -> dict[int, Step]:
    """This step and those that are sent with it, by index. Costly steps come singly."""
    if not sheet.plan:
        return dict(enumerate(sheet.slides()))
    length = AT_ONCE if sizes.is_shown_whole(sheet.summary.size) and not sheet.summary.parameters else 1
    start = index // length * length
    return dict(enumerate(ask(steps.worked_out, sheet.source, sheet.plan, start, start + length), start))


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
