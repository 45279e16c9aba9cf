"""Gauss–Jordan elimination as a record that can be entered at any pivot."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from sympy.polys.matrices import DomainMatrix

from matpow_core.exact.field import Element, Field, Numbers

Rows = list[list[Element]]
MOST_SEARCHED = 64  # Rows. Nobody looks down a longer column for a 1.


@dataclass(frozen=True)
class Swap:
    """The operation row ↔ other."""

    row: int
    other: int


@dataclass(frozen=True)
class Scale:
    """The operation row ← factor · row."""

    row: int
    factor: Element


@dataclass(frozen=True)
class AddMultiple:
    """The operation row ← row + factor · other."""

    row: int
    factor: Element
    other: int


Operation = Swap | Scale | AddMultiple


def rows_changed(operation: Operation) -> list[int]:
    return [operation.row, operation.other] if isinstance(operation, Swap) else [operation.row]


def applied(operation: Operation, rows: Rows) -> Rows:
    """Returns the rows after the operation; those that were given are not changed."""
    result = list(rows)
    match operation:
        case Swap(row, other):
            result[row], result[other] = rows[other], rows[row]
        case Scale(row, factor):
            result[row] = [factor * x for x in rows[row]]
        case AddMultiple(row, factor, other):
            result[row] = [x + factor * y for x, y in zip(rows[row], rows[other])]
    return result


def clearing(numbers: Numbers, column: Mapping[int, Element], found_in: int, top: int) -> list[Operation]:
    """Lists the operations that move a pivot up to row `top`, make it 1, and clear its `column`, given by row."""
    pivot, swapped = column[found_in], {**column, found_in: column[top]}
    operations: list[Operation] = [] if found_in == top else [Swap(top, found_in)]
    if pivot - numbers.one:
        operations.append(Scale(top, numbers.one / pivot))
    operations += [AddMultiple(i, -x, top) for i, x in swapped.items() if x and i != top]
    return operations


@dataclass(frozen=True)
class Pivot:
    """The entry that is made 1 and clears its column."""

    column: int
    found_in: int  # The row that held it before any swap.
    value: Element


class Elimination:
    """The elimination of a matrix whose pivots fill the first columns, as those of B do.

    After t pivots, top = A⁻¹ · (the pivot rows), where A is their first t columns, and any other row has become
    row − row[:t] · top. So each stage is found without the one before it.

    >>> field = Field([])
    >>> elimination = Elimination(field, [[field.integer(x) for x in row] for row in [[0, 2, 6], [1, 1, 5]]])
    >>> elimination.pivots[0]
    Pivot(column=0, found_in=1, value=1)
    >>> elimination.rows(done=2)
    [[1, 0, 2], [0, 1, 3]]
    """

    def __init__(self, field: Field, rows: Rows, *, seeks_ones: bool = True) -> None:
        self.field, self.start = field, rows
        self.height, self.width = len(rows), len(rows[0])
        self.seeks_ones = seeks_ones and self.height <= MOST_SEARCHED

    @cached_property
    def pivots(self) -> list[Pivot]:
        """A pivot for each column, from the left, until a column has none."""
        found: list[Pivot] = []
        while len(found) < min(self.height, self.width) and (pivot := self._next_pivot(found)):
            self.field.require_nonzero(pivot.value)
            found.append(pivot)
        return found

    def _next_pivot(self, earlier: list[Pivot]) -> Pivot | None:
        """Chooses as a person would: 1 or −1, or else the first constant, or else the simplest entry that is not 0."""
        t, candidates = len(earlier), []
        for rows in ([t], range(t + 1, self.height)):  # The diagonal often serves, and spares the rest.
            candidates += [Pivot(t, row, x) for row, (x,) in zip(rows, self._stage(earlier, rows, [t])) if x]
            if best := self._best(candidates):
                return best
        constants = (pivot for pivot in candidates if self.field.is_constant(pivot.value))
        return next(constants, None) or min(candidates, key=lambda pivot: len(str(pivot.value)), default=None)

    def _best(self, candidates: list[Pivot]) -> Pivot | None:
        """Returns a candidate that is good enough to end the search, if there is one."""
        if not self.seeks_ones:
            return next((pivot for pivot in candidates if self.field.is_constant(pivot.value)), None)
        one = self.field.one
        return next((pivot for unit in (one, -one) for pivot in candidates if not pivot.value - unit), None)

    def rows(self, done: int, wanted: Sequence[int] | None = None) -> Rows:
        """Returns the matrix, or some of its rows, after `done` pivots."""
        return self._stage(self.pivots[:done], range(self.height) if wanted is None else wanted, range(self.width))

    def _stage(self, pivots: list[Pivot], wanted: Sequence[int], columns: Sequence[int]) -> Rows:
        """Returns the wanted rows and columns of the matrix after these pivots."""
        order, t = list(range(self.height)), len(pivots)
        for pivot in pivots:
            order[pivot.column], order[pivot.found_in] = order[pivot.found_in], order[pivot.column]
        if not t or not wanted:
            return [[self.start[i][j] for j in columns] for i in wanted]

        def part(rows: Sequence[int], columns: Sequence[int]) -> DomainMatrix:
            return self.field.matrix([[self.start[order[i]][j] for j in columns] for i in rows])

        top = part(range(t), range(t)).lu_solve(part(range(t), columns))
        found = dict(enumerate(top.to_list()))
        if below := [i for i in wanted if i >= t]:
            found.update(zip(below, (part(below, columns) - part(below, range(t)) * top).to_list()))
        return [found[i] for i in wanted]

    def all_operations(self, t: int) -> list[Operation]:
        """Lists what the pivot of column t does to the whole matrix."""
        return self.operations(self.pivots[t], dict(enumerate(self.rows(t))))

    def operations(self, pivot: Pivot, before: Mapping[int, list[Element]]) -> list[Operation]:
        """Lists what the pivot does to these rows, which are numbered as they stood and include its own two."""
        column = {i: row[pivot.column] for i, row in before.items()}
        return clearing(self.field, column, found_in=pivot.found_in, top=pivot.column)
