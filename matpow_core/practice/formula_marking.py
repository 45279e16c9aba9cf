"""Marks for formulas in n: the coefficients, and an entry of P^n."""

import re
from collections.abc import Sequence
from dataclasses import replace

import sympy
from sympy import Expr, Symbol

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Math
from matpow_core.document.plain import plain
from matpow_core.exact.arithmetic import n, parameter
from matpow_core.exact.matrices import Place
from matpow_core.method.closed_form import Weights
from matpow_core.practice import answers, diagnosis
from matpow_core.practice.equivalence import Recurrent, coefficients_of, compare, entry_of, vanishing
from matpow_core.practice.marking import Mark, right, wrong
from matpow_core.typeset.letters import letter
from matpow_core.working.subject import Subject


def unknowns(subject: Subject) -> list[Symbol]:
    """The coefficients of v, from the top, as a student's text names them."""
    return [parameter(name) for name in subject.notation.letters.unknown_names(subject.power.form.degree)]


def meanings(subject: Subject) -> dict[Symbol, Expr]:
    """The angle that the pages name may be used by that name."""
    angles = subject.eigenvalue_notation.angles
    return {parameter(re.sub(r"[\\{}]", "", name)): value for value, name in angles.items()}


def first_required(subject: Subject) -> int:
    """With the eigenvalue 0, a formula need only hold once the Kronecker deltas end, unless they are all there is."""
    form = subject.power.form
    return form.start if form.start < form.degree else 0


def coefficients(subject: Subject, texts: Sequence[str]) -> Mark:
    """For the coefficients of v, one text for each."""
    power = subject.power
    wanted = zip(unknowns(subject), texts, coefficients_of(power), power.form.coefficients[::-1])
    marks = [_Answer(subject, letter(c.name), text, truth, weights).mark() for c, text, truth, weights in wanted]
    feedback = tuple(block for mark in marks for block in mark.feedback)
    return Mark(feedback, is_right=len(marks) == power.form.degree and all(mark.is_right for mark in marks))


def entry(subject: Subject, place: Place, text: str) -> Mark:
    """For one entry of P^n."""
    return _entry(subject, place, text).mark()


def check(subject: Subject, place: Place, text: str) -> Blocks:
    """For homework: whether a formula holds for all n, only from some n on, or where it first fails."""
    answer = _entry(subject, place, text)
    start, failures = answer.outcome.holds_from, answer.outcome.failures
    if start == 0:
        where = ", at all values for which it is defined" if subject.parameters else ""
        return answer.echo, Text(rf"Right: it holds for every $n \ge 0${where}.", "right")
    if start:
        late = f"{'In general it' if subject.parameters else 'It'} holds only from $n = {start}$ on."
        return answer.echo, Text(f"{late} {answer.why_it_fails(failures[0])}", "note")
    if failures:
        return answer.echo, Text(answer.why_it_fails(failures[0]), "wrong")
    return answer.echo, Text(diagnosis.UNPROVEN, "note")


class _Answer:
    """A typed formula beside the true sequence. `slips` holds what known mistakes would give, by their diagnoses."""

    def __init__(self, subject: Subject, name: str, text: str, truth: Recurrent, weights: Weights) -> None:
        self.subject, self.power = subject, subject.power
        self.name, self.text, self.truth, self.weights = name, text, truth, weights
        self.slips: dict[str, Recurrent] = {}
        self.typed = self._read(text)
        self.echo = Math(f"{name} = {subject.notation.expr(self.typed)}")
        self.outcome = compare(self.power, self.typed, truth)

    def _read(self, text: str) -> Expr:
        field = f"Your {plain(self.name)}" if len(self.name) < 6 else "Your formula"
        return answers.formula(text, [n, *self.power.symbols], field, meanings(self.subject))

    def mark(self) -> Mark:
        start = first_required(self.subject)
        if not self.outcome.is_proven_from(start):
            step = self.outcome.first_failure_from(start)
            return wrong([self.echo], diagnosis.UNPROVEN if step is None else self.why_it_fails(step))
        if self.outcome.failures:
            return right([self.echo], rf"Right, for $n \ge {self.outcome.holds_from}$.")
        return right([self.echo])

    def why_it_fails(self, step: int) -> str:
        """Any mistake that can be named, and then the two values at this n."""
        failure = diagnosis.first_failure(self.subject, self.typed, self.truth, self.outcome.point, step)
        return f"{self._mistake()} {failure}".strip()

    def _mistake(self) -> str:
        if diagnosis.lost_brackets(self.subject, self.text, self._would_be_right):
            return diagnosis.BRACKETS
        if diagnosis.wrong_quadrant(self.subject, self.typed):
            return diagnosis.QUADRANT
        if self._dropped_n():
            return diagnosis.DROPPED_N
        made = (words for words, slip in self.slips.items() if compare(self.power, self.typed, slip).is_proven)
        return next(made, "")

    def _would_be_right(self, text: str) -> bool:
        return compare(self.power, self._read(text), self.truth).is_proven_from(first_required(self.subject))

    def _dropped_n(self) -> bool:
        if not any(mode.order for mode in self.power.form.modes):
            return False
        careless = diagnosis.without_n(self.power.form.formula(self.weights))
        return careless is not None and vanishing(self.power, self.typed - careless, {}).is_proven


def _entry(subject: Subject, place: Place, text: str) -> _Answer:
    power, truth = subject.power, entry_of(subject.power, place)
    answer = _Answer(subject, subject.letters.entry(place), text, truth, power.weights([place])[0])
    if power.matrix[place]:
        answer.slips[diagnosis.ENTRYWISE] = Recurrent((sympy.S.One,), (-power.matrix[place],))
    if place[0] != place[1]:
        answer.slips[diagnosis.EVERY_ENTRY] = replace(truth, first=(truth.first[0] + 1, *truth.first[1:]))
    return answer
