"""The one stepper. It is only an index into a derivation, kept in the link."""

import streamlit as st

from matpow_core.explain.document import Fold, Step, Text
from matpow_core.explain.request import SMALL, Plan, Source, Summary
from pages.widgets import display, url
from pages.widgets.jobs import ask, section

MOST_STEPS = 10_000
AT_ONCE = 16


def fetch(source: Source, summary: Summary, plan: Plan, number: int) -> tuple[int, int, Step]:
    """The step's number, clamped; the number of steps; and the step. Cheap steps come several at a time."""
    length = AT_ONCE if summary.size <= SMALL and not summary.parameters else 1
    first = (number - 1) // length * length
    stretch = ask("explain.derivation:stretch", source, plan, first, length)
    if number > stretch.total:
        return fetch(source, summary, plan, stretch.total)
    return number, stretch.total, stretch.steps[number - 1 - first]


def current() -> int:
    return url.integer("step", 1, 1, MOST_STEPS)


def go(number: int) -> None:
    st.session_state["step"] = number
    url.put("step", number, 1)


def _move(by: int, total: int) -> None:
    # From our own record: when keys come fast, the address that the browser sends is a step behind.
    go(max(1, min(total, st.session_state.get("step", 1) + by)))


def _controls(number: int, total: int) -> None:
    st.session_state["step"] = number
    with st.container(horizontal=True, vertical_alignment="center", key="stepper"):
        st.button("First", on_click=go, args=(1,))
        st.button("Previous", on_click=_move, args=(-1, total), shortcut="Left")
        st.button("Next", on_click=_move, args=(1, total), shortcut="Right", type="primary")
        st.button("Last", on_click=go, args=(total,))
        key = url.show("slider", number)
        st.slider(
            "Step",
            1,
            total,
            key=key,
            on_change=lambda: go(st.session_state[key]),
            label_visibility="collapsed",
        )


def _draw(number: int, total: int, step: Step) -> None:
    why = step.why if all(isinstance(block, Fold) for block in step.why) else (Fold("Why?", step.why),)
    display.show(
        (Text(f"Step {number} of {total}: {step.title}", "heading"), *step.lead, *step.result, *why),
        f"step {number}",
    )


@section
def _one_at_a_time(source: Source, summary: Summary, plan: Plan) -> None:
    number, total, step = fetch(source, summary, plan, current())
    _controls(number, total)
    _draw(number, total, step)


def _all(source: Source, summary: Summary, plan: Plan) -> None:
    """Long derivations come a screenful of steps at a time, or the browser would stall."""
    most = 60 if summary.size <= SMALL else 5
    total = fetch(source, summary, plan, 1)[1]
    first = url.number(f"From step ({most} are shown)", "step", 1, 1, total, width=220) if total > most else 1
    for number in range(first, min(total, first + most - 1) + 1):
        _draw(*fetch(source, summary, plan, number))


def show_all_switch() -> bool:
    return url.toggle("Show all steps", "all")


def stepper(source: Source, summary: Summary, plan: Plan, show_all: bool) -> None:
    (_all if show_all else _one_at_a_time)(source, summary, plan)
