"""Single expressions in LaTeX, set as a lecturer would set them."""

import re
from collections.abc import Mapping
from decimal import Context, Decimal
from math import lcm
from typing import Any

import sympy
from flint import acb, arb, ctx, fmpq, fmpz
from sympy import Expr, Symbol
from sympy.printing.latex import LatexPrinter

from matpow_core.exact import precision
from matpow_core.exact.balls import ball
from matpow_core.typeset.decimals import cut_short, rounded
from matpow_core.typeset.letters import letter
from matpow_core.typeset.tex import Precedence, Tex, atom

USUAL_DIGITS = 14  # In a number, before it is cut short.
ALL_DIGITS = 2000  # The same, for a number that is asked for in full.
MOST_PLACES = 12  # In a fraction that is written as a decimal.


def _is_negative(expr: Expr) -> bool:
    """Says whether it is written with a minus in front."""
    if expr.is_Rational:
        return bool(expr.p < 0)
    return all(term.could_extract_minus_sign() for term in sympy.Add.make_args(expr))


def sign_and_size(expr: Expr) -> tuple[str, Expr]:
    """Splits an expression into the "-" that it is written with, or else nothing, and what follows that sign."""
    expr = _signed_well(expr)
    return ("-", -expr) if _is_negative(expr) else ("", expr)


def upright(expr: Expr) -> Expr:
    """Turns 2 + 5s − s² into s² − 5s − 2, for use where the sign does not matter."""
    is_polynomial = len(expr.free_symbols) == 1 and expr.is_Add and len(expr.args) > 2 and expr.is_polynomial()
    return -expr if is_polynomial and sympy.LC(expr, *expr.free_symbols).is_negative else expr


def _signed_well(expr: Expr) -> Expr:
    """Turns −p(p − 1) into p(1 − p)."""
    constant, factors = expr.as_coeff_mul()
    for i, factor in enumerate(factors if constant < 0 else ()):
        base, count = factor.as_base_exp()
        mixed = base.is_Add and any(term.could_extract_minus_sign() for term in base.args)
        if mixed and count.is_odd and not base.has(sympy.Dummy):
            return sympy.Mul(-constant, *factors[:i], (-base) ** count, *factors[i + 1 :])
    return expr


def _positive_brackets(expr: Expr, point: Mapping[Symbol, Expr]) -> Expr:
    """Makes each bracket positive at the point: (1 − p)/(2 − p − q), not (p − 1)/(p + q − 2)."""
    at, factors = {p: acb(float(x)) for p, x in point.items()}, []
    for base, count in (factor.as_base_exp() for factor in sympy.Mul.make_args(expr)):
        is_backwards = base.is_Add and count.is_Integer and base.free_symbols <= at.keys() and ball(base, at).real < 0
        factors += [(-1) ** count, (-base) ** count] if is_backwards else [base**count]
    return sympy.Mul(*factors)


