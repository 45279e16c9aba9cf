"""The one stepper. It is only an index into a derivation, kept in the link."""

from pathlib import Path

import streamlit as st

from matpow_core.document.blocks import Blocks, Fold, Step, Text
from matpow_core.document.plain import plain_prose
from matpow_core.document.sizes import SMALL
from matpow_core.views.request import Source, Stretch, Summary
from matpow_core.working.plan import Plan
from pages.widgets import display, url
from pages.widgets.jobs import ask, guarded

MOST_STEPS = 10_000
AT_ONCE = 30
CONTROLS = st.components.v2.component(
    "stepper",
    html="""<div class="stepper">
        <button>First</button><button aria-keyshortcuts="ArrowLeft">Previous <kbd aria-hidden="true">←</kbd></button>
        <button aria-keyshortcuts="ArrowRight">Next <kbd aria-hidden="true">→</kbd></button><button>Last</button>
        <input type="range" min="1" aria-label="Step"><output></output><style></style>
    </div>""",
    js=Path(__file__).with_name("stepper.js").read_text(encoding="utf-8"),
    isolate_styles=False,
)


def _fetch(source: Source, summary: Summary, plan: Plan, number: int) -> tuple[int, Stretch]:
    """The stretch that holds this step, or the last step, and the number of its first. Costly steps come singly."""
    length = AT_ONCE if summary.size <= SMALL and not summary.parameters else 1
    before = (number - 1) // length * length
    stretch = ask("views.steps:stretch", source, plan, before, length)
    return (before + 1, stretch) if stretch.steps else _fetch(source, summary, plan, stretch.total)


def _heading(number: int, total: int, step: Step) -> Text:
    return Text(f"Step {number} of {total}: {step.title}", "heading")


def _whole(number: int, total: int, step: Step) -> None:
    why: Blocks = step.why if all(isinstance(block, Fold) for block in step.why) else (Fold("Why?", step.why),)
    display.show((_heading(number, total, step), *step.lead, *step.result, *why), f"step {number}")


def _slide(number: int, total: int, step: Step) -> None:
    display.show((_heading(number, total, step), *step.lead))
    if step.result:
        with st.container(key=f"result-{number}"):
            display.show(step.result, f"step {number}")
        with st.container(key=f"question-{number}"):
            display.show((*step.given, Text("What do we get?", "note")))


@st.fragment
def _controls(first: int, total: int, about: dict) -> None:
    """A fragment of its own, so that a step costs the server no more than noting it in the link."""

    def moved() -> None:
        place = st.session_state["stepper"]["place"]
        url.put("step", place["step"], 1)
        url.put("shown", place["shown"], False)
        if not 0 <= url.integer("step", 1, 1, total) - first < len(about["titles"]):
            st.rerun("deck")

    place = {"step": url.integer("step", 1, 1, total), "shown": about["asking"] and url.get("shown") == "1"}
    CONTROLS(key="stepper", data=about | place | {"first": first, "total": total}, on_place_change=moved)


@st.fragment(key="deck")
def deck(source: Source, summary: Summary, plan: Plan, asking: bool = False) -> None:
    """A stretch of steps, of which the browser shows one."""
    with guarded():
        first, stretch = _fetch(source, summary, plan, url.integer("step", 1, 1, MOST_STEPS))
        numbered, presenting = list(enumerate(stretch.steps, first)), plan.part == "lecture"
        titles = [plain_prose(_heading(number, stretch.total, step).prose) for number, step in numbered]
        results = [bool(step.result) for step in stretch.steps]
        _controls(
            first,
            stretch.total,
            {"titles": titles, "results": results, "asking": asking, "presenting": presenting},
        )
        with st.container(key="deck"):
            for number, step in numbered:
                with st.container():
                    (_slide if presenting else _whole)(number, stretch.total, step)


def _all(source: Source, summary: Summary, plan: Plan) -> None:
    """Long derivations come a screenful of steps at a time, or the browser would stall."""
    most = 60 if summary.size <= SMALL else 5
    total = _fetch(source, summary, plan, 1)[1].total
    start = url.number(f"From step ({most} are shown)", "step", 1, 1, total, width=220) if total > most else 1
    for number in range(start, min(total, start + most - 1) + 1):
        first, stretch = _fetch(source, summary, plan, number)
        _whole(number, total, stretch.steps[number - first])


def show_all_switch() -> bool:
    return url.toggle("Show all steps", "all")


def stepper(source: Source, summary: Summary, plan: Plan, show_all: bool) -> None:
    (_all if show_all else deck)(source, summary, plan)
