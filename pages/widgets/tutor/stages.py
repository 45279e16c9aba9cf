"""A practice problem: the stage on the screen, the way to the others, and how it all went."""

from dataclasses import replace
from functools import partial

import streamlit as st

from matpow_core.document.blocks import Blocks, Text
from matpow_core.words import listed
from matpow_core.workers.remote import tutor
from pages.widgets import events
from pages.widgets.jobs import call
from pages.widgets.sheet import Sheet
from pages.widgets.tasks import tasks
from pages.widgets.tutor import question
from pages.widgets.tutor.desk import Desk

OUTCOMES = {"unaided": "Unaided", "helped": "With help", "skipped": "Skipped", "open": "Not done"}


def current(sheet: Sheet, desk: Desk) -> bool:
    """Draws the stage that the work is at, with its answer beside it. Says whether the problem is over."""
    stages, number = tasks()[desk.work.task].stages, desk.work.stage + 1
    name = stages[desk.work.stage]
    card = desk.card(name)
    sheet.show((Text(f"Stage {number} of {len(stages)}: {card.title}" if stages[1:] else card.title, "heading"),))
    with st.container(key=f"question-{desk.key(name)}"):
        asking, answering = st.columns(2, gap="medium")
        with asking:
            sheet.show((*card.given, *card.ask))
        with answering:
            question.answering(desk, name, card)
            is_done = desk.is_settled(name) or not card.boxes
            following = [desk.card(later) for later in stages[number : number + 1]]
            is_over = is_done and not any(later.boxes for later in following)
            if card.is_right and not is_over:
                _onward(desk)
        question.working(desk, name, card)
    if is_done and not card.is_right and not is_over:
        _onward(desk)
    if is_over and card.boxes and following:  # It says why it cannot be asked.
        sheet.show((*following[0].given, *following[0].ask))
    return is_over


def _onward(desk: Desk) -> None:
    events.button("Next stage", _go_to, desk, desk.work.stage + 1, key="onward-stage", type="primary")


def _go_to(desk: Desk, stage: int) -> None:
    """Moves to a stage. It states the answers to those before it, so any that is still open is no longer unaided."""
    desk = replace(desk, work=desk.latest)
    work = replace(desk.work, stage=stage)
    for name in tasks()[work.task].stages[:stage]:
        if not desk.is_settled(name):
            work = work.amended(name, peeked=True)
    desk.save(work)


def overview(desk: Desk) -> None:
    """Draws a button for each stage, with its mark."""
    stages = tasks()[desk.work.task].stages
    marks = ["✓" if desk.is_right(name) else "(skipped)" if desk.work.at(name).skipped else "" for name in stages]
    st.segmented_control(
        "Stages",
        range(len(stages)),
        format_func=lambda i: f"{stages[i].capitalize()} {marks[i]}".strip(),
        default=desk.work.stage,
        required=True,
        wrap=True,
        label_visibility="collapsed",
        **events.control(f"stage {stages} {marks}", desk.work.stage, partial(_go_to, desk)),
    )


def ending(desk: Desk) -> Blocks:
    """Writes the whole result, and how each stage went."""
    task = tasks()[desk.work.task]
    stages = [name for name in task.stages if desk.card(name).boxes]
    groups: dict[str, list[str]] = {outcome: [] for outcome in OUTCOMES}
    for name in stages:
        attempt = desk.work.at(name)
        outcome = attempt.outcome if desk.is_settled(name) else "open"
        groups[outcome].append(f"{name} ({attempt.aids})" if outcome == "helped" else name)
    account = (Text(f"**{OUTCOMES[outcome]}:** {listed(names)}.") for outcome, names in groups.items() if names)
    result = () if task.is_drill else (Text("The whole answer", "heading"), *call(tutor.ending, desk.problem))
    return *result, *account
