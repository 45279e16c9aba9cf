"""The arithmetic of polynomials, written out: multiplying, putting in a value, and long division."""

from collections.abc import Sequence
from functools import reduce
from operator import mul

from sympy import Poly

from matpow_core.document.blocks import Blocks, Substeps, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.exact.field import Element, Field
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.printer import sign_and_size
from matpow_core.typeset.sums import Multiple, added, as_base, multiplied, operand, raised, with_sign
from matpow_core.typeset.tex import Tex


def in_factors(notation: Notation, factors: Sequence[Poly]) -> str:
    """Writes the product of the factors, not multiplied out."""
    written = [notation.polynomial(f) for f in factors]
    if len(written) == 1:
        return written[0]
    all_need_brackets = all(tex.needs_brackets for tex in written)
    return "".join(map(operand, written)) if all_need_brackets else multiplied(*written)


def cross_terms(notation: Notation, f: Poly, g: Poly) -> list[Multiple]:
    """Multiplies each term of f by each term of g, and collects nothing."""
    field, k = notation.field, notation.letters.k
    first, second = ([*enumerate(field.ascending(h))][::-1] for h in (f, g))
    return [(field.expr(x * y), raised(k, i + j)) for i, x in first for j, y in second]


def multiplied_out(notation: Notation, factors: Sequence[Poly]) -> list[str]:
    """Lists the sides of a calculation that takes the factors two at a time."""
    sides = [in_factors(notation, factors)]
    if any(f.is_zero for f in factors):
        return [*sides, "0"]
    for count in range(2, len(factors) + 1):
        if count == len(factors):
            sides.append(notation.combination(cross_terms(notation, reduce(mul, factors[:-1]), factors[-1])))
        sides.append(in_factors(notation, [reduce(mul, factors[:count]), *factors[count:]]))
    return sides


def substituted(notation: Notation, polynomial: Poly, value: Tex) -> Tex:
    """Writes the polynomial with a value, given in LaTeX, in place of k: 2³ − 4·2 + 1."""

    def power(exponent: int) -> Tex:
        return raised(as_base(value), exponent) if exponent != 1 else operand(value)

    def term(c: Element, exponent: int) -> Tex:
        sign, size = sign_and_size(notation.field.expr(c))
        if not exponent:
            return notation.element(c)
        return with_sign(sign, power(exponent) if size == 1 else multiplied(notation.expr(size), power(exponent)))

    return added(term(c, j) for j, c in reversed([*enumerate(notation.field.ascending(polynomial))]) if c)


def trial(notation: Notation, polynomial: Poly, x: Element) -> Calculation:
    """Works out the value of the polynomial at x."""
    field = notation.field
    terms = [c * x**j for j, c in enumerate(field.ascending(polynomial)) if c][::-1]
    total = notation.element(sum(terms, field.zero))
    spelt = (notation.element(term) for term in terms)
    one_by_one = added(spelt if field.is_rational else map(operand, spelt))
    return Calculation(substituted(notation, polynomial, notation.element(x)), one_by_one, total)


def division_rule(notation: Notation, divisor: Poly) -> Text:
    return Text(
        f"Take away the multiple of ${notation.polynomial(divisor)}$ that removes the highest power, "
        "and go on with what is left. The multiples add up to the quotient."
    )


def first_subtraction(notation: Notation, dividend: Poly, divisor: Poly) -> Calculation:
    """Writes the dividend as the multiple of the divisor that removes its highest power, plus what is left."""
    term = _first_term(notation.field, dividend, divisor)
    parts = [multiplied(notation.polynomial(term), notation.polynomial(divisor))]
    if not (left := dividend - term * divisor).is_zero:
        parts.append(operand(notation.polynomial(left)))
    return Calculation(notation.polynomial(dividend), added(parts))


def _first_term(field: Field, dividend: Poly, divisor: Poly) -> Poly:
    leading = field.ascending(dividend)[-1] / field.ascending(divisor)[-1]
    return field.poly([*[field.zero] * (dividend.degree() - divisor.degree()), leading])


def long_division(notation: Notation, dividend: Poly, divisor: Poly) -> Substeps:
    """Writes the rule, and a line for each term of the quotient."""
    lines, rest = [], dividend
    while rest.degree() >= divisor.degree():
        lines.append(first_subtraction(notation, rest, divisor))
        rest -= _first_term(notation.field, rest, divisor) * divisor
    return how("Long division", division_rule(notation, divisor), *lines)


def divided(notation: Notation, dividend: Poly, divisor: Poly) -> Blocks:
    """Writes dividend = divisor · quotient + remainder, with the long division beneath unless it is trivial."""
    quotient, remainder = dividend.div(divisor)
    parts = [multiplied(*map(notation.polynomial, (divisor, quotient)))]
    if not remainder.is_zero:
        rest = notation.polynomial(remainder)
        parts.append(rest if remainder.length() == 1 else operand(rest))
    line = Calculation(notation.polynomial(dividend), added(parts))
    if quotient.length() == 1 or divisor.length() == 1:
        return (line,)
    return line, long_division(notation, dividend, divisor)
