"""The lessons. Each piece appears once the question before it is settled."""

import streamlit as st

from matpow_core.document.blocks import Text
from matpow_core.practice.progress import Finish, Progress, finish_of
from matpow_core.practice.tasks import Problem
from matpow_core.practice.work import Work
from matpow_core.workers.remote import course
from pages.widgets import chooser, frame, progress, sitemap, url
from pages.widgets.jobs import call
from pages.widgets.sheet import Sheet
from pages.widgets.tutor import question
from pages.widgets.tutor.desk import Desk, saved_work

MARKS = {None: "", "shown": " (shown)", "partly shown": " (partly shown)", "done": " ✓"}
NO_TICK = Text("A lesson gets its ✓ when you have answered each of its questions yourself.", "caption")


def pieces(sheet: Sheet, work: Work) -> Finish | None:
    """Draws them as far as the student has got. If that is the end, it says how they got there."""
    desk, skipped = Desk(Problem(work.task), work, "answers"), []
    for blocks, name in call(course.pieces, work.task):
        sheet.show(blocks)
        if name:
            card = desk.card(name)
            question.whole(desk, name, card)
            sheet.shown += (*card.given, *card.ask, *card.echo)
            if not desk.is_settled(name):
                return None
            skipped.append(not card.is_right)
    return finish_of(skipped)


def current(lessons: list[str]) -> Work:
    """On the lesson that the link names or has work for; or else on the first that is not finished."""
    work = saved_work("answers") or Work("")
    lesson = next(
        name for name in (url.get("lesson"), work.task, progress.current().next_lesson(lessons)) if name in lessons
    )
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
        if finish := pieces(sheet, work):
            progress.add(Progress(lessons={lesson: finish}))
            if progress.current().lessons[lesson] != "done":
                sheet.show((NO_TICK,))
                st.button("Do this lesson again", "again-lesson", on_click=go_to, args=(lesson,))
            onward(names[number:])
    with sheet.options, st.container(horizontal=True, key="onward-lessons"):
        for i, name in enumerate(names, 1):
            label = f"{i}\\. {titles[name]}{MARKS[progress.current().lessons.get(name)]}"
            st.button(label, f"lesson-{name}", on_click=go_to, args=(name,), disabled=name == lesson)
    with sheet.below:
        progress.keep()
