"""Products of sums, with their brackets multiplied out."""

from collections.abc import Iterable

import sympy
from sympy import Expr

from matpow_core.exact.products import product
from matpow_core.method.modes import denominators
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.printer import in_reading_order
from matpow_core.typeset.sums import added

MOST_TERMS = 20  # A longer line helps nobody.


def term_by_term(notation: Notation, pairs: Iterable[tuple[Expr, Expr]]) -> list[str]:
    """Two sides of a calculation of Σ x·y: with every term, and with like ones collected. None if that is too long.

    >>> from matpow_core.method.power import Power
    >>> from matpow_core.typeset.letters import Letters
    >>> p = sympy.Symbol("p")
    >>> term_by_term(Notation(Power(sympy.ImmutableMatrix([p])), Letters("p"), decimals=False), [(p + 1, p + 2)])
    ['p^{2} + 2 p + p + 2', 'p^{2} + 3 p + 2']
    """
    pairs = [(x, y) for x, y in pairs if x != 0 and y != 0]
    if any(denominators(x * y) for x, y in pairs):
        return []
    terms = [product(a, b) for x, y in pairs for a in _terms(x) for b in _terms(y)]
    if not 1 < len(terms) <= MOST_TERMS:
        return []
    return [added(map(notation.expr, terms)), notation.expr(sympy.Add(*terms))]


def _terms(x: Expr) -> list[Expr]:
    return in_reading_order(sympy.expand(x, power_exp=False, power_base=False, log=False).as_ordered_terms())
