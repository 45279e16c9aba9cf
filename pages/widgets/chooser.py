"""Getting a new problem: the one that progress suggests, one that is chosen, or a whole worksheet."""

from random import randrange

import streamlit as st

from matpow_core.practice.tasks import KINDS, LEVELS, MOST_ON_A_SHEET, MOST_SEED, SKILLS, TASKS
from matpow_core.practice.work import Work
from matpow_core.workers.remote import problems, worksheet
from pages.widgets import display, progress, takeaway, url
from pages.widgets.jobs import call, guarded, section

LABELS = {name: f"Drill: {task.label}" if task.is_drill else task.label for name, task in TASKS.items()}
LABELS = dict(sorted(LABELS.items(), key=lambda item: TASKS[item[0]].is_drill))
PARAMETERS = "kind", "level", "seed"


def usual_task() -> str:
    """The link's; or else the whole method, by the route that the link takes."""
    return url.get("task") if url.get("task") in TASKS else _by_route()


def _by_route() -> str:
    return "characteristic" if url.is_characteristic() else "minimal"


def _start(task: str, matrix: str) -> None:
    url.set_matrix(matrix, ())
    url.put("task", task)
    url.put("work", Work(task).code())


def unseen(skill: str, level: int) -> str:
    """A matrix that the student has not met, and that exercises this skill."""
    return call(problems.unseen, skill, level, randrange(MOST_SEED), progress.current().seen)


@guarded()
def _suggested() -> None:
    skill, task, level = progress.current().suggestion()
    _start(task, unseen(skill, level))


@guarded()
def _another(task: str, size: int) -> None:
    _start(task, unseen(task, level=max(min(LEVELS), min(size - 1, max(LEVELS)))))


def offer() -> None:
    """For a student who arrives with a matrix that is not of their choosing."""
    st.button("Pick a problem for me", "onward-offer", icon=":material/casino:", on_click=_suggested)


def next_problem(task: str, size: int) -> None:
    """The button for after this task. A drill can also be had again."""
    with st.container(horizontal=True, key="onward-problem"):
        st.button("Next problem", type="primary", on_click=_suggested)
        if TASKS[task].is_drill:
            st.button("Another like this", type="tertiary", on_click=_another, args=(task, size))
    skill = progress.current().weakest()
    reason = "your weakest skill" if progress.current().recent(skill) else "which you have yet to try"
    display.caption(f"Next up: **{SKILLS[skill].label}**, {reason}.")


def controls() -> None:
    """Folded away, unless the link has a choice in it."""
    with st.expander("Choose a problem", expanded=any(map(url.get, PARAMETERS))):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            task = url.menu("Question", "task", LABELS, width=340, default=_by_route())
            kind = url.menu("Kind", "kind", {name: KINDS[name] for name in TASKS[task].kinds}, width=270)
            level = url.number("Level", "level", default=1, low=min(LEVELS), high=max(LEVELS))
            seed = url.number("Seed for the next problem", "seed", default=1, low=0, high=MOST_SEED, width=190)
        with st.container(horizontal=True, key="onward-chosen"):
            st.button("New problem", on_click=_chosen, args=(task, kind, level, seed))
            st.button("Start afresh on this matrix", on_click=url.put, args=("work", Work(task).code()))


@guarded()
def _chosen(task: str, kind: str, level: int, seed: int) -> None:
    """The seed moves on for the next."""
    _start(task, call(problems.for_task, task, kind, level, seed))
    url.put("seed", seed % MOST_SEED + 1)


@section
def worksheet_maker(letter: str, variable: str) -> None:
    fold = st.expander("Make a worksheet", key="worksheet", on_change="rerun")
    if not fold.open:
        return
    with fold:
        task = st.selectbox("Question on the sheet", list(LABELS), format_func=LABELS.__getitem__)
        suitable = TASKS[task].kinds
        kinds = tuple(st.multiselect("Kinds, taken in turn", suitable, suitable, format_func=KINDS.__getitem__))
        with st.container(horizontal=True):
            count = st.number_input("Problems", 1, MOST_ON_A_SHEET, 6)
            level = st.selectbox("Level of the sheet", LEVELS)
            seed = st.number_input("Seed of the sheet", 0, MOST_SEED, 1)
        form = takeaway.pick("Format", takeaway.DOCUMENTS, "sheet format")
        extension = takeaway.DOCUMENTS[form].extension
        for name, answers in (("worksheet", False), ("answer key", True)):
            text = call(
                worksheet.document,
                task,
                kinds,
                level=level,
                seed=seed,
                count=count,
                form=form,
                answers=answers,
                letter=letter,
                variable=variable,
            )
            st.download_button(f"Download the {name}", text, f"{name}.{extension}", on_click="ignore")
