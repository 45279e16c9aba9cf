"""Gauss–Jordan elimination of any small matrix, with a record of each pivot, and the solutions of Mx = 0."""

from typing import NamedTuple

from matpow_core.exact.field import Element, Numbers
from matpow_core.exact.matrices import Place
from matpow_core.method.elimination import Operation, Rows, applied, clearing

Vector = list[Element]


class Stage(NamedTuple):
    """The work of one pivot. It starts at `found_at`, and ends at `place`."""

    before: Rows
    found_at: Place
    place: Place
    operations: list[Operation]
    after: Rows


class Reduction:
    """A row reduction, in which `rows` is the reduced matrix, and `pivots` are the columns that have one.

    >>> from matpow_core.exact.field import Field
    >>> field = Field([])
    >>> Reduction(field, [[field.integer(x) for x in row] for row in [[2, 4, 2], [1, 2, 3]]]).solutions()
    [[-2, 1, 0]]
    """

    def __init__(self, numbers: Numbers, rows: Rows) -> None:
        self.numbers, self.start, self.rows = numbers, rows, rows
        self.stages: list[Stage] = []
        for column in range(len(rows[0])):
            if candidates := [i for i in range(len(self.stages), len(rows)) if self.rows[i][column]]:
                self._clear(min(candidates, key=lambda i: self._effort(self.rows[i][column])), column)
        self.pivots = [stage.place[1] for stage in self.stages]
        self.free = [column for column in range(len(rows[0])) if column not in self.pivots]

    def _effort(self, x: Element) -> tuple[bool, bool, bool, int]:
        """Ranks a pivot as a person would: 1, then −1, then what cannot be 0, then what is short."""
        one = self.numbers.one
        return bool(x - one), bool(x + one), not self.numbers.is_constant(x), self.numbers.bits(x)

    def _clear(self, row: int, column: int) -> None:
        before, top = self.rows, len(self.stages)
        self.numbers.require_nonzero(before[row][column])
        operations = clearing(self.numbers, {i: x[column] for i, x in enumerate(before)}, found_in=row, top=top)
        for operation in operations:
            self.rows = applied(operation, self.rows)
        self.stages.append(Stage(before, (row, column), (top, column), operations, self.rows))

    def solutions(self) -> list[Vector]:
        """Returns a solution of Mx = 0 for each free unknown, in which that is 1 and the other free ones are 0."""
        found = []
        for free in self.free:
            values = {pivot: -row[free] for pivot, row in zip(self.pivots, self.rows)} | {free: self.numbers.one}
            found.append([values.get(i, self.numbers.zero) for i in range(len(self.rows[0]))])
        return found


def product(numbers: Numbers, left: Rows, right: Rows) -> Rows:
    """Returns the matrix product left · right."""
    columns = transposed(right)
    return [[sum((x * y for x, y in zip(row, column) if x and y), numbers.zero) for column in columns] for row in left]


def transposed(rows: Rows) -> Rows:
    return [list(column) for column in zip(*rows)]
