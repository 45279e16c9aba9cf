"""One mode in LaTeX: as a function of n for P^n, or of t for e^(tP)."""

import re
from functools import lru_cache
from math import factorial
from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core.exact.arithmetic import n
from matpow_core.method.eigenvalues import ROOT, Named, Pair, Single
from matpow_core.method.modes import Mode, Part
from matpow_core.typeset.eigenvalues import EigenvalueNotation
from matpow_core.typeset.sums import bracketed, raised, times

NEEDS_NO_BRACKETS = re.compile(r"[0-9.]+|\\?[A-Za-z]+(_\{\w+\})?|\\mathrm\{e\}")  # As the base of a power.


class Shape(NamedTuple):
    """A mode as its two factors, such as n·2^(n−1) and cos(n − 1)θ. Either is empty where it is 1."""

    growth: str
    wave: str


class PowerModes:
    """Writes each mode as C(n, j) λ^(n − j). A `shift` is added to the exponent."""

    def __init__(self, notation: EigenvalueNotation) -> None:
        self.notation, self.expr = notation, notation.expr

    def shape(self, mode: Mode, shift: int = 0) -> Shape:
        """The mode's two factors, with no colour."""
        root, j = mode.root, mode.order
        if mode.is_transient:
            return Shape(rf"\delta_{{n,{j}}}", "")
        count = rf"\binom{{n}}{{{j}}}" if j > 1 else raised("n", j)
        wave = self.wave(mode.part, root.angle, -j) if isinstance(root, Pair) else ""
        return Shape(times(count, self.power(root.base, shift - j)), wave)

    def painted(self, mode: Mode, shift: int = 0) -> Shape:
        """The shape with each factor in its eigenvalue's colour, for a matrix to stand between them."""
        return Shape(*(self.notation.paint(factor, mode.root) for factor in self.shape(mode, shift)))

    def whole(self, mode: Mode) -> str:
        """The mode in one piece and in its colour; empty if it is 1."""
        return self.notation.paint(times(*self.shape(mode)), mode.root)

    def power(self, value: Expr, shift: int = 0) -> str:
        """value^(n + shift)"""
        if self.expr(value) == "1":
            return ""
        exponent = n + shift
        if value.func is sympy.exp:
            value, exponent = sympy.E, value.exp * exponent
        elif value.is_Pow and value.base.is_Integer and value.exp.is_Rational:  # (√2)^n is 2^(n/2).
            top = self.expr(exponent * value.exp.p)
            return f"{self._base(value.base)}^{{{f'({top})' if shift else top}/{value.exp.q}}}"
        return f"{self._base(value)}^{{{self.expr(exponent)}}}"

    def _base(self, value: Expr) -> str:
        tex = self.expr(value)
        return tex if NEEDS_NO_BRACKETS.fullmatch(tex) else bracketed(tex)

    def wave(self, part: Part, angle: Expr, shift: int = 0) -> str:
        """The cosine or sine of (n + shift)·angle."""
        count = f"({self.expr(n + shift)})" if shift else "n"
        if angle.is_Float:
            return rf"\{part.value}({self.expr(angle)}\,{count})"
        fraction, name = self._fraction_of(angle)
        top = f"{fraction.p if fraction.p != 1 else ''}{count} {name}".rstrip()
        if fraction.q > 1:
            return rf"\{part.value} \frac{{{top}}}{{{fraction.q}}}"
        return rf"\{part.value}({top})" if fraction != 1 or "(" in top else rf"\{part.value} {top}"

    def _fraction_of(self, angle: Expr) -> tuple[Expr, str]:
        """2π/3 is 2/3 of π."""
        if angle in self.notation.angles:
            return sympy.S.One, self.notation.angles[angle]
        fraction, rest = angle.as_coeff_Mul()
        if rest == 1:
            return fraction, ""
        return fraction, bracketed(self.expr(rest)) if rest.is_Add else self.expr(rest)

    def coefficient(self, mode: Mode, c: Expr) -> Expr:
        """What multiplies the mode as it is written here, given what multiplies it in a `Formula`."""
        return c

    def take_surd(self, mode: Mode, c: Expr) -> tuple[Expr, int]:
        """Moves a power of a surd λ from the coefficient into a shift, which gives Binet's formula."""
        value = mode.root.value if isinstance(mode.root, Single) else sympy.S.One
        if all(x.is_Add and x.is_number and len(x.args) == 2 and not x.has(sympy.Float) for x in (c, value)):
            for shift in (1, -1, 2):
                if not (rest := sympy.expand(c * _surd_power(value, -shift))).is_Add:
                    return rest, shift
        return c, 0

    def take_power(self, mode: Mode, c: Expr) -> tuple[Expr, int]:
        """Moves a coefficient that is just a power of λ into a shift: 2·2^n is 2^(n + 1)."""
        if isinstance(mode.root, Named) and (shift := int(c.as_powers_dict().get(ROOT, 0))):
            return c / ROOT**shift, shift
        value = mode.root.value if isinstance(mode.root, Single) else sympy.S.One
        if value not in (0, 1, -1) and not value.is_Add and not c.has(sympy.Float):
            for shift in (1, -1, 2, -2, 3) if value.is_Rational else (1,):
                if c / value**shift in (1, -1):
                    return c / value**shift, shift
        return c, 0


class TimeModes(PowerModes):
    """Writes each mode as t^j e^(λt)/j!, which turns any formula for P^n into one for e^(tP). Nothing is shifted."""

    def shape(self, mode: Mode, shift: int = 0) -> Shape:
        root, t = mode.root, self.notation.letters.t
        rate, wave = root.base, ""
        if isinstance(root, Pair):
            rate, wave = root.real, rf"\{mode.part.value}{bracketed(self.notation.scaled(root.imaginary, t))}"
        exponential = rf"\mathrm{{e}}^{{{self.notation.scaled(rate, t)}}}" if rate != 0 else ""
        return Shape(times(raised(t, mode.order), exponential), wave)

    def coefficient(self, mode: Mode, c: Expr) -> Expr:
        return c / factorial(mode.order)

    def take_surd(self, mode: Mode, c: Expr) -> tuple[Expr, int]:
        return c, 0

    def take_power(self, mode: Mode, c: Expr) -> tuple[Expr, int]:
        return c, 0


@lru_cache(maxsize=64)
def _surd_power(value: Expr, exponent: int) -> Expr:
    return sympy.expand((value if exponent > 0 else sympy.radsimp(1 / value)) ** abs(exponent))
