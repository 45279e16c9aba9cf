"""The work of one pivot in words and grids, for B and for any small matrix."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from matpow_core.document.blocks import Blocks, Grid, Grids, Step, Substeps
from matpow_core.exact.field import Element, Numbers
from matpow_core.exact.matrices import Place
from matpow_core.method.elimination import AddMultiple, Operation, applied, rows_changed
from matpow_core.typeset.notation import Notation
from matpow_core.words import listed
from matpow_core.working import conditions
from matpow_core.working.by_hand.row_operations import arithmetic, as_move, entry_sums, in_symbols, in_words, written

SomeRows = Mapping[int, list[Element]]  # Rows by their numbers, in order.
MOST_SPELT_OUT = 2  # Rows that are cleared with a sentence for each.


@dataclass(frozen=True)
class Frame:
    """The layout of a matrix of these `numbers` in a grid, which stays the same while its rows change."""

    notation: Notation
    numbers: Numbers
    lines: Sequence[int | None]  # The number of the row on each line, or None for a line of dots.
    bar: int = 0
    header: tuple[str, ...] = ()
    colours: tuple[str, ...] = ()
    is_whole: bool = True  # Any dots stand only for zeros.

    def grid(
        self,
        rows: SomeRows,
        title: str = "",
        *,
        boxed: Iterable[Place] = (),
        shaded: Iterable[Place] = (),
        notes: Mapping[int, str] | None = None,
        sums: Mapping[Place, str] | None = None,
    ) -> Grid:
        """Sets the rows in the frame. Every row is given by its number in the matrix, and not by its line."""
        lines, entry = self.lines, partial(written, self.notation, self.numbers)
        dots = (r"\vdots",) * len(next(iter(rows.values())))
        return Grid(
            tuple(dots if i is None else tuple(map(entry, rows[i])) for i in lines),
            title,
            header=self.header,
            colours=self.colours,
            labels=tuple("" if i is None else self.notation.letters.row(i) for i in lines),
            notes=tuple("" if i is None else notes.get(i, "") for i in lines) if notes else (),
            boxed=frozenset((lines.index(i), j) for i, j in boxed if i in lines),
            shaded=frozenset((lines.index(i), j) for i, j in shaded if i in lines),
            bar=self.bar,
            sums=frozenset(((lines.index(i), j), tex) for (i, j), tex in (sums or {}).items()),
        )


def whole_rows(rows: Iterable[int], width: int) -> list[Place]:
    """Lists every place in these rows."""
    return [(i, j) for i in rows for j in range(width)]


class Pivoting:
    """The narrator of some operations of one pivot, which is at `found_at` before them and in row `top` after."""

    def __init__(self, frame: Frame, before: SomeRows, operations: list[Operation], found_at: Place, top: int) -> None:
        self.frame, self.notation, self.numbers = frame, frame.notation, frame.numbers
        self.before, self.operations, (self.row, self.column), self.top = before, operations, found_at, top
        self.pivot = before[self.row][self.column]

    def choice(self) -> str:
        """Says which entry is the pivot, why, and what that assumes."""
        if assumed := conditions.nonzero(self.notation, [self.numbers.expr(self.pivot)]):
            assumption = f"Every candidate has a letter in it and could be 0, so **we assume** {listed(assumed)}."
            return f"{self._reason()} {assumption}"
        return self._reason()

    def _reason(self) -> str:
        """Names the pivot, and says why the entry in its final place was passed over, if it was."""
        column, top, passed_over = self.column + 1, self.top + 1, self.before[self.top][self.column]
        value, is_constant = written(self.notation, self.numbers, self.pivot), self.numbers.is_constant
        statement = f"The pivot for column {column} is the boxed ${value}$."
        if self.row == self.top:
            return statement
        if not passed_over and self._is_unit(self.pivot):
            return (
                f"The pivot for column {column} is the boxed ${value}$, because the entry in row {top} is 0 "
                f"and a pivot of ${value}$ brings in no fractions."
            )
        if not passed_over:
            return f"The pivot for column {column} is the boxed ${value}$, because the entry in row {top} is 0."
        if is_constant(self.pivot) and not is_constant(passed_over):
            return f"The pivot for column {column} is the boxed ${value}$, because the entry in row {top} could be 0."
        if self._is_unit(self.pivot) and not self._is_unit(passed_over):
            return (
                f"The pivot for column {column} is the boxed ${value}$, because dividing by it brings in no fractions."
            )
        return f"{statement} Any entry but 0 would do, and this one is the easiest to divide by."

    def _is_unit(self, x: Element) -> bool:
        return not (x - self.numbers.one and x + self.numbers.one)

    def instructions(self) -> str:
        """Gives a sentence for each operation, but only one for clearing many rows."""
        sentence, top = partial(in_words, self.notation, self.numbers), self.top + 1
        preparing = [operation for operation in self.operations if not isinstance(operation, AddMultiple)]
        if len(self.operations) - len(preparing) <= MOST_SPELT_OUT:
            return " ".join(map(sentence, self.operations)) or "It is 1 and alone in its column, so nothing changes."
        clearing = f"Clear the rest of the column with multiples of row {top}, as written beside each row."
        if preparing:
            clearing = f"Clear the rest of the column with multiples of the new row {top}, as written beside each row."
        return " ".join([*map(sentence, preparing), clearing])

    def grid_before(self) -> Grid:
        return self.frame.grid(self.before, r"\text{Before}", boxed=[(self.row, self.column)])

    def grids(self, after: SomeRows) -> Grids:
        """Shows the rows before and after, with the operations beside the rows that they change."""
        notation, numbers, frame = self.notation, self.numbers, self.frame
        symbols: dict[int, list[str]] = {}
        for operation in self.operations:
            for i in rows_changed(operation):
                symbols.setdefault(i, []).append(in_symbols(notation, numbers, operation))
        notes = {i: r",\ ".join(found) for i, found in symbols.items()}
        acted = self.operations if frame.is_whole else []
        sums = entry_sums(notation, numbers, acted, list(self.before.values()))
        boxed, shaded = [(self.top, self.column)], whole_rows(notes, len(after[self.top]))
        grid_after = frame.grid(after, r"\text{After}", boxed=boxed, shaded=shaded, notes=notes, sums=sums)
        return Grids((self.grid_before(), grid_after), tuple(as_move(notation, numbers, x, frame.lines) for x in acted))

    def arithmetic(self) -> Blocks:
        """Works out the entries that letters, surds or i make more than mental arithmetic. It needs every row."""
        rows, parts = list(self.before.values()), []
        for operation in self.operations:
            if lines := arithmetic(self.notation, self.numbers, operation, rows):
                parts.append(Step(f"Row {operation.row + 1}", lines))
            rows = applied(operation, rows)
        return (Substeps(tuple(parts)),) if parts else ()
