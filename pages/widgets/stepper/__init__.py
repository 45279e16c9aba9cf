"""The one stepper. Its only state is the name of a step, which is kept in the link.

Steps count from 0 here, and from 1 on the screen and in stepper.js.
"""

from pathlib import Path
from typing import Any

import streamlit as st

from matpow_core.document import sizes
from matpow_core.document.blocks import Step, Text
from matpow_core.document.plain import plain_prose
from matpow_core.views.request import Source, Summary
from matpow_core.workers.remote import steps
from matpow_core.working.plan import Outline, Plan
from pages.widgets import display, url
from pages.widgets.jobs import ask, guarded

AT_ONCE = 30  # Steps that are sent together, so that a key press needs no round trip.
MOST_LISTED = 60  # When all are shown. More would stall the browser.
MOST_LISTED_IF_LARGE = 5
CONTROLS = st.components.v2.component(
    "stepper",
    html=Path(__file__).with_name("stepper.html").read_text(encoding="utf-8"),
    js=Path(__file__).with_name("stepper.js").read_text(encoding="utf-8"),
    isolate_styles=False,
)


def show_all_switch() -> bool:
    return url.toggle("Show all steps", "all")


def stepper(source: Source, summary: Summary, plan: Plan, *, show_all: bool) -> None:
    """The derivation a step at a time, or all of it down the page."""
    if show_all:
        _listed(source, summary, plan)
    else:
        deck(source, summary, plan)


@st.fragment(key="deck")
def deck(source: Source, summary: Summary, plan: Plan, *, asking: bool = False) -> None:
    """A stretch of steps, of which the browser shows one. With `asking`, a slide hides its result at first."""
    with guarded():
        outline = ask(steps.outline, source, plan)
        stretch, is_lecture = _stretch(source, summary, plan, outline.find(url.get("step"))), plan.part == "lecture"
        about = {
            "titles": [plain_prose(_heading(outline, index, step).prose) for index, step in stretch.items()],
            "results": [bool(step.result) for step in stretch.values()],
            "asking": asking,
            "presenting": is_lecture,
        }
        _controls(outline, list(stretch), about)
        draw = _slide if is_lecture else _step
        with st.container(key="deck"):
            for index, step in stretch.items():
                with st.container():
                    draw(outline, index, step)


@st.fragment
def _controls(outline: Outline, sent: list[int], about: dict[str, Any]) -> None:
    """A fragment of its own, so that a step costs the server no more than noting it in the link."""

    def moved() -> None:
        place = st.session_state["stepper"]["place"]
        st.session_state["last move"] = place["at"]
        _go_to(outline, place["step"] - 1)
        url.put("shown", place["shown"], default=False)
        if place["step"] - 1 not in sent:
            st.rerun("deck")

    place = {
        "step": outline.find(url.get("step")) + 1,
        "shown": about["asking"] and url.get("shown") == "1",
        "heard": st.session_state.get("last move", 0),
        "first": sent[0] + 1,
        "total": len(outline.names),
    }
    CONTROLS(key="stepper", data=about | place, on_place_change=moved)


def _go_to(outline: Outline, index: int) -> None:
    url.put("step", outline.names[max(0, min(index, len(outline.names) - 1))], default=outline.names[0])


def _listed(source: Source, summary: Summary, plan: Plan) -> None:
    outline, start = ask(steps.outline, source, plan), 0
    most, total = MOST_LISTED if sizes.is_shown_whole(summary.size) else MOST_LISTED_IF_LARGE, len(outline.names)
    if total > most:
        start = outline.find(url.get("step"))
        key, label = url.synced_key("from step", start + 1), f"From step ({most} are shown)"
        st.number_input(
            label, 1, total, key=key, on_change=lambda: _go_to(outline, st.session_state[key] - 1), width=220
        )
    for index in range(start, min(total, start + most)):
        _step(outline, index, _stretch(source, summary, plan, index)[index])


def _stretch(source: Source, summary: Summary, plan: Plan, index: int) -> dict[int, Step]:
    """This step and those that are sent with it, by index. Costly steps come singly."""
    length = AT_ONCE if sizes.is_shown_whole(summary.size) and not summary.parameters else 1
    start = index // length * length
    return dict(enumerate(ask(steps.worked_out, source, plan, start, start + length), start))


def _heading(outline: Outline, index: int, step: Step) -> Text:
    return Text(f"Step {index + 1} of {len(outline.names)}: {step.title}", "heading")


def _step(outline: Outline, index: int, step: Step) -> None:
    display.show((_heading(outline, index, step), *step.with_reasons), f"step {index}")


def _slide(outline: Outline, index: int, step: Step) -> None:
    """The result and the question are both sent, and stepper.js hides one."""
    display.show((_heading(outline, index, step), *step.recall, *step.lead), f"lead {index}")
    if step.result:
        with st.container(key=f"result-{index}"):
            display.show(step.result, f"step {index}")
        with st.container(key=f"question-{index}"):
            display.show((*step.given, Text("What do we get?", "note")), f"question {index}")
