"""The row reduction of B, a pivot or a single operation at a time."""

from collections.abc import Iterable
from functools import partial

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.exact.matrices import Place
from matpow_core.method.elimination import Operation, Rows, Swap, applied, rows_changed
from matpow_core.working.by_hand.pivoting import Pivoting, SomeRows
from matpow_core.working.derivation import Derivation
from matpow_core.working.polynomial.matrix_b import (
    WINDOW,
    Layout,
    dots_note,
    frame_of_b,
    rows_in_view,
    rows_to_fold,
)
from matpow_core.working.subject import Subject

WHY_PIVOT = Text(
    "A pivot is an entry that we turn into 1 and use to make the rest of its column 0. "
    "Row operations change the columns, but keep every relation between them."
)


class PivotSteps:
    """The steps that reduce B. Pivot t is that of column t, counted from 0."""

    def __init__(self, subject: Subject, layout: Layout) -> None:
        self.subject, self.layout, self.elimination = subject, layout, subject.power.elimination

    def derivation(self) -> Derivation:
        steps: Derivation = {}
        is_fine = self.layout.by_operation and sizes.has_whole_b(self.subject.size)
        for t in range(self.subject.power.minimal.degree()):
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
        """Shows all that one pivot does."""
        pivot, notation = self.elimination.pivots[t], self.subject.notation
        first = self.layout.first_row or max(0, t - WINDOW // 2)
        rows = rows_in_view(self.subject.size, first, also=(t, pivot.found_in))
        before, after = (dict(zip(rows, self.elimination.rows(done, rows))) for done in (t, t + 1))
        pivoting = self._pivoting(before, self.elimination.operations(pivot, before), (pivot.found_in, t))
        lead = Text(f"{pivoting.choice()} {pivoting.instructions()}")
        given = frame_of_b(notation, before, self._folded(before)).grid(before, boxed=[(pivot.found_in, t)])
        return Step(f"Pivot {t + 1}", (lead,), self._result(pivoting, after), why=(WHY_PIVOT,), given=(given,))

    def operation(self, t: int, operations: list[Operation], number: int, rows: Rows) -> Step:
        """Shows one of a pivot's operations, counted from 1, on the rows as the earlier ones left them."""
        operation = operations[number - 1]
        found_in = operation.other if isinstance(operation, Swap) else t
        pivoting = self._pivoting(dict(enumerate(rows)), [operation], (found_in, t))
        lead = Text(f"{pivoting.choice()} {pivoting.instructions()}" if number == 1 else pivoting.instructions())
        result = self._result(pivoting, dict(enumerate(applied(operation, rows))))
        return Step(f"Pivot {t + 1}, operation {number} of {len(operations)}", (lead,), result)

    def _pivoting(self, before: SomeRows, operations: list[Operation], found_at: Place) -> Pivoting:
        frame, (_, t) = frame_of_b(self.subject.notation, before, self._folded(before, operations)), found_at
        return Pivoting(frame, before, operations, found_at, top=t)

    def _result(self, pivoting: Pivoting, after: SomeRows) -> Blocks:
        note = dots_note(self.subject.size, self._folded(pivoting.before, pivoting.operations))
        return pivoting.grids(after), *note, *(pivoting.arithmetic() if self.subject.is_by_hand else ())

    def _folded(self, rows: SomeRows, operations: Iterable[Operation] = ()) -> set[int]:
        """Picks the rows of zeros to leave out, which are none that the operations change."""
        kept = {i for operation in operations for i in rows_changed(operation)}
        return rows_to_fold(rows, kept) if self.layout.fold_zeros else set()
