"""Marks for the answers without n: a column, the polynomial, the eigenvalues."""

import re
from collections.abc import Sequence

import sympy
from sympy import Expr

from matpow_core.document.blocks import Block, Blocks, Math, Text
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import parameter
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import Pair, Single
from matpow_core.practice import answers
from matpow_core.practice.equivalence import (
    equal,
)
from matpow_core.reading.recurrence import read_vector
from matpow_core.typeset import sums
from matpow_core.working.subject import Subject

Marked = tuple[Blocks, bool]  # What to show, and whether the answer is right.
RIGHT = Text("Right.", "right")


def wrong(echo: Sequence[Block], *words: str) -> Marked:
    return (*echo, Text(" ".join(words), "wrong")), False


def _same(xs: Sequence[Expr], ys: Sequence[Expr]) -> bool:
    return len(xs) == len(ys) and all(map(equal, xs, ys))


def column(subject: Subject, exponent: int, text: str) -> Marked:
    power, m = subject.power, subject.size
    typed = read_vector(text, m * m, "Number")
    square = sympy.Matrix([[power.field.expr(x) for x in row] for row in power.small_power(exponent)])
    echo = [Math(r"\bigl(" + r",\allowbreak\ ".join(map(subject.numbers.expr, typed)) + r"\bigr)")]
    if _same(typed, square.T.flat()):
        return (*echo, RIGHT), True
    if _same(typed, square.flat()):
        words = (
            "You stacked the rows, not the columns. That is valid: done for every power, it only reorders "
            "the rows of $B$, which changes no relation between its columns. We go on with columns."
        )
        return (*echo, Text(words, "right")), True
    one_by_one = power.matrix.applyfunc(lambda x: x**exponent)
    if _same(typed, one_by_one.T.flat()) or _same(typed, one_by_one.flat()):
        return wrong(
            echo,
            (
                f"Each entry was raised to the power {exponent} on its own. $P^{{{exponent}}}$ is a matrix "
                f"product, rows times columns."
            ),
        )
    at = next(i for i, (x, y) in enumerate(zip(typed, square.T.flat())) if not equal(x, y))
    return wrong(
        echo,
        (
            f"Number {at + 1} is not right. It should be the entry in row {at % m + 1}, column {at // m + 1} "
            f"of $P^{{{exponent}}}$."
        ),
    )


def polynomial(subject: Subject, text: str) -> Marked:
    power, k = subject.power, parameter("k")
    text = re.sub(r"=\s*0\s*$", "", text)
    typed = answers.formula(text, [k], meanings={parameter(name): k for name in ("x", "t", "lambda")})
    if not typed.is_polynomial(k):
        raise MatpowError("Your answer must be a polynomial in k.")
    echo = [Math(f"q(k) = {subject.numbers.expr(typed)}")]
    found = sympy.Poly(typed, k).all_coeffs()
    minimal, characteristic = (
        [power.field.expr(c) for c in power.field.ascending(p)[::-1]] for p in (power.minimal, power.characteristic)
    )
    if _same(found, minimal):
        return (*echo, RIGHT), True
    if _same(found, [minimal[0], *(-c for c in minimal[1:])]):
        return wrong(
            echo,
            (
                "The signs were not flipped. The column says what the power equals; moving those terms to "
                "the left changes each sign."
            ),
        )
    if _same(found, characteristic) or (_same(found, [-c for c in characteristic]) and len(found) > len(minimal)):
        return wrong(
            echo,
            (
                "That is the characteristic polynomial. $P$ obeys it, but also one of lower degree: look at "
                "the first column without a pivot."
            ),
        )
    if _same(found, [found[0] * c for c in minimal]):
        return wrong(echo, "Nearly: the minimal polynomial is scaled so that its leading coefficient is 1.")
    if len(found) != len(minimal):
        return wrong(echo, f"The degree must be the number of pivots, and yours is {len(found) - 1}.")
    degree = next(len(found) - 1 - i for i, (x, y) in enumerate(zip(found, minimal)) if not equal(x, y))
    term = f"coefficient of ${sums.raised('k', degree)}$" if degree else "constant term"
    return wrong(echo, f"The {term} is not right. Row 1 of the column belongs to $I$, row 2 to $P$, and so on.")


def listed_roots(form: ClosedForm) -> list[Expr]:
    values = []
    for root, count in form.roots:
        if isinstance(root, Pair):
            values += [root.real + side * sympy.I * root.imaginary for side in (1, -1)] * count
        elif isinstance(root, Single):
            values += [root.value] * count
    return values


def eigenvalues(subject: Subject, text: str) -> Marked:
    typed, true = answers.eigenvalues(text), listed_roots(subject.power.form)
    echo = [Math(r",\allowbreak\ ".join(map(subject.numbers.expr, typed)))]

    def matches(values: list[Expr]) -> bool:
        return len(typed) == len(values) and all(
            sum(equal(x, y) for y in typed) == sum(equal(x, y) for y in values) for x in values
        )

    if matches(true):
        return (*echo, RIGHT), True
    if matches(listed_roots(subject.power.characteristic_form)):
        return wrong(
            echo,
            (
                "Those are the multiplicities in the characteristic polynomial. Count them in the minimal "
                "polynomial $q$."
            ),
        )
    if matches([-x for x in true]):
        return wrong(
            echo,
            "The signs are reversed: the factor $k - 3$ has the root $3$, and $k + 3$ has the root $-3$.",
        )
    if strangers := [x for x in typed if not any(equal(x, y) for y in true)]:
        return wrong(echo, f"${subject.numbers.expr(strangers[0])}$ is not a root of $q$. Put it in and see.")
    return wrong(
        echo,
        (
            f"These are roots, but the count is off. $q$ has degree {len(true)}, so it has {len(true)} roots "
            f"when each is listed as often as its factor appears."
        ),
    )
