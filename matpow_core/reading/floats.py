"""Numbers of 15 or more significant digits are floats that a program saved, and not what their owner meant.

Taken exactly, 0.3333333333333333 and 0.6666666666666666 sum to less than 1, and their Markov chain dies out.
"""

import re
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from math import isqrt

import sympy

from matpow_core.exact import arithmetic
from matpow_core.exact.matrices import both_ways, row_sums
from matpow_core.reading.expression import read_entry
from matpow_core.reading.square import Reading
from matpow_core.reading.tokens import is_number, tokens

DIGITS = 15
SUM_TOLERANCE = Fraction(1, 10**12)
NOISE = Fraction(1, 10**15)  # What a few operations on floats below 1 can be out by.
CHANCE = 10**5  # About one number in this many is near a fraction that counts as small by accident.
SMALLEST_ADJUSTED = Fraction(1, 10**9)  # An entry below this would be changed too much, or lose its sign.
FLOAT_NOTE = f"Numbers of {DIGITS} or more digits were taken for saved floats"
Line = tuple[str, int]  # "rows" or "columns", and which one.


def _has_saved_floats(reading: Reading) -> bool:
    long_cells = {cell for row in reading.cells for cell in row if len(cell) > DIGITS}
    return any(is_number(token) and _digits(token) >= DIGITS for cell in long_cells for token in tokens(cell, []))


def _digits(numeral: str) -> int:
    """The significant digits of a decimal. A whole number is no float, so it counts as having none."""
    return len(Decimal(numeral).as_tuple().digits) if re.search(r"\.[0-9]", numeral) else 0


def as_meant(reading: Reading) -> Reading:
    """With small fractions for the floats that print as them, and sums of exactly 1 where they are 1 within 1e-12."""
    if not _has_saved_floats(reading):
        return reading
    ways = _ways_summing_to_one(reading.matrix)
    fractions = _with_small_fractions(reading, NOISE if ways else Fraction(0))
    settled = _settled(fractions, ways) if ways else fractions
    changes = []
    if fractions != reading.matrix:
        changes.append("those that are small fractions were read as the fractions")
    if settled != fractions:
        changes.append(f"the last digits were adjusted so that the {' and '.join(ways)} sum to exactly 1")
    if not changes:
        return reading
    note = f"{FLOAT_NOTE}: {', and '.join(changes)}."
    return replace(reading, matrix=settled).noting(note)


def _with_small_fractions(reading: Reading, noise: Fraction) -> sympy.ImmutableMatrix:
    def number(numeral: str) -> sympy.Expr:
        fraction = small_fraction(numeral, noise)
        return arithmetic.number(numeral) if fraction is None else sympy.Rational(fraction)

    return sympy.ImmutableMatrix([[read_entry(cell, number=number) for cell in row] for row in reading.cells])


def small_fraction(decimal: str, noise: Fraction = Fraction(0)) -> Fraction | None:
    """The small fraction that prints as these digits, itself or as a float; or that is within `noise` of them."""
    if _digits(decimal) < DIGITS - 2 or abs(Decimal(decimal).adjusted()) > 30:  # Final zeros are not printed.
        return None
    typed, first_place = Fraction(decimal), Fraction(10) ** Decimal(decimal).adjusted()
    if typed < noise:  # 1 − 0.7 − 0.3 leaves a float of only a few bits, which no true probability is.
        return Fraction(0) if (float(typed) * 2**64).is_integer() else None
    last_place = first_place / 10 ** (max(DIGITS, _digits(decimal)) - 1)
    tolerance = max(last_place, noise, noise * typed)
    spread = max(tolerance, first_place / 10**16)  # A float holds no more than this, however long it is printed.
    fraction = typed.limit_denominator(max(1, isqrt(int(1 / (spread * CHANCE)))))
    near = min(abs(fraction - typed), abs(Fraction(float(fraction)) - typed)) < tolerance
    return fraction if near and spread * CHANCE < 1 else None


def _ways_summing_to_one(matrix: sympy.ImmutableMatrix) -> list[str]:
    if not all(x.is_Rational for x in matrix):
        return []
    sums = {way: row_sums(rows) for way, rows in both_ways(matrix).items()}
    return [way for way, totals in sums.items() if all(abs(total - 1) <= SUM_TOLERANCE for total in totals)]


def _settled(matrix: sympy.ImmutableMatrix, ways: list[str]) -> sympy.ImmutableMatrix:
    """Each line passes what it lacks of 1 to one of its entries. Dividing by the sums would give far longer numbers.

    With both rows and columns to settle, that entry disturbs the line across it, which is settled later in turn.
    """
    settled = matrix.as_mutable()
    for (way, number), place in reversed(_settling_places(matrix)) if len(ways) == 2 else _own_places(matrix, ways[0]):
        settled[place] += 1 - sum(settled[number, :] if way == "rows" else settled[:, number])
    return settled.as_immutable()


def _adjustable(matrix: sympy.ImmutableMatrix) -> list[tuple[int, int]]:
    """Places, best first: long decimals, then the diagonal, which keeps a symmetric matrix so, then the largest."""
    places = [(i, j) for i in range(matrix.rows) for j in range(matrix.cols) if abs(matrix[i, j]) > SMALLEST_ADJUSTED]
    return sorted(places, key=lambda place: (matrix[place].q < CHANCE, place[0] != place[1], -abs(matrix[place])))


def _own_places(matrix: sympy.ImmutableMatrix, way: str) -> list[tuple[Line, tuple[int, int]]]:
    best = {place[0 if way == "rows" else 1]: place for place in reversed(_adjustable(matrix))}
    return [((way, number), place) for number, place in best.items()]


def _settling_places(matrix: sympy.ImmutableMatrix) -> list[tuple[Line, tuple[int, int]]]:
    """Trees that join the lines through their shared entries, each grown from a column, which comes right by itself."""
    places = _adjustable(matrix)
    rows, columns = set[int](), set[int]()
    found: list[tuple[Line, tuple[int, int]]] = []
    for root in range(matrix.cols):
        columns.add(root)
        while place := next(((i, j) for i, j in places if (i in rows) != (j in columns)), None):
            i, j = place
            found.append((("columns", j) if i in rows else ("rows", i), place))
            rows.add(i)
            columns.add(j)
    return found
