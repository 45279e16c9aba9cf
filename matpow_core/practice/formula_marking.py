"""Marks for formulas in n: the coefficients, and an entry of P^n."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

import sympy
from sympy import Expr, Symbol

from matpow_core.document.blocks import Blocks, Math, Text
from matpow_core.document.plain import plain
from matpow_core.exact.arithmetic import n, parameter
from matpow_core.method.closed_form import Weights
from matpow_core.practice import answers, diagnosis
from matpow_core.practice.equivalence import (
    Outcome,
    Recurrent,
    coefficients_of,
    compare,
    entry_of,
    vanishing,
)
from matpow_core.practice.marking import RIGHT, Marked, wrong
from matpow_core.typeset.printer import letter
from matpow_core.working.results import entry_name
from matpow_core.working.subject import Subject


def unknowns(subject: Subject) -> list[Symbol]:
    return [parameter(name) for name in subject.numbers.letters.unknowns(subject.power.form.degree)]


def meanings(subject: Subject) -> dict[Symbol, Expr]:
    """The angle that the pages name may be used by that name."""
    angles = subject.writer.angles
    return {parameter(re.sub(r"[\\{}]", "", name)): value for value, name in angles.items()}


def first_required(subject: Subject) -> int:
    """With the eigenvalue 0, a formula need only hold once the Kronecker deltas end, unless they are all there is."""
    form = subject.power.form
    return form.start if form.start < form.degree else 0


def good_enough(subject: Subject, outcome: Outcome) -> bool:
    return outcome.holds_from is not None and outcome.holds_from <= first_required(subject)


def _sequence(
    subject: Subject, name: str, text: str, truth: Recurrent, weights: Weights, slips: dict[str, Recurrent]
) -> tuple[Math, Outcome, Callable[[int], str]]:
    """The echo, how the formula fared, and the reason for its failing at a given n."""
    power = subject.power

    def read(text: str) -> Expr:
        return answers.formula(
            text,
            [n, *power.symbols],
            f"Your {plain(name)}" if len(name) < 6 else "Your formula",
            meanings(subject),
        )

    typed = read(text)
    outcome = compare(power, typed, truth)

    def reason(step: int) -> str:
        failure = diagnosis.first_failure(subject, typed, truth, outcome, step)
        if diagnosis.lost_brackets(
            subject, text, lambda other: good_enough(subject, compare(power, read(other), truth))
        ):
            return f"{diagnosis.BRACKETS} {failure}"
        if diagnosis.wrong_quadrant(subject, typed):
            return f"{diagnosis.QUADRANT} {failure}"
        careless = diagnosis.without_n(power.form.formula(weights)) if any(j for _, j in weights) else None
        if careless is not None and vanishing(power, typed - careless, {}).holds_from is not None:
            return f"{diagnosis.DROPPED_N} {failure}"
        found = (words for words, slip in slips.items() if compare(power, typed, slip).holds_from is not None)
        return f"{next(found, '')} {failure}".strip()

    return Math(f"{name} = {subject.numbers.expr(typed)}"), outcome, reason


def _marked(subject: Subject, echo: Math, outcome: Outcome, reason: Callable[[int], str]) -> Marked:
    if good_enough(subject, outcome):
        return (
            echo,
            Text(rf"Right, for $n \ge {outcome.holds_from}$.", "right") if outcome.failures else RIGHT,
        ), True
    step = next((step for step in outcome.failures if step >= first_required(subject)), None)
    return wrong([echo], diagnosis.UNPROVEN if step is None else reason(step))


def coefficients(subject: Subject, texts: Sequence[str]) -> Marked:
    power = subject.power
    marks = [
        _marked(subject, *_sequence(subject, letter(symbol.name), text, truth, weights, {}))
        for symbol, text, truth, weights in zip(
            unknowns(subject), texts, coefficients_of(power), power.form.coefficients[::-1]
        )
    ]
    return tuple(block for blocks, _ in marks for block in blocks), len(marks) == power.form.degree and all(
        right for _, right in marks
    )


def _entry(subject: Subject, i: int, j: int, text: str) -> tuple[Math, Outcome, Callable[[int], str]]:
    power, truth = subject.power, entry_of(subject.power, i, j)
    slips = {diagnosis.ENTRYWISE: Recurrent((sympy.S.One,), (-power.matrix[i, j],))} if power.matrix[i, j] else {}
    if i != j:
        slips[diagnosis.EVERY_ENTRY] = replace(truth, first=(truth.first[0] + 1, *truth.first[1:]))
    return _sequence(subject, entry_name(i, j), text, truth, power.weights([(i, j)])[0], slips)


def entry(subject: Subject, i: int, j: int, text: str) -> Marked:
    return _marked(subject, *_entry(subject, i, j, text))


def check(subject: Subject, i: int, j: int, text: str) -> Blocks:
    """For homework: whether a formula holds for all n, only from some n on, or where it first fails."""
    echo, outcome, reason = _entry(subject, i, j, text)
    where = ", at all values for which it is defined" if subject.has_parameters else ""
    if outcome.holds_from == 0:
        return echo, Text(rf"Right: it holds for every $n \ge 0${where}.", "right")
    if outcome.holds_from:
        late = f"{'In general it' if where else 'It'} holds only from $n = {outcome.holds_from}$ on."
        return echo, Text(f"{late} {reason(outcome.failures[0])}", "note")
    return echo, Text(reason(outcome.failures[0]), "wrong") if outcome.failures else Text(diagnosis.UNPROVEN, "note")
