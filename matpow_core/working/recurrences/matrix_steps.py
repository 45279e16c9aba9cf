"""From a recurrence to its matrix and its first column, and from the matrix's powers back to the sequences."""

from functools import partial

import sympy

from matpow_core.applications.recurrences.column import shifted
from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Blocks, Step, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math, Matrix
from matpow_core.exact.arithmetic import n
from matpow_core.reading.recurrences.equations import RecurrenceEquation, SequenceTerm
from matpow_core.typeset.sums import operand
from matpow_core.words import plural
from matpow_core.working import conditions, results
from matpow_core.working.by_hand.equations import recalled, together
from matpow_core.working.by_hand.solving import Solving
from matpow_core.working.by_hand.system import Equations
from matpow_core.working.derivation import Derivation
from matpow_core.working.recurrences.products import is_multiplied_by_hand, row_times_start
from matpow_core.working.recurrences.sequences import Sequences


class MatrixSteps:
    def __init__(self, sequences: Sequences) -> None:
        self.sequences, self.matrix, self.column = sequences, sequences.matrix, sequences.column
        self.subject, self.notation, self.field = sequences.subject, sequences.notation, sequences.field
        self.M, self.X = self.subject.letters.P, self.subject.letters.free("X Y Z U V W")

    def to_the_matrix(self) -> Derivation:
        is_ready = self._newest_lines() == list(map(self.sequences.equation, self.column.equations))
        return ({} if is_ready else {"newest": self.newest}) | {"matrix": self.as_matrix}

    def from_the_powers(self) -> Derivation:
        names = enumerate(self.sequences.names, 1)
        return {"start": self.start} | {f"product-{i}": partial(self.product, name) for i, name in names}

    def _newest(self, name: str) -> str:
        return self.sequences.term(name, n + self.column.newest[name].shift)

    def _newest_lines(self) -> list[Math]:
        return [Equation(self._newest(x), self.sequences.of_column(row)) for x, row in self.matrix.newest.items()]

    def newest(self) -> Step:
        """Expresses each sequence's newest term by earlier terms alone."""
        column, lead = self.column, [Text("We want the newest term of each sequence alone, from earlier terms.")]
        lines = [self.sequences.equation(equation, n + by) for equation, by in zip(column.equations, column.shifts)]
        if any(column.shifts):
            lead.append(Text("First shift $n$, so that the oldest term has the index $n$:"))
        turns = list(column.in_turn())
        result = [block for turn in turns for block in self._rearranged(*turn) if not _is_among(block, lines)]
        found = [term for *_, term in turns]
        if rest := [line for line, term in zip(self._newest_lines(), column.newest.values()) if term not in found]:
            result += [Text("Solved as simultaneous linear equations in the newest terms, they give"), *rest]
        return Step("The newest terms", (*lead, *lines), tuple(result))

    def _rearranged(self, equation: RecurrenceEquation, by: int, term: SequenceTerm) -> Blocks:
        """Solves the equation for the term, with any other sequence's new value put in."""
        sequences, rows = self.sequences, self.matrix.newest
        others = (set(shifted(equation, by)) & set(self.column.newest.values())) - {term}
        new = {x: operand(sequences.of_column(rows[x.name])) for x in others}
        sides = [sequences.solved_for(term, equation, by, known) for known in ({}, new)]
        is_plain = not (others or (equation.drivers and by))
        line = Calculation(self._newest(term.name), *([] if is_plain else sides), sequences.of_column(rows[term.name]))
        needs = conditions.nonzero(self.notation, [scale := shifted(equation, by)[term]])
        words = f"Divide by ${self.notation.expr(scale)}$:"
        if others:
            words = f"For ${self._newest(term.name)}$, put in the new value that it uses:"
        return (Text(conditions.qualified(words, needs)), line) if others or needs else (line,)

    def _column(self, at: sympy.Expr) -> Matrix:
        return Matrix.column(cell or "1" for cell in self.sequences.cells(at))

    def as_matrix(self) -> Step:
        """Writes the recurrence as Xₙ₊₁ = M Xₙ."""
        M, X, column, count = self.M, f"{self.X}_{{n}}", self.column, len(self.sequences.names)
        words = plural(count, f"Keep consecutive terms in a column ${X}$.", f"Keep the terms in a column ${X}$.")
        if column.drivers == [(1, 0)]:
            words += " A 1 below them carries the constant."
        elif column.drivers:
            words += (
                " Below them go the functions of $n$, since each of those at $n + 1$ is a sum of multiples of them."
            )
        words += plural(
            count,
            f" One step then multiplies the column by the **companion matrix** ${M}$.",
            f" One step then multiplies the column by the matrix ${M}$.",
        )
        matrix = self.notation.matrix(self.matrix.power.small_power(1))
        result: Blocks = (Equation(self._column(n + 1), Math(matrix, self._column(n))), Equation(M, matrix))
        if not self.subject.is_shown_whole:
            result = (results.large_matrix(M, matrix.cells, self.matrix.power.matrix),)
        return Step("The matrix form", (Text(words),), result, recall=recalled(self._newest_lines()))

    def first_column(self) -> Blocks:
        """Shows how the terms of the first column are found, unless they are all given."""
        first, sequences = self.column.first, self.sequences
        terms = [SequenceTerm(name, first + shift) for name, shift in self.column.terms]
        if set(terms) <= self.matrix.values.keys():
            return ()
        found = together([sequences.value(*term) for term in terms if term not in self.matrix.values])
        missing = "Some of the first terms are not given."
        if not sizes.is_by_hand(len(terms)):
            words = f"{missing} The equations turn what is given into conditions on them, which a computer solves:"
            return Text(words), *found
        words = f"{missing} The equations turn what is given into conditions on them:"
        system = Equations(self.notation, self.field, [sequences.term(*term) for term in terms], self.matrix.conditions)
        return Text(words), *system.lines, Text("Solve them:"), *found, Solving(system).beneath()

    def start(self) -> Step:
        """States Xₙ = Mⁿ X₀, and finds X₀."""
        M, X, first = self.M, self.X, self.column.first
        lead = Text(f"Every step multiplies by ${M}$, and the column starts at $n = {first}$. So")
        start = Matrix.column(map(self.notation.element, self.matrix.start))
        result = (
            Equation(f"{X}_{{n}}", f"{M}^{{{n - first}}} {X}_{{{first}}}"),
            *self.first_column(),
            Equation(f"{X}_{{{first}}}", start),
        )
        return Step("The starting column", (lead,), result)

    def product(self, name: str) -> Step:
        """Multiplies the sequence's row of the power by the first column."""
        sequences, row, at = self.sequences, self.matrix.row(name), n - self.matrix.first_index(name)
        power, oldest = f"{self.M}^{{{at}}}", SequenceTerm(name, self.column.oldest[name])
        term, found = sequences.term(name), sequences.solved[name]
        words = (
            f"Take the sum of multiples of the rows of ${power}$ that the equation for ${term}$ gives, "
            "and multiply it by the starting column."
        )
        if oldest in self.column.terms:
            number = self.column.terms.index(oldest) + 1
            words = f"Take row {number} of ${power}$, and multiply it by the starting column."
        if at != n:
            words += f" Its formulas have ${at}$ in place of $n$."
        title, lead = f"The formula for ${term}$", (Text(words),)
        if not is_multiplied_by_hand(self.subject):
            return Step(title, lead, sequences.answer([name]))
        product = row_times_start(self.subject, term, row, self.matrix.start, found.weights, at, found.start)
        return Step(title, lead, (*product.working, *product.legend))


def _is_among(block: Block, lines: list[Math]) -> bool:
    return isinstance(block, Calculation) and block.whole in lines
