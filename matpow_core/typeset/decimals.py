"""Balls as decimals in LaTeX, at any magnitude."""

import re
from decimal import Decimal
from typing import NamedTuple

from flint import acb, arb
from sympy import Expr

from matpow_core.exact.balls import ball, sharpened, to_digits
from matpow_core.method.spectrum import Eigenvalue
from matpow_core.typeset.tex import Precedence, Tex, atom

DOTS = r"\ldots"
MOST_EXTRA = 3  # Figures that a number runs on by. Those of 0.666… would never stop.


class Digits(NamedTuple):
    """A decimal in parts: −0.00123 has the sign "-", the figures "123" and the exponent −3."""

    sign: str
    figures: str
    exponent: int


def rounded(x: arb, digits: int = 6) -> Tex:
    r"""Writes it to this many significant digits.

    >>> print(rounded(arb(2) ** 100, 3))
    1.27 \times 10^{30}
    """
    return atom("0") if x.contains(0) else _typeset(_digits(x, digits))


def rounded_complex(z: acb, digits: int = 6, *, is_pair: bool = False) -> Tex:
    """Rounds a number that may be complex, and leaves out a part that is 0. A conjugate pair is written with ±."""
    real, imaginary = rounded(z.real, digits), rounded(z.imag, digits)
    if imaginary == "0":
        return real
    size = ("" if imaginary.unsigned == "1" else imaginary.unsigned) + r"\,i"
    sign = r"\pm" if is_pair else "-" if imaginary.has_minus else "+"
    if real == "0" and not is_pair:
        return Tex(sign.strip("+") + size, is_exact=False)
    return Tex(f"{sign} {size}" if real == "0" else f"{real} {sign} {size}", Precedence.SUM, is_exact=False)


def and_decimal(x: Expr, exact: Tex, digits: int) -> str:
    r"""Writes what follows the exact LaTeX of x, if its decimal says more.

    >>> from sympy import Rational
    >>> print(and_decimal(Rational(1, 4), Tex(""), 3), and_decimal(Rational(2, 3), Tex(""), 3), sep=",")
     = 0.25, \approx 0.667
    """
    if x.free_symbols or x.is_Integer or not exact.is_exact:
        return ""
    decimal, shifted = rounded_complex(sharpened(lambda: [ball(x)])[0], digits), x * 10**digits
    loses_nothing = shifted.is_Integer and len(str(abs(shifted)).rstrip("0")) <= digits
    return "" if exact == decimal else f" = {decimal}" if loses_nothing else rf" \approx {decimal}"


def rounded_eigenvalue(eigenvalue: Eigenvalue, digits: int) -> Tex:
    return rounded_complex(eigenvalue.value, digits, is_pair=eigenvalue.is_paired)


def cut_short(x: arb, count: int = 6) -> Tex:
    """Writes the first digits, followed by dots; more of them if it would otherwise pass for a round number.

    It also runs on past a figure that would round up, so that 2.048687… is never 2.04868… beside 2.04869.
    """
    digits = _digits(x, 48)
    if run := re.match("(?:.0{4,20}[1-9]|.9{4,20}[0-8])", digits.figures):
        count = max(count, run.end())
    count += len(re.split("[0-4]", digits.figures[count : count + MOST_EXTRA])[0])
    return _typeset(digits._replace(figures=digits.figures[:count]), DOTS)


def _digits(x: arb, count: int) -> Digits:
    mantissa, _, exponent = to_digits(x, count).partition("e")
    value = Decimal(mantissa)
    figures = "".join(map(str, value.as_tuple().digits))[:count]
    return Digits("-" if value < 0 else "", figures, value.adjusted() + int(exponent or 0))


def _typeset(digits: Digits, dots: str = "") -> Tex:
    """Uses a power of ten only if the point is far from the figures. Dots must follow a figure after the point."""
    sign, figures, exponent = digits

    def with_point(whole: str, places: str) -> str:
        places = places + dots if dots else places.rstrip("0")
        return f"{whole}.{places}" if places else whole

    precedence = Precedence.PRODUCT if dots else Precedence.ATOM
    if -5 < exponent < 0:
        size = with_point("0", "0" * (-exponent - 1) + figures)
    elif 0 <= exponent < (len(figures) - 1 if dots else len(figures)):
        size = with_point(figures[: exponent + 1], figures[exponent + 1 :])
    else:
        mantissa, precedence = with_point(figures[0], figures[1:]), Precedence.PRODUCT
        size = f"10^{{{exponent}}}" if mantissa == "1" else rf"{mantissa} \times 10^{{{exponent}}}"
    return Tex(sign + size, precedence, is_exact=False)
