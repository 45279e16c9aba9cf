"""Answers that are formulas in n: an entry of P^n, a term of a recurrence, or the coefficients of v."""

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum
from functools import cached_property

import sympy
from flint import ctx
from sympy import Expr, Symbol

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Equation
from matpow_core.document.plain import plain
from matpow_core.exact import precision
from matpow_core.exact.arithmetic import n
from matpow_core.exact.field import Element
from matpow_core.exact.matrices import Place
from matpow_core.marking import rounding, slips, terms
from matpow_core.marking.answer import Answer, not_yet, right, spelt, wrong
from matpow_core.marking.boxes import Boxes, Texts
from matpow_core.marking.equivalence import Outcome, Recurrent, compare, is_eventually_zero, obeying, residuals
from matpow_core.marking.sampling import Point, branching_parts
from matpow_core.marking.typed.chains import Box, right_as_written
from matpow_core.marking.typed.expression import Meanings, Typed, symbol_of
from matpow_core.marking.typed.labels import Name
from matpow_core.method.closed_form import ClosedForm, Weights
from matpow_core.method.modes import Formula, without_transients
from matpow_core.typeset.decimals import rounded_complex
from matpow_core.typeset.letters import letter
from matpow_core.words import listed
from matpow_core.working.subject import Subject

STRAY_IDENTITY = "The coefficient of $I$ does not belong here: $I$ has 0 off its diagonal."
NO_IDENTITY = "The coefficient of $I$ is missing: $I$ has 1 in this place."
ENTRYWISE = (
    "That is the entry of the matrix raised to the power $n$. "
    "Matrix powers do not work entry by entry: each product mixes a row with a column."
)


class Check(Enum):
    """A way for the student to find the true value at one n, with the sentence that gives that value."""

    UNSAID = "The true value is {}."
    MULTIPLYING = "Multiplying out gives {}."
    RECURRENCE = "The recurrence gives {}."


def meanings(subject: Subject) -> dict[Symbol, Expr]:
    """Gives the value of each angle that the pages name, so that a student may use that name."""
    angles = subject.eigenvalue_notation.angles
    return {symbol_of(name): value for value, name in angles.items()}


def first_required(form: ClosedForm) -> int:
    """Finds the n from which a formula must hold: where any Kronecker deltas end, unless they are all there is."""
    return form.start if form.start < form.degree else 0


def in_n(formula: Formula) -> Expr:
    return sympy.Add(*(c * mode.of_n() for mode, c in formula.items()))


class Wanted:
    """The sequence with these first values that obeys the form's polynomial.

    `slips` holds the sequences that known mistakes give, by what to say of them. `known` holds the values of any
    letters that the question has defined, such as the coefficients of v.
    """

    def __init__(self, subject: Subject, form: ClosedForm, name: str, first: Sequence[Element]) -> None:
        self.subject, self.form, self.name, self.first = subject, form, name, first
        self.truth = obeying(form, list(map(form.field.expr, first)))
        self.slips: dict[str, Recurrent] = {}
        self.known: Meanings = {}

    @staticmethod
    def entry(subject: Subject, form: ClosedForm, place: Place) -> "Wanted":
        """Makes the sequence of an entry of P^n, whose truth comes from multiplying alone."""
        (i, j), power = place, subject.power
        first = [power.small_power(t)[i][j] for t in range(form.degree)]
        wanted = Wanted(subject, form, subject.letters.entry(place), first)
        if power.matrix[place]:
            wanted.slips[ENTRYWISE] = Recurrent((sympy.S.One,), (-power.matrix[place],))
        at_zero = sympy.Integer(i != j)  # I is all that sets the value at n = 0, and it sets no other first value.
        wanted.slips[NO_IDENTITY if i == j else STRAY_IDENTITY] = replace(
            wanted.truth, first=(at_zero, *wanted.truth.first[1:])
        )
        return wanted

    @cached_property
    def weights(self) -> Weights:
        return self.form.weights([self.first])[0]

    @cached_property
    def formula(self) -> Formula:
        return self.form.formula(self.weights)

    @property
    def lasting(self) -> Formula:
        """The formula without its Kronecker deltas, unless they are required."""
        return without_transients(self.formula) if first_required(self.form) else self.formula

    @property
    def model(self) -> str:
        return spelt(in_n(self.lasting))

    @property
    def box(self) -> Box:
        name = Name((plain(self.name),))
        is_known = any(name.is_spelt(letter.name) for letter in self.known)
        place = f"Your {plain(self.name)}" if is_known else "Your formula"
        allowed = [n, *self.subject.power.symbols]
        return Box(name._replace(is_fixed=is_known), allowed, place, meanings(self.subject), self.known)

    def read(self, text: str) -> Typed:
        return self.box.read(text)

    def outcome(self, formula: Expr) -> Outcome:
        return compare(self.subject.power, formula, self.truth)

    def is_given_by(self, formula: Expr) -> bool:
        return self.outcome(formula).is_proven_from(first_required(self.form))

    def named_mistake(self, given: Typed) -> str:
        """Names the mistake that gives this formula, or returns "" if we know of none."""
        power = self.subject.power
        if words := slips.bad_angle(self.form, given.value):
            return words
        careless = slips.bad_derivatives(self.formula) if any(mode.order for mode in self.form.modes) else {}
        made = [words for words, x in careless.items() if is_eventually_zero(power, given.value - x)]
        if given.value != 0:
            made += [words for words, slip in self.slips.items() if compare(power, given.value, slip).is_proven]
        return made[0] if made else ""

    def fault(self, given: Typed) -> str:
        """Names the mistake, or else the term that is off."""
        modes = [mode for mode in self.form.modes if not mode.is_transient]
        if (named := self.named_mistake(given)) or not modes:
            return named
        return terms.fault(self.subject, modes, given.value, in_n(self.formula))

    def if_nearly(self, given: Typed) -> Text | None:
        """Gives the verdict if it would be right with some brackets put in, or with its decimals made exact."""
        truth, start = sympy.Dummy(), first_required(self.form)

        def errors(text: str) -> list[complex]:
            return residuals(self.read(text).value - truth, {truth: self.truth}, start)

        mistyped = slips.mistyped(given.text, lambda text: self.is_given_by(self.read(text).value))
        return mistyped or (rounding.ROUNDED if rounding.is_rounded(given.text, errors) else None)

    def first_failure(self, given: Expr, step: int, point: Point, check: Check | None = None) -> str:
        """Sets the typed value at n = step beside the true one."""
        with ctx.workprec(precision.FEEDBACK):
            true = terms.number(self.subject, self.truth.values(step + 1, point)[step])
        values = listed([rf"${letter(p.name)} \approx {rounded_complex(x, 4)}$" for p, x in point.items()])
        where = f"It first fails at $n = {step}$, with {values}." if values else f"It first fails at $n = {step}$."
        value = terms.value_at(self.subject, given, step, point)
        theirs = f"Your formula gives {value}." if value else "Your formula has no value there."
        return f"{where} {theirs} {(check or Check.UNSAID).value.format(true)}" if true else f"{where} {theirs}"


