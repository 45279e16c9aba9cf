"""The lessons. Each piece appears once the question before it is settled."""

import streamlit as st

from matpow_core.document.blocks import Text
from matpow_core.practice.progress import Finish, Progress, finish_of
from matpow_core.practice.tasks import Problem
from matpow_core.practice.work import Work
from matpow_core.workers.remote import course
from pages.widgets import chooser, events, frame, links, progress, sitemap, url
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
    """Returns the work on the lesson that the link names or has work for, or else on the first unfinished one."""
    work = saved_work("answers") or Work("")
    lesson = next(
        name for name in (url.get("lesson"), work.task, progress.current().next_lesson(lessons)) if name in lessons
    )
    return work if work.task == lesson else Work(lesson)


def go_to(lesson: str, half_done: Work | None = None) -> None:
    """Opens it as it was left. The link holds one lesson's work, so the session keeps any that is `half_done`."""
    left = st.session_state.setdefault("lessons left", {})
    if half_done:
        left[half_done.task] = url.get("answers")
    url.put("lesson", lesson)
    url.put("answers", left.pop(lesson, ""))


def onward(later: list[str]) -> None:
    def practise() -> None:
        links.go(sitemap.PRACTICE, {"m": chooser.unseen("equations", 1)})

    if later:
        events.button("Next lesson", go_to, later[0], key="onward-lesson", type="primary")
    else:
        events.button("Try a whole problem", practise, key="onward-practice", type="primary")


@frame.page(sitemap.LEARN, about_matrix=lambda: False)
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
                events.button("Do this lesson again", go_to, lesson, key="again-lesson")
            onward(names[number:])
    with sheet.options, st.container(horizontal=True, key="onward-lessons"):
        for i, name in enumerate(names, 1):
            label = f"{i}\\. {titles[name]}{MARKS[progress.current().lessons.get(name)]}"
            events.button(label, go_to, name, None if finish else work, key=f"lesson-{name}", disabled=name == lesson)
    with sheet.below:
        progress.keep()
