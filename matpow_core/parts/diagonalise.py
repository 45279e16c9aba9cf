"""Diagonalise the matrix, or find its Jordan form, and hence find Pⁿ."""

from dataclasses import dataclass
from functools import partial

from matpow_core.document.blocks import Step, Text
from matpow_core.parts.part import Part
from matpow_core.views.entered import restated
from matpow_core.working import results
from matpow_core.working.derivation import Derivation
from matpow_core.working.diagonal import comparison, short_way
from matpow_core.working.diagonal.steps import DiagonalSteps
from matpow_core.working.subject import Subject


@dataclass(frozen=True)
class Diagonalise(Part):
    basis: str = ""  # The student's own S, as it was typed.
    short_way: bool = False  # Use the binomial theorem instead, if there is only one eigenvalue.

    def derivation(self, subject: Subject) -> Derivation:
        if self.short_way and short_way.applies(subject.power):
            return _by_binomial(subject)
        steps = DiagonalSteps(subject, self.basis)
        return {"question": partial(_question, steps), **steps.derivation()}


def _by_binomial(subject: Subject) -> Derivation:
    question = Step(f"Find ${subject.letters.Pn}$ the short way", restated(subject), results.nth_power(subject))
    working = short_way.ShortWay(subject).derivation()
    return {"question": lambda: question, **working, "comparison": partial(comparison.of_routes, subject)}


def _question(steps: DiagonalSteps) -> Step:
    subject, answer, Pn = steps.subject, steps.answer(), steps.subject.letters.Pn
    if subject.has_formula_by_hand:
        basis = steps.basis
        answer += Text(f"Then ${Pn} = {basis.S}{basis.J}^{{n}}{basis.inverse}$ gives"), *results.one_formula(subject)
    if short_way.applies(subject.power):
        answer += (Text(f"It has only one eigenvalue, so there is also a **short way** to ${Pn}$.", "caption"),)
    return Step(f"Diagonalise ${subject.letters.P}$", restated(subject), tuple(dict.fromkeys(answer)))
