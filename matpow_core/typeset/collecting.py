"""The terms of one repeated eigenvalue as one polynomial in n, in factors: n + C(n, 2) is n(n + 1)/2."""

import sympy
from sympy import Poly

from matpow_core.document.plain import plain
from matpow_core.exact.arithmetic import n
from matpow_core.method.modes import Formula
from matpow_core.typeset.modes import PowerModes
from matpow_core.typeset.printer import Printer
from matpow_core.typeset.sums import operand, raised, times


def collected(modes: PowerModes, terms: Formula) -> str:
    """The polynomial times whichever power of the eigenvalue makes the shortest product. All numbers are rational."""
    root, highest = next(iter(terms)).root, max(mode.order for mode in terms)
    total = sum(
        c * sympy.binomial(n, mode.order).expand(func=True) / root.base**mode.order for mode, c in terms.items()
    )

    def written(shift: int) -> str:
        power = modes.notation.paint(modes.power(root.base, -shift), root)
        return _in_factors(modes.expr, Poly(total * root.base**shift, n), power)

    shifts = [0] if abs(root.base) == 1 else range(highest + 2)
    return min(map(written, shifts), key=lambda tex: (r"\frac" in tex, len(plain(tex).replace("ⁿ⁻", ""))))


def _in_factors(printer: Printer, polynomial: Poly, power: str) -> str:
    content, found = polynomial.factor_list()
    factors = sorted(((f.as_expr(), count) for f, count in found), key=lambda factor: factor[0] != n)
    last, count = factors[-1]
    if content < 0 and count == 1 and len(factors) == 1 and last.as_coeff_Add()[0] < 0:  # 1 − n, not −(n − 1).
        content, factors = -content, [(-last, 1)]
    sign, number = "-" if content < 0 else "", abs(content)
    is_alone = len(factors) == count == number.p == 1 and (number.q > 1 or not (power or sign))
    top = printer(factors[0][0]) if is_alone else "".join(raised(operand(printer(f)), count) for f, count in factors)
    top = times("" if number.p == 1 else printer(sympy.Integer(number.p)), top)
    return sign + times(rf"\frac{{{top}}}{{{printer(sympy.Integer(number.q))}}}" if number.q > 1 else top, power)
