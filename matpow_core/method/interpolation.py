"""The equations for the coefficients of v: one for each mode."""

from dataclasses import dataclass
from math import factorial, perm

import sympy
from sympy import Expr, Poly

from matpow_core.exact.field import Element, Field
from matpow_core.exact.polynomials import power_mod
from matpow_core.method.closed_form import ClosedForm, Factor
from matpow_core.method.eigenvalues import Pair, Root
from matpow_core.method.factor_roots import Linear, Quadratic
from matpow_core.method.modes import Formula, Mode, ModePart


@dataclass(frozen=True)
class InterpolationEquation:
    """One mode's equation: order! · mode = `row` times the coefficients of v, from the top."""

    mode: Mode
    row: tuple[Expr, ...]

    @property
    def left(self) -> Formula:
        """The derivative of k^n at the root."""
        return {self.mode: sympy.Integer(factorial(self.mode.order))}


def equations(form: ClosedForm) -> list[InterpolationEquation]:
    """Lists k^n = v(k) at each root, and its derivatives at a repeated one. For v(k) = ak + b and a double root 2:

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
    return [InterpolationEquation(mode, tuple(row)) for mode, row in rows.items()]


def _derivative_at_roots(field: Field, factor: Factor, j: int, degree: int) -> dict[Mode, Expr]:
    """Returns the j-th derivative of k^degree at each root of the factor, in real and imaginary parts for a pair."""
    if named := factor.named_roots:
        return {Mode(named, j, ModePart.WHOLE): perm(degree, j) * named.variable ** max(degree - j, 0)}
    values = at_roots(factor, _derivative(field, j, degree))
    return {Mode(root, j, part): x for root, parts in values.items() for part, x in zip(ModePart.of(root), parts)}


def _derivative(field: Field, j: int, degree: int) -> Poly:
    return field.poly([field.zero] * max(degree - j, 0) + [field.integer(perm(degree, j))])


def at_roots(factor: Factor, polynomial: Poly) -> dict[Root, tuple[Expr, ...]]:
    """Evaluates the polynomial at each written root of the factor; for a pair, in parts at the upper root."""
    found = factor.roots.coefficients(polynomial.rem(factor.f), factor.f.one)
    return {
        root: (parts[0] / 2, -parts[1] / 2) if isinstance(root, Pair) else parts
        for root, parts in zip(factor.roots.written, found)
    }


def modes_at(form: ClosedForm, exponent: int) -> dict[Mode, Expr]:
    """Returns the value of order! times each mode, at n = exponent."""
    found = (_derivative_at_roots(form.field, factor, j, exponent) for factor, j in form.terms)
    return {mode: value for values in found for mode, value in values.items()}


def general_row(form: ClosedForm, exponent: int) -> dict[Mode, Expr]:
    """Returns what multiplies each constant of a general solution, whose modes are n^order·λ^n, at one n."""
    found: dict[Mode, Expr] = {}
    for factor, j in form.terms:
        for root, parts in at_roots(factor, power_mod(exponent, factor.f) * exponent**j).items():
            found |= {Mode(root, j, part): x for part, x in zip(ModePart.of(root), parts)}
    return {mode: found[mode] for mode in form.modes if not mode.is_transient}


def is_solved_by_hand(form: ClosedForm) -> bool:
    """Says whether a lecturer would solve the system, rather than quote the interpolation formula."""
    are_solved = all(isinstance(factor.roots, Linear | Quadratic) for factor in form.factors)
    return are_solved and form.degree <= (6 if form.field.is_rational else 4)


def rows_without_surds(form: ClosedForm, factor: Factor, j: int) -> list[list[Element]]:
    """Returns the equations of a linear or quadratic factor's j-th derivative, with all their coefficients in K.

    At the roots centre ± offset, a coefficient is even ± odd · offset. The two rows are the even and the odd parts.
    """
    field, roots = form.field, factor.roots
    powers = (_derivative(field, j, degree).rem(factor.f) for degree in reversed(range(form.degree)))
    constants, slopes = zip(*(field.ascending(power, 2) for power in powers))
    if not isinstance(roots, Quadratic):
        return [list(constants)]
    return [[x + y * roots.centre for x, y in zip(constants, slopes)], list(slopes)]
