"""P^n for one n: exact while that can be written, and digits and magnitude after that."""

import sympy

from matpow_core import limits
from matpow_core.document.blocks import Blocks
from matpow_core.errors import TooHardError
from matpow_core.exact import arithmetic
from matpow_core.exact.balls import sharpened
from matpow_core.exact.field import Element
from matpow_core.views import stand_ins
from matpow_core.working import conditions, legend
from matpow_core.working.interpolation.one_matrix import SHOWN_DIGITS, exact_or_rounded, rounded
from matpow_core.working.results import named_matrix
from matpow_core.working.subject import Subject

# The most work that is spent on an exact power, as the bits in all its entries.
MOST_WORK = 4_000_000
MOST_WORK_WITH_UNKNOWNS = 1_000_000


def at(subject: Subject, n: int, *, decimal: bool = False, digits: int = SHOWN_DIGITS) -> Blocks:
    """Shows P^n at one n: rounded if `decimal`, or if an exact entry would have more than `digits` digits."""
    subject, note = stand_ins.for_decimals(subject, decimal=decimal)
    power = subject.power
    if subject.parameters and 2 < abs(n) <= limits.EXPONENT and not power.has_named_roots:
        return _from_formula(subject, n)
    exact = _exact_entries(subject, n)
    if exact is None:
        base = power.base_for(n)
        return *note, *rounded(
            _name(subject, n), sharpened(lambda: (power.field.ball_matrix(base) ** abs(n)).entries())
        )
    if decimal:
        return *note, *rounded(_name(subject, n), sharpened(lambda: list(map(power.field.ball, exact))))
    return *exact_or_rounded(subject, _name(subject, n), exact, digits), *conditions.as_note(_conditions(subject, n))


def in_full(subject: Subject, n: int) -> str:
    """Writes every digit, a row to a line."""
    field, rows = subject.power.field, subject.power.exact(n, MOST_WORK).to_list()
    return "\n".join(", ".join(str(x if field.is_rational else field.expr(x)) for x in row) for row in rows)


def _exact_entries(subject: Subject, n: int) -> list[Element] | None:
    """Finds the entries of P^n; or None if they are too long, and decimals can be had instead."""
    power = subject.power
    try:
        return power.exact(n, MOST_WORK_WITH_UNKNOWNS if power.field.has_unknowns else MOST_WORK).to_list_flat()
    except TooHardError:
        if subject.parameters:
            raise TooHardError(f"With parameters, n = {n:,} is too long to write. Give them values.") from None
        return None


def _from_formula(subject: Subject, n: int) -> Blocks:
    """Puts n into the formula, since (1 − p − q)¹⁰ says more than its 66 terms."""
    power, notation = subject.power, subject.eigenvalue_notation
    power.base_for(n)  # Refuses a negative n if P has no inverse.
    entries = [x.xreplace({arithmetic.n: sympy.Integer(n)}) for x in power.closed_form()]
    cells = list(map(notation.expr, entries))
    names = legend.discriminants(notation)
    needs = conditions.of_formulas(subject, power.formulas) + _conditions(subject, n)
    return named_matrix(_name(subject, n), cells, entries), *names, *conditions.as_note(needs)


def _name(subject: Subject, n: int) -> str:
    return f"{subject.letters.P}^{{{n}}}"


def _conditions(subject: Subject, n: int) -> list[str]:
    return conditions.invertible(subject) if n < 0 else []
