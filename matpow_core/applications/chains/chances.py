"""Numbers for the parameters at which some entries are all positive, as the chances of a chain must be."""

from collections.abc import Iterable, Iterator, Mapping
from math import inf
from random import Random

import sympy
from flint import acb
from sympy import Expr, Symbol

from matpow_core.exact.balls import ball, vanishes

Values = dict[Symbol, Expr]
Point = dict[Symbol, float]
TRIES = 1500
STRIDES = 10, 1, 0.3, 0.1, 0.03, 0.01, 0.001, 0.00001
DENOMINATORS = 4, 5, 10, 20, 100, 1000, 10**6


def as_chances(entries: Iterable[Expr], preferred: Mapping[Symbol, Expr]) -> Values | None:
    """Returns the `preferred` values if they will do, and else short fractions. None if the search finds none.

    >>> p = sympy.Symbol("p")
    >>> as_chances([6 * p, 1 - 6 * p], {p: sympy.Rational(1, 4)})
    {p: 1/10}
    """
    varying = [x for x in dict.fromkeys(entries) if x.free_symbols and not vanishes(x)]
    symbols = sorted(set[Symbol]().union(*(x.free_symbols for x in varying)), key=str)
    start = {p: preferred.get(p, sympy.Rational(1, i + 3)) for i, p in enumerate(symbols)}
    return next((values for values in _candidates(varying, start) if _least_entry(varying, _floats(values)) > 0), None)


def _candidates(entries: list[Expr], start: Values) -> Iterator[Values]:
    yield start
    best = _best_point(entries, _floats(start))
    for bottom in DENOMINATORS:
        yield {p: sympy.Rational(round(x * bottom), bottom) for p, x in best.items()}


def _best_point(entries: list[Expr], point: Point) -> Point:
    """Takes random steps, and keeps each one that raises the least entry."""
    random, height = Random(0), _least_entry(entries, point)
    for _ in range(TRIES):
        stride = random.choice(STRIDES)
        other = {p: x + random.gauss(0, stride) for p, x in point.items()}
        if (new := _least_entry(entries, other)) > height:
            point, height = other, new
        if height > 1 / (2 * len(entries)):
            break
    return point


def _floats(values: Values) -> Point:
    return {p: float(x) for p, x in values.items()}


def _least_entry(entries: list[Expr], point: Point) -> float:
    """Returns a lower bound on the entries, which allows for the rounding of the point; −∞ if one is not real there."""
    at = {p: acb(x, 0) * acb("[1 +/- 1e-15]") for p, x in point.items()}
    values = (ball(x, at) for x in entries)
    return min((float(z.real.lower()) if z.is_finite() and z.imag.contains(0) else -inf for z in values), default=inf)
