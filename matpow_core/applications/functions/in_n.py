"""An expression with n in it, such as (I + A)^n or a sum to n, as formulas in n."""

from collections.abc import Sequence

import sympy
from sympy import Expr

from matpow_core.applications.functions.algebra import Algebra
from matpow_core.applications.functions.sequences import Sequences
from matpow_core.errors import UndefinedError
from matpow_core.exact import trees
from matpow_core.exact.arithmetic import n
from matpow_core.exact.field import Element
from matpow_core.exact.trees import Series
from matpow_core.method.modes import as_exprs
from matpow_core.method.power import Power

LATEST_START = 40


class InN(Sequences):
    """The remainder at each n. Before the `first`, it needs a power that does not exist, as A^(n − 1) may at n = 0.

    That power then counts as 0, which makes n·A^(n − 1) right there too.
    """

    def __init__(self, power: Power, algebra: Algebra, tree: Expr) -> None:
        polynomial = algebra.recurrence(tree, n)
        self.first = _first_defined(algebra, tree)
        polynomial *= power.field.k**self.first
        self.remainders = [
            algebra.value(_without_undefined(algebra, tree, i), {n: i}) for i in range(polynomial.degree())
        ]
        super().__init__(power, polynomial, self.remainders)

    def exprs(self, rows: Sequence[Sequence[Element]]) -> list[Expr]:
        """Returns each row times the coefficients of the remainder."""
        form = self.power.form
        return as_exprs(list(map(form.formula, self.weights(rows))))


def _is_defined(algebra: Algebra, tree: Expr, count: int) -> bool:
    try:
        algebra.value(tree, {n: count})
    except UndefinedError:
        return False
    return True


def _first_defined(algebra: Algebra, tree: Expr) -> int:
    first = next((count for count in range(LATEST_START) if _is_defined(algebra, tree, count)), LATEST_START)
    algebra.value(tree, {n: first})  # If there is none, this raises with the reason.
    return first


def _without_undefined(algebra: Algebra, tree: Expr, count: int) -> Expr:
    """Returns the tree with 0 for any power or sum that does not exist at this n."""
    powers = (part for part in trees.parts(tree) if (part.is_Pow or isinstance(part, Series)) and part.args[-1].has(n))
    return trees.replaced(tree, {power: sympy.S.Zero for power in powers if not _is_defined(algebra, power, count)})
