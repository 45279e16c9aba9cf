"""The row reduction of B, a pivot or a single operation at a time."""

from collections.abc import Collection
from functools import partial

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Grids, Step, Substeps, Text
from matpow_core.exact.field import Element
from matpow_core.exact.matrices import Place
from matpow_core.method.elimination import AddMultiple, Operation, Pivot, Rows, Swap, applied, rows_changed
from matpow_core.words import listed
from matpow_core.working import conditions
from matpow_core.working.by_hand.row_operations import arithmetic, as_move, entry_sums, in_symbols, in_words
from matpow_core.working.derivation import Derivation
from matpow_core.working.polynomial.matrix_b import (
    WINDOW,
    Layout,
    SomeRows,
    dots_note,
    grid_of_b,
    lines_of,
    rows_in_view,
    rows_to_fold,
    whole_rows,
)
from matpow_core.working.subject import Subject

WHY_PIVOT = Text(
    "A pivot is an entry that we turn into 1 and use to make the rest of its column 0. "
    "Row operations change the columns, but keep every relation between them."
)
MOST_SPELT_OUT = 2  # Rows that are cleared with a sentence for each.


class PivotSteps:
    """Pivot t is that of column t, counted from 0."""

    def __init__(self, subject: Subject, layout: Layout) -> None:
        self.layout, self.size = layout, subject.size
        self.power, self.notation, self.field = subject.power, subject.notation, subject.power.field
        self.elimination = subject.power.elimination

    def derivation(self) -> Derivation:
        steps: Derivation = {}
        is_fine = self.layout.by_operation and sizes.has_whole_b(self.size)
        for t in range(self.power.minimal.degree()):
            one_by_one = self._one_by_one(t) if is_fine else {}
            steps |= one_by_one or {f"pivot-{t + 1}": partial(self.pivot, t)}
        return steps

    def _one_by_one(self, t: int) -> Derivation:
        steps: Derivation = {}
        operations, rows = self.elimination.all_operations(t), self.elimination.rows(t)
        for number, operation in enumerate(operations, 1):
            steps[f"pivot-{t + 1}-operation-{number}"] = partial(self.operation, t, operations, number, rows)
            rows = applied(operation, rows)
        return steps

    def pivot(self, t: int) -> Step:
        """All that one pivot does."""
        pivot = self.elimination.pivots[t]
        first = self.layout.first_row or max(0, t - WINDOW // 2)
        rows = rows_in_view(self.size, first, also=(t, pivot.found_in))
        before, after = (dict(zip(rows, self.elimination.rows(done, rows))) for done in (t, t + 1))
        operations = self.elimination.operations(pivot, before)
        place = pivot.found_in, t
        return Step(
            f"Pivot {t + 1}",
            (Text(f"{self._choice(pivot, before)} {self._instructions(t, operations)}"),),
            (*self._before_and_after(before, after, operations, place), *self._arithmetic(before, operations)),
            why=(WHY_PIVOT,),
            given=(grid_of_b(self.notation, before, hidden=self._folded(before), boxed=[place]),),
        )

    def operation(self, t: int, operations: list[Operation], number: int, rows: Rows) -> Step:
        """One of a pivot's operations, counted from 1, on the rows as the earlier ones left them."""
        pivot, operation = self.elimination.pivots[t], operations[number - 1]
        before, after = dict(enumerate(rows)), dict(enumerate(applied(operation, rows)))
        words = in_words(self.notation, self.field, operation)
        place = pivot.found_in if isinstance(operation, Swap) else t, t
        return Step(
            f"Pivot {t + 1}, operation {number} of {len(operations)}",
            (Text(f"{self._choice(pivot, before)} {words}" if number == 1 else words),),
            (*self._before_and_after(before, after, [operation], place), *self._arithmetic(before, [operation])),
        )

    def _choice(self, pivot: Pivot, before: SomeRows) -> str:
        t, value = pivot.column, self.field.expr(pivot.value)
        words = f"The pivot for column {t + 1} is the boxed ${self.notation.expr(value)}$"
        if pivot.found_in != t:
            words += f", because {self._why_not(t, before[t][t])}"
        if pivot.found_in != t and not before[t][t] and value in (1, -1):
            words += f" and a pivot of ${value}$ brings in no fractions"
        if assumed := conditions.nonzero(self.notation, [value]):
            words += f". Every candidate has a letter in it and could be 0, so **we assume** {listed(assumed)}"
        return f"{words}."

    def _why_not(self, t: int, diagonal: Element) -> str:
        """Why the entry on the diagonal was passed over."""
        if diagonal and self.field.is_constant(diagonal):
            return "dividing by it brings in no fractions"
        return f"the entry in row {t + 1} {'could be 0' if diagonal else 'is 0'}"

    def _instructions(self, t: int, operations: list[Operation]) -> str:
        sentence = partial(in_words, self.notation, self.field)
        preparing = [operation for operation in operations if not isinstance(operation, AddMultiple)]
        if len(operations) - len(preparing) <= MOST_SPELT_OUT:
            return " ".join(map(sentence, operations)) or "It is 1 and alone in its column, so nothing changes."
        row = f"the new row {t + 1}" if preparing else f"row {t + 1}"
        clearing = f"Clear the rest of the column with multiples of {row}, as written beside each row."
        return " ".join([*map(sentence, preparing), clearing])

    def _before_and_after(self, before: SomeRows, after: SomeRows, operations: list[Operation], pivot: Place) -> Blocks:
        """The pivot is boxed where it stood, and then on the diagonal."""
        symbols: dict[int, list[str]] = {}
        for operation in operations:
            for i in rows_changed(operation):
                symbols.setdefault(i, []).append(in_symbols(self.notation, self.field, operation))
        notes = {i: r",\ ".join(found) for i, found in symbols.items()}
        hidden, (_, t) = self._folded(before, kept=notes), pivot
        grid = partial(grid_of_b, self.notation, hidden=hidden)
        acted = operations if sizes.has_whole_b(self.size) else []
        sums = entry_sums(self.notation, self.field, acted, list(before.values()))
        shaded = whole_rows(notes, self.elimination.width)
        grids = (
            grid(before, r"\text{Before}", boxed=[pivot]),
            grid(after, r"\text{After}", boxed=[(t, t)], shaded=shaded, notes=notes, sums=sums),
        )
        moves = tuple(
            as_move(self.notation, self.field, operation, lines_of(self.size, before, hidden)) for operation in acted
        )
        return Grids(grids, moves), *dots_note(self.size, hidden)

    def _arithmetic(self, before: SomeRows, operations: list[Operation]) -> Blocks:
        """The entries that change, where letters or surds make that more than mental arithmetic."""
        if self.field.is_rational or not sizes.is_by_hand(self.size):
            return ()
        rows, parts = list(before.values()), []
        for operation in operations:
            if isinstance(operation, AddMultiple) and (lines := arithmetic(self.notation, self.field, operation, rows)):
                parts.append(Step(f"Row {operation.row + 1}", lines))
            rows = applied(operation, rows)
        return (Substeps(tuple(parts)),) if parts else ()

    def _folded(self, rows: SomeRows, kept: Collection[int] = ()) -> set[int]:
        return rows_to_fold(rows, kept) if self.layout.fold_zeros else set()
