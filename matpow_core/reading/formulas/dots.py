"""A sum with dots in it, such as A + 2A² + … + nAⁿ, as a series. A pattern that is in doubt is refused."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact import trees
from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import vanishes
from matpow_core.exact.trees import IDENTITY, INDEX, MATRIX, Series

DOTS = sympy.Dummy("dots")
LATEST_CHECKED = 10_000  # A later term's coefficient could be too long to work out.
LARGE_N = {n: sympy.Integer(limits.N)}
NO_PATTERN = "The terms around the dots follow no pattern that is known; write it as in sum(k A^k, k, 1, n)."


class ScaledPower(NamedTuple):
    """A term coefficient · base^exponent of a sum in which all the terms have the same base."""

    coefficient: Expr
    exponent: Expr


def series_of(typed: Sequence[Expr]) -> Series:
    """Finds the series that the typed terms and dots stand for.

    The exponents must go in equal steps. The coefficients may do so too, or be a geometric sequence.
    """
    shown = [tree for tree in typed if not tree.has(DOTS)]
    base = _base(shown)
    terms = [_as_scaled_power(tree, base) for tree in shown]
    if typed[0].has(DOTS) or len(terms) < 2:
        raise MatpowError("Write the first two terms before the dots.")
    start, end = terms[0].exponent, terms[-1].exponent
    if end.is_Integer and not typed[-1].has(DOTS) and (not start.is_Integer or start > end >= 0):
        return series_of(typed[::-1])  # It descends, as A^n + … + A + I does.
    if not start.is_Integer:
        raise MatpowError("A sum with dots must begin or end with a fixed power, such as I or A^2.")
    gaps = [after.has(DOTS) for tree, after in pairwise(typed) if not tree.has(DOTS)]
    pair = next((i for i, is_gap in enumerate(gaps) if not is_gap), None)  # Of terms with no dots between them.
    step = _step(terms, pair)
    first, offset = divmod(start, step)
    indices = [sympy.expand((term.exponent - offset) / step) for term in terms]
    if not _are_in_order(indices, gaps):
        raise MatpowError(NO_PATTERN)
    coefficient = _coefficient([term.coefficient for term in terms], indices, pair)
    body = trees.times(coefficient, trees.raised(base, step * INDEX + offset))
    return Series(body, first, sympy.oo if typed[-1].has(DOTS) else indices[-1])


def _step(terms: list[ScaledPower], pair: int | None) -> Expr:
    """Finds the step between exponents. If no two terms are neighbours, it is 1 or −1."""
    if pair is None:
        return sympy.Integer(-1 if (terms[1].exponent - terms[0].exponent).xreplace(LARGE_N).is_negative else 1)
    step = terms[pair + 1].exponent - terms[pair].exponent
    if not step.is_Integer or step == 0:
        raise MatpowError(NO_PATTERN)
    return step


def _are_in_order(indices: list[Expr], gaps: list[bool]) -> bool:
    """Says whether each index is one more than the last; or, where there is a gap, is any later one."""
    steps = (later - index for index, later in pairwise(indices))
    return all(step == 1 or (is_gap and not step.is_nonpositive) for step, is_gap in zip(steps, gaps))


def _base(terms: Sequence[Expr]) -> Expr:
    """Returns the base of the last power among the terms, or else the matrix itself."""
    factors = [factor for term in terms for factor in trees.scalar_and_matrices(term).matrices]
    return next((factor.base for factor in reversed(factors) if factor.is_Pow), MATRIX)


def _as_scaled_power(tree: Expr, base: Expr) -> ScaledPower:
    scalar, matrices = trees.scalar_and_matrices(tree)
    base_scalar, base_matrices = trees.scalar_and_matrices(base)
    if matrices in ([], [IDENTITY]):
        return ScaledPower(scalar, sympy.S.Zero)
    if matrices == base_matrices:
        return ScaledPower(scalar / base_scalar, sympy.S.One)
    if len(matrices) == 1 and matrices[0].is_Pow and matrices[0].base == base:
        return ScaledPower(scalar, matrices[0].exp)
    raise MatpowError(NO_PATTERN)


def _coefficient(coefficients: list[Expr], indices: list[Expr], pair: int | None) -> Expr:
    """Finds the one rule that fits all the coefficients: from the `pair` of neighbours, or else a constant."""
    if coefficients[0].has(n):
        raise MatpowError("A coefficient may depend on the exponent beside it, as in nA^n, but not on n in other ways.")
    i, j = (0, 0) if pair is None else (pair, pair + 1)
    a, b, at = (x.xreplace({n: sympy.Integer(8)}) for x in (coefficients[i], coefficients[j], indices[i]))
    if a == 0 or b == 0 or not at.is_Integer:
        raise MatpowError(NO_PATTERN)
    first, steps = indices[0], INDEX - at
    rules = [_geometric(coefficients[0], b / a, first), a + (b - a) * steps, (-1) ** steps * (a - (a + b) * steps)]
    fitting = [rule for rule in rules if all(_fits(rule, *term) for term in zip(indices, coefficients))]
    if not fitting:
        raise MatpowError(NO_PATTERN)
    if b not in (a, -a) and not all(_fits(rule, at + 2, fitting[0].subs(INDEX, at + 2)) for rule in fitting):
        raise MatpowError("More than one pattern fits the terms before the dots; write one more of them.")
    return fitting[0]


def _geometric(a: Expr, ratio: Expr, first: Expr) -> Expr:
    """Writes the geometric sequence that is `a` at the `first` index, with the bare index for exponent if simple."""
    return a / ratio**first * ratio**INDEX if abs(first) < 3 else a * ratio ** (INDEX - first)


def _fits(rule: Expr, index: Expr, coefficient: Expr) -> bool:
    """Says whether the rule gives the coefficient at the index, at a few values of any n that they hold."""
    has_growth = any(power.base != -1 and power.exp.has(INDEX) for power in rule.atoms(sympy.Pow))
    for value in ({n: sympy.Integer(i)} for i in (5, 6, 7, 8)):
        at = index.xreplace(value)
        if not at.is_Integer or (has_growth and abs(at) > LATEST_CHECKED):
            return False
        if not vanishes(rule.xreplace({INDEX: at}) - coefficient.xreplace(value)):
            return False
    return True
