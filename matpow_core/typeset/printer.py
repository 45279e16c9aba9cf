"""Single expressions in LaTeX, set as a lecturer would set them."""

import re
from collections.abc import Mapping
from decimal import Context, Decimal
from math import lcm
from typing import Any

import sympy
from flint import acb, arb, ctx, fmpq, fmpz
from sympy import Expr
from sympy.printing.latex import LatexPrinter

from matpow_core.reading.characters import GREEK

LONGEST = 14  # Digits in a number before it is cut short.
MATRIX_LETTERS = "BCDHMPR"


def rounded(x: arb, digits: int = 6) -> str:
    """Significant digits of a ball, at any magnitude."""
    return "0" if x.contains(0) else _scientific(*_digits(x, digits))


def _digits(x: arb, count: int) -> tuple[str, str, int]:
    """The sign, the digits and the exponent of the first."""
    mantissa, _, exponent = x.mid().str(count, radius=False).partition("e")
    value = Decimal(mantissa)
    return (
        "-" * (value < 0),
        "".join(map(str, value.as_tuple().digits))[:count],
        value.adjusted() + int(exponent or 0),
    )


def _scientific(minus: str, digits: str, exponent: int, dots: str = "") -> str:
    if -5 < exponent < len(digits) - bool(dots):
        whole, places = (digits[: exponent + 1], digits[exponent + 1 :]) if exponent >= 0 else ("0", digits)
        places = "0" * max(0, -exponent - 1) + (places if dots else places.rstrip("0"))
        return f"{minus}{whole}{'.' * bool(places)}{places}{dots}"
    places = digits[1:] if dots else digits[1:].rstrip("0")
    mantissa = rf"{digits[0]}{'.' * bool(places)}{places}{dots} \times "
    return rf"{minus}{mantissa * (digits[0] + places != '1')}10^{{{exponent}}}"


def leading_digits(x: arb, count: int = 6) -> str:
    """The first digits, followed by dots; more of them if it would otherwise pass for a round number."""
    minus, digits, exponent = _digits(x, 48)
    if run := re.match("(?:.0{4,20}[1-9]|.9{4,20}[0-8])", digits):
        count = max(count, run.end())
    return _scientific(minus, digits[:count], exponent, r"\ldots")


def complex_decimal(z: acb, digits: int = 6) -> str:
    real, imaginary = rounded(z.real, digits), rounded(z.imag, digits)
    if imaginary == "0":
        return real
    imaginary = re.sub(r"^(-?)1$", r"\1", imaginary) + r"\,i"
    return imaginary if real == "0" else f"{real} + {imaginary}".replace("+ -", "- ")


def letter(name: str) -> str:
    """A parameter. Capitals that name our own matrices get another face."""
    stem, subscript = re.fullmatch(r"([A-Za-z]+)_?(\w*)", name).groups()  # type: ignore[union-attr]
    stem = "\\" + stem if stem in GREEK.values() else rf"\mathsf{{{stem}}}" if stem in MATRIX_LETTERS else stem
    return f"{stem}_{{{subscript}}}" if subscript else stem


def is_negative(expr: Expr) -> bool:
    """Whether it is written with a minus in front."""
    return all(term.could_extract_minus_sign() for term in sympy.Add.make_args(expr))


def signed_well(expr: Expr) -> Expr:
    """p(1 − p), not −p(p − 1)."""
    constant, factors = expr.as_coeff_mul()
    for i, factor in enumerate(factors if constant < 0 else ()):
        base, count = factor.as_base_exp()
        mixed = base.is_Add and any(term.could_extract_minus_sign() for term in base.args)
        if mixed and count.is_odd and not base.has(sympy.Dummy):
            return sympy.Mul(-constant, *factors[:i], (-base) ** count, *factors[i + 1 :])
    return expr


