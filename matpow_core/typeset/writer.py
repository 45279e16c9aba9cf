"""One formula in LaTeX: its modes collected by eigenvalue, with a common factor in front."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import groupby
from math import factorial

import sympy
from sympy import Expr

from matpow_core.exact.arithmetic import n
from matpow_core.exact.products import product
from matpow_core.method.eigenvalues import Named, Pair, Root
from matpow_core.method.modes import Formula, Mode, by_root, sums_over_roots
from matpow_core.typeset import factoring, sums
from matpow_core.typeset.collecting import collected
from matpow_core.typeset.eigenvalues import EigenvalueNotation
from matpow_core.typeset.modes import PowerModes, Shape
from matpow_core.typeset.printer import ALL_DIGITS
from matpow_core.typeset.sums import bracketed, times
from matpow_core.typeset.tex import NOTHING, Tex


class Writer:
    """Writes the formulas of one matrix. Its properties are writers for the same formulas in other styles."""

    def __init__(self, notation: EigenvalueNotation) -> None:
        self.notation, self.modes = notation, PowerModes(notation)

    @cached_property
    def in_full(self) -> "Writer":
        """A writer that cuts no number short."""
        power, letters, decimals = self.notation.power, self.notation.letters, self.notation.expr.decimals
        return Writer(EigenvalueNotation(power, letters, decimals=decimals, longest=ALL_DIGITS))

    @cached_property
    def in_decimals(self) -> "Writer":
        """A writer for the formulas of the decimal form."""
        return Writer(EigenvalueNotation(self.notation.power, self.notation.letters, decimals=True, rounded=True))

    def formula(self, formula: Formula) -> Tex:
        """Writes the whole formula, with any common factor in front.

        >>> from matpow_core.document.plain import plain
        >>> from matpow_core.method.power import Power
        >>> from matpow_core.typeset.letters import Letters
        >>> power = Power(sympy.ImmutableMatrix([[1, 2], [2, 1]]))
        >>> plain(Writer(EigenvalueNotation(power, Letters([]), decimals=False)).formula(power.formulas[0]))
        '(1/2) (3ⁿ + (−1)ⁿ)'
        """
        factor = self.factor(formula)
        return sums.over(self.notation.expr, factor, self.without(formula, factor))

    def factor(self, formula: Formula) -> Expr:
        """Finds what stands in front of the whole formula."""
        groups = {(mode.root, mode.order) for mode in formula}
        is_one_term = len(groups) < 2 or (len(by_root(formula)) == 1 and self.modes.collects(formula))
        return sympy.S.One if is_one_term or sums_over_roots([formula]) else self.common_factor([formula])

    def terms(self, formula: Formula, at: Expr = n) -> list[sums.Multiple]:
        """Lists each mode with its own coefficient and nothing tidied, as the working has them. `at` stands for n."""
        modes = PowerModes(self.notation, at)
        return [
            (c if mode.is_transient else product(c, sympy.Rational(1, factorial(mode.order))), modes.derivative(mode))
            for mode, c in formula.items()
        ]

    def spread(self, formula: Formula, at: Expr = n) -> Tex:
        """Writes the formula with each mode on its own, and nothing tidied."""
        if sums_over_roots([formula]):
            return self.without(formula, sympy.S.One)
        return self.notation.combination(self.terms(formula, at))

    def common_factor(self, formulas: Iterable[Formula]) -> Expr:
        """Finds what is worth taking out of all these formulas."""
        shifted = (self.modes.take_surd(mode, c) for formula in formulas for mode, c in formula.items())
        return factoring.common_factor(self.notation.expr, (c for c, _shift in shifted))

    def entry(self, formula: Formula, factor: Expr, *, waves_only: bool = False) -> Tex:
        """Writes an entry without its matrix's factor. It may have a denominator of its own, with letters in it."""
        own = product(self.common_factor([formula]), 1 / factor)
        if len(by_root(formula)) < 2 or not sympy.fraction(own)[1].free_symbols:
            return self.without(formula, factor, waves_only=waves_only)
        return sums.over(self.notation.expr, own, self.without(formula, product(factor, own)))

    def without(self, formula: Formula, factor: Expr, *, waves_only: bool = False) -> Tex:
        """Writes the formula without a factor that stands elsewhere; with `waves_only`, without its growth too."""
        parts = []
        for terms in by_root(formula):
            rest = factoring.formula_without(terms, factor)
            if self.modes.collects(rest):
                parts.append(collected(self.modes, rest))
            else:
                parts += self._by_order(terms, factor, waves_only=waves_only)
        return sums.added_positive_first(parts)

    def _by_order(self, formula: Formula, factor: Expr, *, waves_only: bool) -> Iterator[Tex]:
        for (root, order), modes in groupby(formula, key=lambda mode: (mode.root, mode.order)):
            terms = [self._term(mode, formula[mode], factor) for mode in modes]
            waves = [(c, shape.wave) for c, shape in terms]
            if (
                isinstance(root, Pair)
                and len(terms) == 2
                and (one := self.modes.one_wave(root, *(c for c, _ in terms)))
            ):
                size, part, shift = one
                waves = [(size, self.modes.wave(part, root.angle, shift - order))]
            yield from self._group(root, NOTHING if waves_only else terms[0][1].growth, waves)

    def _term(self, mode: Mode, c: Expr, factor: Expr) -> tuple[Expr, Shape]:
        """Returns the coefficient and the mode as they are written, once the exponent has taken what it can."""
        c, surd_shift = self.modes.take_surd(mode, c)
        c, shift = self.modes.take_power(mode, factoring.without(c, factor))
        return c, self.modes.shape(mode, surd_shift + shift)

    def _group(self, root: Root, growth: Tex, waves: list[tuple[Expr, Tex]]) -> list[Tex]:
        """Writes the terms that share one growth: a single one, or a cosine and a sine."""
        if isinstance(root, Named):
            return [self._sum_over(root, waves[0][0], growth)]
        if len(waves) == 2 and growth:
            return [self._cosine_and_sine(root, growth, waves)]
        printer, terms = self.notation.expr, ((c, self.notation.paint(times(growth, wave), root)) for c, wave in waves)
        return [sums.over(printer, c, mode) if mode else printer(c) for c, mode in terms]

    def _sum_over(self, root: Named, c: Expr, growth: Tex) -> Tex:
        sign, size = ("-", -c) if c.could_extract_minus_sign() and not c.is_Add else ("", c)
        return sums.with_sign(sign, self.notation.summed(root, sums.over(self.notation.expr, size, growth)))

    def _cosine_and_sine(self, root: Root, growth: Tex, waves: list[tuple[Expr, Tex]]) -> Tex:
        notation = self.notation
        factor = factoring.common_factor(notation.expr, (c for c, _ in waves))
        if waves[0][0].could_extract_minus_sign():
            factor = -factor
        inside = notation.combination((factoring.without(c, factor), notation.paint(wave, root)) for c, wave in waves)
        return notation.scaled(factor, notation.paint(growth, root) + bracketed(inside))
