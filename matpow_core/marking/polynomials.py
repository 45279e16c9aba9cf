"""A polynomial as an answer: q, δ, or one that is met on the way to them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple

import sympy
from sympy import Expr, Poly

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Equation, Math
from matpow_core.document.plain import plain
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n, parameter
from matpow_core.marking import rounding
from matpow_core.marking.answer import Answer, not_yet, right, spelt, wrong
from matpow_core.marking.boxes import Boxes, Texts
from matpow_core.marking.equivalence import equal, residuals, same
from matpow_core.marking.numbers import Slips, are_swapped, differing, if_scaled
from matpow_core.marking.terms import WRONG_SIGN, TermSentence
from matpow_core.marking.typed import labels
from matpow_core.marking.typed.chains import false_link
from matpow_core.marking.typed.expression import Typed, short
from matpow_core.marking.typed.polynomials import (
    Reader,
    begin_alike,
    coefficients,
    determinant_sign,
    is_label,
    readers,
)
from matpow_core.typeset.sums import raised
from matpow_core.working.subject import Subject

NOT_MONIC = "Nearly: scale it so that its leading coefficient is 1."
NOT_RIGHT = TermSentence("The term in ${term}$ is not right.", "The constant term is not right.")
SWAPPED = TermSentence(
    "The numbers in the term in ${other}$ and the term in ${term}$ are the wrong way round.",
    "The numbers in the term in ${other}$ and the constant term are the wrong way round.",
)


class Reading(NamedTuple):
    """A typed polynomial: its coefficients from the top, and its sides in LaTeX as they were typed."""

    coefficients: list[Expr]
    sides: tuple[str, ...]
    is_equation: bool = False
    flaw: Text | None = None  # As for `Typed`.

    def shows(self, letters: str) -> bool:
        """Says whether any of these capitals was typed. The coefficients keep no trace of them."""
        return any(letter in side for letter in letters for side in self.sides)


@dataclass
class Polynomial(Answer):
    """A polynomial as an answer. The values of its `slips` are coefficients, from the top."""

    subject: Subject
    name: str
    true: Poly
    slips: Slips = ()
    advice: str = ""  # For a term that is wrong in no known way.
    example: str = "k^2 - 7k + 1"

    def __post_init__(self) -> None:
        letters, power = self.subject.letters, self.subject.power
        self.coefficients = power.field.descending(self.true)
        self.is_for_roots = self.true in (power.minimal, power.characteristic)  # Then a multiple is no mistake.
        self.boxes = Boxes("lines", (f"{self.name} =",), self.example.replace("k", plain(letters.k)))

    @property
    def model(self) -> Texts:
        return (spelt(self.subject.power.field.poly_expr(self.true, parameter(self.subject.letters.variable))),)

    def _read(self, texts: Texts) -> Reading:
        """Takes a reading that is right; or else the first that is real, if the matrix is."""

        def fit(read: Reading) -> tuple[bool, bool]:
            is_real = not any(c.has(sympy.I) for c in read.coefficients)
            return self._is_right(read.coefficients), is_real and self.subject.power.field.is_real

        return max(self._readings(labels.sides(short(texts[0]))), key=fit)

    def _is_right(self, given: list[Expr]) -> bool:
        return same(given, self.coefficients)

    def _readings(self, sides: list[str]) -> Iterator[Reading]:
        """Reads the sides in each way. Names, and det(kI − P), may be among them."""
        signs = {side: sign for side in sides if (sign := determinant_sign(side, self.subject.size))}
        written = self._unnamed([side for side in sides if side not in signs] or sides)
        for reader in readers(written, self.subject):
            chain = list(map(reader, written))
            read = self._chained(chain, reader)
            if written != sides and read.is_equation and 0 not in (chain[0].value, chain[-1].value):
                raise MatpowError("Give the polynomial, or an equation for its roots, but not both in one line.")
            flaws = (read.flaw, *(self._if_not_determinant(read, sign) for sign in signs.values()))
            yield read._replace(flaw=next(filter(None, flaws), None))

    def _unnamed(self, sides: list[str]) -> list[str]:
        """Takes any names off the ends of a chain."""
        for name, rest in ((sides[0], sides[1:]), (sides[-1], sides[:-1])) if sides[1:] else ():
            if is_label(name, rest, is_constant=len(self.coefficients) == 1):
                return self._unnamed(rest)
        return sides

    def _chained(self, chain: list[Typed], reader: Reader) -> Reading:
        """Reads a chain. Sides that begin with the same term are meant to be equal; others make it an equation."""
        sides = tuple(side.tex for side in chain)
        breaks = [i for i, (left, other) in enumerate(pairwise(chain), 1) if not begin_alike(left, other)]
        if breaks[1:]:
            raise MatpowError("Give one polynomial, or one equation.")
        parts = [chain[: breaks[0]], chain[breaks[0] :]] if breaks else [chain]
        flaw = next(filter(None, (false_link(part, lambda text: reader(text).value) for part in parts)), None)
        found = coefficients(parts[0][-1].value - parts[1][-1].value if breaks else chain[-1].value)
        if len(found) == 1 < len(self.coefficients) and not any(side.value.has(n) for side in chain):
            raise MatpowError(f"Give a polynomial in {plain(self.subject.letters.k)}, and not just a number.")
        is_scaled = breaks and self.is_for_roots  # An equation may have been scaled, or turned round.
        return Reading([c / found[0] for c in found] if is_scaled else found, sides, bool(breaks), flaw)

    def _if_not_determinant(self, read: Reading, sign: int) -> Text | None:
        """Gives the verdict if it was wrongly said to be det(kI − P), times this sign."""
        power, letters = self.subject.power, self.subject.letters
        true = power.field.descending(power.characteristic)
        if same(read.coefficients, true if read.is_equation else [sign * c for c in true]):
            return None
        if same(read.coefficients, [-sign * c for c in true]):
            plus, minus = rf"$\det({letters.k} I - {letters.P})$", rf"$\det({letters.P} - {letters.k} I)$"
            return not_yet(f"Mind the sign: at this size {plus} begins with a plus, and {minus} with a minus.")
        return not_yet("That determinant is the characteristic polynomial, which is not what this question asks for.")

    def echo(self, texts: Texts) -> Blocks:
        read = self._read(texts)
        sides = (self.name, *read.sides) if self._is_as_asked(read) else read.sides
        return (Equation(*sides) if len(sides) > 1 else Math(*sides),)

    def _is_as_asked(self, read: Reading) -> bool:
        """Says whether it is a plain polynomial, and neither an equation nor written in the matrix."""
        return not read.is_equation and not read.shows(ascii_uppercase)

    def values(self, texts: Texts) -> list[Expr]:
        return self._read(texts).coefficients

    def verdict(self, texts: Texts) -> Text:
        read, true = self._read(texts), self.coefficients
        given = read.coefficients
        if self._is_right(given):
            in_k = f"Right: ${self.name} = {self.subject.notation.polynomial(self.true)}$."
            return read.flaw or (right() if self._is_as_asked(read) else right(in_k))
        if known := next((words for words, slip in self.slips if same(given, slip)), None):
            return (known.style == "right" and read.flaw) or known
        if self.is_for_roots and given[0] != 0 and same(given, [given[0] * c for c in true]):
            return not_yet(NOT_MONIC)
        if len(given) > len(true):
            return wrong(f"Yours has degree {len(given) - 1}, which is too high. {self.advice}")
        if len(given) < len(true):
            return wrong(f"Yours has degree {len(given) - 1}, which is too low. {self.advice}")
        return self._wrong_coefficients(texts[0], given)

    def _wrong_coefficients(self, text: str, given: list[Expr]) -> Text:
        """Says what is off in a polynomial that has the right degree."""

        def errors(other: str) -> list[complex]:
            return residuals((Poly(self.values((other,)), n) - Poly(self.coefficients, n)).as_expr())

        if rounding.is_rounded(text, errors):
            return rounding.ROUNDED
        return if_scaled(given, self.coefficients) or wrong(self._faulty_term(given))

    def _power(self, exponent: int) -> str:
        return raised(self.subject.letters.k, exponent)

    def _faulty_term(self, given: Sequence[Expr]) -> str:
        true = self.coefficients
        off = differing(given, true)
        first, *others = (self._power(len(true) - 1 - i) for i in off)
        if are_swapped(given, true, off):
            return f"{SWAPPED.about(others[0], first)} {self.advice}"
        fault = WRONG_SIGN if equal(given[off[0]], -true[off[0]]) else NOT_RIGHT
        return f"{fault.about(first)} {self.advice}{'' if others else ' The rest is right.'}"
