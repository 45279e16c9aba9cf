"""The equations for the coefficients of v: one for each mode."""

from dataclasses import dataclass
from math import factorial, perm

import sympy
from sympy import Expr

from matpow_core.exact.field import Field
from matpow_core.method.closed_form import ClosedForm, Factor
from matpow_core.method.elimination import Elimination
from matpow_core.method.factor_roots import Linear, Quadratic
from matpow_core.method.modes import Formula, Mode, Part


@dataclass(frozen=True)
class Equation:
    """One mode's equation: order! · mode = `row` times the coefficients of v, from the top."""

    mode: Mode
    row: tuple[Expr, ...]

    @property
    def left(self) -> Formula:
        """The derivative of k^n at the root."""
        return {self.mode: sympy.Integer(factorial(self.mode.order))}


def equations(form: ClosedForm) -> list[Equation]:
    """k^n = v(k) at each root, and its derivatives at a repeated one. For v(k) = ak + b and a double root 2:

    >>> from matpow_core.method.power import Power
    >>> for equation in equations(Power(sympy.ImmutableMatrix([[2, 1], [0, 2]])).form):
    ...     print(equation.mode.of_n(), "=", equation.row)
    2**n = (2, 1)
    2**(n - 1)*n = (1, 0)
    """
    rows: dict[Mode, list[Expr]] = {mode: [] for mode in form.modes}
    for factor, j in form.terms:
        for degree in reversed(range(form.degree)):
            for mode, value in _derivative_at_roots(form.field, factor, j, degree).items():
                rows[mode].append(value)
    return [Equation(mode, tuple(row)) for mode, row in rows.items()]


def _derivative_at_roots(field: Field, factor: Factor, j: int, degree: int) -> dict[Mode, Expr]:
    """The j-th derivative of k^degree at each root of the factor, in real and imaginary parts for a pair."""
    exponent = max(degree - j, 0)
    if named := factor.named_roots:
        return {Mode(named, j, Part.WHOLE): perm(degree, j) * named.variable**exponent}
    value = field.poly([field.zero] * exponent + [field.integer(perm(degree, j))]).rem(factor.f)
    found = {}
    for root, parts in zip(factor.roots.written, factor.roots.coefficients(value, factor.f.one)):
        for part, weight in zip(Part.of(root), parts):
            found[Mode(root, j, part)] = weight / {Part.WHOLE: 1, Part.COS: 2, Part.SIN: -2}[part]
    return found


def is_solved_by_hand(form: ClosedForm) -> bool:
    """Whether a lecturer would row-reduce the system, rather than quote the interpolation formula."""
    if not all(isinstance(factor.roots, Linear | Quadratic) for factor in form.factors):
        return False
    surds = sum(isinstance(factor.roots, Quadratic) for factor in form.factors)
    if form.field.has_unknowns:
        return form.degree <= (2 if surds else 3)
    return form.degree <= (6 if form.field.is_rational and surds < 2 else 4)


def system(found: list[Equation]) -> Elimination:
    """The equations as (V | W): a row of W says how much of each mode that equation's left side holds."""
    field = Field(x for equation in found for x in equation.row)
    rows = [[*equation.row, *(equation.left.get(other.mode, sympy.S.Zero) for other in found)] for equation in found]
    return Elimination(field, [[field.element(x) for x in row] for row in rows])
