"""Marks for the answers without n: a column, the polynomial, the eigenvalues."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core.document.blocks import Block, Blocks, Text
from matpow_core.document.maths import BREAK, Math
from matpow_core.document.plain import plain
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import parameter
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import Pair, Single
from matpow_core.practice import answers
from matpow_core.practice.equivalence import equal
from matpow_core.reading.vectors import read_vector
from matpow_core.typeset.sums import raised
from matpow_core.working.subject import Subject

BY_ROWS = (
    "You stacked the rows, not the columns. That is valid: done for every power, it only reorders the rows, "
    "which changes no relation between the columns. We go on with columns."
)
SIGNS_NOT_FLIPPED = (
    "The signs were not flipped. The column says what the power equals; "
    "moving those terms to the left changes each sign."
)
CHARACTERISTIC = (
    "That is the characteristic polynomial. The matrix obeys it, but also one of lower degree: "
    "look at the first column without a pivot."
)
NOT_MONIC = "Nearly: the minimal polynomial is scaled so that its leading coefficient is 1."
COUNTED_IN_CHARACTERISTIC = (
    "Those are the multiplicities in the characteristic polynomial. Count them in the minimal polynomial $q$."
)
SIGNS_REVERSED = "The signs are reversed: the factor ${k} - 3$ has the root $3$, and ${k} + 3$ has the root $-3$."


class Mark(NamedTuple):
    """The answer as it was read, followed by the verdict; and whether it is right."""

    feedback: Blocks
    is_right: bool


def right(echo: Sequence[Block], words: str = "Right.") -> Mark:
    """The mark for a right answer, which `echo` shows as it was read."""
    return Mark((*echo, Text(words, "right")), is_right=True)


def wrong(echo: Sequence[Block], words: str) -> Mark:
    """The mark for a wrong one."""
    return Mark((*echo, Text(words, "wrong")), is_right=False)


def column(subject: Subject, exponent: int, text: str) -> Mark:
    """For the column of B that holds P^exponent."""
    power, m, name = subject.power, subject.size, f"${subject.letters.P}^{{{exponent}}}$"
    typed = read_vector(text, m * m, "Number")
    true = sympy.Matrix([[power.field.expr(x) for x in row] for row in power.small_power(exponent)])
    echo = [Math(rf"\bigl({_in_a_list(subject, typed)}\bigr)")]
    if _same(typed, true.T.flat()):
        return right(echo)
    if _same(typed, true.flat()):
        return right(echo, BY_ROWS)
    entrywise = power.matrix.applyfunc(lambda x: x**exponent)
    if _same(typed, entrywise.T.flat()) or _same(typed, entrywise.flat()):
        slip = f"Each entry was raised to the power {exponent} on its own."
        return wrong(echo, f"{slip} {name} is a matrix product, rows times columns.")
    at = _first_difference(typed, true.T.flat())
    place = f"row {at % m + 1}, column {at // m + 1}"
    return wrong(echo, f"Number {at + 1} is not right. It should be the entry in {place} of {name}.")


def polynomial(subject: Subject, text: str) -> Mark:
    """For the minimal polynomial, which may be typed in k, x, t or λ."""
    k = parameter(subject.letters.variable)
    other_letters = {parameter(name): k for name in ("k", "x", "t", "lambda") if name != k.name}
    typed = answers.formula(re.sub(r"=\s*0\s*$", "", text), [k], meanings=other_letters)
    if not typed.is_polynomial(k):
        raise MatpowError(f"Your answer must be a polynomial in {plain(subject.letters.k)}.")
    echo = [Math(f"q({subject.letters.k}) = {subject.notation.expr(typed)}")]
    fault = _fault_in_polynomial(subject, sympy.Poly(typed, k).all_coeffs())
    return wrong(echo, fault) if fault else right(echo)


def _fault_in_polynomial(subject: Subject, typed: list[Expr]) -> str | None:
    """Given its coefficients from the top."""
    power, letters = subject.power, subject.letters
    minimal, characteristic = power.field.descending(power.minimal), power.field.descending(power.characteristic)
    if _same(typed, minimal):
        return None
    if _same(typed, [minimal[0], *(-c for c in minimal[1:])]):
        return SIGNS_NOT_FLIPPED
    if _same(typed, characteristic) or (_same(typed, [-c for c in characteristic]) and len(typed) > len(minimal)):
        return CHARACTERISTIC
    if _same(typed, [typed[0] * c for c in minimal]):
        return NOT_MONIC
    if len(typed) != len(minimal):
        return f"The degree must be the number of pivots, and yours is {len(typed) - 1}."
    degree = len(typed) - 1 - _first_difference(typed, minimal)
    term = f"coefficient of ${raised(letters.k, degree)}$" if degree else "constant term"
    return f"The {term} is not right. Row 1 of the column belongs to $I$, row 2 to ${letters.P}$, and so on."


def eigenvalues(subject: Subject, text: str) -> Mark:
    """For the roots of q, in any order."""
    typed, true = answers.eigenvalues(text), listed_roots(subject.power.form)
    echo = [Math(_in_a_list(subject, typed))]
    if _same_in_any_order(typed, true):
        return right(echo)
    if _same_in_any_order(typed, listed_roots(subject.power.characteristic_form)):
        return wrong(echo, COUNTED_IN_CHARACTERISTIC)
    if _same_in_any_order(typed, [-x for x in true]):
        return wrong(echo, SIGNS_REVERSED.format(k=subject.letters.k))
    if strangers := [x for x in typed if not any(equal(x, y) for y in true)]:
        return wrong(echo, f"${subject.notation.expr(strangers[0])}$ is not a root of $q$. Put it in and see.")
    words = (
        f"These are roots, but the count is off. $q$ has degree {len(true)}, "
        f"so it has {len(true)} roots when each is listed as often as its factor appears."
    )
    return wrong(echo, words)


def listed_roots(form: ClosedForm) -> list[Expr]:
    """Each eigenvalue that is written out, as many times as its multiplicity."""
    values = []
    for root, multiplicity in form.roots:
        if isinstance(root, Pair):
            values += [root.real + side * sympy.I * root.imaginary for side in (1, -1)] * multiplicity
        elif isinstance(root, Single):
            values += [root.value] * multiplicity
    return values


def _in_a_list(subject: Subject, numbers: list[Expr]) -> str:
    return rf",{BREAK}\ ".join(map(subject.notation.expr, numbers))


def _same(xs: Sequence[Expr], ys: Sequence[Expr]) -> bool:
    return len(xs) == len(ys) and all(map(equal, xs, ys))


def _same_in_any_order(xs: Sequence[Expr], ys: Sequence[Expr]) -> bool:
    def count(value: Expr, values: Sequence[Expr]) -> int:
        return sum(equal(value, other) for other in values)

    return len(xs) == len(ys) and all(count(y, xs) == count(y, ys) for y in ys)


def _first_difference(xs: Sequence[Expr], ys: Sequence[Expr]) -> int:
    return next(i for i, (x, y) in enumerate(zip(xs, ys)) if not equal(x, y))
