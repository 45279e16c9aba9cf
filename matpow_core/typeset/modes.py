"""One mode in LaTeX."""

from functools import lru_cache
from math import factorial
from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core.exact.arithmetic import n
from matpow_core.exact.products import product
from matpow_core.method.eigenvalues import ROOT, Named, Pair, Single
from matpow_core.method.modes import Formula, Mode, ModePart
from matpow_core.typeset.eigenvalues import EigenvalueNotation
from matpow_core.typeset.sums import as_base, bracketed, fraction, multiplied, raised, times
from matpow_core.typeset.tex import NOTHING, Tex

HIGHEST_SPELT_OUT = 3  # C(n, 3) is written n(n − 1)(n − 2)/6, and C(n, 4) is left as it is.


class Shape(NamedTuple):
    """A mode as its two factors, such as n·2^(n−1) and cos(n − 1)θ. Either is empty where it is 1."""

    growth: Tex
    wave: Tex


class PowerModes:
    """Writes each mode as C(n, j) λ^(n − j). A `shift` is added to the exponent, and `at` is written in place of n."""

    def __init__(self, notation: EigenvalueNotation, at: Expr = n) -> None:
        self.notation, self.expr, self.at = notation, notation.expr, at

    def shape(self, mode: Mode, shift: int = 0) -> Shape:
        """Writes the mode's two factors, with no colour."""
        root, j = mode.root, mode.order
        if mode.is_transient:
            return Shape(Tex(rf"\delta_{{{self.expr(self.at)},{j}}}"), NOTHING)
        wave = self.wave(mode.part, root.angle, -j) if isinstance(root, Pair) else NOTHING
        return Shape(times(self._choose(j), self.power(root.base, shift - j)), wave)

    def _choose(self, j: int) -> Tex:
        if j > HIGHEST_SPELT_OUT:
            return Tex(rf"\binom{{{self.expr(self.at)}}}{{{j}}}")
        return fraction(self.falling(j), str(factorial(j))) if j > 1 else self.falling(j)

    def falling(self, order: int) -> Tex:
        """Writes n(n − 1)…, with `order` factors."""
        factors = [self.notation.operand(self.at - i) for i in range(order)]
        if self.at.is_number or order == 1:
            return multiplied(*factors)
        return Tex("".join(factors if order < 5 else [*factors[:2], r" \cdots ", factors[-1]]))

    def derivative(self, mode: Mode) -> Tex:
        """Writes order! times the mode, as differentiating k^n gives it, or nothing for 1. A delta stays as it is."""
        if mode.is_transient:
            return self.whole(mode)
        factors = self.falling(mode.order), self.power(mode.root.base, -mode.order)
        growth = multiplied(*filter(None, factors)) if self.at.is_number else times(*factors)
        return self.notation.paint(times(growth, self.shape(mode).wave), mode.root)

    def painted(self, mode: Mode, shift: int = 0) -> Shape:
        """Writes the shape with each factor in its eigenvalue's colour, for a matrix to stand between them."""
        return Shape(*(self.notation.paint(factor, mode.root) for factor in self.shape(mode, shift)))

    def whole(self, mode: Mode) -> Tex:
        """Writes the mode in one piece and in its colour, or nothing for 1."""
        return self.notation.paint(times(*self.shape(mode)), mode.root)

    def power(self, value: Expr, shift: int = 0) -> Tex:
        """Writes value^(n + shift)."""
        if self.expr(value) == "1":
            return NOTHING
        exponent = self.at + shift
        if value.func is sympy.exp:
            value, exponent = sympy.E, value.exp * exponent
        elif value.is_Pow and value.base.is_Integer and value.exp.is_Rational:  # (√2)^n is 2^(n/2).
            top = self.expr(exponent * value.exp.p)
            return raised(self._base(value.base), f"{f'({top})' if exponent.is_Add else top}/{value.exp.q}")
        return raised(self._base(value), self.expr(exponent))

    def _base(self, value: Expr) -> Tex:
        return as_base(self.expr(value))

    def wave(self, part: ModePart, angle: Expr, shift: int = 0) -> Tex:
        """Writes the cosine or sine of (n + shift)·angle."""
        return Tex(rf"\{part.value}{self._argument(angle, self.at + shift)}")

    def _argument(self, angle: Expr, turns: Expr) -> str:
        count: str = self.notation.operand(turns)
        if angle.is_Float:
            return rf"({self.expr(angle)}\,{count})"
        share, name = self._fraction_of(angle)
        if self.at.is_number:
            share, count = share * turns, ""
        if share == 0:
            return " 0"
        top = f"{share.p if share.p != 1 else ''}{count} {name}".strip() or "1"
        if share.q > 1:
            return f" {fraction(top, str(share.q))}"
        return f"({top})" if share != 1 or "(" in top else f" {top}"

    def _fraction_of(self, angle: Expr) -> tuple[Expr, str]:
        """Splits an angle such as 2π/3 into 2/3 and π."""
        if angle in self.notation.angles:
            return sympy.S.One, self.notation.angles[angle]
        share, rest = angle.as_coeff_Mul()
        if rest == 1:
            return share, ""
        return share, bracketed(self.expr(rest)) if rest.is_Add else self.expr(rest)

    def take_surd(self, mode: Mode, c: Expr) -> tuple[Expr, int]:
        """Moves a power of a surd λ from the coefficient into a shift, which gives Binet's formula."""
        value = mode.root.value if isinstance(mode.root, Single) else sympy.S.One
        if all(x.is_Add and x.is_number and len(x.args) == 2 and not x.has(sympy.Float) for x in (c, value)):
            for shift in (1, -1, 2):
                if not (rest := sympy.expand(c * _surd_power(value, -shift))).is_Add:
                    return rest, shift
        return c, 0

    def take_power(self, mode: Mode, c: Expr) -> tuple[Expr, int]:
        """Moves a coefficient that is just a power of λ into a shift: 2·2^n is 2^(n + 1).

        A change of sign would puzzle the reader, so one is made only to bring the exponent to n.
        """
        if isinstance(mode.root, Named) and (shift := int(c.as_powers_dict().get(ROOT, 0))):
            return c / ROOT**shift, shift
        value = mode.root.value if isinstance(mode.root, Single) else sympy.S.One
        if value not in (0, 1, -1) and not value.is_Add and not c.has(sympy.Float):
            for shift in (1, -1, 2, -2, 3) if value.is_Rational else (1,):
                keeps_sign = not (value**shift).is_negative
                if c / value**shift in (1, -1) and (keeps_sign or shift == mode.order):
                    return c / value**shift, shift
        return c, 0

    def one_wave(self, pair: Pair, cosine: Expr, sine: Expr) -> tuple[Expr, ModePart, int] | None:
        """Finds the size, part and shift of one wave that equals these multiples of cos nθ and sin nθ, if there is one.

        It is sought only for an angle with a letter in it: sin t cos nt + cos t sin nt is sin (n + 1)t.
        """
        x, y = pair.real, pair.imaginary
        for shift in (1, -1) if pair.angle.free_symbols and x != 0 else ():
            if sympy.expand(product(cosine, x) - shift * product(sine, y)) == 0:
                return product(sine, pair.modulus, 1 / x), ModePart.SIN, shift
            if sympy.expand(product(sine, x) + shift * product(cosine, y)) == 0:
                return product(cosine, pair.modulus, 1 / x), ModePart.COS, shift
        return None

    def collects(self, terms: Formula) -> bool:
        """Says whether the terms of one root are better as one polynomial in n, times one power."""
        root, highest = next(iter(terms)).root, max(mode.order for mode in terms)
        is_rational = isinstance(root, Single) and all(x.is_Rational for x in (root.value, *terms.values()))
        if not is_rational or root.base == 0 or highest > HIGHEST_SPELT_OUT:
            return False
        return highest > 1 or (len(terms) > 1 and root.base != 1)


@lru_cache(maxsize=64)
def _surd_power(value: Expr, exponent: int) -> Expr:
    return sympy.expand((value if exponent > 0 else sympy.radsimp(1 / value)) ** abs(exponent))
