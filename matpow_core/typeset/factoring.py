"""Taking a common factor out of a sum or a matrix."""

from collections.abc import Iterable, Sequence
from math import gcd, lcm

import sympy
from sympy import Expr

from matpow_core.exact.products import product
from matpow_core.method.modes import Formula
from matpow_core.typeset.printer import Printer


def common_factor(printer: Printer, coefficients: Iterable[Expr]) -> Expr:
    """Finds what is worth writing once in front. A denominator is, unless it is far larger than any that was there.

    >>> common_factor(Printer(), [sympy.Rational(3, 4), sympy.Rational(1, 2)])
    1/4
    """
    parts = [part for c in coefficients if c != 0 for part in _summands(c)]
    if not parts or any(part.has(sympy.Float) for part in parts):
        return sympy.S.One
    contents, rests = zip(*(product(part).primitive() for part in parts))
    bottom = lcm(*(content.q for content in contents))
    number = sympy.Rational(gcd(*(content.p for content in contents)), bottom)
    if printer.is_decimal(bottom) or bottom > 4 * max(content.q for content in contents) or bottom > 10**12:
        number = sympy.S.One
    powers = [rest.as_powers_dict() for rest in rests]
    counts = {base: [sympy.S(found.get(base, 0)) for found in powers] for base in set().union(*powers) - {1, -1}}
    shared = (base ** min(found) for base, found in counts.items() if _is_shared(base, found))
    return sympy.Mul(number, *shared)


def _is_shared(base: Expr, counts: list[Expr]) -> bool:
    """Says whether a factor is above the line in every term, or below it in most."""
    if not all(count.is_Rational for count in counts):
        return False
    return 2 * sum(count.is_negative for count in counts) > len(counts) or (min(counts) > 0 and not base.is_Add)


def without(c: Expr, factor: Expr) -> Expr:
    """Takes the factor out of the coefficient."""
    return c if factor == 1 else sympy.Add(*(product(part, 1 / factor) for part in _summands(c)))


def formula_without(formula: Formula, factor: Expr) -> Formula:
    return {mode: without(c, factor) for mode, c in formula.items()}


def _summands(c: Expr) -> Sequence[Expr]:
    """Splits a sum, but only if some of its terms have a denominator that could be taken out."""
    split = c.is_Add and any(power.exp.is_negative for power in c.atoms(sympy.Pow))
    return c.args if split else [c]
