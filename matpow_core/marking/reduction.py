"""B under the student's own row operations. Any valid route counts."""

from sympy import Expr

from matpow_core.document.blocks import Blocks, Grid, Text
from matpow_core.document.maths import Math
from matpow_core.exact.field import Element
from matpow_core.marking.answer import Answer, not_yet, right, spelt
from matpow_core.marking.boxes import Boxes, Texts
from matpow_core.marking.row_operations import Replacement, read_operations
from matpow_core.method.elimination import AddMultiple, Operation, Scale, Swap
from matpow_core.working.by_hand.equations import together
from matpow_core.working.by_hand.pivoting import whole_rows
from matpow_core.working.by_hand.row_operations import in_words
from matpow_core.working.polynomial.matrix_b import frame_of_b
from matpow_core.working.subject import Subject


class Reduction:
    """The rows of B after some typed lines of operations. An irrational multiple makes the field larger."""

    def __init__(self, subject: Subject, texts: Texts) -> None:
        lines = [read_operations(text, subject.size**2) for text in texts]
        moves = [move for line in lines for move in line]
        irrational = [w for move in moves for _, weights in move for w in weights.values() if not w.is_Rational]
        self.subject = Subject(subject.reading, irrational, variable=subject.variable) if irrational else subject
        self.field, self.rows = self.subject.power.field, self.subject.power.elimination.start
        self.last = [replacement for move in lines[-1] for replacement in move] if lines else []
        for move in moves:
            new = {row: self._combined(weights) for row, weights in move}
            self.rows = [new.get(i, row) for i, row in enumerate(self.rows)]

    def _combined(self, weights: dict[int, Expr]) -> list[Element]:
        scaled = [[self.field.element(weight) * x for x in self.rows[i]] for i, weight in weights.items()]
        return [sum(column, self.field.zero) for column in zip(*scaled)]

    @property
    def finished_columns(self) -> int:
        """The number of columns, from the left, that have their pivot and nothing else."""
        r, identity = self.subject.power.minimal.degree(), self.field.identity(len(self.rows)).to_list()
        return next((t for t in range(r) if any(row[t] - one[t] for row, one in zip(self.rows, identity))), r)

    def next_operation(self) -> Operation | None:
        """Finds an operation that makes progress from here, or None once the matrix is in reduced form."""
        if (t := self.finished_columns) == self.subject.power.minimal.degree():
            return None
        column = [row[t] for row in self.rows]
        if not column[t]:
            return Swap(t, next(i for i in range(t + 1, len(column)) if column[i]))
        if column[t] - self.field.one:
            return Scale(t, self.field.one / column[t])
        other = next(i for i, x in enumerate(column) if x and i != t)
        return AddMultiple(other, -column[other], t)

    def hints(self) -> tuple[Blocks, ...]:
        """Says where to look, what to aim at, and then the next operation."""
        if not (operation := self.next_operation()):
            return ()
        t = operation.other if isinstance(operation, AddMultiple) else operation.row
        entry, row = self.subject.notation.element(self.rows[operation.row][t]), operation.row + 1
        aims = {
            Swap: f"The ${entry}$ in row {row} cannot be a pivot. "
            f"Swap in a row from below that has no 0 in column {t + 1}.",
            Scale: f"The pivot is the ${entry}$ in row {row}. Divide its row so that it becomes 1.",
            AddMultiple: f"The ${entry}$ in row {row} must become 0. Use a multiple of row {t + 1}, whose pivot is 1.",
        }
        nudge = f"Work on column {t + 1}. It should end with 1 in row {t + 1}, and 0 in every other row."
        words = nudge, aims[type(operation)], in_words(self.subject.notation, self.field, operation)
        return tuple((Text(hint),) for hint in words)

    def written(self, replacement: Replacement) -> str:
        row, weights = replacement
        row_name = self.subject.letters.row
        combination = self.subject.notation.combination((weight, row_name(i)) for i, weight in weights.items())
        return rf"{row_name(row)} \leftarrow {combination}"

    def grid(self) -> Grid:
        """Shows B as it stands, with the last operations beside the rows that they changed."""
        notes = {row: self.written((row, weights)) for row, weights in self.last}
        rows, shaded = dict(enumerate(self.rows)), whole_rows(notes, len(self.rows[0]))
        return frame_of_b(self.subject.notation, rows).grid(rows, shaded=shaded, notes=notes)


class RowOperations(Answer):
    """The answer that reduces B, whose texts are the lines that have been applied so far."""

    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self.boxes = Boxes("row operations", ("",), "R2 - 3R1; or tap the rows")

    @property
    def model(self) -> Texts:
        return tuple(map(self._spelt, self.operations))

    @property
    def operations(self) -> list[Operation]:
        """The operations that the method itself uses."""
        elimination = self.subject.power.elimination
        return [x for t in range(self.subject.power.minimal.degree()) for x in elimination.all_operations(t)]

    def _spelt(self, operation: Operation) -> str:
        row = f"R{operation.row + 1}"
        if isinstance(operation, Swap):
            return f"{row} <-> R{operation.other + 1}"
        factor = f"({spelt(self.subject.power.field.expr(operation.factor))})"
        return f"{factor} {row}" if isinstance(operation, Scale) else f"{row} + {factor} R{operation.other + 1}"

    def spread(self, texts: Texts) -> Texts:
        return texts

    def echo(self, texts: Texts) -> Blocks:
        """Shows how the last line was read."""
        reduction = Reduction(self.subject, texts[-1:])
        return together([Math(reduction.written(replacement)) for replacement in reduction.last])

    def values(self, texts: Texts) -> list[Expr]:
        reduction = Reduction(self.subject, texts)
        return [reduction.field.expr(x) for row in reduction.rows for x in row]

    def verdict(self, texts: Texts) -> Text | None:
        now, before = Reduction(self.subject, texts), Reduction(self.subject, texts[:-1])
        if not now.next_operation():
            return right(rf"Right: this is the reduced matrix $\hat{{{self.subject.letters.B}}}$.")
        if now.finished_columns < before.finished_columns:
            column = now.finished_columns + 1
            return not_yet(f"That is allowed, but it spoils column {column}, which was finished. You can undo it.")
        return None
