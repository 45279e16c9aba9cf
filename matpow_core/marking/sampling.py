"""The values of the parameters at which a formula is tried.

One general value would settle a formula that is analytic in them. But √(x²) is x on one side of 0 and −x on the other,
so a formula with a root or an inverse function of a parameter is tried on each side of every such turning point.
"""

from collections.abc import Iterator
from itertools import pairwise, product
from math import pi

import numpy
import sympy
from flint import acb
from sympy import Expr, Symbol

from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import ball, general_point
from matpow_core.method.power import Power

Point = dict[Symbol, acb]  # A value for each letter.
BRANCHING = (sympy.Abs, sympy.log, sympy.atan, sympy.atan2, sympy.acos, sympy.asin)
USUAL_TURNS = (-100, -10, -pi, -pi / 2, -1, 0, 0.5, 1, pi / 2, pi, 1.5 * pi, 2 * pi, 10, 100)


def branching_parts(expr: Expr) -> set[Expr]:
    """Finds the parts with a parameter at whose zeros and poles the expression may change to another branch."""
    found = {power.base for power in expr.atoms(sympy.Pow) if not power.exp.is_integer}
    found |= {argument for function in expr.atoms(*BRANCHING) for argument in function.args}
    found |= {function.args[0] ** 2 - 1 for function in expr.atoms(sympy.acos, sympy.asin)}
    return {part for part in found if part.free_symbols - {n}}


def points(power: Power, expr: Expr) -> Iterator[Point]:
    """Yields a general point, and then others at which the matrix still exists and is real if it should be."""
    symbols = sorted(power.symbols, key=str)
    yield (general := general_point(symbols))
    entries = [x for x in power.matrix if x.free_symbols]
    parts = {part for x in (expr, *entries) for part in branching_parts(x) if part.free_symbols <= {n, *symbols}}
    for point in (*_around_turns(parts, general), *_with_other_signs(symbols)):
        values = [ball(x, point) for x in entries]
        if all(z.is_finite() and (z.imag.contains(0) or not power.field.is_real) for z in values):
            yield point


def _with_other_signs(symbols: list[Symbol]) -> Iterator[Point]:
    for seed, scales in list(enumerate(product((1, -9), repeat=min(3, len(symbols)))))[1:]:
        yield {s: x * scales[i % 3] for i, (s, x) in enumerate(general_point(symbols, seed).items())}


def _around_turns(parts: set[Expr], general: Point) -> Iterator[Point]:
    """Moves one parameter at a time to each stretch between its turning points."""
    for symbol, share in general.items():
        turns = sorted({round(x, 9) for part in parts if part.has(symbol) for x in _turns(part, symbol, general)})
        for low, high in pairwise((turns[0] - 1, *turns, turns[-1] + 1) if turns else ()):
            yield general | {symbol: low + (high - low) * share}


def _turns(part: Expr, symbol: Symbol, general: Point) -> Iterator[float]:
    """Yields the real parts of the roots of its top and bottom; or the usual places, if they are no polynomials."""
    for side in sympy.fraction(sympy.together(part)):
        polynomial = side.as_poly(symbol) if side.is_polynomial(symbol) else None
        numbers = [complex(ball(c, general | {n: acb(1)})) for c in polynomial.all_coeffs()] if polynomial else []
        is_known = numbers and all(numpy.isfinite(numbers))
        yield from map(float, numpy.roots(numbers).real) if is_known else USUAL_TURNS
