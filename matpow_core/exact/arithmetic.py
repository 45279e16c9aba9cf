"""SymPy's operations with a guard on each, so that no short text can ask for a huge number."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from math import log10

import sympy
from sympy import Expr, Rational, Symbol, pi

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact.balls import ball, general_point, sign, vanishes

n = Symbol("n", integer=True, nonnegative=True)  # The exponent in P^n.
LETTER_DIGITS = 4  # A letter counts as this many digits, which bounds degrees as well.


def _cache_factors(number: int, factors: Iterable[int], add: Callable[..., None] = sympy.factor_cache.add) -> None:
    with suppress(ValueError):
        add(number, factors)


# SymPy 1.14 cannot take the root of a long near-square such as 9·10³⁰⁰ − 1: it offers its own cache a
# composite factor, and the cache raises. The cache only saves time, so its refusal can be ignored.
sympy.factor_cache.add = _cache_factors


def parameter(name: str) -> Symbol:
    """Returns the symbol for a letter in a matrix. Parameters are real."""
    return Symbol(name, real=True)


def digits(expr: Expr) -> float:
    """Returns a bound on how many digits the expression has when multiplied out."""
    if expr.is_Rational:
        return log10(max(abs(expr.p), expr.q))
    if expr.is_Pow and expr.exp.is_Rational:
        return digits(expr.base) * abs(expr.exp.p / expr.exp.q)
    if expr.func is sympy.exp and expr.exp.is_Rational:
        return max(LETTER_DIGITS, 0.44 * float(abs(expr.exp)))
    if expr.is_Add:
        return max(map(digits, expr.args)) + log10(len(expr.args))
    return sum(map(digits, expr.args)) if expr.args else LETTER_DIGITS


def _depth(expr: Expr) -> int:
    """Counts how deeply roots and functions are nested. SymPy's tests of sign take time exponential in this."""
    inside = max(map(_depth, expr.args), default=0)
    is_a_level = expr.is_Function or (expr.is_Pow and not expr.exp.is_Integer)
    return inside + 1 if is_a_level else inside


def bounded(expr: Expr) -> Expr:
    """Returns the expression itself, provided that it has a value and is within the limits."""
    if expr.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
        raise MatpowError("It has no value.")
    if _depth(expr) > limits.FUNCTION_NESTING:
        raise MatpowError(f"Roots, powers and functions are nested too deeply: the limit is {limits.FUNCTION_NESTING}.")
    _require_digits(digits(expr))
    return expr


def _require_digits(count: float) -> None:
    if count > limits.DIGITS:
        raise MatpowError(
            f"It is too large: the limit is {limits.DIGITS} digits, "
            f"or degree {limits.DIGITS // LETTER_DIGITS} in a parameter."
        )


def number(text: str) -> Expr:
    """Reads a decimal literal as an exact fraction."""
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, places = mantissa.partition(".")
    shift = int(exponent or 0) - len(places)
    _require_digits(max(len(whole + places) + max(shift, 0) - 1, -shift))
    return Rational(int(whole + places) * 10 ** max(shift, 0), 10 ** max(-shift, 0))


def divide(top: Expr, bottom: Expr) -> Expr:
    """Returns top/bottom, refusing a bottom that is 0 in any disguise."""
    if vanishes(bottom):
        raise MatpowError("It divides by zero.")
    return bounded(top / bottom)


def _exponent_size(exponent: Expr) -> float:
    # Summed by term, because SymPy splits 2^(a + b) and works out each part.
    point = general_point(exponent.free_symbols)
    size = sum(float(abs(ball(term, point)).upper()) for term in sympy.Add.make_args(exponent))
    if not size <= limits.EXPONENT:
        raise MatpowError(f"An exponent is too large: the limit is {limits.EXPONENT}.")
    return size


def power(base: Expr, exponent: Expr) -> Expr:
    """Returns base^exponent, refused before it is worked out if it would be too large."""
    _require_digits(digits(base) * _exponent_size(exponent))
    if base is sympy.E:
        return exp(exponent)
    if exponent.is_negative and vanishes(base):
        raise MatpowError("It divides by zero.")
    if exponent.is_Rational and exponent.q > 1:
        return _radical(base, exponent)
    return bounded(base**exponent)


