"""The roots of one irreducible factor: solved for where that gives a short answer, and named where it does not."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

import sympy
from flint import ctx
from sympy import Expr, Poly, pi
from sympy.polys.fields import FracElement

from matpow_core.exact import precision
from matpow_core.exact.arithmetic import cos, sin
from matpow_core.exact.balls import ball, sign, vanishes
from matpow_core.exact.field import Element, Field
from matpow_core.exact.polynomials import power_mod
from matpow_core.exact.products import product, size
from matpow_core.exact.roots import root_balls
from matpow_core.method.eigenvalues import ROOT, Named, Pair, Root, Single

LONGEST_TURN = 360  # No polynomial of degree 40 over the rationals has a root of unity of higher order.


class Roots:
    """The roots of one factor f. This base class only names them, and each subclass solves one kind of f."""

    def __init__(self, field: Field, f: Poly) -> None:
        self.field, self.f = field, f
        self.written: list[Root] = self._write()

    def _write(self) -> list[Root]:
        return [Named(self.field.poly_expr(self.f, ROOT), ROOT, self.f.degree())]

    def coefficients(self, top: Poly, bottom: Poly) -> list[tuple[Expr, ...]]:
        """Returns, for each written root λ, what multiplies its modes in c(λ)·λ^n, where c = top/bottom.

        That is c(λ) for a single root. A pair has two: 2 Re c(λ) for the cosine, and −2 Im c(λ) for the sine.
        """
        (a, above), (b, below) = (self.field.poly_expr(p, ROOT).primitive() for p in (top, bottom))
        return [(product(a / b, above, 1 / below),)]


class Linear(Roots):
    """The root of k − λ."""

    def _write(self) -> list[Root]:
        return [Single(self.field.expr(-self.field.ascending(self.f)[0]))]

    def coefficients(self, top: Poly, bottom: Poly) -> list[tuple[Expr, ...]]:
        return [(self.field.expr(self.field.ascending(top, 1)[0]),)]


class Quadratic(Roots):
    """The roots centre ± multiple·√radicand, or centre ± i·multiple·√radicand for a complex pair."""

    def _write(self) -> list[Root]:
        field = self.field
        constant, linear, _ = field.ascending(self.f)
        self.centre = -linear / field.integer(2)
        square = self.centre**2 - constant
        self.multiple, self.radicand = _split_square(field, square)
        radicand = field.expr(self.radicand)
        is_negative = sign(radicand) < 0 if radicand.is_number else bool(radicand.is_nonpositive)
        self.paired = field.is_real and is_negative
        self.radicand = -self.radicand if self.paired else self.radicand
        self.surd = sympy.sqrt(field.expr(self.radicand))
        self.offset = self._times_surd(self.multiple)
        centre, offset = field.expr(self.centre), self.offset
        if not self.paired:
            return [Single(centre + offset), Single(centre - offset)]
        modulus = sympy.sqrt(field.expr(constant))
        pair = Pair(centre, offset, modulus, _angle(centre, offset))
        return [_with_exact_angle(pair, self)]

    def _times_surd(self, x: Element) -> Expr:
        """Writes x·√radicand, with the surd above or below the line, whichever is shorter."""
        if self.field.is_rational:
            return self.field.expr(x) * self.surd
        forms = [
            product(self.field.expr(x), self.surd),
            product(self.field.expr(x * self.radicand), 1 / self.surd),
        ]
        if not self.field.has_unknowns and self.field.expr(self.radicand).is_Rational:
            return sympy.expand_mul(forms[0])
        return min(forms, key=lambda form: (size(form), len(str(form))))

    def coefficients(self, top: Poly, bottom: Poly) -> list[tuple[Expr, ...]]:
        constant, linear = self.field.ascending(top, 2)
        even, odd = constant + linear * self.centre, linear * self.multiple
        if self.paired:
            return [(self.field.expr(even + even), self._times_surd(-odd - odd))]
        first, second = self.field.expr(even), self._times_surd(odd)
        return [(first + second,), (first - second,)]


def _split_square(field: Field, x: Element) -> tuple[Element, Element]:
    """Splits x into multiple² · radicand, with the radicand as small as can be found."""
    if not field.is_rational and field.is_real and (root := field.square_root(-x)) is not None:
        multiple, radicand = root, -field.one
    elif field.has_unknowns:
        multiple = _repeated_factors(x)
        radicand = x / multiple**2
    else:
        multiple, radicand = field.one, x
    content = field.expr(radicand).as_content_primitive()[0]
    scale = field.element(sympy.sqrt(content).as_coeff_Mul()[0])
    multiple, radicand = multiple * scale, radicand / scale**2
    written = field.expr(multiple)
    backwards = sign(written) < 0 if written.is_number else written.could_extract_minus_sign()
    return -multiple if backwards else multiple, radicand


def _repeated_factors(x: FracElement) -> Element:
    """Returns what can be taken out of the square root of a fraction in the unknowns."""
    multiple = x.field.one
    for part, side in ((x.numer, 1), (x.denom, -1)):
        for factor, count in part.factor_list()[1]:
            multiple *= x.field(factor) ** (side * count // 2)
    return multiple


def _angle(x: Expr, y: Expr) -> Expr:
    """Returns the true argument of x + iy, as an arctangent where the quadrant is known."""
    if x == 0 and y.is_number:
        return pi / 2
    if not x.is_number or x == 0:
        return sympy.atan2(y, x, evaluate=False)
    ratio = sympy.radsimp(y / x) if (y / x).is_number else y / x
    if sign(x) > 0:
        return sympy.atan(ratio, evaluate=False)
    return pi - sympy.atan(-ratio, evaluate=False)


def _with_exact_angle(pair: Pair, roots: Quadratic) -> Pair:
    """Returns the pair with a fraction of π, or an angle from the matrix, for its arctangent, if there is one."""
    if pair.real.free_symbols and (slope := product(pair.imaginary, 1 / pair.real)).is_number:
        # The pair slides along a fixed line, so one angle serves if the modulus may be negative.
        side = sympy.Integer(sign(slope))
        modulus = product(side, pair.real, sympy.sqrt(1 + slope**2))
        pair = replace(pair, modulus=modulus, angle=_angle(side, side * slope))
    if pair.angle.is_number:
        with ctx.workprec(precision.ROUGH):
            turn = _simple_turn(float(ball(pair.angle).real))
        if turn is not None and _has_constant_power(roots.f, turn.denominator):
            return replace(pair, angle=pi * turn)
    if pair.real == 0:  # ±iy is y times a quarter turn, whichever sign y has.
        return replace(pair, modulus=pair.imaginary, angle=pi / 2)
    for angle in roots.field.unknowns.typed_angles:
        for side in (1, -1):
            if vanishes(side * pair.imaginary * cos(angle) - pair.real * sin(angle)):
                scale = roots.field.expr(roots.centre / roots.field.element(sympy.cos(angle)))
                roots.multiple *= roots.field.integer(side)
                return Pair(pair.real, side * pair.imaginary, scale, angle)
    return pair


def _simple_turn(angle: float) -> Fraction | None:
    """Guesses angle/π, which the caller has to confirm exactly."""
    turn = Fraction(angle / math.pi).limit_denominator(LONGEST_TURN)
    return turn if abs(turn - angle / math.pi) < 1e-12 else None


def _has_constant_power(f: Poly, order: int) -> bool:
    """Says whether λ^order is the same member of K for every root λ of f."""
    return power_mod(order, f).degree() == 0


class Cyclic(Roots):
    """The roots of unity times one constant: the eigenvalues of periodic chains and Leslie models."""

    def __init__(self, field: Field, f: Poly, modulus: Expr, turns: Sequence[Fraction]) -> None:
        self.modulus, self.angles = modulus, [pi * turn for turn in turns]
        super().__init__(field, f)

    def _write(self) -> list[Root]:
        r = self.modulus
        return [Single(r * cos(x)) if sin(x) == 0 else Pair(r * cos(x), r * sin(x), r, x) for x in self.angles]

    def coefficients(self, top: Poly, bottom: Poly) -> list[tuple[Expr, ...]]:
        terms = self._fewest_terms(top)

        def total(wave: Callable[[Expr], Expr], angle: Expr, scale: int) -> Expr:
            return sympy.Add(*(scale * c * self.modulus**e * wave(e * angle) for e, c in terms))

        return [(total(cos, x, 1),) if sin(x) == 0 else (total(cos, x, 2), total(sin, x, -2)) for x in self.angles]

    def _fewest_terms(self, c: Poly) -> list[tuple[int, Expr]]:
        """Writes c(λ) as Σ weight·λ^e. Modulo f, 1 + λ + λ² + λ³ may be just −λ⁴."""
        best, shift = c, 0
        for e in range(1, 2 * self.f.degree() + 2):
            c = (c * self.field.k).rem(self.f)
            if c.length() < best.length():
                best, shift = c, e
        return [(e - shift, self.field.expr(x)) for e, x in enumerate(self.field.ascending(best)) if x]


def _as_cyclic(field: Field, f: Poly) -> Cyclic | None:
    """Guesses each root's angle numerically, and confirms the guess exactly."""
    if not field.is_real or not field.has_constant_coefficients(f):
        return None
    roots = root_balls(field, f, precision.ROUGH)
    turns = [_simple_turn(float(root.arg())) for root in roots if not root.imag < 0]
    exact = sorted(turn for turn in turns if turn is not None)
    if len(exact) < len(turns):
        return None
    order = math.lcm(*(turn.denominator for turn in exact))
    if order > LONGEST_TURN or not _has_constant_power(f, order):
        return None
    constant = field.expr(field.ascending(f)[0])
    return Cyclic(field, f, sympy.root(sign(constant) * constant, f.degree()), exact)


def roots_of(field: Field, f: Poly) -> Roots:
    """Returns the roots of a monic irreducible f, in the best form that they have."""
    if f.degree() == 1:
        return Linear(field, f)
    if f.degree() == 2:
        return Quadratic(field, f)
    return _as_cyclic(field, f) or Roots(field, f)
