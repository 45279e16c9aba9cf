"""Whether the powers of some numbers all tend to 0, also when those numbers depend on parameters."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import pairwise
from typing import Any

import sympy
from sympy import Expr, Poly

from matpow_core.applications.long_run import INSIDE, circle_sides
from matpow_core.exact.field import Field

HIGHEST_DEGREE = 4  # Of a factor with a parameter that is tested at every value of it.


def all_die_away(field: Field, factors: Sequence[Poly]) -> bool | None:
    """Says whether every root of these irreducible factors lies inside the unit circle.

    With parameters, False means that no real values of them will do, and None that some may.
    """
    varying = [f for f in factors if not field.has_constant_coefficients(f)]
    if any(set(circle_sides(field, f)) != {INSIDE} for f in factors if f not in varying):
        return False
    if not varying:
        return True
    if any(_has_a_large_product(field, f) for f in varying):
        return False
    return False if field.is_real and _fails_at_every_value(field, varying) else None


def _has_a_large_product(field: Field, f: Poly) -> bool:
    """Says whether the product of the roots plainly has a modulus of 1 or more, as that of a rotation has."""
    product = field.ascending(f)[0]  # Up to its sign.
    size = sympy.expand(field.expr(product) * field.expr(product).conjugate())
    excesses = size - 1, field.expr(product - field.one), field.expr(-product - field.one)
    return any(excess.is_nonnegative for excess in excesses)


def _fails_at_every_value(field: Field, factors: Sequence[Poly]) -> bool:
    """Tries one value of a lone parameter between each two at which a margin can change its sign."""
    margins = [margin for f in factors if f.degree() <= HIGHEST_DEGREE for margin in _margins(field, f)]
    unknowns = set().union(*(margin.free_symbols for margin in margins))
    if 0 in margins or len(unknowns) != 1:
        return 0 in margins
    polynomials = [Poly(margin, *unknowns) for margin in margins]
    if not all(p.domain.is_ZZ or p.domain.is_QQ for p in polynomials):
        return False
    trials = _between_roots(reduce(Poly.lcm, polynomials).sqf_part())
    return not any(all(p(x) > 0 for p in polynomials) for x in trials)


def _margins(field: Field, f: Poly) -> Iterator[Expr]:
    """Yields the Schur–Cohn polynomials, which are all positive just when every root is inside the circle."""
    coefficients = field.ascending(f)
    while len(coefficients) > 1:
        lowest = coefficients[0]
        margin: Any = field.one - lowest * lowest
        yield (margin.numer * margin.denom).as_expr()
        if not margin:
            return
        coefficients = [(x - lowest * y) / margin for x, y in zip(coefficients, coefficients[::-1])][1:]


def _between_roots(polynomial: Poly) -> list[Expr]:
    """Returns a fraction in each of the intervals into which the polynomial's real roots cut the line."""
    width = sympy.S.One
    while True:
        around = [ends for ends, _ in polynomial.intervals(eps=width)] or [(0, 0)]
        gaps = [(left[1], right[0]) for left, right in pairwise(around)]
        if all(low < high for low, high in gaps):
            return [around[0][0] - 1, *((low + high) / 2 for low, high in gaps), around[-1][1] + 1]
        width /= 1000
