"""A small row reduction and a product of matrices, in whichever numbers they need."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from matpow_core.document.blocks import Blocks, Grid, Grids, Step, Substeps, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math, Matrix
from matpow_core.exact.field import Element, Numbers
from matpow_core.exact.matrices import Place
from matpow_core.method.elimination import AddMultiple, Rows, Scale, applied, rows_changed
from matpow_core.method.modes import denominators
from matpow_core.method.row_reduction import Reduction, Stage, Vector, product, transposed
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.sums import added, multiplied
from matpow_core.typeset.tex import Tex
from matpow_core.words import listed
from matpow_core.working import conditions
from matpow_core.working.by_hand.expanding import term_by_term
from matpow_core.working.by_hand.row_operations import arithmetic, as_move, entry_sums, in_symbols, in_words


class Product(NamedTuple):
    """Two matrices side by side, their product, and the arithmetic of its entries."""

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

    def pivots(self, reduction: Reduction, bar: int = 0) -> list[Step]:
        """A step for each pivot that changes anything. A `bar` stands after so many columns."""
        stages = (stage for stage in reduction.stages if stage.operations)
        return [self._pivot(stage, bar) for stage in stages]

    def _pivot(self, stage: Stage, bar: int) -> Step:
        notation, numbers, (row, column) = self.notation, self.numbers, stage.found_at
        words = f"The pivot for column {column + 1} is the boxed ${self.entry(stage.before[row][column])}$."
        if stage.found_at != stage.place and stage.before[stage.place[0]][column]:
            words += " Any entry but 0 would do, and this one is the easiest to divide by."
        if assumed := conditions.nonzero(notation, [numbers.expr(stage.before[row][column])]):
            words += f" **We assume** {listed(assumed)}."
        sentences = (in_words(notation, numbers, operation) for operation in stage.operations)
        before = self._grid(stage.before, r"\text{Before}", stage.found_at, bar)
        grids = Grids(
            (before, self._after(stage, bar)),
            tuple(as_move(notation, numbers, x, range(len(stage.before))) for x in stage.operations),
        )
        return Step(
            f"Column {column + 1}",
            (Text(" ".join([words, *sentences])),),
            (grids, *self._arithmetic(stage)),
            given=(before,),
        )

    def _grid(self, rows: Rows, title: str, pivot: Place, bar: int) -> Grid:
        labels = tuple(map(self.notation.letters.row, range(len(rows))))
        return Grid(self.matrix(rows).cells, title, labels=labels, boxed=frozenset([pivot]), bar=bar)

    def _after(self, stage: Stage, bar: int) -> Grid:
        """With the operations beside the rows that they change."""
        grid = self._grid(stage.after, r"\text{After}", stage.place, bar)
        notes = tuple(
            r",\ ".join(in_symbols(self.notation, self.numbers, x) for x in stage.operations if i in rows_changed(x))
            for i in range(len(stage.after))
        )
        shaded = frozenset((i, j) for i, note in enumerate(notes) if note for j in range(grid.width))
        sums = frozenset(entry_sums(self.notation, self.numbers, stage.operations, stage.before).items())
        return replace(grid, notes=notes, shaded=shaded, sums=sums)

    def _arithmetic(self, stage: Stage) -> Blocks:
        """Where letters, surds or i make it more than mental arithmetic."""
        rows, parts = stage.before, []
        for operation in stage.operations:
            lines = (
                arithmetic(self.notation, self.numbers, operation, rows) if isinstance(operation, AddMultiple) else ()
            )
            if isinstance(operation, Scale) and self.numbers.expr(pivot := self.numbers.one / operation.factor).is_Add:
                lines = self._reciprocal(pivot, operation.factor, rows[operation.row])
            if lines:
                parts.append(Step(f"Row {operation.row + 1}", lines))
            rows = applied(operation, rows)
        return (Substeps(tuple(parts)),) if parts else ()

    def _reciprocal(self, pivot: Element, factor: Element, row: Vector) -> tuple[Calculation, ...]:
        """Dividing by a sum with a surd or i in it is multiplying by another such sum."""
        expr = self.numbers.expr
        if denominators(expr(factor)):
            return ()
        others = [x for x in row if x and x - pivot and x - self.numbers.one]
        return tuple(
            Calculation(
                multiplied(self.entry(x), self.entry(factor)),
                *term_by_term(self.notation, [(expr(x), expr(factor))]),
                self.entry(x * factor),
            )
            for x in (pivot, *others)
        )
