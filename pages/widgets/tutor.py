"""One stage of a practice problem: its task, its fields, its hints and its mark."""

from collections.abc import Iterable
from dataclasses import replace

import streamlit as st

from matpow_core.document.blocks import Text
from matpow_core.document.formats.markdown import escaped
from matpow_core.errors import MatpowError
from matpow_core.practice.work import HINTS, MOST_ANSWERS, STAGES, Attempt, Lesson, Work
from matpow_core.views.request import Source
from matpow_core.workers.remote import tutor
from pages.widgets import display, url
from pages.widgets.jobs import ask
from pages.widgets.sheet import Sheet

LABELS = ("Column", "Reduce", "Polynomial", "Eigenvalues", "Equations", "Coefficients", "Entry")
PICKS = {
    "add": "Add a multiple of another row",
    "scale": "Multiply by a number",
    "swap": "Swap with another row",
}


def _save(work: Work) -> None:
    url.put("work", work.code(), default=Work().code())


def _save_answers(work: Work, answers: Iterable[str]) -> None:
    _save(work.amended(replace(work.attempt, answers=tuple(answers))))


def _lesson(source: Source, stage: int, attempt: Attempt) -> Lesson:
    """An answer that is too hard to mark is reported on its stage, where it can be changed."""
    try:
        return ask(tutor.lesson, source, stage, attempt.answers)
    except MatpowError:
        blank = ask(tutor.lesson, source, stage, ())
        return replace(blank, feedback=(Text("That answer is too hard to check. Write it more simply.", "wrong"),))


def progress(source: Source, work: Work) -> list[bool]:
    """Draws the stages with their marks, and says which are solved."""
    solved = [bool(a.answers) and _lesson(source, i, a).solved for i, a in enumerate(work.attempts)]
    marks = ["(skipped)" if attempt.skipped else "" for attempt in work.attempts]
    marks = ["✓" if is_solved else mark for is_solved, mark in zip(solved, marks)]
    key = url.synced_key(f"stage {marks}", work.stage)
    st.segmented_control(
        "Stage",
        range(len(STAGES)),
        format_func=lambda i: f"{LABELS[i]} {marks[i]}".strip(),
        key=key,
        on_change=lambda: _save(replace(work, stage=st.session_state[key])),
        required=True,
        wrap=True,
        label_visibility="collapsed",
    )
    return solved


def stage(sheet: Sheet, work: Work) -> None:
    """Draws the stage that the work is at."""
    source, size = sheet.source, sheet.summary.size
    lesson = _lesson(source, work.stage, work.attempt)
    sheet.show((Text(f"Stage {work.stage + 1} of {len(STAGES)}: {lesson.title}", "heading"),))
    reducing = STAGES[work.stage] == "reduce"
    task, answers = st.columns(2) if reducing else (st.container(), st.container())
    with task:
        sheet.show(lesson.task)
    with answers:
        if reducing:
            _row_operations(source, size, work, lesson)
        elif lesson.boxes:
            _boxes(source, work, lesson)
        display.show(lesson.feedback)
        _help(work, lesson)


def _boxes(source: Source, work: Work, lesson: Lesson) -> None:
    keys = [f"answer {hash(source)} {work.stage} {i}" for i in range(len(lesson.boxes))]
    with st.form(f"stage {work.stage}", border=False):
        for key, box, saved in zip(keys, lesson.boxes, [*work.attempt.answers, *[""] * len(keys)]):
            st.session_state.setdefault(key, saved)
            if "\n" in box.example:
                st.text_area(box.label, key=key, placeholder=f"For example:\n{box.example}")
            else:
                st.text_input(box.label, key=key, placeholder=f"For example: {box.example}", autocomplete="off")
        st.form_submit_button(
            "Check",
            type="secondary" if lesson.solved else "primary",
            on_click=lambda: _save_answers(work, (st.session_state[key] for key in keys)),
        )


def _apply(source: Source, work: Work, text: str) -> None:
    """Adds a row operation to the work, unless it cannot be made."""
    typed = (*work.attempt.answers, text)
    try:
        if len(typed) > MOST_ANSWERS:
            raise MatpowError(f"That is more than {MOST_ANSWERS} operations. Undo some, or skip this stage.")
        ask(tutor.check_operation, source, typed)
    except MatpowError as error:
        st.session_state["operation error"] = str(error)
    else:
        st.session_state["operation"] = ""
        _save_answers(work, typed)


def _row_operations(source: Source, size: int, work: Work, lesson: Lesson) -> None:
    box, done = lesson.boxes[0], work.attempt.answers
    with st.form("typed operation", border=False):
        st.text_input(box.label, key="operation", placeholder=box.example, autocomplete="off")
        st.form_submit_button("Apply", on_click=lambda: _apply(source, work, st.session_state["operation"]))
    if error := st.session_state.pop("operation error", ""):
        st.error(escaped(error))
    with st.expander("Or pick one"):
        _picker(source, size, work)
    st.button("Undo", on_click=_save_answers, args=(work, done[:-1]), disabled=not done, icon=":material/undo:")


def _picker(source: Source, size: int, work: Work) -> None:
    rows = [f"R{i + 1}" for i in range(size**2)]
    kind = st.selectbox("What to do", list(PICKS), format_func=PICKS.__getitem__)
    with st.container(horizontal=True):
        row = st.selectbox("Row to change", rows, index=min(1, len(rows) - 1))
        number = st.text_input("Number", "-1") if kind != "swap" else ""
        other = st.selectbox("Other row", rows) if kind != "scale" else ""
    text = {"add": f"{row} + ({number}) {other}", "scale": f"({number}) {row}", "swap": f"{row} <-> {other}"}[kind]
    st.button("Apply this one", on_click=_apply, args=(source, work, text))


def _help(work: Work, lesson: Lesson) -> None:
    """The buttons for going on and for hints, and the hints so far. Skipping the last stage opens all of its."""
    attempt, last = work.attempt, work.stage == len(STAGES) - 1
    following = work.stage if last else work.stage + 1
    with st.container(horizontal=True):
        if lesson.solved and not last:
            st.button("Next stage", type="primary", on_click=_save, args=(replace(work, stage=following),))
        if not lesson.solved and attempt.hints < len(lesson.hints):
            hinted = work.amended(replace(attempt, hints=attempt.hints + 1))
            st.button(f"Hint: {HINTS[attempt.hints].lower()}", on_click=_save, args=(hinted,), key="hint")
        if not lesson.solved and not (last and attempt.skipped):
            skipped = work.amended(replace(attempt, skipped=True, hints=len(HINTS) if last else attempt.hints))
            st.button("Skip this stage", on_click=_save, args=(replace(skipped, stage=following),))
    for name, hint in zip(HINTS[: attempt.hints], lesson.hints):
        with st.container(border=True):
            display.show((Text(f"**{name}**"), *hint), name)
