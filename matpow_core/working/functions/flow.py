"""The solution of x′ = Px from a start vector, which is e^(tP) times that."""

import sympy

from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.document.colours import coloured, sequence_colour
from matpow_core.document.maths import Equation, Matrix
from matpow_core.exact import trees
from matpow_core.exact.field import Element
from matpow_core.typeset.sums import added, multiplied
from matpow_core.typeset.tex import Tex
from matpow_core.working.functions.asked import Asked
from matpow_core.working.functions.values import ValueWriter


def time_in(asked: Asked) -> sympy.Symbol | None:
    """Finds the t of a question that is just exp(tP), where P has no t in it."""
    if asked.tree.func is not sympy.exp:
        return None
    time, matrices = trees.scalar_and_matrices(asked.tree.args[0])
    is_a_flow = time.is_Symbol and matrices == [trees.MATRIX] and time not in asked.subject.parameters
    return time if is_a_flow and not time.is_integer else None


class Flow:
    """The solution of x′ = Px with x(0) = `start`."""

    def __init__(self, writer: ValueWriter, time: sympy.Symbol, start: list[sympy.Expr]) -> None:
        self.writer, self.asked, self.field, self.size = writer, writer.asked, writer.field, len(start)
        self.start, self.notation = list(map(self.field.element, start)), self.asked.notation
        self.x, self.t = self.asked.letters.multiple, self.notation.expr(time)
        self.shown = self.asked.subject.shown_components()

    def _entries(self, i: int) -> list[list[Element]]:
        return self.asked.rows([(i, j) for j in range(self.size)])

    def _row(self, i: int) -> list[Element]:
        """Finds what multiplies each coefficient of v in component i."""
        return list((self.field.matrix([self.start]) * self.field.matrix(self._entries(i))).to_list_flat())

    def _name(self, i: int) -> str:
        return coloured(f"{self.x}_{{{i + 1}}}({self.t})", sequence_colour(i))

    def solution(self) -> Blocks:
        """States each component; or, for a large matrix, the first."""
        x, start = self.x, ", ".join(map(self.notation.element, self.start))
        equation, initial = f"{x}' = {self.asked.letters.P}{x}", f"{x}(0) = ({start})"
        words = f"The solution of ${equation}$ with ${initial}$ is"
        if not self.asked.subject.is_shown_whole:
            words = f"The solution of ${equation}$ with ${initial}$ has the first component"
        return Text(words), *self.writer.equations({self._name(i): self._row(i) for i in self.shown})

    def step(self) -> Step:
        """Multiplies each row of e^(tP) by the start vector."""
        x, t, P, exponential = self.x, self.t, self.asked.letters.P, self.asked.tex
        lead = Text(
            f"The derivative of ${exponential}$ is ${P}{exponential}$, and at ${t} = 0$ it is $I$. "
            f"So ${x}({t}) = {exponential}{x}(0)$ solves ${x}' = {P}{x}$."
        )
        if not self.asked.subject.has_formula_by_hand:
            return Step("The differential equation", (lead,), self.solution())
        start = Equation(f"{x}(0)", Matrix.column(map(self.notation.element, self.start)))
        lines = (
            block for i in self.shown for block in self.writer.worked([self._name(i), self._products(i)], self._row(i))
        )
        result = start, Text("Multiply along each row, and down this column:"), *lines
        return Step("The differential equation", (lead,), result, recall=self.writer.answer())

    def _products(self, i: int) -> Tex:
        entries = (self.notation.combination(self.writer.terms(row)) for row in self._entries(i))
        return added(multiplied(entry, self.notation.element(x)) for entry, x in zip(entries, self.start))
