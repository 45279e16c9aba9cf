"""Getting a new problem: the one that progress suggests, one that is chosen, or a whole worksheet."""

from functools import partial
from random import randrange
from typing import Any

import streamlit as st

from matpow_core.practice.tasks import LEVELS, MOST_ON_A_SHEET, MOST_SEED
from matpow_core.practice.work import Work
from matpow_core.views.request import MATRIX_KINDS
from matpow_core.workers.remote import problems, worksheet
from pages.widgets import display, events, links, progress, takeaway, url
from pages.widgets.jobs import call
from pages.widgets.tasks import skills, tasks

PARAMETERS = "kind", "level", "seed"
LEVEL = {"default": 1, "low": min(LEVELS), "high": max(LEVELS)}
SEED = {"default": 1, "low": 0, "high": MOST_SEED}
# Each button's label, the name of its file, and whether that has the answers.
DOWNLOADS = ("Download the worksheet", "worksheet", False), ("Download the answer key", "answer key", True)


def _labels() -> dict[str, str]:
    """Labels each task for a menu, with the drills last."""
    drills = {name: f"Drill: {task.label}" for name, task in tasks().items() if task.is_drill}
    return {name: task.label for name, task in tasks().items() if not task.is_drill} | drills


def usual_task() -> str:
    """Returns the link's task; or else the whole method, by the route that the link takes."""
    return url.chosen("task", tasks(), _by_route())


def _by_route() -> str:
    return "characteristic" if url.is_characteristic() else "minimal"


def _start(task: str, matrix: str) -> None:
    url.set_matrix(matrix, ())
    url.put("task", task)
    url.put("work", Work(task).code())


def unseen(skill: str, level: int) -> str:
    """Finds a matrix that the student has not met, and that exercises this skill."""
    return call(problems.unseen, skill, level, randrange(MOST_SEED), progress.current().seen)


def _start_suggested() -> None:
    skill, task, level = progress.current().suggestion(skills())
    _start(task, unseen(skill, level))


def _start_another(task: str, size: int) -> None:
    _start(task, unseen(task, level=max(min(LEVELS), min(size - 1, max(LEVELS)))))


def offer() -> None:
    """Offers to pick a problem, for a student who arrives with a matrix that is not of their choosing."""
    events.button("Pick a problem for me", _start_suggested, key="onward-offer", icon=":material/casino:")


def next_problem(task: str, size: int) -> None:
    """Draws the button that leads on from this task. A drill can also be had again."""
    with st.container(horizontal=True, key="onward-problem"):
        events.button("Next problem", _start_suggested, type="primary")
        if tasks()[task].is_drill:
            events.button("Another like this", _start_another, task, size, type="tertiary")
    skill = progress.current().weakest(skills())
    if progress.current().recent(skill):
        display.caption(f"Next up: **{skills()[skill].label}**, your weakest skill.")
    else:
        display.caption(f"Next up: **{skills()[skill].label}**, which you have yet to try.")


def controls() -> None:
    """Draws the controls that choose a problem. They are folded away, unless the link has a choice in it."""
    with st.expander("Choose a problem", expanded=any(map(url.get, PARAMETERS))):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            task = url.menu("Question", "task", _labels(), width=340, default=_by_route())
            url.menu("Kind", "kind", {name: MATRIX_KINDS[name] for name in tasks()[task].matrix_kinds}, width=270)
            url.number("Level", "level", **LEVEL)
            url.number("Seed for the next problem", "seed", **SEED, width=190)
        with st.container(horizontal=True, key="onward-chosen"):
            events.button("New problem", _start_chosen)
            events.button("Start afresh on this matrix", lambda: url.put("work", Work(usual_task()).code()))


def _start_chosen() -> None:
    """Starts the problem that the link asks for. The seed moves on for the next."""
    task, level, seed = usual_task(), url.integer("level", **LEVEL), url.integer("seed", **SEED)
    _start(task, call(problems.for_task, task, url.chosen("kind", tasks()[task].matrix_kinds), level, seed))
    url.put("seed", seed % MOST_SEED + 1)


@events.section
def worksheet_maker(letter: str, variable: str) -> None:
    fold = st.expander("Make a worksheet", key="worksheet", on_change="rerun")
    if not fold.open:
        return
    with fold:
        labels = _labels()
        task = st.selectbox(
            "Question on the sheet", list(labels), format_func=labels.__getitem__, **_persistent("task")
        )
        suitable = tasks()[task].matrix_kinds
        kinds = st.multiselect(
            "Kinds, taken in turn", suitable, suitable, MATRIX_KINDS.__getitem__, **_persistent(task)
        )
        with st.container(horizontal=True):
            count = st.number_input("Problems", 1, MOST_ON_A_SHEET, 6, **_persistent("count"))
            level = st.selectbox("Level of the sheet", LEVELS, **_persistent("level"))
            seed = st.number_input("Seed of the sheet", 0, MOST_SEED, 1, **_persistent("seed"))
        form = takeaway.pick("Format", takeaway.DOCUMENTS, "sheet format")
        sheet: dict[str, Any] = {
            "level": level,
            "seed": seed,
            "count": count,
            "form": form,
            "letter": letter,
            "variable": variable,
        }
        for label, name, answers in DOWNLOADS:
            make = partial(call, worksheet.document, task, tuple(kinds), answers=answers, **sheet)
            links.download(label, make, f"{name} {seed}.{takeaway.DOCUMENTS[form].extension}")


def _persistent(name: str) -> dict[str, Any]:
    """Returns the options for a widget that keeps its value while its fold is shut."""
    return {"key": f"sheet {name}", "persist_state": "session"}
