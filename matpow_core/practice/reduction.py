"""B under the student's own row operations. Any valid route counts."""

from collections.abc import Sequence

import sympy

from matpow_core.document.blocks import Blocks, Grid, Text
from matpow_core.document.prose import verbatim
from matpow_core.errors import MatpowError
from matpow_core.exact.field import Element
from matpow_core.method.elimination import AddMultiple, Operation, Scale, Swap
from matpow_core.practice import answers
from matpow_core.practice.work import Box, Lesson
from matpow_core.working.matrix_b import grid_of_b, whole_rows
from matpow_core.working.row_operations import in_words, row_name
from matpow_core.working.subject import Subject

TASK = Text(
    "Bring this matrix to reduced row echelon form: each pivot 1, on the diagonal, and alone in its column. "
    "You choose the operations; the arithmetic is done for you."
)
NUDGE = Text("Work on the columns from left to right, and finish each before the next.")
RULE = Text(
    "In each column: swap a non-zero entry onto the diagonal, divide its row to make it 1, "
    "then subtract multiples of that row to make the rest of the column 0."
)


def lesson(subject: Subject, typed: Sequence[str]) -> Lesson:
    """The stage after these operations. If one of them cannot be made, B is shown as it started."""
    feedback: Blocks = ()
    try:
        reduction = Reduction(subject, typed)
    except MatpowError as error:
        reduction, feedback = Reduction(subject, ()), (Text(verbatim(f"{error} Undo it to go on."), "wrong"),)
    if solved := reduction.next_operation() is None:
        feedback = (Text(rf"Right: this is the reduced matrix $\hat{{{subject.letters.B}}}$.", "right"),)
    boxes = (Box("Row operation", "R2 - 3R1,  R1/2  or  R1 <-> R2"),)
    hints = (NUDGE,), (RULE,), (Text(reduction.advice()),)
    return Lesson(f"Reduce ${subject.letters.B}$", (TASK, reduction.grid()), boxes, hints, feedback, solved)


class Reduction:
    """The rows of B after some typed operations. An irrational multiple makes the field larger."""

    def __init__(self, subject: Subject, typed: Sequence[str]) -> None:
        moves = [answers.row_operation(text, subject.size**2) for text in typed]
        irrational = [w for move in moves for _, weights in move for w in weights.values() if not w.is_Rational]
        self.subject = Subject(subject.reading, irrational, variable=subject.variable) if irrational else subject
        self.field, self.rows = self.subject.power.field, self.subject.power.elimination.start
        self.last = moves[-1] if moves else []
        for move in moves:
            new = {row: self._combined(weights) for row, weights in move}
            self.rows = [new.get(i, row) for i, row in enumerate(self.rows)]

    def _combined(self, weights: dict[int, sympy.Expr]) -> list[Element]:
        scaled = [[self.field.element(weight) * x for x in self.rows[i]] for i, weight in weights.items()]
        return [sum(column, self.field.zero) for column in zip(*scaled)]

    def next_operation(self) -> Operation | None:
        """One that makes progress from here; None once the matrix is in reduced form."""
        for t in range(self.subject.power.minimal.degree()):
            column = [row[t] for row in self.rows]
            if not column[t]:
                return Swap(t, next(i for i in range(t + 1, len(column)) if column[i]))
            if column[t] - self.field.one:
                return Scale(t, self.field.one / column[t])
            if others := [i for i, x in enumerate(column) if x and i != t]:
                return AddMultiple(others[0], -column[others[0]], t)
        return None

    def advice(self) -> str:
        """That operation in words."""
        operation = self.next_operation()
        return in_words(self.subject.notation, self.field, operation) if operation else "The matrix is reduced."

    def grid(self) -> Grid:
        """B as it stands, with the last operation beside the rows that it changed."""
        notation, notes = self.subject.notation, {}
        for row, weights in self.last:
            combination = notation.combination((weight, row_name(i)) for i, weight in weights.items())
            notes[row] = rf"{row_name(row)} \leftarrow {combination}"
        return grid_of_b(notation, dict(enumerate(self.rows)), shaded=whole_rows(notes, len(self.rows[0])), notes=notes)
