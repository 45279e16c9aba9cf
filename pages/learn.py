"""The lessons. Each piece appears once the question before it is settled."""

import streamlit as st

from matpow_core.document.blocks import Text
from matpow_core.practice.progress import Progress
from matpow_core.practice.tasks import Problem
from matpow_core.practice.work import Work
from matpow_core.workers.remote import course
from pages.widgets import chooser, frame, progress, sitemap, url
from pages.widgets.jobs import call
from pages.widgets.sheet import Sheet
from pages.widgets.tutor import question
from pages.widgets.tutor.desk import Desk, saved_work


def pieces(sheet: Sheet, work: Work) -> bool:
    """Draws them as far as the student has got, and says whether that is the end."""
    desk = Desk(Problem(work.task), work, "answers")
    for blocks, name in call(course.pieces, work.task):
        sheet.show(blocks)
        if name:
            card = desk.card(name)
            question.whole(desk, name, card)
            sheet.shown += (*card.given, *card.ask, *card.echo)
            if not desk.is_settled(name):
                return False
    return True


def current(lessons: list[str]) -> Work:
    """On the lesson that the link names or has work for; or else on the first that is not finished."""
    work = saved_work("answers") or Work("")
    unfinished = (name for name in lessons if name not in progress.current().lessons)
    lesson = next(name for name in (url.get("lesson"), work.task, *unfinished, lessons[0]) if name in lessons)
    return work if work.task == lesson else Work(lesson)


def go_to(lesson: str) -> None:
    url.put("lesson", lesson)
    url.put("answers", "")


def onward(later: list[str]) -> None:
    if later:
        st.button("Next lesson", "onward-lesson", type="primary", on_click=go_to, args=(later[0],))
    elif st.button("Try a whole problem", "onward-practice", type="primary"):
        st.switch_page(sitemap.PRACTICE.script, query_params=url.settings() | {"m": chooser.unseen("equations", 1)})


@frame.page(sitemap.LEARN, about_matrix=False)
def body(sheet: Sheet) -> None:
    sheet.has_next = True  # That of the lessons.
    titles = call(course.titles)
    names = list(titles)
    work = current(names)
    lesson, number = work.task, names.index(work.task) + 1
    with st.container(key="lesson"):
        sheet.show((Text(f"Lesson {number} of {len(names)}: {titles[lesson]}", "heading"),))
        if pieces(sheet, work):
            progress.add(Progress(lessons=(lesson,)))
            onward(names[number:])
    with sheet.options, st.container(horizontal=True, key="onward-lessons"):
        for i, name in enumerate(names, 1):
            label = f"{i}\\. {titles[name]}{' ✓' if name in progress.current().lessons else ''}"
            st.button(label, f"lesson-{name}", on_click=go_to, args=(name,), disabled=name == lesson)
    with sheet.below:
        progress.keep()
