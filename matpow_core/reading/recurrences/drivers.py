"""A term in n as a sum of multiples of n^j·b^n, which are what a linear recurrence can be driven by."""

from functools import reduce

import sympy
from sympy import Expr

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact import arithmetic
from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import vanishes
from matpow_core.reading.recurrences.equations import Driver, collected

DriverSum = dict[Driver, Expr]
ONE = Driver(sympy.S.One, 0)


def as_drivers(expr: Expr) -> DriverSum:
    """Writes a term in n as a sum of drivers.

    It is multiplied out a factor at a time, so that it can be given up as soon as it is too large.

    >>> {tuple(driver): c for driver, c in as_drivers((n + 3) * 2 ** (n - 1)).items()}
    {(2, 0): 3/2, (2, 1): 1/2}
    """
    if not expr.has(n):
        return collected([(ONE, expr)])
    if expr == n:
        return {ONE._replace(degree=1): sympy.S.One}
    if expr.is_Add:
        return collected([pair for part in expr.args for pair in as_drivers(part).items()])
    if factors := _factors(expr):
        return reduce(_product, map(as_drivers, factors))
    base, exponent = expr.as_base_exp()
    if base.has(n) or not exponent.has(n) or exponent.diff(n).has(n) or vanishes(base):
        raise MatpowError("A term in n must be a polynomial, a power such as 3^n, or a product of those.")
    ratio, start = (arithmetic.power(base, x) for x in (exponent.diff(n), exponent.xreplace({n: sympy.S.Zero})))
    return {Driver(ratio, 0): start}


def _factors(expr: Expr) -> list[Expr]:
    """Returns the factors of a product, a whole power or a binomial coefficient; and none for anything else."""
    if expr.is_Pow and expr.exp.is_Integer and expr.exp > 0:
        return [expr.base] * int(expr.exp)
    if expr.func is sympy.binomial:
        return [sympy.S.One, *((expr.args[0] - i) / (i + 1) for i in range(expr.args[1]))]
    return list(expr.args) if expr.is_Mul else []


def _product(left: DriverSum, right: DriverSum) -> DriverSum:
    pairs = (
        (Driver(arithmetic.bounded(x.base * y.base), x.degree + y.degree), arithmetic.bounded(sympy.expand_mul(a * b)))
        for x, a in left.items()
        for y, b in right.items()
    )
    found = collected(list(pairs))
    if max((driver.degree for driver in found), default=0) + len(found) > limits.FORMULA_SIZE:
        raise MatpowError("Its term in n is too large once it is multiplied out.")
    return found
