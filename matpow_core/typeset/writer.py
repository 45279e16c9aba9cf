"""Formulas, polynomials and matrices of one `Power` in LaTeX, with its letters and colours."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import groupby
from math import factorial

import sympy
from flint import ctx
from sympy import Expr, Poly

from matpow_core.document.blocks import coloured, eigenvalue_colour, power_colour
from matpow_core.document.plain import plain
from matpow_core.exact.arithmetic import n
from matpow_core.exact.field import Element
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import ROOT, Named, Pair, Quadratic, Root, Single
from matpow_core.method.modes import Formula, Mode, Part
from matpow_core.method.numeric import Spectrum
from matpow_core.method.power import Power
from matpow_core.typeset import sums
from matpow_core.typeset.letters import Letters
from matpow_core.typeset.printer import LONGEST, Printer
from matpow_core.typeset.sums import Term, bracketed, combination, raised, times

ONE = sympy.S.One


class Numbers:
    """The part of writing that needs no eigenvalues."""

    def __init__(self, power: Power, decimals: bool, longest: int = LONGEST) -> None:
        self.power, self.field = power, power.field
        self.letters = Letters(symbol.name for symbol in power.symbols)
        self.expr = Printer(decimals, longest, {ROOT: f"{self.letters.root}_{{{self.letters.index}}}"})

    def element(self, x: Element) -> str:
        if self.field.domain.is_QQ:
            return self.expr.fraction(x.numerator, x.denominator)
        return self.expr(self.field.expr(x))

    def cells(self, rows: Iterable[Iterable[Element]]) -> tuple[tuple[str, ...], ...]:
        return tuple(tuple(map(self.element, row)) for row in rows)

    def matrix(self, rows: Iterable[Iterable[Expr]]) -> str:
        return sums.matrix([[self.expr(x) for x in row] for row in rows])

    def polynomial(self, poly: Poly) -> str:
        return self.descending(poly, [raised(self.letters.k, j) for j in range(poly.degree() + 1)])

    def in_powers(self, poly: Poly) -> str:
        """The polynomial with P for k."""
        return self.descending(poly, [power_of_p(j) for j in range(max(poly.degree(), 0) + 1)])

    def descending(self, poly: Poly, powers: Sequence[str]) -> str:
        terms = zip(map(self.field.expr, self.field.ascending(poly)), powers)
        return combination(self.expr, list(terms)[::-1])


def power_of_p(exponent: int) -> str:
    return coloured(raised("P", exponent) or "I", power_colour(exponent))


class Writer(Numbers):
    """`roots` are the eigenvalues in decimals, when those are to be written instead of the exact ones."""

    def __init__(self, power: Power, decimals: bool, longest: int = LONGEST, roots: Sequence[Root] = ()) -> None:
        super().__init__(power, decimals, longest)
        self.roots = list(roots) or [root for root, _ in power.form.roots]
        self.colours = {root: eigenvalue_colour(i) for i, root in enumerate(roots)} or self._exact_colours()
        unnamed = [r.angle for r in self.roots if isinstance(r, Pair) and r.angle.has(sympy.atan, sympy.atan2)]
        self.angles = _numbered(self.letters.angle, unnamed)
        kernels = (
            b.roots.surd.base for b in power.form.blocks if isinstance(b.roots, Quadratic) and b.roots.surd.is_Pow
        )
        long = [x for x in kernels if x.free_symbols and len(plain(self.expr(x))) > 14]
        self.kernels = {name: self.expr(x) for x, name in _numbered(self.letters.discriminant, long).items()}
        self.expr.names |= _numbered(self.letters.discriminant, long)

    def _exact_colours(self) -> dict[Root, str]:
        colours, count = {}, 0
        for block in self.power.form.blocks:
            for root in block.roots.written:
                if isinstance(root, Named) and not self.power.symbols:
                    with ctx.workprec(128):
                        count += sum(found.block is block for found in self.spectrum.upper())
                else:
                    colours[root], count = eigenvalue_colour(count), count + 1
        return colours

    @cached_property
    def spectrum(self) -> Spectrum:
        return Spectrum(self.power.form)

    def paint(self, tex: str, root: Root) -> str:
        return coloured(tex, self.colours.get(root, ""))

    def numbers_of(self, root: Named) -> range:
        """The subscripts of its roots."""
        first = 1 + sum(r.degree for r in self.roots[: self.roots.index(root)] if isinstance(r, Named))
        return range(first, first + root.degree)

    def eigenvalue(self, root: Root, sign: str = r"\pm") -> str:
        match root:
            case Single(value):
                return self.paint(self.expr(value), root)
            case Pair(real, _, modulus, angle) if real.has(sympy.cos) and angle.is_number and angle not in self.angles:
                return self.paint(self.polar(modulus, angle, sign), root)
            case Pair(real, imaginary):
                flipped = imaginary.could_extract_minus_sign()
                part = sums.scaled(self.expr, -imaginary if flipped else imaginary, "i")
                sign = "-" if flipped and sign == "+" else sign
                return self.paint(
                    f"{self.expr(real)} {sign} {part}" if real != 0 else f"{sign} {part}".lstrip("+ "), root
                )
            case Named():
                names = [f"{self.letters.root}_{{{i}}}" for i in self.numbers_of(root)]
                return ", ".join(names if len(names) < 5 else [names[0], r"\ldots", names[-1]])

    def polar(self, modulus: Expr, angle: Expr, sign: str = "+") -> str:
        name = self.angles.get(angle) or self.expr(angle)
        name = name if angle in self.angles or angle.is_Atom or name.startswith(r"\frac") else bracketed(name)
        turn = rf"\cos {name} {sign} i \sin {name}"
        return turn if modulus == 1 else sums.scaled(self.expr, modulus, bracketed(turn))

    def factored(self, form: ClosedForm) -> str:
        parts = []
        for block in sorted(form.blocks, key=lambda block: block.f.length() > 1):
            tex, lone = self.polynomial(block.f), len(form.blocks) == block.multiplicity == 1
            tex = raised(tex if lone or block.f.length() == 1 else bracketed(tex), block.multiplicity)
            parts.append(
                self.paint(tex, block.roots.written[0]) if len(block.roots.written) == 1 and len(tex) < 90 else tex
            )
        return r"\allowbreak ".join(parts)

    def base(self, value: Expr) -> str:
        tex = self.expr(value)
        return tex if re.fullmatch(r"[0-9.]+|\\?[A-Za-z]+(_\{\w+\})?|\\mathrm\{e\}", tex) else bracketed(tex)

    def growth(self, value: Expr, shift: int) -> str:
        """value^(n + shift)"""
        if self.expr(value) == "1":
            return ""
        exponent = n + shift
        if value.func is sympy.exp:
            value, exponent = sympy.E, value.exp * exponent
        elif value.is_Pow and value.base.is_Integer and value.exp.is_Rational:  # (√2)^n is 2^(n/2).
            top = self.expr(exponent * value.exp.p)
            return f"{self.base(value.base)}^{{{f'({top})' if shift else top}/{value.exp.q}}}"
        return f"{self.base(value)}^{{{self.expr(exponent)}}}"

    def wave(self, part: Part, angle: Expr, shift: int) -> str:
        """cos or sin of (n + shift)·angle"""
        count = f"({self.expr(n + shift)})" if shift else "n"
        number, rest = angle.as_coeff_Mul()
        if angle.is_Float:
            return rf"\{part.value}({self.expr(angle)}\,{count})"
        if angle in self.angles:
            number, name = ONE, self.angles[angle]
        else:
            name = "" if rest == 1 else bracketed(self.expr(rest)) if rest.is_Add else self.expr(rest)
        top = f"{number.p if number.p != 1 else ''}{count}" + (f" {name}" if name else "")
        if number.q > 1:
            return rf"\{part.value} \frac{{{top}}}{{{number.q}}}"
        return rf"\{part.value}({top})" if shift or number != 1 or "(" in top else rf"\{part.value} {top}"

    def pieces(self, mode: Mode, shift: int = 0) -> tuple[str, str]:
        """A mode as its growth and its wave, either of which may be empty."""
        root, j = mode.root, mode.order
        if mode.is_transient:
            return rf"\delta_{{n,{j}}}", ""
        count = "" if j == 0 else "n" if j == 1 else rf"\binom{{n}}{{{j}}}"
        wave = self.wave(mode.part, root.angle, -j) if isinstance(root, Pair) else ""
        return times(count, self.growth(root.base, shift - j)), wave

    def divisor(self, mode: Mode) -> int:
        """What `pieces` leaves for the coefficient to be divided by."""
        return 1

    def mode(self, mode: Mode) -> str:
        return self.paint(times(*self.pieces(mode)), mode.root)

    def summed(self, root: Root, tex: str) -> str:
        if not isinstance(root, Named):
            return tex
        numbers = self.numbers_of(root)
        return rf"\sum_{{{self.letters.index}={numbers[0]}}}^{{{numbers[-1]}}} {tex}"

    def shift(self, mode: Mode, c: Expr) -> tuple[Expr, int]:
        """Moves a power of a surd λ from the coefficient into the exponent, which gives Binet's formula."""
        value = mode.root.value if isinstance(mode.root, Single) else ONE
        if all(x.is_Add and x.is_number and len(x.args) == 2 and not x.has(sympy.Float) for x in (c, value)):
            for e in (1, -1, 2):
                if not (rest := sympy.expand(c * _surd_power(value, -e))).is_Add:
                    return rest, e
        return c, 0

    def absorb(self, mode: Mode, c: Expr, shift: int = 0) -> tuple[Expr, int]:
        """2·2^n is 2^(n+1)."""
        if isinstance(mode.root, Named) and (count := int(c.as_powers_dict().get(ROOT, 0))):
            return c / ROOT**count, shift + count
        value = mode.root.value if isinstance(mode.root, Single) else ONE
        if value not in (0, 1, -1) and not value.is_Add and not c.has(sympy.Float):
            for e in (1, -1, 2, -2, 3) if value.is_Rational else (1,):
                if c / value**e in (1, -1):
                    return c / value**e, shift + e
        return c, shift

    def formula(self, formula: Formula) -> str:
        """Collected by mode, with a common factor in front."""
        groups = {(mode.root, mode.order) for mode in formula}
        lone = len(groups) < 2 or any(isinstance(root, Named) for root, _ in groups)
        factor = ONE if lone else self.common_factor([formula])
        inside = self.divided(formula, factor)
        return inside if factor == 1 else sums.scaled(self.expr, factor, bracketed(inside))

    def common_factor(self, formulas: Iterable[Formula]) -> Expr:
        return sums.common_factor(self.expr, (self.shift(mode, c)[0] for f in formulas for mode, c in f.items()))

    def divided(self, formula: Formula, factor: Expr, waves_only: bool = False) -> str:
        """The formula without a factor that stands elsewhere, and perhaps without its r^n too."""
        parts = []
        for (root, _), modes in groupby(formula, key=lambda mode: (mode.root, mode.order)):
            terms = [self._term(mode, formula[mode], factor) for mode in modes]
            growth = "" if waves_only else terms[0][1]
            if isinstance(root, Named):
                c = terms[0][0]
                minus = "-" * (c.could_extract_minus_sign() and not c.is_Add)
                parts.append(minus + self.summed(root, sums.over(self.expr, -c if minus else c, growth)))
            elif len(terms) == 2 and growth:
                parts.append(self._pair(root, growth, [(c, self.paint(wave, root)) for c, _, wave in terms]))
            else:
                parts += [combination(self.expr, [(c, self.paint(times(growth, wave), root))]) for c, _, wave in terms]
        if len(parts) == 2 and parts[0][0] == "-" and parts[1][0] != "-":
            parts.reverse()
        return sums.added(parts)

    def _term(self, mode: Mode, c: Expr, factor: Expr) -> tuple[Expr, str, str]:
        c, shift = self.shift(mode, c)
        c, shift = self.absorb(mode, sums.without(c, factor), shift)
        return c, *self.pieces(mode, shift)

    def _pair(self, root: Root, growth: str, waves: list[Term]) -> str:
        factor = sums.common_factor(self.expr, (c for c, _ in waves))
        factor *= -1 if waves[0][0].could_extract_minus_sign() else 1
        inside = combination(self.expr, ((sums.without(c, factor), wave) for c, wave in waves))
        return sums.scaled(self.expr, factor, self.paint(growth, root) + bracketed(inside))


