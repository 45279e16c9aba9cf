"""Values of a parameter at which the formula changes its shape."""

from itertools import combinations

import sympy
from sympy import Expr, Symbol

from matpow_core.exact.balls import ball, vanishes
from matpow_core.exact.field import Field
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import Single
from matpow_core.method.factor_roots import roots_of
from matpow_core.method.modes import denominators, nonzero_factors
from matpow_core.method.power import Power


def separations(form: ClosedForm) -> list[Expr]:
    """Returns what must not be 0 for the eigenvalues to stay apart: the factors' discriminants and resultants."""
    factors = [factor.f for factor in form.factors]
    found = [f.rep.discriminant() for f in factors if f.degree() > 1]
    found += [f.rep.resultant(g.rep) for f, g in combinations(factors, 2)]
    return nonzero_factors(map(form.field.expr, found))


def must_not_vanish(power: Power) -> list[Expr]:
    """Lists every condition on P^n, such as that named roots stay apart, which their sum does not show."""
    found = power.conditions(power.formulas)
    if power.symbols and power.has_named_roots:
        found += separations(power.form)
    return list(dict.fromkeys(found))


def meetings(power: Power) -> list[tuple[Symbol, Expr]]:
    """Finds where the formula fails because eigenvalues meet, each as a value of one parameter: b = a, or q = −p."""
    conditions, found = power.conditions(power.formulas), []
    if not conditions or power.has_named_roots:
        return []
    for expr in (expr for expr in separations(power.form) if expr in conditions):
        slopes = {parameter: expr.diff(parameter) for parameter in sorted(expr.free_symbols, key=str)}
        if linear := [parameter for parameter, slope in slopes.items() if slope.is_Rational]:
            found.append((linear[-1], sympy.expand(linear[-1] - expr / slopes[linear[-1]])))
    return found


def special_values(power: Power, parameter: Symbol) -> list[Expr]:
    """Finds where eigenvalues meet or become 0, if that is at a rational number, a surd, or the angle 0, π/2 or π."""
    field = power.field
    at_zero = nonzero_factors(field.expr(field.ascending(factor.f)[0]) for factor in power.form.factors)
    found = {x for expr in at_zero + separations(power.form) for x in _zeros(expr, parameter)}
    undefined = {bottom for entry in power.matrix for bottom in denominators(entry)}
    allowed = [x for x in found if not any(vanishes(bottom.xreplace({parameter: x})) for bottom in undefined)]
    return sorted(allowed, key=lambda x: float(ball(x).real))


def _zeros(expr: Expr, parameter: Symbol) -> list[Expr]:
    """Finds the simple real values that make the expression 0; none if it has other parameters too."""
    if expr.free_symbols != {parameter}:
        return []
    if not expr.is_polynomial(parameter):
        return [x for x in (sympy.S.Zero, sympy.pi / 2, sympy.pi) if expr.xreplace({parameter: x}) == 0]
    coefficients = sympy.Poly(expr, parameter).all_coeffs()[::-1]
    field = Field(coefficients)
    factors = field.factors(field.poly(list(map(field.element, coefficients))))
    roots = [root for f, _ in factors if f.degree() < 3 for root in roots_of(field, f).written]
    return [root.value for root in roots if isinstance(root, Single) and not root.value.has(sympy.I)]
