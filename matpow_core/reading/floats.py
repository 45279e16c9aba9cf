"""Numbers of 15 or more significant digits are floats that a program saved, and not what their owner meant.

Taken exactly, 0.3333333333333333 and 0.6666666666666666 sum to less than 1, and their Markov chain dies out.
"""

import re
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from math import isqrt
from typing import NamedTuple

import sympy

from matpow_core.exact import arithmetic
from matpow_core.exact.matrices import Place, both_ways, row_sums
from matpow_core.reading.formulas.expression import read_entry
from matpow_core.reading.formulas.tokens import is_number, tokens
from matpow_core.reading.square import Reading

DIGITS = 15
SUM_TOLERANCE = Fraction(1, 10**12)
NOISE = Fraction(1, 10**15)  # What a few operations on floats below 1 can be out by.
CHANCE = 10**5  # About one number in this many is near a fraction that counts as small by accident.
SMALLEST_ADJUSTED = Fraction(1, 10**9)  # An entry below this would be changed too much, or lose its sign.
FLOAT_NOTE = f"Numbers of {DIGITS} or more digits were taken for saved floats."
ADJUSTED = {
    ("rows",): "The last digits were adjusted so that the rows sum to exactly 1.",
    ("columns",): "The last digits were adjusted so that the columns sum to exactly 1.",
    ("rows", "columns"): "The last digits were adjusted so that the rows and columns sum to exactly 1.",
}


class Adjustment(NamedTuple):
    """The entry at `place` is to take up whatever its row, or its column, lacks of 1."""

    place: Place
    way: str  # "rows" or "columns"


def as_meant(reading: Reading) -> Reading:
    """Puts small fractions for the floats that print as them, and makes sums exactly 1 that are 1 within 1e-12.

    Only the matrix and the notes change; the cells keep their digits.

    >>> from matpow_core.reading.text import read_text
    >>> as_meant(read_text("0.3333333333333333 0.6666666666666666; 0.5 0.5")).matrix.tolist()
    [[1/3, 2/3], [1/2, 1/2]]
    """
    if not _has_saved_floats(reading):
        return reading
    ways = _ways_summing_to_one(reading.matrix)
    fractions = _with_small_fractions(reading, NOISE if ways else Fraction(0))
    settled = _settled(fractions, ways) if ways else fractions
    changes = []
    if fractions != reading.matrix:
        changes.append("Those that are small fractions were read as the fractions.")
    if settled != fractions:
        changes.append(ADJUSTED[tuple(ways)])
    if not changes:
        return reading
    note = " ".join([FLOAT_NOTE, *changes])
    return replace(reading, matrix=settled, float_note=note).noting(note)


def _has_saved_floats(reading: Reading) -> bool:
    long_cells = {cell for row in reading.cells for cell in row if len(cell) > DIGITS}
    numerals = (token for cell in long_cells for token in tokens(cell, notes=[]) if is_number(token))
    return any(_digits(numeral) >= DIGITS for numeral in numerals)


def _digits(numeral: str) -> int:
    """Counts the significant digits of a decimal. A whole number is no float, so it counts as having none."""
    return len(Decimal(numeral).as_tuple().digits) if re.search(r"\.[0-9]", numeral) else 0


def _with_small_fractions(reading: Reading, noise: Fraction) -> sympy.ImmutableMatrix:
    def read_number(numeral: str) -> sympy.Expr:
        fraction = small_fraction(numeral, noise)
        return arithmetic.number(numeral) if fraction is None else sympy.Rational(fraction)

    return sympy.ImmutableMatrix([[read_entry(cell, read_number=read_number) for cell in row] for row in reading.cells])


def small_fraction(decimal: str, noise: Fraction = Fraction(0)) -> Fraction | None:
    """Finds the small fraction that prints as these digits, itself or as a float; or that is within `noise` of them."""
    magnitude = Decimal(decimal).adjusted()  # The power of ten of its first digit.
    if _digits(decimal) < DIGITS - 2 or abs(magnitude) > 30:  # Final zeros are not printed.
        return None
    typed = Fraction(decimal)
    if typed < noise:  # 1 − 0.7 − 0.3 leaves a float of only a few bits, which no true probability is.
        return Fraction(0) if (float(typed) * 2**64).is_integer() else None
    first_place = Fraction(10) ** magnitude
    last_place = first_place / 10 ** (max(DIGITS, _digits(decimal)) - 1)
    tolerance = max(last_place, noise, noise * typed)
    spread = max(tolerance, first_place / 10**16)  # A float holds no more than this, however long it is printed.
    # Fractions with denominators up to q lie about 1/q² apart, so a number is near one with chance q²·spread.
    largest_denominator = max(1, isqrt(int(1 / (spread * CHANCE))))
    fraction = typed.limit_denominator(largest_denominator)
    is_near = min(abs(fraction - typed), abs(Fraction(float(fraction)) - typed)) < tolerance
    return fraction if is_near and spread * CHANCE < 1 else None


def _ways_summing_to_one(matrix: sympy.ImmutableMatrix) -> list[str]:
    """Says which of "rows" and "columns" all sum to very nearly 1."""
    if not all(x.is_Rational for x in matrix.flat()):
        return []
    sums = {way: row_sums(rows) for way, rows in both_ways(matrix).items()}
    return [way for way, totals in sums.items() if all(abs(total - 1) <= SUM_TOLERANCE for total in totals)]


def _settled(matrix: sympy.ImmutableMatrix, ways: list[str]) -> sympy.ImmutableMatrix:
    """Makes the sums exactly 1 by changing one entry in each, since dividing would give far longer numbers."""
    adjustments = _adjustments_both_ways(matrix) if len(ways) == 2 else _adjustments_one_way(matrix, ways[0])
    settled = matrix.as_mutable()
    for (i, j), way in adjustments:
        settled[i, j] += 1 - sum(settled[i, :] if way == "rows" else settled[:, j])
    return settled.as_immutable()


def _adjustable(matrix: sympy.ImmutableMatrix) -> list[Place]:
    """Lists places, best first: long decimals, then the diagonal, which keeps any symmetry, then the largest."""
    sizes = {divmod(index, matrix.cols): abs(Fraction(x.p, x.q)) for index, x in enumerate(matrix.flat())}
    places = (place for place, size in sizes.items() if size > SMALLEST_ADJUSTED)
    return sorted(places, key=lambda place: (sizes[place].denominator < CHANCE, place[0] != place[1], -sizes[place]))


def _adjustments_one_way(matrix: sympy.ImmutableMatrix, way: str) -> list[Adjustment]:
    """Chooses the best place in each row, or in each column."""
    best: dict[int, Place] = {}
    for i, j in _adjustable(matrix):
        best.setdefault(i if way == "rows" else j, (i, j))
    return [Adjustment(place, way) for place in best.values()]


def _adjustments_both_ways(matrix: sympy.ImmutableMatrix) -> list[Adjustment]:
    """Chooses the entries that settle both the rows and the columns.

    Settling a row disturbs a column, and the reverse, so the order matters.

    Rows and columns are joined into trees through the entries that they share, and settled from the leaves inwards.
    The root of each tree is a column, which then comes right by itself.
    """
    places = _adjustable(matrix)
    joined_rows: set[int] = set()
    joined_columns: set[int] = set()
    outwards = []
    for root in range(matrix.cols):
        joined_columns.add(root)
        while place := next(((i, j) for i, j in places if (i in joined_rows) != (j in joined_columns)), None):
            i, j = place
            outwards.append(Adjustment(place, "columns" if i in joined_rows else "rows"))
            joined_rows.add(i)
            joined_columns.add(j)
    return outwards[::-1]
