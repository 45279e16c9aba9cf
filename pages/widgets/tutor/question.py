"""The part of a question where it is answered: the boxes, what they were read as, the verdict, and the help."""

from contextlib import suppress
from functools import partial
from typing import NamedTuple

import streamlit as st

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.prose import verbatim
from matpow_core.errors import MatpowError, TooHardError
from matpow_core.marking.boxes import Boxes, Texts
from matpow_core.practice.cards import HINTS, Card
from matpow_core.words import plural
from matpow_core.workers.remote import tutor
from pages.widgets import cells, display, events, url
from pages.widgets.jobs import call
from pages.widgets.tutor.desk import Desk


def answering(desk: Desk, name: str, card: Card) -> None:
    """Draws the boxes and the help, or the feedback once it is settled. Any open smaller questions come first."""
    attempt = desk.work.at(name)
    if card.is_right or attempt.skipped:
        display.show(card.feedback)
    elif card.boxes:
        if _smaller(desk, name, card):
            _boxes(desk, name, card, card.boxes)
            _help(desk, name, card)
        display.show(card.reading, f"reading {name}")


def working(desk: Desk, name: str, card: Card) -> None:
    """Shows the working of a question that has been skipped."""
    if desk.work.at(name).skipped and not card.is_right:
        with st.container(key=f"help-working-{desk.key(name)}"):
            display.show(call(tutor.working, desk.problem, name), f"working {name}")


def whole(desk: Desk, name: str, card: Card) -> None:
    """Draws the question and the place to answer it, one above the other."""
    with st.container(key=f"question-{desk.key(name)}"):
        display.show((*card.given, *card.ask), f"ask {name}")
        answering(desk, name, card)
        working(desk, name, card)


def _smaller(desk: Desk, name: str, card: Card) -> bool:
    """Draws those that are settled and the next one. Says whether it is time for the question itself."""
    attempt = desk.work.at(name)
    if not attempt.split or attempt.resumed or not card.smaller:
        return True
    for number, smaller in enumerate(card.smaller, 1):
        with st.container(key=f"help-smaller-{desk.key(smaller)}"):
            count = len(card.smaller)
            display.show([Text(plural(count, "**A smaller question**", f"**Smaller question {number} of {count}**"))])
            whole(desk, smaller, desk.card(smaller))
        if not desk.is_settled(smaller):
            events.button("Back to the whole question", partial(desk.amend, name, resumed=True), type="tertiary")
            return False
    display.show((Text("**Now the whole question.**"), *card.ask), f"again {name}")
    return True


class Draft(NamedTuple):
    """The texts that have been typed and are not in the work; and why not, if they were handed in."""

    texts: Texts
    refusal: str = ""


@events.section
def _boxes(desk: Desk, name: str, card: Card, boxes: Boxes) -> None:
    """Draws the boxes and the verdict, which alone rerun at each pause in the typing."""
    key, is_rows = f"answer-{desk.key(name)}", boxes.kind == "row operations"
    # A draft outlasts a correction of the matrix, and a visit to another page.
    place = f"draft {desk.work.task} {name} {len(boxes.labels)} {url.matrix_number() if desk.problem.source else ''}"

    def edited(texts: Texts) -> object:
        st.session_state[place] = Draft(texts)
        return events.LOCAL

    def handed_in(texts: Texts) -> None:
        try:
            (desk.apply if is_rows else desk.hand_in)(name, texts)
        except MatpowError as error:
            st.session_state[place] = Draft(texts, str(error))
        else:
            st.session_state.pop(place, None)

    saved = ("",) if is_rows else card.texts
    draft = st.session_state.get(place, Draft(saved))
    cells.answer(key, boxes, draft.texts, button="Apply" if is_rows else "Check", on_edit=edited, on_hand_in=handed_in)
    with st.container(key=f"verdict-{desk.key(name)}"):
        if draft.refusal:
            display.show([Text(verbatim(draft.refusal), "note")])
        elif draft.texts != saved:
            earlier = [Text(f"At the last check: {card.verdict.prose}", "caption")] if card.verdict else []
            display.show((*_preview(desk, name, draft.texts), *earlier))
        else:
            display.show(card.feedback)


def _preview(desk: Desk, name: str, texts: Texts) -> Blocks:
    with suppress(TooHardError):
        return call(tutor.preview, desk.problem, name, texts)
    return ()


def _help(desk: Desk, name: str, card: Card) -> None:
    attempt, key = desk.work.at(name), desk.key(name)
    amend = partial(desk.amend, name)
    with st.container(horizontal=True, key=f"aids-{key}"):
        if card.boxes and card.boxes.kind == "row operations":
            events.button("Undo", desk.undo, name, key=f"undo-{key}", disabled=not card.texts)
        if attempt.hints < len(card.hints):
            label = "Another hint" if attempt.hints else "Hint"
            events.button(label, partial(amend, hints=attempt.hints + 1), key=f"hint-{key}")
        if card.smaller and (not attempt.split or attempt.resumed):
            events.button("Break it down", partial(amend, split=True, resumed=False), key=f"split-{key}")
        events.button("Show me", desk.skip, name, key=f"skip-{key}")
    for number, (title, hint) in enumerate(zip(HINTS, card.hints[: attempt.hints])):
        with st.container(key=f"help-hint-{number}-{key}"):
            display.show((Text(f"**{title}**"), *hint) if len(card.hints) == len(HINTS) else hint, f"{title} {name}")
