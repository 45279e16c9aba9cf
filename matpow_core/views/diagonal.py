"""P^n by eigenvectors, or by the binomial theorem where that is shorter."""

from functools import partial

from matpow_core.document.blocks import Step, Text
from matpow_core.views.entered import restated
from matpow_core.working import results
from matpow_core.working.derivation import Derivation
from matpow_core.working.diagonal import comparison, short_way
from matpow_core.working.diagonal.steps import DiagonalSteps
from matpow_core.working.plan import Plan
from matpow_core.working.subject import Subject


def has_short_way(subject: Subject) -> bool:
    return short_way.applies(subject.power)


def derivation(subject: Subject, plan: Plan) -> Derivation:
    """The first step has the answer."""
    if plan.part == "binomial" and has_short_way(subject):
        question = Step(f"Find ${subject.letters.Pn}$ the short way", restated(subject), results.nth_power(subject))
        working = short_way.ShortWay(subject).derivation()
        return {"question": lambda: question, **working, "comparison": partial(comparison.of_routes, subject)}
    steps = DiagonalSteps(subject, plan.basis)
    return {"question": partial(_question, steps), **steps.derivation()}


def _question(steps: DiagonalSteps) -> Step:
    subject, answer = steps.subject, steps.answer()
    if subject.has_formula_by_hand:
        basis = steps.basis
        answer += (
            Text(f"Then ${subject.letters.Pn} = {basis.S}{basis.J}^{{n}}{basis.inverse}$ gives"),
            *results.one_formula(subject),
        )
    if has_short_way(subject):
        answer += (
            Text(f"It has only one eigenvalue, so there is also a **short way** to ${subject.letters.Pn}$.", "caption"),
        )
    return Step(f"Diagonalise ${subject.letters.P}$", restated(subject), tuple(dict.fromkeys(answer)))
