"""A formula in LaTeX just as it was typed: grouped as the grammar reads it, and with nothing worked out."""

from collections.abc import Mapping

import sympy
from sympy import Expr

from matpow_core.reading.formulas.expression import Parser
from matpow_core.reading.formulas.functions import FORMULA_FUNCTIONS
from matpow_core.typeset import sums
from matpow_core.typeset.printer import ALL_DIGITS, Printer
from matpow_core.typeset.tex import Tex, atom

SHAPES = {
    "sqrt": r"\sqrt{{{0}}}",
    "cbrt": r"\sqrt[3]{{{0}}}",
    "root": r"\sqrt[{1}]{{{0}}}",
    "frac": r"\frac{{{0}}}{{{1}}}",
    "Rational": r"\frac{{{0}}}{{{1}}}",
    "binomial": r"\binom{{{0}}}{{{1}}}",
    "kronecker": r"\delta_{{{0},{1}}}",
    "complex": r"\left({0} + ({1})\,i\right)",
    "atan2": r"\arg\left({1} + ({0})\,i\right)",
    "S": r"\left({0}\right)",
}
NAMES = {"log": "ln", "atan": "arctan", "acos": "arccos", "asin": "arcsin"}


def as_typed(text: str, names: Mapping[Expr, Tex] | None = None) -> Tex:
    r"""Typesets text that `read_formula` accepts. Some letters may have other `names`.

    >>> print(as_typed("n*2^n-1"), as_typed("(6 - 0.50)/2"), sep=", ")
    n \cdot 2^{n} - 1, \frac{6 - 0.50}{2}
    """
    typesetter = _Typesetter(text, names or {})
    return typesetter.tex(typesetter.parse())


class _Typesetter(Parser):
    """A parser in which each operation gives a new symbol, whose name is the LaTeX so far."""

    def __init__(self, text: str, names: Mapping[Expr, Tex]) -> None:
        super().__init__(text, FORMULA_FUNCTIONS, notes=[], read_number=self._number)
        self.tex = Printer(longest=ALL_DIGITS)
        self.tex.names |= names

    def _named(self, tex: Tex) -> Expr:
        symbol = sympy.Symbol(f"part_{len(self.tex.names)}")
        self.tex.names[symbol] = tex
        return symbol

    def _number(self, numeral: str) -> Expr:
        digits, _, exponent = numeral.lower().partition("e")
        if exponent:
            return self._named(atom(rf"({digits} \times 10^{{{exponent}}})"))
        return sympy.Integer(digits) if digits.isdecimal() else self._named(atom(digits))

    def added(self, terms: list[Expr]) -> Expr:
        return self._named(sums.added(map(self.tex, terms))) if len(terms) > 1 else terms[0]

    def negated(self, value: Expr) -> Expr:
        return self._named(sums.negated(self.tex(value)))

    def multiplied(self, left: Expr, right: Expr) -> Expr:
        sign, size = self._sign_and_size(left)
        return self._named(sums.with_sign(sign, sums.times(sums.operand(size), sums.operand(self.tex(right)))))

    def divided(self, top: Expr, bottom: Expr) -> Expr:
        sign, size = self._sign_and_size(top)
        return self._named(sums.with_sign(sign, sums.fraction(size, self.tex(bottom))))

    def _sign_and_size(self, value: Expr) -> tuple[str, Tex]:
        """Takes the minus off −3a, but not off −3 + a, where it is part of a sum."""
        tex = self.tex(value)
        return ("-", Tex(tex.unsigned, tex.precedence)) if tex.has_minus and not tex.is_sum else ("", tex)

    def raised(self, base: Expr, exponent: Expr) -> Expr:
        return self._named(sums.raised(sums.as_base(self.tex(base)), self.tex(exponent)))

    def applied(self, name: str, arguments: list[Expr]) -> Expr:
        inside = list(map(self.tex, arguments))
        if name in SHAPES:
            return self._named(Tex(SHAPES[name].format(*inside)))
        return self._named(sums.applied(NAMES.get(name, name), inside[0]))
