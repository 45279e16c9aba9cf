"""Marks for each kind of answer. Each returns what to show, and whether the answer is right."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import sympy
from flint import acb, acb_mat, ctx
from sympy import Expr, Symbol

from matpow_core.errors import MatpowError
from matpow_core.explain import sums
from matpow_core.explain.answer import entry_name
from matpow_core.explain.document import Block, Blocks, Math, Text, counted
from matpow_core.explain.plain import plain
from matpow_core.explain.printer import letter
from matpow_core.explain.subject import Subject
from matpow_core.method.closed_form import ClosedForm, Weights
from matpow_core.method.eigenvalues import Pair, Single
from matpow_core.method.interpolation import equations as true_equations
from matpow_core.practice import answers, diagnosis
from matpow_core.practice.equivalence import (
    Outcome,
    Recurrent,
    coefficients_of,
    compare,
    entry_of,
    equal,
    vanishing,
)
from matpow_core.reading.arithmetic import n, parameter
from matpow_core.reading.balls import ball
from matpow_core.reading.recurrence import read_vector

Marked = tuple[Blocks, bool]
RIGHT = Text("Right.", "right")


def _wrong(echo: Sequence[Block], *words: str) -> Marked:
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
        words = "You stacked the rows, not the columns. That is valid: done for every power, it only reorders the rows of $B$, which changes no relation between its columns. We go on with columns."
        return (*echo, Text(words, "right")), True
    one_by_one = power.matrix.applyfunc(lambda x: x**exponent)
    if _same(typed, one_by_one.T.flat()) or _same(typed, one_by_one.flat()):
        return _wrong(
            echo,
            f"Each entry was raised to the power {exponent} on its own. $P^{{{exponent}}}$ is a matrix product, rows times columns.",
        )
    at = next(i for i, (x, y) in enumerate(zip(typed, square.T.flat())) if not equal(x, y))
    return _wrong(
        echo,
        f"Number {at + 1} is not right. It should be the entry in row {at % m + 1}, column {at // m + 1} of $P^{{{exponent}}}$.",
    )


def polynomial(subject: Subject, text: str) -> Marked:
    power, k = subject.power, parameter("k")
    typed = answers.formula(text, [k], meanings={parameter(name): k for name in ("x", "t", "lambda")})
    if not typed.is_polynomial(k):
        raise MatpowError("Your answer must be a polynomial in k.")
    echo = [Math(f"q(k) = {subject.numbers.expr(typed)}")]
    found = sympy.Poly(typed, k).all_coeffs()
    minimal, characteristic = (
        [power.field.expr(c) for c in power.field.ascending(p)[::-1]]
        for p in (power.minimal, power.characteristic)
    )
    if _same(found, minimal):
        return (*echo, RIGHT), True
    if _same(found, [minimal[0], *(-c for c in minimal[1:])]):
        return _wrong(
            echo,
            "The signs were not flipped. The column says what the power equals; moving those terms to the left changes each sign.",
        )
    if _same(found, characteristic) or (
        _same(found, [-c for c in characteristic]) and len(found) > len(minimal)
    ):
        return _wrong(
            echo,
            "That is the characteristic polynomial. $P$ obeys it, but also one of lower degree: look at the first column without a pivot.",
        )
    if _same(found, [found[0] * c for c in minimal]):
        return _wrong(echo, "Nearly: the minimal polynomial is scaled so that its leading coefficient is 1.")
    if len(found) != len(minimal):
        return _wrong(echo, f"The degree must be the number of pivots, and yours is {len(found) - 1}.")
    degree = next(len(found) - 1 - i for i, (x, y) in enumerate(zip(found, minimal)) if not equal(x, y))
    term = f"coefficient of ${sums.raised('k', degree)}$" if degree else "constant term"
    return _wrong(
        echo, f"The {term} is not right. Row 1 of the column belongs to $I$, row 2 to $P$, and so on."
    )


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
        return _wrong(
            echo,
            "Those are the multiplicities in the characteristic polynomial. Count them in the minimal polynomial $q$.",
        )
    if matches([-x for x in true]):
        return _wrong(
            echo,
            "The signs are reversed: the factor $k - 3$ has the root $3$, and $k + 3$ has the root $-3$.",
        )
    if strangers := [x for x in typed if not any(equal(x, y) for y in true)]:
        return _wrong(
            echo, f"${subject.numbers.expr(strangers[0])}$ is not a root of $q$. Put it in and see."
        )
    return _wrong(
        echo,
        f"These are roots, but the count is off. $q$ has degree {len(true)}, so it has {len(true)} roots when each is listed as often as its factor appears.",
    )


def unknowns(subject: Subject) -> list[Symbol]:
    return [parameter(name) for name in subject.numbers.letters.unknowns(subject.power.form.degree)]


def _meanings(subject: Subject) -> dict[Symbol, Expr]:
    """The angle that the pages name may be used by that name."""
    angles = subject.writer.angles
    return {parameter(plain_name(name)): value for value, name in angles.items()}


def plain_name(tex: str) -> str:
    return "".join(c for c in tex if c not in "\\{}")


def _good_enough(subject: Subject, outcome: Outcome) -> bool:
    """With the eigenvalue 0, a formula need only hold once the Kronecker deltas have ended."""
    return outcome.holds_from is not None and outcome.holds_from <= subject.power.form.start


def equations(subject: Subject, text: str) -> Marked:
    power, letters = subject.power, unknowns(subject)
    known = dict(zip(letters, coefficients_of(power)))

    def read(text: str) -> list[tuple[Expr, Expr]]:
        return answers.equations(text, [n, *letters], _meanings(subject))

    def holds(left: Expr, right: Expr) -> bool:
        return _good_enough(subject, vanishing(power, left - right, known))

    typed = read(text)
    echo = [Math(f"{subject.numbers.expr(left)} = {subject.numbers.expr(right)}") for left, right in typed]
    rows = [[(left - right).diff(x) for x in letters] for left, right in typed]
    if any(x.has(*letters) for row in rows for x in row):
        return _wrong(echo, "The equations must be linear in the unknowns: no products or powers of them.")
    for number, (left, right) in enumerate(typed):
        if not holds(left, right):
            constant = (left - right).xreplace(dict.fromkeys(letters, sympy.S.Zero))
            if diagnosis.lost_brackets(subject, text, lambda other, i=number: holds(*read(other)[i])):  # type: ignore[misc]
                reason = diagnosis.BRACKETS
            elif holds(left - right - constant, -n * constant):
                reason = diagnosis.DROPPED_N
            elif diagnosis.wrong_quadrant(subject, left - right):
                reason = diagnosis.QUADRANT
            else:
                reason = _unequal_sides(subject, left, right, known)
            return _wrong(echo, f"Equation {number + 1} is not true.", reason)
    return _completeness(subject, rows, echo)


def _unequal_sides(subject: Subject, left: Expr, right: Expr, known: dict[Symbol, Recurrent]) -> str:
    outcome = vanishing(subject.power, left - right, known)
    step = next((step for step in outcome.failures if step >= subject.power.form.start), None)
    if step is None:
        return diagnosis.UNPROVEN
    with ctx.workprec(400):
        at = replace(outcome, point={s: sequence.values(step + 1, {})[step] for s, sequence in known.items()})
    sides = (diagnosis.value_at(subject, side, step, at) for side in (left, right))
    return (
        f"With the true coefficients it first fails at $n = {step}$: "
        + "the left side gives {} and the right side {}.".format(*sides)
    )


def _rank(rows: Sequence[Sequence[Expr]]) -> int:
    """Adds a row at a time while the Gram determinant stays provably non-zero."""
    kept: list[list[acb]] = []
    with ctx.workprec(4000):
        for row in rows:
            trial = acb_mat([*kept, [ball(x, {n: acb(11)}) for x in row]])
            kept = kept if (trial * trial.conjugate().transpose()).det().contains(0) else trial.tolist()
    return len(kept)


def _completeness(subject: Subject, rows: list[list[Expr]], echo: Sequence[Block]) -> Marked:
    form, rank = subject.power.form, _rank(rows)
    if rank == form.degree:
        return (*echo, RIGHT), True
    missing = [e.mode for e in true_equations(form) if _rank([*rows, e.row]) > rank]
    count = (
        f"These are true, but give only {counted(rank, 'independent equation')} for {form.degree} unknowns."
    )
    if all(mode.order for mode in missing):
        return _wrong(
            echo,
            count,
            f"A derivative equation is missing: ${subject.writer.eigenvalue(missing[0].root)}$ is a repeated root, so differentiate the identity and put it in again.",
        )
    root = next(mode.root for mode in missing if not mode.order)
    return _wrong(
        echo,
        count,
        f"Use ${subject.writer.eigenvalue(root)}$ too"
        + (", both its real and its imaginary part." if isinstance(root, Pair) else "."),
    )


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
            _meanings(subject),
        )

    typed = read(text)
    outcome = compare(power, typed, truth)

    def reason(step: int) -> str:
        failure = diagnosis.first_failure(subject, typed, truth, outcome, step)
        if diagnosis.lost_brackets(
            subject, text, lambda other: _good_enough(subject, compare(power, read(other), truth))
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
    if _good_enough(subject, outcome):
        return (
            echo,
            Text(rf"Right, for $n \ge {outcome.holds_from}$.", "right") if outcome.failures else RIGHT,
        ), True
    step = next((step for step in outcome.failures if step >= subject.power.form.start), None)
    return _wrong([echo], diagnosis.UNPROVEN if step is None else reason(step))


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
    slips = {diagnosis.ENTRYWISE: Recurrent((sympy.S.One,), (-power.matrix[i, j],))}
    if i != j:
        slips[diagnosis.EVERY_ENTRY] = replace(truth, first=(truth.first[0] + 1, *truth.first[1:]))
    return _sequence(subject, entry_name(i, j), text, truth, power.weights([(i, j)])[0], slips)


def entry(subject: Subject, i: int, j: int, text: str) -> Marked:
    return _marked(subject, *_entry(subject, i, j, text))


def check(subject: Subject, i: int, j: int, text: str) -> Blocks:
    """For homework: whether a formula holds for all n, only from some n on, or where it first fails."""
    echo, outcome, reason = _entry(subject, i, j, text)
    if outcome.holds_from == 0:
        return echo, Text(r"Right: it holds for every $n \ge 0$.", "right")
    if outcome.holds_from:
        return echo, Text(
            rf"It holds only from $n = {outcome.holds_from}$ on. {reason(outcome.failures[0])}", "note"
        )
    return echo, Text(reason(outcome.failures[0]), "wrong") if outcome.failures else Text(
        diagnosis.UNPROVEN, "note"
    )