class Printer(LatexPrinter):
    """`decimals` writes 7/10 as 0.7, for a matrix that was typed that way. `names` abbreviates subexpressions."""

    def __init__(self, decimals: bool = False, longest: int = LONGEST, names: Mapping[Expr, str] = {}) -> None:
        super().__init__({"ln_notation": True, "inv_trig_style": "full"})
        self.decimals, self.longest, self.names = decimals, longest, {sympy.E: r"\mathrm{e}", **names}

    def __call__(self, expr: Expr) -> str:
        return self.fraction(expr.p, expr.q) if expr.is_Rational else self._print(signed_well(expr))

    def fraction(self, top: Any, bottom: Any) -> str:
        long = (top.bit_length() + bottom.bit_length()) * 0.3 > self.longest
        terminates = bottom != 1 and 10**12 % bottom == 0 and top.bit_length() < 48
        if terminates and (self.decimals or long):
            return f"{Context(40).divide(Decimal(int(top)), Decimal(int(bottom))):f}"
        if long:
            with ctx.workprec(200):
                return leading_digits(arb(fmpq(top, bottom)))
        if bottom == 1:
            return str(fmpz(top))
        return "-" * (top < 0) + rf"\frac{{{fmpz(abs(top))}}}{{{fmpz(bottom)}}}"

    def is_decimal(self, bottom: Any) -> bool:
        return bool(self.decimals and bottom != 1 and 10**12 % bottom == 0)

    def _print(self, expr: Any, **settings: Any) -> str:
        if isinstance(expr, Expr) and expr in self.names:
            return self.names[expr]
        return str(super()._print(expr, **settings))

    def _needs_mul_brackets(self, expr: Expr, first: bool = False, last: bool = False) -> bool:
        return expr not in self.names and bool(super()._needs_mul_brackets(expr, first, last))

    def _print_Rational(self, expr: Expr) -> str:
        return self.fraction(expr.p, expr.q)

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
        bare = angle.is_Atom or (inside.startswith(r"\frac") and not angle.is_Add)
        name = "\\" + {"atan": "arctan"}.get(expr.func.__name__, expr.func.__name__) + (f"^{{{exp}}}" if exp else "")
        return f"{name} {inside}" if bare else rf"{name}\left({inside}\right)"

    _print_sin = _print_atan = _print_cos

    def _print_atan2(self, expr: Expr, exp: str | None = None) -> str:
        y, x = expr.args
        return rf"\arg\left({self._print(x + sympy.I * y)}\right)"

    def _print_KroneckerDelta(self, expr: Expr, exp: str | None = None) -> str:
        first, second = sorted(expr.args, key=lambda part: part.is_number)
        return self._do_exponent(rf"\delta_{{{self._print(first)},{self._print(second)}}}", exp)

    def _print_Mul(self, expr: Expr) -> str:
        number, rest = expr.as_coeff_Mul()
        if number.is_Rational and rest != 1 and r"\ldots" in (short := self(number)):
            return rf"{short} \cdot " + (rf"\left({self(rest)}\right)" if rest.is_Add else self(rest))
        weight, power = expr.as_independent(sympy.Dummy, as_Add=False)
        if power.as_base_exp()[0].is_Dummy and not weight.is_Rational:  # bλ, where SymPy would put λb.
            minus, weight = ("-", -weight) if is_negative(weight) else ("", weight)
            return minus + (f"({self(weight)})" if weight.is_Add else self(weight)) + f" {self(power)}"
        return re.sub(r"^- ", "-", super()._print_Mul(expr))

    def _print_Add(self, expr: Expr, order: str | None = None) -> str:
        terms = expr.as_ordered_terms()
        numbers = [term.as_coeff_Mul()[0] for term in terms]
        bottom = lcm(*(number.q for number in numbers if number.is_Rational))
        whole = not any(power.exp.is_negative for power in expr.atoms(sympy.Pow))
        shared = sum(number.is_Rational and number.q > 1 for number in numbers) > 1
        if shared and whole and bottom < 10**9 and not (self.is_decimal(bottom) and expr.free_symbols):
            if is_negative(expr):
                return "-" + self._print(-expr)
            return rf"\frac{{{self._print(expr * bottom)}}}{{{bottom}}}"
        return " + ".join(map(self._print, _in_reading_order(terms))).replace("+ -", "- ")


def _in_reading_order(terms: list[Expr]) -> list[Expr]:
    """1 − p and √5 − 1, but −1 + 2i; polynomials in a named root keep their falling powers."""
    if any(term.has(sympy.Dummy) for term in terms):
        return terms
    if terms[0].could_extract_minus_sign() or all(term.is_number for term in terms):
        first = max(terms, key=lambda term: (not term.could_extract_minus_sign(), term.is_Rational))
        terms = [first, *(term for term in terms if term is not first)]
    return sorted(terms, key=lambda term: term.has(sympy.I))
