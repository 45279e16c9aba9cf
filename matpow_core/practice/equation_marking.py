"""Marks for the interpolation equations: each must be true, and together they must fix the unknowns."""

from collections.abc import Sequence
from dataclasses import replace

import sympy
from flint import acb, acb_mat, ctx
from sympy import Expr, Symbol

from matpow_core.document.blocks import Block, Math, Text
from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import ball
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.interpolation import equations as true_equations
from matpow_core.practice import answers, diagnosis
from matpow_core.practice.equivalence import (
    Recurrent,
    coefficients_of,
    vanishing,
)
from matpow_core.practice.formula_marking import first_required, good_enough, meanings, unknowns
from matpow_core.practice.marking import RIGHT, Marked, wrong
from matpow_core.words import counted
from matpow_core.working.subject import Subject


def equations(subject: Subject, text: str) -> Marked:
    power, letters = subject.power, unknowns(subject)
    known = dict(zip(letters, coefficients_of(power)))

    def read(text: str) -> list[tuple[Expr, Expr]]:
        return answers.equations(text, [n, *letters], meanings(subject))

    def holds(left: Expr, right: Expr) -> bool:
        return good_enough(subject, vanishing(power, left - right, known))

    typed = read(text)
    echo = [Math(f"{subject.numbers.expr(left)} = {subject.numbers.expr(right)}") for left, right in typed]
    rows = [[(left - right).diff(x) for x in letters] for left, right in typed]
    if any(x.has(*letters) for row in rows for x in row):
        return wrong(echo, "The equations must be linear in the unknowns: no products or powers of them.")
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
            return wrong(echo, f"Equation {number + 1} is not true.", reason)
    return _completeness(subject, rows, echo)


def _unequal_sides(subject: Subject, left: Expr, right: Expr, known: dict[Symbol, Recurrent]) -> str:
    outcome = vanishing(subject.power, left - right, known)
    step = next((step for step in outcome.failures if step >= first_required(subject)), None)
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
            trial = acb_mat([*kept, [ball(x, {n: acb(101)}) for x in row]])
            kept = kept if (trial * trial.conjugate().transpose()).det().contains(0) else trial.tolist()
    return len(kept)


def _completeness(subject: Subject, rows: list[list[Expr]], echo: Sequence[Block]) -> Marked:
    form, rank = subject.power.form, _rank(rows)
    if rank == form.degree:
        start = first_required(subject)
        return (*echo, Text(rf"Right, for $n \ge {start}$.", "right") if start else RIGHT), True
    missing = [e.mode for e in true_equations(form) if _rank([*rows, e.row]) > rank]
    count = f"These are true, but give only {counted(rank, 'independent equation')} for {form.degree} unknowns."
    if all(mode.order for mode in missing):
        return wrong(
            echo,
            count,
            (
                f"A derivative equation is missing: ${subject.writer.eigenvalue(missing[0].root)}$ is a "
                f"repeated root, so differentiate the identity and put it in again."
            ),
        )
    root = next(mode.root for mode in missing if not mode.order)
    return wrong(
        echo,
        count,
        f"Use ${subject.writer.eigenvalue(root)}$ too"
        + (", both its real and its imaginary part." if isinstance(root, Pair) else "."),
    )
