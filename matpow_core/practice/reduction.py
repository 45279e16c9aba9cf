"""B under the student's own row operations. Any valid route counts."""

from collections.abc import Sequence

import sympy

from matpow_core.document.blocks import Grid
from matpow_core.method.elimination import AddMultiple, Operation, Scale, Swap
from matpow_core.practice import answers
from matpow_core.typeset import sums
from matpow_core.working.row_operations import grid_of_b, in_words, row_name
from matpow_core.working.subject import Subject


class Reduction:
    def __init__(self, subject: Subject, typed: Sequence[str]) -> None:
        moves = [answers.row_operation(text, subject.size**2) for text in typed]
        irrational = [w for move in moves for _, weights in move for w in weights.values() if not w.is_Rational]
        self.subject = Subject(subject.reading, irrational) if irrational else subject
        self.field, self.rows = self.subject.power.field, self.subject.power.elimination.start
        self.last = moves[-1] if moves else []
        for move in moves:
            new = {row: self._combined(weights) for row, weights in move}
            self.rows = [new.get(i, row) for i, row in enumerate(self.rows)]

    def _combined(self, weights: dict[int, sympy.Expr]) -> list:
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
        operation = self.next_operation()
        return in_words(self.subject.numbers, self.field, operation) if operation else "The matrix is reduced."

    def grid(self) -> Grid:
        expr = self.subject.numbers.expr
        notes = {
            row: (
                rf"{row_name(row)} \leftarrow "
                rf"{sums.combination(expr, [(w, row_name(i)) for i, w in weights.items()])}"
            )
            for row, weights in self.last
        }
        return grid_of_b(self.subject.numbers, dict(enumerate(self.rows)), "", changed=notes, notes=notes)
