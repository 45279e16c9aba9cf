"""Products of sums, with their brackets multiplied out."""

from collections.abc import Iterable

import sympy
from sympy import Expr

from matpow_core.exact.products import product
from matpow_core.method.modes import denominators
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.printer import in_reading_order
from matpow_core.typeset.sums import added
from matpow_core.typeset.tex import Tex

MOST_TERMS = 20  # A longer line helps nobody.
MOST_GROUPS = 4


def term_by_term(notation: Notation, pairs: Iterable[tuple[Expr, Expr]]) -> list[Tex]:
    """Writes Σ x·y with every term, and then with like ones collected. The list is empty if that would not help.

    >>> from matpow_core.method.power import Power
    >>> from matpow_core.typeset.letters import Letters
    >>> p = sympy.Symbol("p")
    >>> term_by_term(Notation(Power(sympy.ImmutableMatrix([p])), Letters("p"), decimals=False), [(p + 1, p + 2)])
    ['p^{2} + 2 p + p + 2', 'p^{2} + 3 p + 2']
    """
    terms = every_term(pairs)
    return [added(map(notation.expr, terms)), notation.expr(sympy.Add(*terms))] if terms else []


def every_term(pairs: Iterable[tuple[Expr, Expr]]) -> list[Expr]:
    """Multiplies out Σ x·y, and collects nothing. The list is empty if that would not help."""
    pairs = [(x, y) for x, y in pairs if x != 0 and y != 0]
    if any(denominators(x * y) for x, y in pairs):
        return []
    terms = [product(a, b) for x, y in pairs for a in _terms(x) for b in _terms(y)]
    return terms if 1 < len(terms) <= MOST_TERMS else []


def by_grouping(notation: Notation, x: Expr) -> list[str]:
    """Lists the sides that end a calculation in x. A product of sums has its terms grouped by one of them."""
    written, sums = notation.expr(x), [base for base in x.as_powers_dict() if base.is_Add]
    if not sums or denominators(x):
        return [written]
    shared = max(sums, key=lambda f: len(f.args))
    if notation.expr(-shared) in written:  # The printer prefers 1 − p to −(p − 1).
        shared = -shared
    multiples = _terms(product(x, 1 / shared))
    if not 1 < len(multiples) <= MOST_GROUPS:
        return [written]
    return [notation.combination((c, notation.operand(shared)) for c in multiples), written]


def expanded(x: Expr) -> Expr:
    """Multiplies out the brackets, and changes nothing else."""
    return sympy.expand(x, power_exp=False, power_base=False, log=False)


def _terms(x: Expr) -> list[Expr]:
    return [x] if x.is_Rational else in_reading_order(expanded(x).as_ordered_terms())
