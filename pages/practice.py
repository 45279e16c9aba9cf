"""The student does each stage, on the current matrix or on a new problem."""

from dataclasses import replace

import streamlit as st

from matpow_core.practice.tasks import Problem
from matpow_core.practice.work import Work
from matpow_core.workers.remote import tutor
from pages.widgets import chooser, display, frame, progress, sitemap, url
from pages.widgets.jobs import ask, guarded
from pages.widgets.sheet import Sheet
from pages.widgets.tasks import tasks
from pages.widgets.tutor import stages
from pages.widgets.tutor.desk import Desk, saved_work


def problem(sheet: Sheet) -> None:
    work = saved_work("work")
    if not work or work.task not in tasks():
        work = Work(chooser.usual_task())
    task = tasks()[work.task]
    work = replace(work, stage=min(work.stage, len(task.stages) - 1))
    desk = Desk(Problem(work.task, sheet.source, work.first_entry), work, "work")
    if stages.current(sheet, desk):
        sheet.show(stages.ending(desk))
        chooser.next_problem(work.task, sheet.summary.size)
    sheet.shown += desk.card(task.stages[work.stage]).feedback  # The student's answer, for a handout.
    if not task.is_drill:
        with sheet.options:
            stages.overview(desk)


@frame.page(sitemap.PRACTICE)
def body(sheet: Sheet) -> None:
    sheet.has_next = True  # That of the stages.
    with guarded():
        problem(sheet)
    with sheet.below:
        if not url.get("work"):
            chooser.offer()
        chooser.controls()
        if (fold := st.expander("Your progress", key="mastery", on_change="rerun")).open:
            with fold:
                progress.panel()
        chooser.worksheet_maker(sheet.summary.letter, sheet.source.variable)
        if (fold := st.expander("Why the method works", key="background", on_change="rerun")).open:
            with fold:
                display.show(ask(tutor.background, sheet.source), "primer")
        progress.keep()
