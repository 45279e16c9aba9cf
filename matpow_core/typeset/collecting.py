"""The terms of one repeated eigenvalue as one polynomial in n, in factors: n + C(n, 2) is n(n + 1)/2."""

from math import factorial

import sympy
from sympy import Poly

from matpow_core.document.plain import plain
from matpow_core.exact.arithmetic import n
from matpow_core.method.eigenvalues import Root
from matpow_core.method.modes import Formula
from matpow_core.typeset.modes import PowerModes
from matpow_core.typeset.printer import Printer
from matpow_core.typeset.sums import fraction, operand, raised, times, with_sign
from matpow_core.typeset.tex import Tex


def collected(modes: PowerModes, terms: Formula) -> Tex:
    """Writes the terms as a polynomial times one power of the eigenvalue. All the numbers must be rational."""
    return _with_shift(modes, terms, _best_shift(modes, terms))


def working(modes: PowerModes, terms: Formula) -> list[Tex]:
    """Writes the stages of collecting: each term with one power, the polynomial multiplied out, and its factors."""
    root, shift = next(iter(terms)).root, _best_shift(modes, terms)
    power, polynomial = _power(modes, root, shift), _polynomial(terms, shift)
    on_one_power = modes.notation.combination(
        (c * root.base ** (shift - mode.order) / factorial(mode.order), times(modes.falling(mode.order), power))
        for mode, c in terms.items()
    )
    multiplied_out = [times(operand(modes.expr(polynomial.as_expr())), power)] if polynomial.degree() > 1 else []
    return [on_one_power, *multiplied_out, _with_shift(modes, terms, shift)]


def _best_shift(modes: PowerModes, terms: Formula) -> int:
    """Chooses how far the exponent is below n: whatever avoids a fraction, and then whatever is shortest."""

    def clumsiness(shift: int) -> tuple[int, int]:
        tex = _with_shift(modes, terms, shift)
        return tex.count(r"\frac"), len(plain(tex))

    root, highest = next(iter(terms)).root, max(mode.order for mode in terms)
    return 0 if abs(root.base) == 1 else min(range(highest + 2), key=clumsiness)


def _power(modes: PowerModes, root: Root, shift: int) -> Tex:
    return modes.notation.paint(modes.power(root.base, -shift), root)


def _polynomial(terms: Formula, shift: int) -> Poly:
    counts = (
        c * x.root.base ** (shift - x.order) * sympy.binomial(n, x.order).expand(func=True) for x, c in terms.items()
    )
    return Poly(sum(counts), n)


def _with_shift(modes: PowerModes, terms: Formula, shift: int) -> Tex:
    return _in_factors(modes.expr, _polynomial(terms, shift), _power(modes, next(iter(terms)).root, shift))


def _in_factors(printer: Printer, polynomial: Poly, power: str) -> Tex:
    content, found = polynomial.factor_list()
    factors = sorted(((f.as_expr(), count) for f, count in found), key=lambda factor: factor[0] != n)
    last, count = factors[-1]
    if content < 0 and count == 1 and len(factors) == 1 and last.as_coeff_Add()[0] < 0:  # 1 − n, not −(n − 1).
        content, factors = -content, [(-last, 1)]
    sign, number = "-" if content < 0 else "", abs(content)
    is_alone = len(factors) == count == number.p == 1 and (number.q > 1 or not (power or sign))
    brackets = Tex("".join(raised(operand(printer(f)), count) for f, count in factors))
    top = printer(factors[0][0]) if is_alone else brackets
    top = times("" if number.p == 1 else printer(sympy.Integer(number.p)), top)
    return with_sign(sign, times(fraction(top, printer(sympy.Integer(number.q))) if number.q > 1 else top, power))
