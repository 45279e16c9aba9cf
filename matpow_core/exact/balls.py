"""Exact expressions as FLINT balls: a midpoint with a proven error bound."""

from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from operator import mul

import sympy
from flint import acb, arb, ctx, fmpq
from sympy import Expr, Symbol

from matpow_core.exact import precision

CONSTANTS: dict[Expr, Callable[[], acb]] = {
    sympy.pi: acb.pi,
    sympy.E: lambda: acb(1).exp(),
    sympy.I: lambda: acb(0, 1),
}
FUNCTIONS: dict[type, Callable[..., acb]] = {
    sympy.cos: acb.cos,
    sympy.sin: acb.sin,
    sympy.cosh: acb.cosh,
    sympy.sinh: acb.sinh,
    sympy.exp: acb.exp,
    sympy.log: acb.log,
    sympy.atan: acb.atan,
    sympy.acos: acb.acos,
    sympy.asin: acb.asin,
    sympy.Abs: lambda x: acb(abs(x)),
    sympy.atan2: lambda y, x: acb(arb.atan2(y.real, x.real)),
    sympy.KroneckerDelta: lambda a, b: acb(int((a - b).contains(0))),
    sympy.binomial: lambda x, j: binomial(x, int(j.real.unique_fmpz())),
}


def binomial(x: acb, j: int) -> acb:
    """Returns x choose j, where x need not be a whole number."""
    return reduce(mul, ((x - i) / (i + 1) for i in range(j)), acb(1))


def ball(expr: Expr, values: Mapping[Symbol, acb] | None = None) -> acb:
    """Returns the value at the current FLINT precision; not finite where the expression is undefined.

    >>> ball(sympy.sqrt(2) ** 3 / 3).real.str(10)
    '[0.9428090416 +/- 1.80e-11]'
    """
    if expr.is_Rational:
        return acb(fmpq(expr.p, expr.q))
    if expr.is_Symbol and values is not None:
        return values[expr]
    if expr in CONSTANTS:
        return CONSTANTS[expr]()
    parts = [ball(part, values) for part in expr.args]
    if expr.is_Add:
        return sum(parts)
    if expr.is_Mul:
        return reduce(mul, parts)
    if expr.is_Pow:
        return parts[0] ** parts[1]
    return FUNCTIONS[expr.func](*parts) if expr.func in FUNCTIONS else acb("nan")


def general_point(symbols: Iterable[Symbol], seed: int = 0) -> dict[Symbol, acb]:
    """Returns values in (0, 1/2) with no algebraic relation that a person would type."""
    ordered = sorted(symbols, key=str)
    return {s: acb(1 / (1 + (arb(7 + seed + 4 * i).sqrt() + 1).log() * arb(3).sqrt())) for i, s in enumerate(ordered)}


def vanishes(expr: Expr) -> bool:
    """Says whether the expression is zero whatever its parameters are, to 2,400 digits."""
    if expr.is_Rational:
        return bool(expr == 0)
    for bits in precision.ZERO_TEST:
        with ctx.workprec(bits):
            if not ball(expr, general_point(expr.free_symbols)).contains(0):
                return False
    return True


def sign(expr: Expr) -> int:
    """Returns −1, 0 or 1, for a real number with no parameters."""
    if expr.is_Rational:
        return 1 if expr.p > 0 else -1 if expr.p < 0 else 0
    for bits in precision.SIGN_TEST:
        with ctx.workprec(bits):
            value = ball(expr).real
            if not value.contains(0):
                return 1 if value > 0 else -1
    return 0


def rounded_middle(x: arb) -> arb:
    """Returns the midpoint, rounded to the precision in force. Unlike balls, two of these can always be compared."""
    return (+x.mid()).mid()  # The unary plus does the rounding.


def to_digits(x: arb, count: int) -> str:
    """Rounds once, to this many significant digits. A half goes up, on whichever side of it the midpoint fell.

    >>> to_digits(arb("0.15"), 1), to_digits(-arb("0.25"), 1)
    ('0.2', '-0.3')
    """
    with ctx.workprec(precision.for_eigenvalues(count)):
        size = x.abs_upper() if is_sharp(acb(x), precision.Goal(4 * count)) else abs(x.mid())
    return ("-" if x.mid() < 0 else "") + str(size.str(count, radius=False))


def is_sharp(z: acb, goal: precision.Goal = precision.SHOWN_VALUE) -> bool:
    """Says whether the ball is narrow beside its own size."""
    return bool(z.is_exact() or z.rel_accuracy_bits() >= goal.bits)


def sharpened(compute: Callable[[], list[acb]], goal: precision.Goal = precision.SHOWN_VALUE) -> list[acb]:
    """Calls `compute` at ever higher precision, until each of its balls is sharp or is a tiny one around 0."""
    bits, tiny = 2 * goal.bits + 16, arb(2) ** -(goal.patience // 2)
    while True:
        with ctx.workprec(bits):
            values = compute()
            are_settled = all(is_sharp(z, goal) or (bits >= goal.patience and abs(z) < tiny) for z in values)
        if are_settled or bits > 64 * goal.patience:
            return values
        bits *= 4
