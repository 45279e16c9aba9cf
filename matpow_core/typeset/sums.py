"""Sums of coefficient times something, with signs, ones and common factors handled."""

import re
from collections.abc import Iterable, Sequence
from math import gcd, lcm

import sympy
from sympy import Expr

from matpow_core.exact.products import product
from matpow_core.typeset.printer import Printer, is_negative, signed_well

Term = tuple[Expr, str]


def bracketed(tex: str) -> str:
    """A long sum gets brackets that let it break across lines."""
    if len(tex) > 90 and r"\begin" not in tex:
        return rf"\Bigl({tex}\Bigr)"
    return rf"\left({tex}\right)" if re.search(r"\\(frac|binom|sqrt|sum)", tex) else f"({tex})"


def is_sum(tex: str) -> bool:
    """Whether a + or − stands outside every bracket."""
    depth = 0
    for position, character in enumerate(tex):
        depth += (character in "({") - (character in ")}")
        if not depth and position and character in "+-":
            return True
    return False


def times(left: str, right: str) -> str:
    if not left or not right:
        return left or right
    start = re.sub(r"\\textcolor\{\w+\}\{", "", right)
    after_wave = re.search(r"\\(cos|sin|ln)[^()]*$", left) and not start.startswith((r"\cos", r"\sin"))
    dotted = start[0].isdigit() or start.startswith(r"\frac") or after_wave or r"\times" in left[-20:]
    return left + (r" \cdot " if dotted else r"\," if left[-1] not in "0123456789" or len(start) > 8 else "") + right


def scaled(printer: Printer, coefficient: Expr, thing: str) -> str:
    coefficient = signed_well(coefficient)
    if is_negative(coefficient):
        positive = scaled(printer, -coefficient, thing)
        return "-" + (bracketed(positive) if not thing and is_sum(positive) else positive)
    number = printer(coefficient)
    if not thing:
        return number
    return thing if number == "1" else times(bracketed(number) if is_sum(number) or number[0] == "-" else number, thing)


def over(printer: Printer, coefficient: Expr, thing: str) -> str:
    """Like `scaled`, but with the thing above the line: λ^n/q′(λ)."""
    top, bottom = sympy.fraction(coefficient)
    if not bottom.has(sympy.Dummy):
        return scaled(printer, coefficient, thing)
    return rf"\frac{{{scaled(printer, top, thing)}}}{{{printer(bottom)}}}"


def added(parts: Iterable[str]) -> str:
    first, *rest = [*parts] or ["0"]
    return first + "".join(f" - {part[1:]}" if part[0] == "-" else f" + {part}" for part in rest)


def combination(printer: Printer, terms: Iterable[Term]) -> str:
    return added(scaled(printer, c, thing) if thing else printer(c) for c, thing in terms if c != 0)


def _summands(c: Expr) -> Sequence[Expr]:
    """A sum is split only if some of its terms have a denominator that could be taken out."""
    split = c.is_Add and any(power.exp.is_negative for power in c.atoms(sympy.Pow))
    return c.args if split else [c]


def common_factor(printer: Printer, coefficients: Iterable[Expr]) -> Expr:
    """What is worth writing once in front. A denominator is, unless it is larger than any that was there."""
    parts = [part for c in coefficients if c != 0 for part in _summands(c)]
    if not parts or any(part.has(sympy.Float) for part in parts):
        return sympy.S.One
    contents, rests = zip(*(product(part).primitive() for part in parts))
    bottom = lcm(*(content.q for content in contents))
    number = sympy.Rational(gcd(*(content.p for content in contents)), bottom)
    if printer.is_decimal(bottom) or bottom > 4 * max(content.q for content in contents) or bottom > 10**12:
        number = sympy.S.One
    powers = [rest.as_powers_dict() for rest in rests]
    counts = {base: [sympy.S(found.get(base, 0)) for found in powers] for base in set().union(*powers) - {1, -1}}
    shared = (base ** min(found) for base, found in counts.items() if _is_shared(base, found))
    return sympy.Mul(number, *shared)


def _is_shared(base: Expr, counts: list[Expr]) -> bool:
    """A factor above the line in every term, or below it in most."""
    if not all(count.is_Rational for count in counts):
        return False
    return 2 * sum(count.is_negative for count in counts) > len(counts) or (min(counts) > 0 and not base.is_Add)


def without(c: Expr, factor: Expr) -> Expr:
    return c if factor == 1 else sympy.Add(*(product(part, 1 / factor) for part in _summands(c)))


def matrix(rows: Sequence[Sequence[str]]) -> str:
    tall = any(r"\frac" in cell or r"\binom" in cell for row in rows for cell in row)
    body = (r" \\[4pt] " if tall else r" \\ ").join(" & ".join(row) for row in rows)
    return rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"


def raised(base: str, exponent: int | str) -> str:
    """A power of a letter."""
    return "" if exponent == 0 else base if exponent == 1 else f"{base}^{{{exponent}}}"
