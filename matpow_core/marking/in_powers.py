"""A matrix in powers of P as an answer, such as P³ = 19P − 30I."""

import re
from collections.abc import Iterator
from itertools import pairwise

import sympy
from sympy import Expr, Poly

from matpow_core.document.blocks import Text
from matpow_core.document.plain import plain
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n, parameter
from matpow_core.marking.answer import not_yet, right, spelt
from matpow_core.marking.boxes import Texts
from matpow_core.marking.equivalence import equal
from matpow_core.marking.numbers import weighted_sum
from matpow_core.marking.polynomials import Polynomial, Reading
from matpow_core.marking.typed import labels
from matpow_core.marking.typed.chains import unequal
from matpow_core.marking.typed.polynomials import begin_alike, coefficients, readers
from matpow_core.working.subject import Subject

NO_IDENTITY = "Right. On paper, write $I$ after the plain number: only a matrix can be added to a matrix."
WHOLE_EQUATION = "That is a whole equation. Give just the part that is asked for."


class InPowers(Polynomial):
    """A matrix as a combination of I, P, …, with no power past the first `count`. Any true one will do."""

    def __init__(self, subject: Subject, name: str, true: Poly, count: int, advice: str) -> None:
        super().__init__(subject, name, true, advice=advice)
        P, self.count = subject.letters.P, count
        self.coefficients = _padded(self.coefficients, count)
        self.boxes = self.boxes._replace(example=f"7{P} - 3I")

    @property
    def model(self) -> Texts:
        *higher, constant = self.coefficients
        P, identity = parameter(self.subject.letters.P), parameter("unit")
        total = sympy.Add(constant * identity, *(c * P**j for j, c in enumerate(reversed(higher), 1)))
        return (spelt(total).replace("unit", "I"),)

    def _readings(self, sides: list[str]) -> Iterator[Reading]:
        """Reads the sides in each way. A name may stand at one end. The other sides must be equal as matrices."""
        names = [side for side in (sides[0], sides[-1]) if sides[1:] and self._is_name(side)][:1]
        sides = [side for side in sides if side not in names] or names
        if not names and sides[1:] and re.search(r"\^\W*-|⁻", sides[0]):
            raise MatpowError(WHOLE_EQUATION)
        for reader in readers(sides, self.subject):
            chain = list(map(reader, sides))
            if not names and not all(begin_alike(*pair) for pair in pairwise(chain)):
                raise MatpowError(WHOLE_EQUATION)
            flaws = (unequal(x, y) for x, y in pairwise(chain) if not self._is_zero(coefficients(x.value - y.value)))
            yield Reading(coefficients(chain[-1].value), tuple(x.tex for x in chain), flaw=next(flaws, None))

    def _is_name(self, side: str) -> bool:
        """Says whether the side is a word, or the power that is asked for in any letter."""
        name = plain(self.name)
        is_own = labels.Name((name,)).is_spelt(re.sub(r"^\s*[A-Za-z](?![A-Za-z])", self.subject.letters.P, side))
        return is_own or bool(re.fullmatch("[A-Za-z ]{3,}", side))

    def _is_right(self, given: list[Expr]) -> bool:
        return self._is_zero((Poly(given, n) - Poly(self.coefficients, n)).all_coeffs())

    def _is_zero(self, descending: list[Expr]) -> bool:
        """Says whether the polynomial with these coefficients is the zero matrix at P."""
        power = self.subject.power
        powers = [power.small_power(t) for t in reversed(range(len(descending)))]
        entries = ([power.field.expr(matrix[i][j]) for matrix in powers] for i, j in power.places)
        return all(equal(weighted_sum(entry, descending), sympy.S.Zero) for entry in entries)

    def _is_as_asked(self, read: Reading) -> bool:
        return True

    def _power(self, exponent: int) -> str:
        return self.subject.letters.power(exponent)

    def verdict(self, texts: Texts) -> Text:
        read = self._read(texts)
        given = _padded(read.coefficients, self.count)
        if len(given) > self.count:
            return not_yet(f"Use no power higher than ${self._power(self.count - 1)}$. {self.advice}")
        if self._is_right(given):
            return read.flaw or (right(NO_IDENTITY) if given[-1] != 0 and not read.shows("IE") else right())
        return self._wrong_coefficients(texts[0], given)


def _padded(descending: list[Expr], count: int) -> list[Expr]:
    return [*[sympy.S.Zero] * (count - len(descending)), *descending]