class Printer(LatexPrinter):
    r"""SymPy's printer with our own rules. Call it on an expression.

    `decimals` writes 7/10 as 0.7, for a matrix that was typed that way. A number with more than `longest` digits is
    cut short. Any expression that is put into `names` is written by its name from then on.

    >>> print(Printer()(sympy.sqrt(5) / 2 - sympy.S.Half))
    \frac{\sqrt{5} - 1}{2}
    """

    def __init__(self, *, decimals: bool = False, longest: int = USUAL_DIGITS) -> None:
        super().__init__({"ln_notation": True, "inv_trig_style": "full"})
        self.decimals, self.longest = decimals, longest
        self.names: dict[Expr, Tex] = {sympy.E: atom(r"\mathrm{e}")}
        self.positive_at: Mapping[Symbol, Expr] = {}  # Typical values of the parameters, if they are known.
        self._inexact = 0  # Counts the numbers that are rounded or cut short, since SymPy joins pieces as plain text.

    def __call__(self, expr: Expr) -> Tex:
        if expr.is_Rational:
            return self.fraction(expr)
        is_signed = self.positive_at and expr.free_symbols and not expr.is_Add
        return self._print(_positive_brackets(expr, self.positive_at) if is_signed else _signed_well(expr))

    def fraction(self, x: Any) -> Tex:
        """Writes a rational number of SymPy's or of FLINT's."""
        top, bottom = x.numerator, x.denominator
        is_long = (top.bit_length() + bottom.bit_length()) * 0.3 > self.longest
        if (self.decimals or is_long) and _terminates(bottom) and top.bit_length() < 48:
            return atom(f"{Context(40).divide(Decimal(int(top)), Decimal(int(bottom))):f}")
        if is_long:
            with ctx.workprec(precision.LONG_NUMBER):
                return cut_short(arb(fmpq(top, bottom)))
        if bottom == 1:
            return atom(str(fmpz(top)))  # Unlike Python, FLINT writes a number of any length.
        return Tex(rf"{'-' if top < 0 else ''}\frac{{{fmpz(abs(top))}}}{{{fmpz(bottom)}}}")

    def is_decimal(self, bottom: int) -> bool:
        """Says whether a fraction with this denominator is written as a decimal."""
        return self.decimals and _terminates(bottom)

    # SymPy calls the methods below, one for each kind of expression.

    def _print(self, expr: Any, **settings: Any) -> Tex:
        if isinstance(expr, Expr) and expr in self.names:
            return self.names[expr]
        before, text = self._inexact, super()._print(expr, **settings)
        if isinstance(text, Tex):
            self._inexact += not text.is_exact
            precedence = text.precedence
        else:
            precedence = Precedence.ATOM if getattr(expr, "is_Atom", False) else Precedence.PRODUCT
        return Tex(text, precedence, is_exact=self._inexact == before)

    def _needs_mul_brackets(self, expr: Expr, first: bool = False, last: bool = False) -> bool:  # noqa: FBT001, FBT002
        return expr not in self.names and bool(super()._needs_mul_brackets(expr, first, last))

    def _print_Rational(self, expr: Expr) -> str:
        return self.fraction(expr)

    def _print_Float(self, expr: Expr) -> str:
        with ctx.workprec(expr._prec + 8):
            return rounded(arb(str(expr)), sympy.core.evalf.prec_to_dps(expr._prec))

    def _print_Symbol(self, expr: Expr, style: str = "plain") -> str:
        return letter(expr.name)

    _print_Dummy = _print_Symbol

    def _print_ExpBase(self, expr: Expr, exp: str | None = None) -> str:
        return self._do_exponent(rf"\mathrm{{e}}^{{{self._print(expr.args[0])}}}", exp)

    def _print_cos(self, expr: Expr, exp: str | None = None) -> str:
        angle = expr.args[0]
        inside = self._print(angle)
        is_bare = angle.is_Atom or (inside.startswith(r"\frac") and not angle.is_Add)
        name = "\\" + {"atan": "arctan"}.get(expr.func.__name__, expr.func.__name__) + (f"^{{{exp}}}" if exp else "")
        return f"{name} {inside}" if is_bare else rf"{name}\left({inside}\right)"

    _print_sin = _print_atan = _print_cos

    def _print_atan2(self, expr: Expr, exp: str | None = None) -> str:
        y, x = expr.args
        return self._do_exponent(rf"\arg\left({self._print(x + sympy.I * y)}\right)", exp)

    def _print_KroneckerDelta(self, expr: Expr, exp: str | None = None) -> str:
        first, second = sorted(expr.args, key=lambda part: part.is_number)
        return self._do_exponent(rf"\delta_{{{self._print(first)},{self._print(second)}}}", exp)

    def _print_Mul(self, expr: Expr) -> str:
        number, rest = expr.as_coeff_Mul()
        if number.is_Rational and rest != 1 and not (short := self._print(number)).is_exact:
            return rf"{short} \cdot " + (rf"\left({self(rest)}\right)" if rest.is_Add else self(rest))
        if number.is_Float and self(abs(number)) == "1":  # A decimal that rounds to 1 is left out, as 1 is.
            return ("-" if number < 0 else "") + (f"({self(rest)})" if rest.is_Add else self(rest))
        weight, power = expr.as_independent(sympy.Dummy, as_Add=False)
        if power.as_base_exp()[0].is_Dummy and not weight.is_Rational:  # bλ, where SymPy would put λb.
            minus, weight = ("-", -weight) if _is_negative(weight) else ("", weight)
            return minus + (f"({self(weight)})" if weight.is_Add else self(weight)) + f" {self(power)}"
        return re.sub(r"^- ", "-", super()._print_Mul(expr))

    def _print_Add(self, expr: Expr, order: str | None = None) -> str:
        """Puts several fractions over one denominator."""
        terms = expr.as_ordered_terms()
        numbers = [term.as_coeff_Mul()[0] for term in terms]
        bottom = lcm(*(number.q for number in numbers if number.is_Rational))
        divides = any(power.exp.is_negative for power in expr.atoms(sympy.Pow))
        fractions = sum(number.is_Rational and number.q > 1 for number in numbers)
        if fractions > 1 and not divides and bottom < 10**9 and not (self.is_decimal(bottom) and expr.free_symbols):
            if _is_negative(expr):
                return "-" + self._print(-expr)
            return rf"\frac{{{self._print(expr * bottom)}}}{{{bottom}}}"
        return Tex(" + ".join(map(self._print, in_reading_order(terms))).replace("+ -", "- "), Precedence.SUM)


def _terminates(bottom: int) -> bool:
    return bool(bottom != 1 and 10**MOST_PLACES % bottom == 0)


def in_reading_order(terms: list[Expr]) -> list[Expr]:
    """Orders terms as in 1 − p and √5 − 1, but −1 + 2i. Polynomials in a named root keep their falling powers."""
    if any(term.has(sympy.Dummy) for term in terms):
        return terms
    if terms[0].could_extract_minus_sign() or all(term.is_number for term in terms):
        first = max(terms, key=lambda term: (not term.could_extract_minus_sign(), term.is_Rational))
        terms = [first, *(term for term in terms if term is not first)]
    return sorted(terms, key=lambda term: term.has(sympy.I))
