"""Marks for the interpolation equations: each must be true, and together they must fix the unknowns."""

from collections.abc import Sequence

import sympy
from flint import acb, acb_mat, ctx
from sympy import Expr, Symbol

from matpow_core.document.maths import Math
from matpow_core.exact import precision
from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import ball
from matpow_core.method import interpolation
from matpow_core.method.eigenvalues import Pair
from matpow_core.practice import answers, diagnosis
from matpow_core.practice.equivalence import Recurrent, coefficients_of, vanishing
from matpow_core.practice.formula_marking import first_required, meanings, unknowns
from matpow_core.practice.marking import Mark, right, wrong
from matpow_core.words import counted
from matpow_core.working.subject import Subject

ANY_N = 101  # Where a coefficient that holds n is taken, to find the rank.


def equations(subject: Subject, text: str) -> Mark:
    """Any true equations will do, and not only those of the method."""
    typed, letters = _read(subject, text), unknowns(subject)
    echo = [Math(" = ".join(map(subject.notation.expr, sides))) for sides in typed]
    rows = [[(left - right).diff(x) for x in letters] for left, right in typed]
    if any(x.has(*letters) for row in rows for x in row):
        return wrong(echo, "The equations must be linear in the unknowns: no products or powers of them.")
    for number, sides in enumerate(typed):
        if not _holds(subject, *sides):
            return wrong(echo, f"Equation {number + 1} is not true. {_why_false(subject, text, number)}")
    if shortfall := _shortfall(subject, rows):
        return wrong(echo, shortfall)
    start = first_required(subject)
    return right(echo, rf"Right, for $n \ge {start}$.") if start else right(echo)


def _read(subject: Subject, text: str) -> list[tuple[Expr, Expr]]:
    return answers.equations(text, [n, *unknowns(subject)], meanings(subject))


def _true_coefficients(subject: Subject) -> dict[Symbol, Recurrent]:
    return dict(zip(unknowns(subject), coefficients_of(subject.power)))


def _holds(subject: Subject, left: Expr, right: Expr) -> bool:
    return vanishing(subject.power, left - right, _true_coefficients(subject)).is_proven_from(first_required(subject))


def _why_false(subject: Subject, text: str, number: int) -> str:
    left, right = _read(subject, text)[number]
    constant = (left - right).xreplace(dict.fromkeys(unknowns(subject), sympy.S.Zero))
    if diagnosis.lost_brackets(subject, text, lambda other: _holds(subject, *_read(subject, other)[number])):
        return diagnosis.BRACKETS
    if _holds(subject, left - right - constant, -n * constant):
        return diagnosis.DROPPED_N
    if diagnosis.wrong_quadrant(subject, left - right):
        return diagnosis.QUADRANT
    return _unequal_sides(subject, left, right)


def _unequal_sides(subject: Subject, left: Expr, right: Expr) -> str:
    known = _true_coefficients(subject)
    step = vanishing(subject.power, left - right, known).first_failure_from(first_required(subject))
    if step is None:
        return diagnosis.UNPROVEN
    with ctx.workprec(precision.FEEDBACK):
        point = {letter: sequence.values(step + 1, {})[step] for letter, sequence in known.items()}
    on_left, on_right = (diagnosis.value_at(subject, side, step, point) for side in (left, right))
    return (
        f"With the true coefficients it first fails at $n = {step}$: "
        f"the left side gives {on_left} and the right side {on_right}."
    )


def _shortfall(subject: Subject, rows: list[list[Expr]]) -> str | None:
    """Which equation is missing, if these are too few."""
    form, rank = subject.power.form, _rank(rows)
    if rank == form.degree:
        return None
    missing = [e.mode for e in interpolation.equations(form) if _rank([*rows, e.row]) > rank]
    mode = min(missing, key=lambda mode: mode.order > 0)
    value = f"${subject.eigenvalue_notation.eigenvalue(mode.root)}$"
    count = f"These are true, but give only {counted(rank, 'independent equation')} for {form.degree} unknowns."
    if mode.order:
        return (
            f"{count} A derivative equation is missing: "
            f"{value} is a repeated root, so differentiate the identity and put it in again."
        )
    parts = ", both its real and its imaginary part" if isinstance(mode.root, Pair) else ""
    return f"{count} Use {value} too{parts}."


def _rank(rows: Sequence[Sequence[Expr]]) -> int:
    """Adds a row at a time while the Gram determinant stays provably non-zero."""
    kept: list[list[acb]] = []
    with ctx.workprec(precision.INDEPENDENCE):
        for row in rows:
            trial = acb_mat([*kept, [ball(x, {n: acb(ANY_N)}) for x in row]])
            if not (trial * trial.conjugate().transpose()).det().contains(0):
                kept = trial.tolist()
    return len(kept)
