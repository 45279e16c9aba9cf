"""The value of a question with n in it. It is written as P^n is, with the eigenvalues of its own recurrence."""

import sympy

from matpow_core.applications.functions.in_n import InN
from matpow_core.document.blocks import Blocks, introduced
from matpow_core.document.maths import Equation
from matpow_core.exact.arithmetic import n
from matpow_core.method.closed_form import first_without_deltas
from matpow_core.method.modes import Formula
from matpow_core.typeset.sums import Multiple
from matpow_core.working import conditions, legend, results, tidying
from matpow_core.working.functions.asked import Asked
from matpow_core.working.functions.values import Row, ValueWriter


class FormulaWriter(ValueWriter):
    def __init__(self, asked: Asked, value: InN) -> None:
        super().__init__(asked)
        self.value, self.sequence = value, asked.subject.with_power(value.power)

    def formula(self, row: Row) -> Formula:
        """Finds the row's formula, without any Kronecker delta for an n at which the question has no value."""
        found = self.value.power.form.formula(self.value.weights([row])[0])
        return {mode: c for mode, c in found.items() if not (mode.is_transient and mode.order < self.value.first)}

    def terms(self, row: Row) -> list[Multiple]:
        return self.sequence.writer.terms(self.formula(row))

    def worked(self, sides: list[str], row: Row) -> Blocks:
        return tidying.tidied(self.sequence, sides, self.formula(row))

    def equations(self, rows: dict[str, Row], *, decimal: bool = False) -> Blocks:
        weights = dict(zip(rows, self.value.weights(list(rows.values()))))
        return results.sequences(self.sequence, weights, first=self.value.first, also=self.asked.assumptions)

    def matrix(self, *, decimal: bool = False) -> Blocks:
        asked, first = self.asked, self.value.first
        weights = self.value.weights(asked.rows(asked.power.places))
        start = max(first, *map(first_without_deltas, weights))
        formula = results.matrix_of(self.sequence, asked.tex, weights, start, also=asked.assumptions)
        return *formula, *introduced("Before that:", map(self._early, range(first, start)))

    def at(self, exponent: int) -> Blocks:
        """States the whole matrix, with a number for n."""
        asked, rows = self.asked, self.asked.rows(self.asked.power.places)
        entries = [x.xreplace({n: sympy.Integer(exponent)}) for x in self.value.exprs(rows)]
        notation = self.sequence.eigenvalue_notation
        matrix = results.named_matrix(asked.as_typed, list(map(notation.expr, entries)), entries)
        needs = conditions.of_formulas(self.sequence, list(map(self.formula, rows))) + asked.assumptions
        return matrix, *legend.discriminants(notation), *conditions.as_note(needs)

    def _early(self, count: int) -> Equation:
        matrix = self.asked.power.polynomial_of(self.value.remainders[count].polynomial).to_list()
        return Equation(
            self.asked.tex, self.asked.notation.matrix(matrix), condition=rf"\quad \text{{for }} n = {count}"
        )
