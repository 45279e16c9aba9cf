"""The work on one problem or lesson: what it looks like now, and what each of the student's moves does to it."""

import time
import zlib
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from matpow_core.document.blocks import Text
from matpow_core.document.formats.markdown import escaped
from matpow_core.errors import MatpowError, TooHardError
from matpow_core.marking.boxes import Texts
from matpow_core.practice.cards import Card
from matpow_core.practice.progress import Progress, Result
from matpow_core.practice.tasks import Problem
from matpow_core.practice.work import MOST_ANSWERS, MOST_MISSES, Work, read_work
from matpow_core.workers.remote import tutor
from pages.widgets import progress, url
from pages.widgets.jobs import call
from pages.widgets.tasks import tasks

TOO_HARD = Text("That answer is too hard to check. Write it more simply.", "note")


def saved_work(parameter: str) -> Work | None:
    """Reads the work in the link, if it has any. If that is damaged, the page says so."""
    try:
        return read_work(url.get(parameter)) if url.get(parameter) else None
    except MatpowError as error:
        st.warning(escaped(str(error)))
        return None


@dataclass(frozen=True)
class Desk:
    """The link keeps the work in this `parameter`."""

    problem: Problem
    work: Work
    parameter: str

    def key(self, name: str) -> str:
        """Names the widgets of one question. It is the same after a restart of the server, so they keep their text."""
        return f"{name.replace('.', '-')}-{zlib.crc32(ascii(self.problem).encode())}"

    @property
    def latest(self) -> Work:
        """The work as it is now. A second move may be made before the page has been drawn for the first."""
        with suppress(MatpowError):
            if (work := read_work(url.get(self.parameter))).task == self.work.task:
                return work
        return self.work

    def card(self, name: str, texts: Texts | None = None) -> Card:
        """Marks a question with the saved answer or these texts. One that is too hard to mark can be changed."""
        texts = self.work.at(name).answers if texts is None else texts
        try:
            return call(tutor.card, self.problem, name, texts, self._before(name) if texts else ())
        except TooHardError:
            blank = call(tutor.card, self.problem, name, (), ())
            return replace(blank, texts=(*texts, *blank.texts[len(texts) :]), verdict=TOO_HARD)

    @property
    def _stages(self) -> tuple[str, ...]:
        """The names of the problem's stages. A lesson has none."""
        return tasks()[self.work.task].stages if self.problem.source else ()

    def _before(self, name: str) -> Texts:
        stages = self._stages
        return self.work.at(stages[stages.index(name) - 1]).answers if name in stages[1:] else ()

    def is_right(self, name: str) -> bool:
        return bool(self.work.at(name).answers) and self.card(name).is_right

    def is_settled(self, name: str) -> bool:
        """Says whether a question is answered rightly or skipped."""
        return self.work.at(name).skipped or self.is_right(name)

    def save(self, work: Work) -> None:
        """Puts the work in the link. Help at a stage also goes into the progress at once, where Back cannot undo it."""
        url.put(self.parameter, work.code())
        if aided := [name for name in self._stages if work.at(name).outcome != "unaided"]:
            fingerprint = call(tutor.fingerprint, self.problem)
            progress.add(Progress(aided=tuple((fingerprint, name) for name in aided)))

    def amend(self, name: str, **changes: Any) -> None:
        self.save(self.latest.amended(name, **changes))

    def undo(self, name: str) -> None:
        self.amend(name, answers=self.latest.at(name).answers[:-1])

    def hand_in(self, name: str, texts: Texts) -> None:
        """Marks an answer and saves it. The same wrong answer twice is one miss."""
        if not any(map(str.strip, texts)):
            raise MatpowError("Type an answer first, or take a hint.")
        attempt, card = self.latest.at(name), self.card(name, texts)
        is_new_miss = card.is_wrong and card.texts != attempt.answers
        work = self.latest.amended(name, answers=card.texts, misses=min(attempt.misses + is_new_miss, MOST_MISSES))
        if card.is_right and card.skill and not attempt.aids:
            work = work.amended(name, retried=progress.current().had_help(call(tutor.fingerprint, self.problem), name))
        self.save(work)
        if card.is_right:
            self._record(name, card, work)

    def apply(self, name: str, line: Texts) -> None:
        """Adds a line of row operations, or raises if they cannot be made."""
        texts = (*self.latest.at(name).answers, *line)
        if len(texts) > MOST_ANSWERS:
            raise MatpowError(f"That is more than {MOST_ANSWERS} operations. Undo some, or skip this stage.")
        call(tutor.check_operations, self.problem, name, texts)
        self.hand_in(name, texts)

    def skip(self, name: str) -> None:
        work = self.latest.amended(name, skipped=True)
        self.save(work)
        self._record(name, self.card(name), work)

    def _record(self, name: str, card: Card, work: Work) -> None:
        """Adds a result to the progress. Only a move does this, so opening somebody else's link earns nothing."""
        if card.skill:
            now = max(int(time.time()), progress.current().latest)  # Another server's clock may have been ahead.
            result = Result(call(tutor.fingerprint, self.problem), name, card.skill, work.at(name).outcome, now)
            progress.add(Progress(results=(result,)))
