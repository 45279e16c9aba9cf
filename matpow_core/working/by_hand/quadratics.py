"""The roots of a quadratic: by their sum and product where a person would spot them, and by the formula."""

import sympy
from sympy import Expr, Poly

from matpow_core.document.blocks import Blocks, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation
from matpow_core.exact.field import Element
from matpow_core.exact.products import product
from matpow_core.method.closed_form import Factor
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.factor_roots import Quadratic
from matpow_core.typeset.printer import sign_and_size
from matpow_core.typeset.sums import added, as_base, bracketed, multiplied, negated, operand
from matpow_core.typeset.tex import NOTHING, Tex, atom
from matpow_core.words import listed
from matpow_core.working import legend
from matpow_core.working.by_hand.polynomials import in_factors
from matpow_core.working.subject import Subject


def reducible(subject: Subject, quadratic: Poly, first: Element, second: Element) -> Blocks:
    """Factors a quadratic whose two roots are in K."""
    notation, field = subject.notation, subject.power.field
    x, y = notation.element(first), notation.element(second)
    factors = [field.poly([-root, field.one]) for root in (first, second)]
    result = Equation(notation.polynomial(quadratic), in_factors(notation, factors))
    roots = Text(f"The roots are ${x}$ and ${y}$." if first - second else f"The root ${x}$ comes twice.")
    _, gap = sign_and_size(field.expr(first - second) * _common_denominator(subject, quadratic))
    formula = _solved(subject, quadratic, notation.expr(gap))
    if any(root.is_number and not root.is_Integer for root in map(field.expr, (first, second))):
        return *formula, roots, result
    words = Text(
        f"The roots of ${notation.polynomial(quadratic)}$ have the sum ${notation.element(first + second)}$ "
        f"and the product ${notation.element(first * second)}$, so they are ${x}$ and ${y}$:"
    )
    return words, result, how("If you do not spot them", *formula, roots)


def irreducible(subject: Subject, factor: Factor) -> Blocks:
    """Factors a quadratic whose roots are surds or a complex pair."""
    notation, roots = subject.eigenvalue_notation, factor.roots
    assert isinstance(roots, Quadratic)
    scale, first = 2 * _common_denominator(subject, factor.f), roots.written[0]
    if isinstance(first, Pair):
        gap = notation.scaled(sign_and_size(product(scale, first.imaginary))[1], "i")
    else:
        gap = operand(notation.expr(sign_and_size(product(scale, roots.offset))[1]))
    values = listed([f"${notation.eigenvalue(root)}$" for root in roots.written])
    is_complex = isinstance(first, Pair)
    words = f"The roots are {values}, where $i^{{2}} = -1$, so" if is_complex else f"The roots are {values}, so"
    names = legend.discriminants(notation)
    both = [notation.eigenvalue(first, "+"), notation.eigenvalue(roots.written[-1], "-")]
    factors = "".join(bracketed(f"{subject.letters.k} - {operand(root)}") for root in both)
    result = Text(words), Equation(notation.polynomial(factor.f), factors)
    return *_solved(subject, factor.f, gap), *names, *result


def _common_denominator(subject: Subject, quadratic: Poly) -> Expr:
    """Finds what clears the quadratic's fractions. Decimals are left as they are."""
    coefficients = subject.power.field.descending(quadratic)
    if subject.reading.is_in_decimals or not all(c.is_Rational for c in coefficients):
        return sympy.S.One
    return sympy.Integer(sympy.ilcm(*(c.q for c in coefficients)))


def _solved(subject: Subject, quadratic: Poly, gap: Tex) -> Blocks:
    """Solves the quadratic by the formula, or by a square root if it has no middle term."""
    notation, k = subject.notation, subject.letters.k
    constant, middle, _ = subject.power.field.ascending(quadratic)
    if middle:
        return _formula(subject, quadratic, gap)
    square = notation.element(-constant)
    words = Text(f"Solve ${notation.polynomial(quadratic)} = 0$, which says that ${k}^{{2}} = {square}$:")
    return words, Calculation(k, rf"\pm \sqrt{{{square}}}")


def cleared(subject: Subject, quadratic: Poly) -> Poly:
    """Multiplies the quadratic's fractions away."""
    field = subject.power.field
    return quadratic * field.poly([field.element(_common_denominator(subject, quadratic))])


def by_formula(subject: Subject, quadratic: Poly, gap: Tex = NOTHING) -> Calculation:
    """Writes the quadratic formula with the numbers put in. `gap` is the square root in it, simplified."""
    field, element = subject.power.field, subject.notation.element
    c, b, a = field.ascending(cleared(subject, quadratic))
    square, rest = b * b, field.integer(4) * a * c

    def fraction(front: str, root: str, bottom: str = element(a + a)) -> str:
        return rf"\frac{{{front} \pm {root}}}{{{bottom}}}"

    put_in = rf"\sqrt{{{as_base(element(b))}^{{2}} - {multiplied(atom('4'), element(a), element(c))}}}"
    return Calculation(
        subject.letters.k,
        fraction(negated(element(b)), put_in, multiplied(atom("2"), element(a))),
        fraction(element(-b), rf"\sqrt{{{added(element(x) for x in (square, -rest) if x)}}}"),
        fraction(element(-b), rf"\sqrt{{{element(square - rest)}}}"),
        *([fraction(element(-b), operand(gap))] if gap else []),
    )


def _formula(subject: Subject, quadratic: Poly, gap: Tex) -> Blocks:
    notation, scale = subject.notation, _common_denominator(subject, quadratic)
    whole = notation.polynomial(cleared(subject, quadratic))
    words = f"Solve ${whole} = 0$ by the quadratic formula:"
    if scale != 1:
        words = (
            f"Solve ${notation.polynomial(quadratic)} = 0$, or ${whole} = 0$ once it is multiplied by "
            f"${notation.expr(scale)}$, by the quadratic formula:"
        )
    return Text(words), by_formula(subject, quadratic, gap)
