"""An expression in P, worked out in whichever of three ways it needs."""

from collections.abc import Sequence

import sympy
from sympy import Expr, Poly

from matpow_core.applications.functions.algebra import Algebra
from matpow_core.applications.functions.in_n import InN
from matpow_core.applications.functions.transcendental import Transcendental
from matpow_core.exact import trees
from matpow_core.exact.arithmetic import n
from matpow_core.exact.field import Element
from matpow_core.exact.matrices import Place
from matpow_core.exact.trees import Series
from matpow_core.method.power import Power

HIGHEST_MULTIPLIED_OUT = 12  # Exponent of a matrix with parameters.
HIGHEST_PUT_IN = 10_000


class Constant:
    """An expression with no n and no exp, sin or cos. It is one polynomial in P, the `remainder`."""

    def __init__(self, power: Power, algebra: Algebra, tree: Expr) -> None:
        self.field, self.remainder = power.field, algebra.value(tree).polynomial

    def elements(self, rows: Sequence[Sequence[Element]]) -> list[Element]:
        """Returns each row times the coefficients of the remainder, from the top."""
        column = [[c] for c in self.field.ascending(self.remainder, len(rows[0]))[::-1]]
        return list((self.field.matrix(rows) * self.field.matrix(column)).to_list_flat())

    def exprs(self, rows: Sequence[Sequence[Element]]) -> list[Expr]:
        return list(map(self.field.expr, self.elements(rows)))


Value = Constant | InN | Transcendental


def is_constant(tree: Expr) -> bool:
    return not (tree.has(n) or trees.has_function(tree))


def value_of(power: Power, algebra: Algebra, tree: Expr) -> Value:
    """Works out the tree in the way that it needs. The field of `power` must hold the tree's `constants`."""
    if trees.has_function(tree):
        return Transcendental(power, algebra, tree)
    return InN(power, algebra, tree) if tree.has(n) else Constant(power, algebra, tree)


def with_n_for_high_powers(power: Power, tree: Expr) -> tuple[Expr, int | None]:
    """Returns the tree with n for its high exponent, and that exponent; or the tree itself, and None.

    It is for a matrix with parameters, where (1 − p − q)¹⁰⁰ says more than its 5,151 terms.
    """
    ends = {part: part.args[-1] for part in trees.parts(tree) if part.is_Pow or _starts_early(part)}
    high = {part: abs(end) for part, end in ends.items() if end.is_Integer and abs(end) > HIGHEST_MULTIPLIED_OUT}
    if not (high and power.matrix.free_symbols and is_constant(tree)) or power.has_named_roots:
        return tree, None
    least, most = min(high.values()), max(high.values())
    if most - least > HIGHEST_MULTIPLIED_OUT or most > HIGHEST_PUT_IN:
        return tree, None
    general = {part: sympy.sign(ends[part]) * (n + size - least) for part, size in high.items()}
    branches = {x: trees.raised(x.base, end) if x.is_Pow else Series(*x.args[:2], end) for x, end in general.items()}
    sums = {x: x for x in trees.parts(tree) if isinstance(x, Series)}  # Their terms must stay free of n.
    with_n = trees.replaced(tree, sums | branches)
    return with_n, int(least) if with_n.has(n) else None


def _starts_early(tree: Expr) -> bool:
    return isinstance(tree, Series) and 0 <= tree.args[1] <= HIGHEST_MULTIPLIED_OUT


def entry_rows(power: Power, divisor: Poly, places: Sequence[Place]) -> list[list[Element]]:
    """Returns what multiplies each coefficient of the remainder, from the top, in these entries of the matrix."""
    powers = [power.small_power(j) for j in reversed(range(divisor.degree()))]
    return [[matrix[i][j] for matrix in powers] for i, j in places]


def evaluated(power: Power, tree: Expr) -> sympy.ImmutableMatrix:
    """Returns the matrix that the tree comes to.

    >>> evaluated(Power(sympy.ImmutableMatrix([[1, 2], [0, 1]])), trees.raised(trees.MATRIX, -n)).tolist()
    [[1, -2*n], [0, 1]]
    """
    tree, exponent = with_n_for_high_powers(power, tree)
    value = value_of(power, Algebra(power.field, power.minimal), tree)
    matrix = sympy.ImmutableMatrix(power.size, power.size, value.exprs(entry_rows(power, power.minimal, power.places)))
    return matrix if exponent is None else matrix.xreplace({n: sympy.Integer(exponent)})
