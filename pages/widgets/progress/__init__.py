"""The student's progress. The session has a copy, so that blocked or damaged storage loses nothing else."""

from uuid import uuid4

import streamlit as st

from matpow_core.document.blocks import Table, Text
from matpow_core.document.formats.markdown import escaped
from matpow_core.errors import MatpowError
from matpow_core.practice.progress import RECENT, Progress, read_progress, what_was_added
from pages.widgets import display, events, links, markup
from pages.widgets.tasks import skills

COMPONENT = markup.component(__file__, "progress")
DOTS = {"unaided": "●", "helped": "◐", "skipped": "○"}
LEGEND = Text(
    f"The last {RECENT} results, oldest first: ● unaided, ◐ with help, ○ skipped. "
    "Only practice counts, and it is kept in this browser alone; export it to take it to another.",
    "caption",
)
BLOCKED = "This browser does not let the page keep your progress, so it lasts only until you leave. You can export it."
DAMAGED = "Your saved progress could not be read, so it starts afresh. The work in your links is not affected."


def current() -> Progress:
    return st.session_state.get("progress", Progress())


def add(more: Progress) -> None:
    if (joined := current().joined(more)) != current():
        _change_to(joined)


def _change_to(progress: Progress) -> None:
    st.session_state.update({"progress": progress, "progress change": uuid4().hex})


def keep() -> None:
    """Passes it to the browser and back. A page calls this last, once any result has been added."""
    data = {"isLoaded": "progress trouble" in st.session_state, "change": st.session_state.get("progress change", "")}
    COMPONENT(
        "storage", data | {"text": data["change"] and current().code()}, on_stored_change=events.noting(_take_stored)
    )
    if trouble := st.session_state.get("progress trouble"):
        display.caption(trouble)


def _take_stored() -> None:
    """Takes in the progress that the browser has stored, and keeps what was earned before its first answer.

    Later news is from another tab, and replaces ours.
    """
    text, early, known = st.session_state["storage"]["stored"]["text"], current(), skills()
    is_first = "progress trouble" not in st.session_state
    st.session_state["progress trouble"] = BLOCKED if text is None else ""
    try:
        if text is not None:
            st.session_state["progress"] = read_progress(text, known) if text else Progress()
    except MatpowError:
        st.session_state["progress trouble"] = DAMAGED
    if is_first:
        add(early)


def panel() -> None:
    """Shows each skill with its latest results, and the buttons to export, import and reset."""
    progress = current()
    rows = tuple(
        (task.label, " ".join(DOTS[outcome] for outcome in progress.recent(skill)), _standing(progress, skill))
        for skill, task in skills().items()
    )
    display.show((Table(("Skill", "Lately", "Standing"), rows), LEGEND))
    with st.container(horizontal=True):
        links.download("Export", progress.code, "matrix-powers-progress.json")
        if st.button("Reset"):  # It takes a second press.
            events.button("Forget all my progress", _change_to, Progress(), type="primary")
    label = "Add progress that was exported"
    st.file_uploader(label, "json", key="exported", on_change=events.noting(_imported), max_upload_size=1)
    if error := st.session_state.pop("import error", ""):
        st.error(escaped(error))
    if news := st.session_state.pop("import news", ""):
        st.info(escaped(news))


def _standing(progress: Progress, skill: str) -> str:
    return "secure" if progress.is_secure(skill) else "learning" if progress.recent(skill) else "not tried"


def _imported() -> None:
    try:
        if file := st.session_state["exported"]:
            before = current()
            _change_to(before.with_imported(read_progress(file.getvalue(), skills())))
            st.session_state["import news"] = what_was_added(before, current(), skills())
    except MatpowError as error:
        st.session_state["import error"] = str(error)
