"""What P^n does as n grows, decided exactly, also on the unit circle."""

from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from math import lcm

import sympy
from flint import acb, arb, ctx
from sympy import Poly

from matpow_core.errors import MatpowError
from matpow_core.exact import precision
from matpow_core.exact.field import Element, Field
from matpow_core.exact.polynomials import power_mod
from matpow_core.exact.roots import root_balls
from matpow_core.method.closed_form import ClosedForm, Factor, Weights
from matpow_core.method.power import Power
from matpow_core.method.spectrum import Eigenvalue, Spectrum

LONGEST_PERIOD = 10**5  # No root of unity of higher order has a degree within the limits.
HIGH_DEGREE = 16
INSIDE, ON, OUTSIDE = -1, 0, 1  # Of the unit circle.


class Behaviour(Enum):
    """The things that a sequence can do as n grows."""

    SETTLES = "is constant from some n on"
    CONVERGES = "converges"
    CYCLES = "cycles"
    BOUNDED = "stays bounded"
    POLYNOMIAL = "grows like a power of n"
    EXPONENTIAL = "grows exponentially"


@dataclass(frozen=True)
class LongRun:
    """A behaviour and its pace n^degree·|leader|^n, which is that of the growth, or else of what dies away."""

    behaviour: Behaviour
    leader: Eigenvalue | None = None
    degree: int = 0
    period: int = 1

    @property
    def has_limit(self) -> bool:
        return self.behaviour in (Behaviour.SETTLES, Behaviour.CONVERGES)


def _side(z: acb) -> int:
    """Says on which side of the unit circle z is. A ball that straddles the circle counts as on it."""
    if abs(z) > 1:
        return OUTSIDE
    return INSIDE if abs(z) < 1 else ON


def circle_sides(field: Field, f: Poly) -> list[int]:
    """Says, for each root of f, whether it is inside, on or outside the unit circle.

    A root on the circle has 1/λ̄ = λ, so a real irreducible f reads the same backwards. Then 1/λ̄ is
    always a root, and the isolating balls tell whether it is λ itself. For any other real f, no root
    is on the circle, and more digits must decide. A complex f is judged to about 5,000 digits.
    """
    coefficients = field.ascending(f)
    reciprocal = field.is_real and not any(x * coefficients[0] - y for x, y in zip(coefficients, coefficients[::-1]))
    bits = precision.ROUGH
    while True:
        with ctx.workprec(bits):
            roots = root_balls(field, f, bits)
            sides = [_side(z) for z in roots]
            images = [1 / z.conjugate() for z, side in zip(roots, sides) if side == ON]
            if reciprocal and all(sum(image.overlaps(z) for z in roots) == 1 for image in images):
                return sides
        if not images or bits >= (precision.UNIT_CIRCLE_REAL if field.is_real else precision.UNIT_CIRCLE_COMPLEX):
            return sides
        bits *= 4


def _order(eigenvalue: Eigenvalue) -> int | None:
    """Finds the least N with λ^N = 1: guessed from the angle, then confirmed exactly."""
    turn = eigenvalue.value.arg() / (2 * arb.pi())
    guess = Fraction(float(turn)).limit_denominator(LONGEST_PERIOD)
    f = eigenvalue.factor.f
    exact = (turn * guess.denominator).contains(guess.numerator) and (power_mod(guess.denominator, f) - f.one).is_zero
    return guess.denominator if exact else None


def _leader(eigenvalues: list[Eigenvalue], degrees: dict[Factor, int]) -> tuple[Eigenvalue, int]:
    """Finds the eigenvalue whose term is largest in the end, and the power of n in that term."""
    largest = max(eigenvalues, key=lambda e: abs(e.value).mid())
    tied = [e for e in eigenvalues if abs(e.value).overlaps(abs(largest.value))]
    leader = max(tied, key=lambda e: (degrees[e.factor], e.value.real.mid()))
    return leader, degrees[leader.factor]


def long_run(form: ClosedForm, weights: Weights | None = None) -> LongRun:
    """Finds the long run of P^n; or of one sequence, in which some eigenvalues may not appear.

    >>> run = long_run(Power(sympy.ImmutableMatrix([[0, -1], [1, 0]])).form)
    >>> run.behaviour.value, run.period
    ('cycles', 4)
    """
    field = form.field
    if not field.has_constant_coefficients(form.polynomial):
        raise MatpowError("The long run depends on the parameters. Give them values.")
    degrees = {factor: j for factor, j in form.terms if weights is None or not weights[factor, j].is_zero}
    sides = {factor: circle_sides(field, factor.f) for factor in degrees}
    circle = [factor for factor in degrees if ON in sides[factor]]
    with ctx.workprec(precision.TIE if form.degree < HIGH_DEGREE else precision.TIE_IN_HIGH_DEGREE):
        present = [e for e in Spectrum(form).eigenvalues() if e.factor in degrees and not e.value.is_zero()]
        if any(OUTSIDE in found for found in sides.values()):
            return LongRun(Behaviour.EXPONENTIAL, *_leader(present, degrees))
        if any(degrees[factor] for factor in circle):
            return LongRun(Behaviour.POLYNOMIAL, *_leader([e for e in present if e.factor in circle], degrees))
        orders = [_order(e) or 0 for e in present if e.factor in circle]
        if 0 in orders:
            return LongRun(Behaviour.BOUNDED)
        fading = [e for e in present if e.factor not in circle]
        leader, degree = _leader(fading, degrees) if fading else (None, 0)
    if lcm(*orders) > 1:
        return LongRun(Behaviour.CYCLES, leader, degree, lcm(*orders))
    return LongRun(Behaviour.CONVERGES if fading else Behaviour.SETTLES, leader, degree)


def constant_term(form: ClosedForm, weights: Weights) -> Element:
    """Returns the coefficient of 1^n: the limit if there is one, and the long-run average of a bounded sequence."""
    field = form.field
    factor = next((factor for factor in form.factors if field.is_k_minus_one(factor.f)), None)
    return field.ascending(weights[factor, 0], 1)[0] if factor else field.zero


def average(power: Power) -> sympy.ImmutableMatrix:
    """Returns the constant term of every entry. It is h(P), for the basis polynomial h of the eigenvalue 1."""
    return power.field.exprs(power.polynomial_at([constant_term(power.form, w) for w in power.form.coefficients]))


def limit(power: Power) -> sympy.ImmutableMatrix | None:
    """Returns the limit of P^n, or None if there is none."""
    return average(power) if long_run(power.form).has_limit else None