class OneFormula(Answer):
    """A formula in n as an answer. With a `check`, a wrong one is shown where it first fails.

    A guess is made without the eigenvalues, so it is told nothing of its terms, or of n = 0.
    """

    def __init__(self, wanted: Wanted, check: Check | None = None, *, is_guess: bool = False) -> None:
        self.wanted, self.check, self.is_guess = wanted, check, is_guess
        self.boxes = Boxes("lines", (f"{wanted.name} =",), "(7^n - (-1)^n)/8")

    @property
    def model(self) -> Texts:
        return (self.wanted.model,)

    def echo(self, texts: Texts) -> Blocks:
        return (Equation(self.wanted.name, *self.wanted.read(texts[0]).sides),)

    def values(self, texts: Texts) -> list[Expr]:
        return [self.wanted.read(texts[0]).value]

    def verdict(self, texts: Texts) -> Text:
        wanted, start = self.wanted, first_required(self.wanted.form)
        given = wanted.read(texts[0])
        outcome = wanted.outcome(given.value)
        if outcome.is_proven_from(start):
            return right_as_written([given], outcome.holds_from or 0)
        if given.start and outcome.is_proven_from(given.start):
            return not_yet(rf"It is right for $n \ge {given.start}$, but the question is for $n \ge {start}$.")
        if (step := outcome.first_failure_from(start)) is None:
            return not_yet(slips.UNPROVEN)
        if nearly := wanted.if_nearly(given):
            return nearly
        if self.is_guess:
            return wrong(
                wanted.first_failure(given.value, outcome.first_failure_from(1) or step, outcome.point, self.check)
            )
        failure = wanted.first_failure(given.value, step, outcome.point, self.check) if self.check else ""
        return wrong(f"{wanted.fault(given)} {failure}".strip() or f"It is not right at $n = {step}$.")


def homework(subject: Subject, place: Place, text: str) -> Blocks:
    """Says whether a formula for an entry holds for all n, only from some n on, or where it first fails."""
    wanted = Wanted.entry(subject, subject.power.form, place)
    given = wanted.read(text)
    return Equation(wanted.name, *given.sides), _homework_verdict(wanted, given)


def _homework_verdict(wanted: Wanted, given: Typed) -> Text:
    """Marks a formula. With the eigenvalue 0, our own holds only from some n on, and so may theirs."""
    outcome, start = wanted.outcome(given.value), wanted.form.start if given.start is None else given.start
    if outcome.is_proven_from(start):
        return given.flaw or _right_for_every_n(wanted.subject, given, outcome.holds_from or 0)
    if not outcome.failures:
        return not_yet(slips.UNPROVEN)
    step = outcome.first_failure_from(start)
    failure = wanted.first_failure(given.value, outcome.failures[0] if step is None else step, outcome.point)
    if outcome.holds_from and wanted.subject.parameters:
        return not_yet(f"In general it holds only from $n = {outcome.holds_from}$ on. {failure}")
    if outcome.holds_from:
        return not_yet(f"It holds only from $n = {outcome.holds_from}$ on. {failure}")
    nearly = wanted.if_nearly(given)
    if nearly is rounding.ROUNDED:
        return nearly
    return wrong(f"{nearly.prose if nearly else wanted.named_mistake(given)} {failure}".strip())


def _right_for_every_n(subject: Subject, given: Typed, start: int) -> Text:
    """Says for which values it is right: with a root of a parameter in it, it has only been tried at many."""
    if not subject.parameters:
        return right(rf"Right: it holds for every $n \ge {start}$.")
    if any(map(branching_parts, (given.value, *subject.power.matrix))):
        return right(rf"Right: it holds for every $n \ge {start}$, at each value of the letters that was tried.")
    return right(rf"Right: it holds for every $n \ge {start}$, at all values for which it is defined.")
