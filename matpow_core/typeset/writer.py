"""One formula in LaTeX: its modes collected by eigenvalue, with a common factor in front."""

from collections.abc import Iterable
from functools import cached_property
from itertools import groupby

import sympy
from sympy import Expr

from matpow_core.method.eigenvalues import Named, Root
from matpow_core.method.modes import Formula, Mode, sums_over_roots
from matpow_core.typeset import factoring, sums
from matpow_core.typeset.eigenvalues import EigenvalueNotation
from matpow_core.typeset.modes import PowerModes, Shape, TimeModes
from matpow_core.typeset.printer import ALL_DIGITS
from matpow_core.typeset.sums import bracketed, times


class Writer:
    """Writes the formulas of one matrix. Its properties are writers for the same formulas in other styles."""

    def __init__(self, notation: EigenvalueNotation, modes: type[PowerModes] = PowerModes) -> None:
        self.notation, self.modes = notation, modes(notation)

    @cached_property
    def in_full(self) -> "Writer":
        """With no number cut short."""
        return Writer(EigenvalueNotation(self.notation.power, decimals=self.notation.expr.decimals, longest=ALL_DIGITS))

    @cached_property
    def in_decimals(self) -> "Writer":
        """For the formulas of the decimal form."""
        return Writer(EigenvalueNotation(self.notation.power, decimals=True, rounded=True))

    @cached_property
    def in_time(self) -> "Writer":
        """For e^(tP) in place of P^n."""
        return Writer(self.notation, TimeModes)

    def formula(self, formula: Formula) -> str:
        """The whole formula.

        >>> from matpow_core.document.plain import plain
        >>> from matpow_core.method.power import Power
        >>> power = Power(sympy.ImmutableMatrix([[1, 2], [2, 1]]))
        >>> plain(Writer(EigenvalueNotation(power, decimals=False)).formula(power.formulas[0]))
        '1/2 (3ⁿ + (−1)ⁿ)'
        """
        has_one_group = len({(mode.root, mode.order) for mode in formula}) < 2
        factor = sympy.S.One if has_one_group or sums_over_roots([formula]) else self.common_factor([formula])
        inside = self.without(formula, factor)
        return inside if factor == 1 else self.notation.scaled(factor, bracketed(inside))

    def common_factor(self, formulas: Iterable[Formula]) -> Expr:
        """What is worth taking out of all these formulas."""
        coefficients = (self._coefficient(mode, c)[0] for formula in formulas for mode, c in formula.items())
        return factoring.common_factor(self.notation.expr, coefficients)

    def without(self, formula: Formula, factor: Expr, *, waves_only: bool = False) -> str:
        """The formula without a factor that stands elsewhere; with `waves_only`, without its growth too."""
        parts = []
        for (root, _), modes in groupby(formula, key=lambda mode: (mode.root, mode.order)):
            terms = [self._term(mode, formula[mode], factor) for mode in modes]
            growth = "" if waves_only else terms[0][1].growth
            parts += self._group(root, growth, [(c, shape.wave) for c, shape in terms])
        if len(parts) == 2 and parts[0].startswith("-") and not parts[1].startswith("-"):
            parts.reverse()
        return sums.added(parts)

    def _coefficient(self, mode: Mode, c: Expr) -> tuple[Expr, int]:
        return self.modes.take_surd(mode, self.modes.coefficient(mode, c))

    def _term(self, mode: Mode, c: Expr, factor: Expr) -> tuple[Expr, Shape]:
        """The coefficient and the mode as they are written, once the exponent has taken what it can."""
        c, surd_shift = self._coefficient(mode, c)
        c, shift = self.modes.take_power(mode, factoring.without(c, factor))
        return c, self.modes.shape(mode, surd_shift + shift)

    def _group(self, root: Root, growth: str, waves: list[sums.Term]) -> list[str]:
        """The terms that share one growth: a single one, or a cosine and a sine."""
        if isinstance(root, Named):
            return [self._sum_over(root, waves[0][0], growth)]
        if len(waves) == 2 and growth:
            return [self._cosine_and_sine(root, growth, waves)]
        return [self.notation.combination([(c, self.notation.paint(times(growth, wave), root))]) for c, wave in waves]

    def _sum_over(self, root: Named, c: Expr, growth: str) -> str:
        sign, size = ("-", -c) if c.could_extract_minus_sign() and not c.is_Add else ("", c)
        return sign + self.notation.summed(root, sums.over(self.notation.expr, size, growth))

    def _cosine_and_sine(self, root: Root, growth: str, waves: list[sums.Term]) -> str:
        notation = self.notation
        factor = factoring.common_factor(notation.expr, (c for c, _ in waves))
        if waves[0][0].could_extract_minus_sign():
            factor = -factor
        inside = notation.combination((factoring.without(c, factor), notation.paint(wave, root)) for c, wave in waves)
        return notation.scaled(factor, notation.paint(growth, root) + bracketed(inside))
