"""Each sequence of a recurrence as a formula in n."""

from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core.applications.recurrences.matrix_form import MOST_WORK, MatrixForm
from matpow_core.applications.recurrences.vectors import orbit
from matpow_core.errors import TooHardError
from matpow_core.exact.arithmetic import n
from matpow_core.exact.field import Element, Field
from matpow_core.method.closed_form import ClosedForm, Weights
from matpow_core.method.modes import as_exprs


class SequenceFormula(NamedTuple):
    """The formula with these weights holds from n = `start`. The `early` terms, by index, come before that."""

    weights: Weights
    start: int
    early: dict[int, Element]

    def expr(self, form: ClosedForm) -> Expr:
        """Writes the formula in n, with a Kronecker delta to mend each early term."""
        mends = {i: form.field.expr(x - form.values([self.weights], i)[0]) for i, x in self.early.items()}
        (formula,) = as_exprs([form.formula(self.weights)])
        return formula + sympy.Add(*(c * sympy.KroneckerDelta(n, i) for i, c in mends.items()))


def terms(matrix: MatrixForm, name: str, count: int) -> dict[int, Element]:
    """Finds the first `count` terms of a sequence by stepping, and returns them by index."""
    columns = orbit(matrix.power.P, matrix.start, count)
    row, first = matrix.row(name), matrix.first_index(name)
    return {i: matrix.field.dot(row, column) for i, column in enumerate(columns, first)}


def solved(matrix: MatrixForm, name: str) -> SequenceFormula:
    """Finds the formula of one sequence.

    Once the eigenvalue 0 has had its effect, the sequence obeys the rest of q, which can also be run backwards.
    """
    form, first = matrix.power.form, matrix.first_index(name)
    found = terms(matrix, name, form.degree)
    rest, lasting = form.field.ascending(form.polynomial)[form.start :], list(found.values())[form.start :]
    (weights,) = form.weights([_terms_from_zero(form.field, rest, lasting, first + form.start, form.degree)])
    start = max(first, 0)
    for i in range(start, first + form.start):
        start = i + 1 if found[i] - form.values([weights], i)[0] else start
    return SequenceFormula(weights, start, {i: found[i] for i in range(max(first, 0), start)})


def _terms_from_zero(field: Field, rule: list[Element], values: list[Element], first: int, count: int) -> list[Element]:
    """Returns `count` terms from n = 0, of the sequence that has these values from n = first and obeys the `rule`."""
    values, order = list(values), len(rule) - 1
    for _ in range(first):
        values.insert(0, -field.dot(rule[1:], values) / rule[0])
        _require_short(field, values[0])
    while len(values) < count - min(first, 0):
        values.append(-field.dot(rule, values[len(values) - order :]))
        _require_short(field, values[-1])
    return values[max(-first, 0) :][:count]


def _require_short(field: Field, x: Element) -> None:
    if field.bits(x) > MOST_WORK // 4:
        raise TooHardError("The formula is too long from these indices. Number the starting values from nearer 0.")
