"""The search for the term of a wrong formula that is off. It works in rounded numbers, and makes nothing right."""

from collections.abc import Sequence
from typing import NamedTuple

import sympy
from flint import acb, acb_mat, ctx
from sympy import Expr

from matpow_core.exact import precision
from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import ball
from matpow_core.marking.sampling import Point
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.modes import Mode, ModePart
from matpow_core.typeset.decimals import rounded_complex
from matpow_core.words import listed
from matpow_core.working.general_solution import GeneralSolution
from matpow_core.working.subject import Subject

FIRST = 7  # The n from which terms are compared: past any Kronecker delta of a matrix that is practised on.
SPARE = 4  # The values of n beyond those that the multiples need, to see that nothing is left over.
TINY = 1e-40


class TermSentence(NamedTuple):
    """A sentence about the term in some power, and the one that takes its place for the constant term."""

    usual: str
    constant: str

    def about(self, term: str, other: str = "") -> str:
        """Fills in the LaTeX of the term, which is empty for the constant, and that of any other term."""
        return (self.usual if term else self.constant).format(term=term, other=other)


MISSING = TermSentence("The term in ${term}$ is missing.", "The constant term is missing.")
UNWANTED = TermSentence("There should be no term in ${term}$.", "There should be no constant term.")
WRONG_SIGN = TermSentence("The term in ${term}$ has the wrong sign.", "The constant term has the wrong sign.")
WRONG_NUMBER = TermSentence(
    "The number in the term in ${term}$ is not right.", "The number in the constant term is not right."
)
SWAPPED = TermSentence(
    "The numbers in front of the term in ${other}$ and the term in ${term}$ are the wrong way round.",
    "The numbers in front of the term in ${other}$ and the constant term are the wrong way round.",
)


def shape(mode: Mode) -> Expr:
    """Returns the term as a student writes it: n^order·λ^n, with any cosine or sine."""
    wave = sympy.cos if mode.part is ModePart.COS else sympy.sin
    turn = wave(n * mode.root.angle, evaluate=False) if isinstance(mode.root, Pair) else 1
    return n**mode.order * mode.root.base**n * turn


def multiples(shapes: Sequence[Expr], formula: Expr) -> list[complex] | None:
    """Finds how much of each shape the formula holds, by least squares; None if it is not made of them."""
    with ctx.workprec(precision.FEEDBACK):
        points = [{n: acb(FIRST + i)} for i in range(len(shapes) + SPARE)]
        table, values = (acb_mat([[ball(x, point) for x in part] for point in points]) for part in (shapes, [formula]))
        adjoint = table.conjugate().transpose()
        found = (adjoint * table).solve(adjoint * values, nonstop=True)
        is_exact = all(abs(x) < TINY for x in (table * found - values).entries())
        return [complex(x) if abs(x) > TINY else 0j for x in found.entries()] if is_exact else None


def close(x: complex, y: complex) -> bool:
    return abs(x - y) <= 1e-12 * (abs(x) + abs(y))


def fault(subject: Subject, modes: Sequence[Mode], given: Expr, true: Expr) -> str:
    """Says which term is off and how; or nothing, if the two formulas differ only at small n."""
    shapes, names = list(map(shape, modes)), list(map(GeneralSolution(subject).shape, modes))
    theirs, ours = multiples(shapes, given), multiples(shapes, true)
    if theirs is None or ours is None:
        allowed = listed([f"${name or 1}$" for name in names], "or")
        return f"It has a term that does not belong: each must be a number times {allowed}."
    off = [i for i in range(len(modes)) if not close(theirs[i], ours[i])]
    if not off:
        return ""
    first, *others = (names[i] for i in off)
    if scale := _if_scaled(theirs, ours):
        return scale
    if len(off) == 2 and all(close(theirs[i], ours[j]) for i, j in zip(off, reversed(off))):
        return SWAPPED.about(others[0], first) if first else SWAPPED.about(first, others[0])
    rest = " The rest is right." if not others and sum(map(bool, ours)) > 1 else ""
    return how_off(first, theirs[off[0]], ours[off[0]]) + rest


def _if_scaled(theirs: list[complex], ours: list[complex]) -> str:
    """Says so if all the terms are out by one factor."""
    ratio = next((x / y for x, y in zip(theirs, ours) if y), 0)
    if not ratio or not all(close(x, ratio * y) for x, y in zip(theirs, ours)):
        return ""
    if close(ratio, -1):
        return "The sign of the whole formula is wrong."
    return "The whole formula is out by a constant factor. Look at what you multiplied or divided by."


def how_off(term: str, theirs: complex, ours: complex) -> str:
    """Says how the typed multiple of a term differs from the true one. The constant's `term` is empty."""
    if not theirs:
        return MISSING.about(term)
    if not ours:
        return UNWANTED.about(term)
    return (WRONG_SIGN if close(theirs, -ours) else WRONG_NUMBER).about(term)


def number(subject: Subject, z: acb) -> str:
    """Writes a number for a sentence: exactly if it is a fraction, in decimals if not, and as "" if it is undefined."""
    if not z.is_finite():
        return ""
    guess = sympy.Rational(z.real.mid().str(40, radius=False)).limit_denominator(10**6) if abs(z) < 10**20 else None
    is_fraction = guess is not None and abs(z - ball(guess)) < 10.0**-60
    return f"${subject.notation.expr(guess) if is_fraction else rounded_complex(z, 10)}$"


def value_at(subject: Subject, formula: Expr, step: int, point: Point | None = None) -> str:
    """Writes a formula's value at n = step for a sentence, or "" if it has none."""
    with ctx.workprec(precision.FEEDBACK):
        return number(subject, ball(formula, {**(point or {}), n: acb(step)}))
