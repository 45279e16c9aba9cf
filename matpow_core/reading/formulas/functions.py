"""The functions that an entry may use, and the further ones that a formula in n may use."""

from collections.abc import Callable
from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import cos, divide, exp, log, root, sin


class Function(NamedTuple):
    argument_count: int
    apply: Callable[..., Expr]


def _small_whole(x: Expr) -> Expr:
    if not (x.is_Integer and 0 <= x <= limits.FORMULA_SIZE):
        raise MatpowError(f"Its second number must be a whole number up to {limits.FORMULA_SIZE}.")
    return x


def _kronecker(x: Expr, j: Expr) -> Expr:
    if x.is_number:  # δ(0, n) is δ(n, 0).
        x, j = j, x
    return sympy.KroneckerDelta(x, _small_whole(j))


ENTRY_FUNCTIONS = {
    "sqrt": Function(1, lambda x: root(x, sympy.Integer(2))),
    "cbrt": Function(1, lambda x: root(x, sympy.Integer(3))),
    "root": Function(2, root),
    "cos": Function(1, cos),
    "sin": Function(1, sin),
    "tan": Function(1, lambda x: divide(sin(x), cos(x))),
    "cosh": Function(1, lambda x: (exp(x) + exp(-x)) / 2),
    "sinh": Function(1, lambda x: (exp(x) - exp(-x)) / 2),
    "exp": Function(1, exp),
    "log": Function(1, log),
    "S": Function(1, lambda x: x),  # SymPy's S(1)/2.
    "Rational": Function(2, divide),
    "frac": Function(2, divide),
    "complex": Function(2, lambda x, y: x + sympy.I * y),
}
FORMULA_FUNCTIONS = ENTRY_FUNCTIONS | {
    "atan": Function(1, sympy.atan),
    "acos": Function(1, sympy.acos),
    "asin": Function(1, sympy.asin),
    "atan2": Function(2, lambda y, x: sympy.atan2(y, x, evaluate=False)),
    "binomial": Function(2, lambda x, j: sympy.binomial(x, _small_whole(j), evaluate=False)),
    "kronecker": Function(2, _kronecker),
}
