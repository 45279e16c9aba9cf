"""A determinant of polynomials, by the shortest way that a person would see."""

from collections.abc import Sequence
from functools import reduce
from operator import mul
from typing import NamedTuple

from sympy import Poly

from matpow_core.document.blocks import Blocks, Step, Substeps, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math, Matrix, Side
from matpow_core.exact.matrices import Place
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.sums import MatrixTerm, added, added_matrices, multiplied, operand, with_sign
from matpow_core.working.by_hand.polynomials import cross_terms, in_factors, multiplied_out

Square = Sequence[Sequence[Poly]]
MINORS = "The first minor", "The second minor", "The third minor", "The fourth minor"


class Determinant(NamedTuple):
    """A determinant as far as the working takes it, which is to a product if the zeros allow."""

    factors: list[Poly]
    rule: str
    bars: Matrix
    sides: list[Side]  # Of its calculation, from after the bars to the factors.
    parts: tuple[Step, ...] = ()  # The smaller determinants in it.

    @property
    def value(self) -> Poly:
        return reduce(mul, self.factors)

    def line(self, *start: str) -> Calculation:
        """Writes its calculation, which begins with any further sides."""
        return Calculation(*start, self.bars, *self.sides)

    def blocks(self, *start: str) -> Blocks:
        return Text(self.rule), self.line(*start), *([Substeps(self.parts)] if self.parts else [])


class Line(NamedTuple):
    """A row or a column to expand along, and the places of its entries that are not 0."""

    is_row: bool
    number: int  # Counted from 1.
    places: list[Place]


def determinant(notation: Notation, rows: Square) -> Determinant:
    """Works out a determinant of up to 4×4, by the shortest way that its zeros allow."""
    size = len(rows)
    cuts = [cut for cut in range(1, size) if _is_cut(rows, cut)]
    if _is_triangular(rows):
        diagonal = [rows[i][i] for i in range(size)]
        rule = "The matrix is triangular, so its determinant is the product of its diagonal."
        return Determinant(diagonal, rule, _bars(notation, rows), [in_factors(notation, diagonal)])
    if size == 2:
        return _two_by_two(notation, rows)
    return _by_blocks(notation, rows, cuts[0]) if cuts else expanded(notation, rows)


def _bars(notation: Notation, rows: Square) -> Matrix:
    return Matrix(tuple(tuple(map(notation.polynomial, row)) for row in rows), has_bars=True)


def _is_triangular(rows: Square) -> bool:
    below = [(i, j) for i in range(len(rows)) for j in range(i)]
    return all(rows[i][j].is_zero for i, j in below) or all(rows[j][i].is_zero for i, j in below)


def _is_cut(rows: Square, cut: int) -> bool:
    """Says whether a corner of zeros leaves two square blocks on the diagonal."""
    corner = [(i, j) for i in range(cut, len(rows)) for j in range(cut)]
    return all(rows[i][j].is_zero for i, j in corner) or all(rows[j][i].is_zero for i, j in corner)


def _two_by_two(notation: Notation, rows: Square) -> Determinant:
    (a, b), (c, d) = rows
    value, other = a * d - b * c, multiplied(notation.polynomial(b), notation.polynomial(c))
    terms = notation.combination(cross_terms(notation, a, d) + cross_terms(notation, -b, c))
    sides: list[Side] = [f"{in_factors(notation, [a, d])} - {other}", terms, notation.polynomial(value)]
    rule = "Multiply down the diagonal, and subtract the product of the other two."
    return Determinant([value], rule, _bars(notation, rows), sides)


def _by_blocks(notation: Notation, rows: Square, cut: int) -> Determinant:
    blocks = {"Top left block": [row[:cut] for row in rows[:cut]], "Bottom right block": [r[cut:] for r in rows[cut:]]}
    found = {title: determinant(notation, block) for title, block in blocks.items()}
    factors = [factor for part in found.values() for factor in part.factors]
    product = (_bars(notation, x) if len(x) > 1 else operand(notation.polynomial(x[0][0])) for x in blocks.values())
    first, second = product
    return Determinant(
        factors,
        "A corner of zeros leaves two blocks on the diagonal, so multiply the determinants of the blocks.",
        _bars(notation, rows),
        [Math(first, r" \cdot ", second), in_factors(notation, factors)],
        tuple(Step(title, part.blocks()) for title, part in found.items() if len(blocks[title]) > 1),
    )


def line_of(rows: Square, number: int, *, is_row: bool) -> Line:
    places = ((number - 1, x) if is_row else (x, number - 1) for x in range(len(rows)))
    return Line(is_row, number, [(i, j) for i, j in places if not rows[i][j].is_zero])


def best_line(rows: Square) -> Line:
    """Finds the column or row with most zeros."""
    lines = (line_of(rows, i + 1, is_row=is_row) for is_row in (False, True) for i in range(len(rows)))
    return min(lines, key=lambda line: len(line.places))


def crossed_out(rows: Square, place: Place) -> Square:
    """Returns what is left without the row and the column of this place."""
    i, j = place
    return [[*row[:j], *row[j + 1 :]] for row in (*rows[:i], *rows[i + 1 :])]


def expanded(notation: Notation, rows: Square) -> Determinant:
    """Expands the determinant by minors, along the best line."""
    line = best_line(rows)
    places = line.places
    signs, entries = ["-" if (i + j) % 2 else "" for i, j in places], [rows[i][j] for i, j in places]
    squares = [crossed_out(rows, place) for place in places]
    minors = [determinant(notation, square) for square in squares]
    written = [notation.polynomial(entry) for entry in entries]
    signed = [-entry if sign else entry for sign, entry in zip(signs, entries)]
    terms = [MatrixTerm(with_sign(s, operand(x)), _bars(notation, M)) for s, x, M in zip(signs, written, squares)]
    sides: list[Side] = [added_matrices(terms)]
    if len(places) == 1:
        factors = [signed[0], *minors[0].factors]
        sides.append(in_factors(notation, factors))
        parts = [minor.blocks() for minor in minors]
    else:
        factors = [sum((x * minor.value for x, minor in zip(signed, minors)), notation.field.poly([]))]
        sides += [
            added(with_sign(s, multiplied(x, notation.polynomial(y.value))) for s, x, y in zip(signs, written, minors)),
            notation.combination(term for x, y in zip(signed, minors) for term in cross_terms(notation, x, y.value)),
            notation.polynomial(factors[0]),
        ]
        parts = [y._replace(sides=[*y.sides, *multiplied_out(notation, y.factors)]).blocks() for y in minors]
    steps = tuple(Step(title, part) for title, part in zip(MINORS, parts))
    return Determinant(factors, _rule(line, len(rows)), _bars(notation, rows), sides, steps)


def _rule(line: Line, size: int) -> str:
    opening = f"Expand along row {line.number}." if line.is_row else f"Expand down column {line.number}."
    if len(line.places) < size and line.is_row:
        opening = f"Expand along row {line.number}, as no line has more zeros."
    elif len(line.places) < size:
        opening = f"Expand down column {line.number}, as no line has more zeros."
    return (
        f"{opening} Each entry multiplies its minor, the determinant left when its row and column are crossed out. "
        "The signs alternate like a chessboard, with $+$ at the top left."
    )
