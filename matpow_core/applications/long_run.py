"""What P^n does as n grows, decided exactly, also on the unit circle."""

from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from math import lcm

import sympy
from flint import arb, ctx
from sympy import Poly

from matpow_core.errors import MatpowError
from matpow_core.exact.field import Element, Field
from matpow_core.exact.roots import MOST_BITS, root_balls
from matpow_core.method.closed_form import Block, ClosedForm, Weights
from matpow_core.method.eigenvalues import power_mod
from matpow_core.method.numeric import Eigenvalue, Spectrum
from matpow_core.method.power import Power

LONGEST_PERIOD = 10**5  # No root of unity of higher order has a degree within the limits.
TIE_BITS = 2048
COMPLEX_BITS = 16384


class Behaviour(Enum):
    SETTLES = "is constant from some n on"
    CONVERGES = "converges"
    CYCLES = "cycles"
    BOUNDED = "stays bounded"
    POLYNOMIAL = "grows like a power of n"
    EXPONENTIAL = "grows exponentially"


@dataclass(frozen=True)
class LongRun:
    """`leader` is the eigenvalue that sets the pace n^degree·|λ|^n: of the growth, or else of what dies away."""

    behaviour: Behaviour
    leader: Eigenvalue | None = None
    degree: int = 0
    period: int = 1

    @property
    def has_limit(self) -> bool:
        return self.behaviour in (Behaviour.SETTLES, Behaviour.CONVERGES)


def _sides(field: Field, f: Poly) -> list[int]:
    """For each root, −1, 0 or 1 as it is inside, on or outside the unit circle.

    A root on the circle has 1/λ̄ = λ, so a real irreducible f reads the same backwards. Then 1/λ̄ is
    always a root, and the isolating balls tell whether it is λ itself. For any other real f, no root
    is on the circle, and more digits must decide. A complex f is judged to about 5,000 digits.
    """
    coefficients = field.ascending(f)
    reciprocal = field.is_real and not any(x * coefficients[0] - y for x, y in zip(coefficients, coefficients[::-1]))
    bits = 128
    while True:
        with ctx.workprec(bits):
            roots = root_balls(field, f, bits)
            sides = [1 if abs(z) > 1 else -1 if abs(z) < 1 else 0 for z in roots]
            images = [1 / z.conjugate() for z, side in zip(roots, sides) if not side]
            if reciprocal and all(sum(image.overlaps(z) for z in roots) == 1 for image in images):
                return sides
        if not images or bits >= (MOST_BITS // 4 if field.is_real else COMPLEX_BITS):
            return sides
        bits *= 4


def _order(eigenvalue: Eigenvalue) -> int | None:
    """The least N with λ^N = 1: guessed from the angle, then confirmed exactly."""
    turn = eigenvalue.value.arg() / (2 * arb.pi())
    guess = Fraction(float(turn)).limit_denominator(LONGEST_PERIOD)
    f = eigenvalue.block.f
    exact = (turn * guess.denominator).contains(guess.numerator) and (power_mod(guess.denominator, f) - f.one).is_zero
    return guess.denominator if exact else None


def _leader(eigenvalues: list[Eigenvalue], degrees: dict[Block, int]) -> tuple[Eigenvalue, int]:
    largest = max(eigenvalues, key=lambda e: abs(e.value).mid())
    tied = [e for e in eigenvalues if abs(e.value).overlaps(abs(largest.value))]
    leader = max(tied, key=lambda e: (degrees[e.block], e.value.real.mid()))
    return leader, degrees[leader.block]


def long_run(form: ClosedForm, weights: Weights | None = None) -> LongRun:
    """Of P^n, or of one sequence, in which some eigenvalues may not appear."""
    field = form.field
    if not all(field.is_constant(c) for c in field.ascending(form.polynomial)):
        raise MatpowError("The long run depends on the parameters. Give them values.")
    degrees = {block: j for block, j in form.slots if weights is None or not weights[block, j].is_zero}
    sides = {block: _sides(field, block.f) for block in degrees}
    circle = [block for block in degrees if 0 in sides[block]]
    with ctx.workprec(TIE_BITS if form.degree < 16 else 256):
        present = [e for e in Spectrum(form).upper() if e.block in degrees and not e.value.is_zero()]
        if any(1 in found for found in sides.values()):
            return LongRun(Behaviour.EXPONENTIAL, *_leader(present, degrees))
        if any(degrees[block] for block in circle):
            return LongRun(Behaviour.POLYNOMIAL, *_leader([e for e in present if e.block in circle], degrees))
        orders = [_order(e) or 0 for e in present if e.block in circle]
        if 0 in orders:
            return LongRun(Behaviour.BOUNDED)
        fading = [e for e in present if e.block not in circle]
        leader, degree = _leader(fading, degrees) if fading else (None, 0)
    if lcm(*orders) > 1:
        return LongRun(Behaviour.CYCLES, leader, degree, lcm(*orders))
    return LongRun(Behaviour.CONVERGES if fading else Behaviour.SETTLES, leader, degree)


def constant_term(form: ClosedForm, weights: Weights) -> Element:
    """The coefficient of 1^n: the limit if there is one, and the long-run average if the sequence is bounded."""
    field = form.field
    one = field.poly([-field.one, field.one])
    block = next((block for block in form.blocks if (block.f - one).is_zero), None)
    return field.ascending(weights[block, 0], 1)[0] if block else field.zero


def average(power: Power) -> sympy.ImmutableMatrix:
    """The constant term of every entry. It is h(P), for the basis polynomial h of the eigenvalue 1."""
    return power.field.exprs(power.polynomial_at([constant_term(power.form, w) for w in power.form.coefficients]))


def limit(power: Power) -> sympy.ImmutableMatrix | None:
    return average(power) if long_run(power.form).has_limit else None
