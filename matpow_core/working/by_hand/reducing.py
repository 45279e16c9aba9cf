"""A small row reduction and a product of matrices, in whichever numbers they need."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from matpow_core.document.blocks import Step, Substeps, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math, Matrix
from matpow_core.exact.field import Element, Numbers
from matpow_core.method.elimination import Rows
from matpow_core.method.row_reduction import Reduction, Stage, Vector, product, transposed
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.sums import added, multiplied
from matpow_core.typeset.tex import Tex
from matpow_core.working.by_hand.expanding import term_by_term
from matpow_core.working.by_hand.pivoting import Frame, Pivoting


class Product(NamedTuple):
    """A product of two matrices: the two side by side, the result, and the arithmetic of its entries."""

    factors: Math
    result: Matrix
    beneath: Substeps


class Reducing:
    """Writes matrices whose entries are these `numbers`."""

    def __init__(self, notation: Notation, numbers: Numbers) -> None:
        self.notation, self.numbers = notation, numbers

    def entry(self, x: Element) -> Tex:
        return self.notation.expr(self.numbers.expr(x))

    def matrix(self, rows: Iterable[Iterable[Element]]) -> Matrix:
        return Matrix(tuple(tuple(map(self.entry, row)) for row in rows))

    def column(self, vector: Vector) -> Matrix:
        return Matrix.column(map(self.entry, vector))

    def product(self, left: Rows, right: Rows) -> Product:
        factors, result = Math(self.matrix(left), self.matrix(right)), self.matrix(product(self.numbers, left, right))
        return Product(factors, result, how("Row times column", *self.rows_times_columns(left, right)))

    def rows_times_columns(self, left: Rows, right: Rows) -> list[Calculation]:
        """Works out each entry of the product."""
        return [self._row_times_column(row, column) for row in left for column in transposed(right)]

    def _row_times_column(self, row: Vector, column: Vector) -> Calculation:
        pairs, expr = list(zip(row, column)), self.numbers.expr
        return Calculation(
            added(multiplied(self.entry(x), self.entry(y)) for x, y in pairs),
            *term_by_term(self.notation, ((expr(x), expr(y)) for x, y in pairs)),
            self.entry(sum((x * y for x, y in pairs if x and y), self.numbers.zero)),
        )

    def pivots(
        self, reduction: Reduction, bar: int = 0, title: Callable[[int], str] = "Column {}".format
    ) -> list[Step]:
        """Makes a step for each pivot that changes anything, with a `title` for its column and any `bar`."""
        frame = Frame(self.notation, self.numbers, range(len(reduction.rows)), bar)
        return [_pivot(frame, stage, title) for stage in reduction.stages if stage.operations]


def _pivot(frame: Frame, stage: Stage, title: Callable[[int], str]) -> Step:
    top, column = stage.place
    pivoting = Pivoting(frame, dict(enumerate(stage.before)), stage.operations, stage.found_at, top)
    lead = Text(f"{pivoting.choice()} {pivoting.instructions()}")
    result = pivoting.grids(dict(enumerate(stage.after))), *pivoting.arithmetic()
    return Step(title(column + 1), (lead,), result, given=(pivoting.grid_before(),))