def _radical(base: Expr, exponent: Rational) -> Expr:
    if exponent.q > limits.ROOT_INDEX:
        raise MatpowError(f"A root's index is too large: the limit is {limits.ROOT_INDEX}.")
    if vanishes(base):
        return sympy.S.Zero
    if base.free_symbols:
        return bounded(base**exponent)
    if base.has(sympy.I):
        return _complex_radical(base, exponent)
    if sign(base) > 0:
        return bounded(base**exponent)
    if exponent.q > 2:
        raise MatpowError("This root of a negative number has several values; put the sign outside.")
    return bounded(sympy.I**exponent.p * (-base) ** exponent)


def _complex_radical(base: Expr, exponent: Rational) -> Expr:
    """Writes a power of a complex number's square root as a + bi, so that conjugation in a field is i → −i."""
    real, imaginary = _complex_parts(base)
    modulus = _radical(real**2 + imaginary**2, Rational(1, 2))
    if exponent.q > 2:
        raise MatpowError("Only the square root of a complex number is understood.")
    x, y = (_radical((modulus + side * real) / 2, Rational(1, 2)) for side in (1, -1))
    return power(x + sympy.I * y * (sign(imaginary) or 1), sympy.Integer(exponent.p))


def _complex_parts(x: Expr) -> tuple[Expr, Expr]:
    """Returns the two parts of a + bi. Anything less plain could be costly to multiply out."""
    real, rest = x.as_independent(sympy.I, as_Add=True)
    imaginary = sympy.Add(*(term / sympy.I for term in sympy.Add.make_args(rest)))
    if imaginary.has(sympy.I):
        raise MatpowError("Write the complex number inside it in the form a + bi.")
    return real, imaginary


def root(x: Expr, index: Expr) -> Expr:
    """Returns the real root where there is one: the cube root of −8 is −2."""
    if index.is_odd and x.is_number and not x.has(sympy.I) and sign(x) < 0:
        return -root(-x, index)
    return power(x, divide(sympy.S.One, index))


def exp(x: Expr) -> Expr:
    """Returns e^x, with any imaginary part of x turned into a cosine and a sine."""
    _exponent_size(x)
    real, imaginary = _complex_parts(x)
    return bounded(sympy.exp(real) * (cos(imaginary) + sympy.I * sin(imaginary)))


def log(x: Expr) -> Expr:
    """Returns the natural logarithm, and refuses a number that is not positive."""
    if x.has(sympy.I) or (x.is_number and sign(x) <= 0) or x.is_nonpositive:
        raise MatpowError("A logarithm needs a positive number.")
    return sympy.log(x)


def cos(x: Expr) -> Expr:
    return _wave(sympy.cos, x)


def sin(x: Expr) -> Expr:
    return _wave(sympy.sin, x)


def _wave(function: type, x: Expr) -> Expr:
    """Keeps cos(2π/5) as it is, in the first quadrant, where SymPy would write nested radicals."""
    if x.has(sympy.I):
        raise MatpowError("cos and sin need a real angle.")
    turn = x / pi
    if not turn.is_Rational or turn.q in (1, 2, 3, 4, 6):
        return function(x)
    acute = min(turn % 1, -turn % 1)
    return sign(function(x, evaluate=False)) * function(acute * pi, evaluate=False)


def substitute(expr: Expr, values: Mapping[Symbol, Expr]) -> Expr:
    """Puts in the values as SymPy's `subs` does, but through the guards."""
    if not expr.free_symbols & values.keys():
        return expr
    if expr.is_Symbol:
        return values[expr]
    guarded: dict[type, Callable[..., Expr]] = {
        sympy.Pow: power, sympy.exp: exp, sympy.log: log, sympy.cos: cos, sympy.sin: sin,
    }  # fmt: skip
    return bounded(guarded.get(expr.func, expr.func)(*(substitute(part, values) for part in expr.args)))
