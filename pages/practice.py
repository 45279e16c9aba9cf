"""The student does each stage, on the current matrix or on a new problem."""

import streamlit as st

from matpow_core.document.blocks import Text
from matpow_core.document.formats.markdown import escaped
from matpow_core.errors import MatpowError
from matpow_core.practice.work import KINDS, LEVELS, MOST_PROBLEMS, Work, read_work
from matpow_core.workers.remote import problems, worksheet
from matpow_core.workers.remote import tutor as stages
from pages.widgets import display, frame, sitemap, takeaway, tutor, url
from pages.widgets.jobs import ask, call, section
from pages.widgets.sheet import Sheet

MOST_SEED = 10**6


def new_problem(kind: str, level: int, seed: int) -> None:
    """Enters the problem, and moves the seed on for the next."""
    url.set_matrix(call(problems.problem, kind, level, seed), ())
    url.put("seed", seed % MOST_SEED + 1)


def chooser() -> None:
    """The controls for a new problem."""
    kind = url.menu("Kind", "kind", KINDS, width=270)
    level = url.number("Level", "level", default=1, low=min(LEVELS), high=max(LEVELS))
    seed = url.number("Seed for the next problem", "seed", default=1, low=0, high=MOST_SEED, width=190)
    st.button("New problem", on_click=new_problem, args=(kind, level, seed))


@section
def worksheet_maker(letter: str, variable: str) -> None:
    fold = st.expander("Make a worksheet", key="worksheet", on_change="rerun")
    if not fold.open:
        return
    with fold:
        kinds = tuple(st.multiselect("Kinds, taken in turn", list(KINDS), list(KINDS), format_func=KINDS.__getitem__))
        with st.container(horizontal=True):
            count = st.number_input("Problems", 1, MOST_PROBLEMS, 6)
            level = st.selectbox("Level of the sheet", LEVELS)
            seed = st.number_input("Seed of the sheet", 0, MOST_SEED, 1)
        form = takeaway.pick("Format", takeaway.DOCUMENTS, "sheet format")
        extension = takeaway.DOCUMENTS[form].extension
        for name, answers in (("worksheet", False), ("answer key", True)):
            text = call(
                worksheet.document,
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


def saved_work() -> Work:
    """The work in the link; or none, with a warning, if that is damaged."""
    try:
        return read_work(url.get("work"))
    except MatpowError as error:
        st.warning(escaped(str(error)))
        return Work()


@frame.page(sitemap.PRACTICE)
def body(sheet: Sheet) -> None:
    source, summary = sheet.source, sheet.summary
    sheet.has_next = True  # That of the stages.
    sheet.show(
        (Text(f"Find ${summary.letter}^{{n}}$, a stage at a time. Your work is kept in the link."), *summary.echo)
    )
    with sheet.options:
        chooser()
    work = saved_work()
    solved = tutor.progress(source, work)
    tutor.stage(sheet, work)
    if solved[-1] or work.attempts[-1].skipped:
        st.success(f"Finished, with {sum(solved)} of {len(solved)} stages solved. Ready for a new problem?")
    with sheet.below:
        st.header("Background and worksheets", anchor=False)
        display.show(ask(stages.background, source), "primer")
        worksheet_maker(summary.letter, source.variable)