class TimeWriter(Writer):
    """Writes each mode as t^j e^(λt)/j!, which turns any formula for P^n into one for e^(tP)."""

    def shift(self, mode: Mode, c: Expr) -> tuple[Expr, int]:
        return c / self.divisor(mode), 0

    def absorb(self, mode: Mode, c: Expr, shift: int = 0) -> tuple[Expr, int]:
        return c, 0

    def divisor(self, mode: Mode) -> int:
        return factorial(mode.order)

    def pieces(self, mode: Mode, shift: int = 0) -> tuple[str, str]:
        root, t = mode.root, self.letters.t
        rate = root.value if isinstance(root, Single) else root.real if isinstance(root, Pair) else ROOT
        growth = rf"\mathrm{{e}}^{{{sums.scaled(self.expr, rate, t)}}}" if rate != 0 else ""
        wave = (
            rf"\{mode.part.value}{bracketed(sums.scaled(self.expr, root.imaginary, t))}"
            if isinstance(root, Pair)
            else ""
        )
        return times(raised(t, mode.order), growth), wave


@lru_cache(maxsize=64)
def _surd_power(value: Expr, exponent: int) -> Expr:
    return sympy.expand((value if exponent > 0 else sympy.radsimp(1 / value)) ** abs(exponent))


def _numbered(name: str, things: list[Expr]) -> dict[Expr, str]:
    things = list(dict.fromkeys(things))
    return {thing: name if len(things) == 1 else f"{name}_{{{i}}}" for i, thing in enumerate(things, 1)}
