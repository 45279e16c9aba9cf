"""A recurrence as Xₙ₊₁ = M Xₙ, with the column that it starts from."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from math import comb
from typing import NamedTuple

import sympy
from sympy import Expr, Symbol

from matpow_core import limits
from matpow_core.applications.recurrences.column import Column, shifted
from matpow_core.errors import MatpowError, TooHardError
from matpow_core.exact import arithmetic
from matpow_core.exact.field import Element, Field
from matpow_core.method.power import Power
from matpow_core.reading.recurrences.equations import Driver, Recurrence, RecurrenceEquation, SequenceTerm
from matpow_core.reading.vectors import read_vector

Row = list[Element]
MOST_WORK = 2_000_000  # Bits in a power of M.


class Condition(NamedTuple):
    """The row times the first column's terms is the value."""

    row: Row
    value: Element


class MatrixForm:
    """A recurrence as Xₙ₊₁ = M Xₙ, where `power` is that of M. Each sequence's `newest` term is a row times the column.

    With no starting values it `is_general`, and takes letters for them.

    >>> from matpow_core.reading.recurrences.rule import read_recurrence
    >>> MatrixForm(read_recurrence("a(n) = 5a(n-1) - 6a(n-2) + 1", "0, 1")).power.matrix.tolist()
    [[0, 1, 0], [-6, 5, 1], [0, 0, 1]]
    """

    def __init__(self, recurrence: Recurrence) -> None:
        self.recurrence, self.column = recurrence, Column(recurrence)
        self.notes = list(recurrence.notes)
        self.is_general = not (recurrence.values or recurrence.listed)
        self.values = recurrence.values or self._unnamed_values()
        numbers = [*(x for equation in recurrence.equations for x in equation.numbers), *self.values.values()]
        if len(set[Symbol]().union(*(x.free_symbols for x in numbers))) > limits.PARAMETERS:
            advice = " Each starting value that is not given needs a letter, so give them." if self.is_general else ""
            raise MatpowError(f"There are too many letters: the limit is {limits.PARAMETERS}.{advice}")
        newest = dict(zip(recurrence.names, self._solved_for_newest(Field(numbers))))
        self.numbers = [*numbers, *(x for row in newest.values() for x in row)]
        self.power = Power(self._matrix(newest), self.numbers)
        self.field = self.power.field
        self.newest = {name: list(map(self.field.element, row)) for name, row in newest.items()}

    def at(self, values: Mapping[Symbol, Expr]) -> "MatrixForm":
        """Returns the matrix form with numbers for its letters."""
        equations = tuple(RecurrenceEquation(x.left.at(values), x.right.at(values)) for x in self.recurrence.equations)
        start = {term: arithmetic.substitute(x, values) for term, x in self.values.items()}
        return MatrixForm(replace(self.recurrence, equations=equations, values=start))

    def _unnamed_values(self) -> dict[SequenceTerm, Expr]:
        terms = self.column.open_terms()
        if self.recurrence.listed:
            return dict(zip(terms, read_vector(self.recurrence.listed, len(terms), "Starting value", notes=self.notes)))
        names = (str(term).replace("(", "_" if term.name[-1].isdigit() else "").rstrip(")") for term in terms)
        return dict(zip(terms, map(arithmetic.parameter, names)))

    def _shifted_drivers(self, field: Field, drivers: Mapping[Driver, Expr], by: int) -> Row:
        """Writes the sum of these drivers at n + by, as multiples of the column's drivers at n."""
        found = dict.fromkeys(self.column.drivers, field.zero)
        for (base, degree), c in drivers.items():
            scale = field.element(c) * _power(field, base, by)
            for j in range(degree + 1):
                found[Driver(base, j)] += scale * field.integer(comb(degree, j) * by ** (degree - j))
        return list(found.values())

    def _solved_for_newest(self, field: Field) -> list[list[Expr]]:
        left, right = [], []
        for equation, by in zip(self.column.equations, self.column.shifts):
            terms = {term: field.element(c) for term, c in shifted(equation, by).items()}
            left.append([terms.get(term, field.zero) for term in self.column.newest.values()])
            right.append(
                [-terms.get(x, field.zero) for x in self.column.terms]
                + self._shifted_drivers(field, equation.drivers, by)
            )
        if not (determinant := field.matrix(left).det()):
            raise MatpowError("These equations do not give the newest term of each sequence from the earlier ones.")
        field.require_nonzero(determinant)
        return list(field.exprs(field.solved(field.matrix(left), field.matrix(right))).tolist())

    def _matrix(self, newest: dict[str, list[Expr]]) -> sympy.ImmutableMatrix:
        """Builds M. A term moves up one place, or is the newest. (n + 1)ʲbⁿ⁺¹ is multiplied out."""
        column, units = self.column, sympy.eye(self.column.size).tolist()
        rows = [
            units[i + 1] if SequenceTerm(name, shift + 1) in column.terms else newest[name]
            for i, (name, shift) in enumerate(column.terms)
        ]
        for base, degree in column.drivers:
            rows.append(
                [0] * len(column.terms) + [base * comb(degree, j) if b == base else 0 for b, j in column.drivers]
            )
        return sympy.ImmutableMatrix(rows)

    def row(self, name: str) -> Row:
        """Returns the row that gives the sequence's oldest term from the column."""
        term, units = SequenceTerm(name, self.column.oldest[name]), self.power.small_power(0)
        return units[self.column.terms.index(term)] if term in self.column.terms else self.newest[name]

    def first_index(self, name: str) -> int:
        """Returns the index at which the sequence starts."""
        return self.column.first + self.column.oldest[name]

    @cached_property
    def _first_drivers(self) -> Row:
        first, field = self.column.first, self.field
        return [_power(field, base, first) * field.integer(first**j) for base, j in self.column.drivers]

    def _from_value(self, term: SequenceTerm, value: Expr) -> Condition:
        steps, count = term.shift - self.first_index(term.name), len(self.column.terms)
        try:
            row = (self.field.matrix([self.row(term.name)]) * self.power.exact(steps, MOST_WORK)).to_list_flat()
        except TooHardError:
            raise TooHardError(f"{term} is too far from the first value: the formula would be too long.") from None
        return Condition(row[:count], self.field.element(value) - self.field.dot(row[count:], self._first_drivers))

    def _from_equation(self, equation: RecurrenceEquation, n: int) -> Condition:
        field, by = self.field, n - self.column.first
        row = [field.element(shifted(equation, by).get(term, sympy.S.Zero)) for term in self.column.terms]
        return Condition(row, field.dot(self._shifted_drivers(field, equation.drivers, by), self._first_drivers))

    @cached_property
    def _given(self) -> dict[SequenceTerm, Condition]:
        """The condition that each starting value puts on the first column, earliest first."""
        terms = sorted(self.values, key=lambda term: term.shift)
        return {term: self._from_value(term, self.values[term]) for term in terms}

    @cached_property
    def conditions(self) -> list[Condition]:
        """Just enough conditions to fix the first column: from the values, then from the equations at an earlier n."""
        kept: list[Condition] = []
        for condition in [*self._given.values(), *(self._from_equation(*found) for found in self.column.early())]:
            if self.field.matrix([x.row for x in (*kept, condition)]).rank() > len(kept):
                kept.append(condition)
        pivots = self.field.matrix([x.row for x in kept]).rref()[1] if kept else ()
        if unfixed := [term for i, term in enumerate(self.column.terms) if i not in pivots]:
            name, shift = unfixed[0]
            raise MatpowError(
                f"The starting values do not fix {SequenceTerm(name, self.column.first + shift)}. Give that too."
            )
        return kept

    @cached_property
    def start(self) -> Row:
        """The column at its first n."""
        rows = self.field.matrix([x.row for x in self.conditions])
        values = self.field.matrix([[x.value] for x in self.conditions])
        terms = self.field.solved(rows, values).to_list_flat()
        for term, condition in self._given.items():
            if gap := self.field.dot(condition.row, terms) - condition.value:
                due = self.field.expr(self.field.element(self.values[term]) + gap)
                raise MatpowError(
                    f"The other starting values make {term} = {str(due).replace('**', '^')[:60]}. "
                    "If the recurrence only holds later, leave out the earliest value."
                )
        return terms + self._first_drivers


def _power(field: Field, base: Expr, exponent: int) -> Element:
    """Returns a power of a driver's base, which is never 0, and refuses one that would be too long."""
    if abs(exponent) * field.bits(field.element(base) ** 2) > MOST_WORK:
        raise MatpowError("Its powers are too large at these indices.")
    return field.power(field.element(base), exponent)
