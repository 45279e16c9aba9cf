"""A recurrence made ready for the working: its terms and equations in LaTeX, and its answer."""

from collections.abc import Iterable, Mapping
from functools import cached_property, partial

import sympy
from sympy import Expr

from matpow_core.applications.recurrences import formulas
from matpow_core.applications.recurrences.column import shifted
from matpow_core.applications.recurrences.matrix_form import MatrixForm
from matpow_core.document.blocks import Blocks, Table, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.exact.arithmetic import n
from matpow_core.exact.field import Element
from matpow_core.method.modes import Formula
from matpow_core.reading.formulas.characters import GREEK
from matpow_core.reading.recurrences.equations import Driver, RecurrenceEquation, SequenceTerm
from matpow_core.reading.spelling import spelt
from matpow_core.reading.square import Reading
from matpow_core.typeset.letters import first_free, letter, stems
from matpow_core.typeset.modes import PowerModes
from matpow_core.typeset.printer import Printer
from matpow_core.typeset.sums import added, as_base, operand, raised, scaled, scaled_by_dot, times
from matpow_core.typeset.tex import Precedence, Tex
from matpow_core.working import one_term, results
from matpow_core.working.by_hand.equations import together
from matpow_core.working.general_solution import Name
from matpow_core.working.subject import Subject

LISTED_TERMS = 11
LISTED_TERMS_WITH_PARAMETERS = 4


class Sequences:
    """A recurrence's sequences. `subject` is M, in a field with all the recurrence's numbers; `bare` is M alone."""

    def __init__(self, matrix: MatrixForm) -> None:
        self.matrix, self.column, self.field, self.names = matrix, matrix.column, matrix.field, matrix.recurrence.names
        taken = [*self.names, *(p.name for p in matrix.power.symbols)]
        reading = _reading(matrix, first_free("M A P T W L K G H N Q U V Y Z", stems(taken)))
        self.subject, self.bare = Subject(reading, matrix.numbers, reserved=taken), Subject(reading, reserved=taken)
        self.subject.power = matrix.power
        self.notation = self.subject.notation
        self.solved = {name: formulas.solved(matrix, name) for name in self.names}

    def index(self, at: Expr) -> Tex:
        """Writes a number, or n plus a shift with the n first."""
        return self.notation.expr(at) if at.is_number or not at.is_Add else Tex(str(at), Precedence.SUM)

    def term(self, name: str, at: Expr | int = n) -> str:
        """Writes aₙ₊₁, or x₁(n + 1) for a name with a number in it."""
        index = self.index(sympy.S(at))
        if name[-1].isdigit():
            return f"{letter(name)}({index})"
        if name in GREEK.values():
            return f"{letter(name)}_{{{index}}}"
        return f"{name}_{{{index}}}" if len(name) == 1 else rf"\mathrm{{{name}}}_{{{index}}}"

    def name(self, name: str) -> Name:
        return partial(self.term, name)

    def driver(self, driver: Driver, at: Expr = n) -> Tex:
        """Writes nʲbⁿ, or nothing if that is 1."""
        count = raised(as_base(self.index(at)), driver.degree)
        return times(count, PowerModes(self.subject.eigenvalue_notation, at).power(driver.base))

    def sum(self, terms: Mapping[SequenceTerm, Expr], drivers: Mapping[Driver, Expr], at: Expr = n) -> Tex:
        """Writes one side of an equation."""
        in_order = sorted(drivers, key=lambda driver: (driver.base == 1, str(driver.base), -driver.degree))
        pairs = [(c, self.term(name, at + shift)) for (name, shift), c in terms.items()]
        return self.notation.combination([*pairs, *((drivers[x], self.driver(x, at)) for x in in_order)])

    def equation(self, equation: RecurrenceEquation, at: Expr = n) -> Math:
        """Writes the equation as it was typed."""
        return Equation(self.sum(*equation.left, at), self.sum(*equation.right, at))

    def cells(self, at: Expr = n) -> list[str]:
        """Writes what the column holds. A 1 is empty."""
        terms = [self.term(name, at + shift) for name, shift in self.column.terms]
        return terms + [self.driver(driver, at) for driver in self.column.drivers]

    def of_column(self, row: Iterable[Element]) -> Tex:
        """Adds these multiples of the column's entries, with the newer terms of a sequence first."""
        order = [(self.names.index(name), -shift) for name, shift in self.column.terms]
        pairs = list(zip(map(self.field.expr, row), self.cells()))
        return self.notation.combination([*(x for _, x in sorted(zip(order, pairs))), *pairs[len(order) :]])

    def as_read(self) -> Blocks:
        """States the equations, and any starting values."""
        values = (Equation(self.term(*term), self.notation.expr(x)) for term, x in self.matrix.values.items())
        given = () if self.matrix.is_general else together(list(values))
        return *map(self.equation, self.column.equations), *given

    def formula(self, name: str) -> Formula:
        return self.matrix.power.form.formula(self.solved[name].weights)

    def answer(self, names: Iterable[str] = ()) -> Blocks:
        """States the formulas, and any terms that come before they hold."""
        solved = {name: self.solved[name] for name in names or self.names}
        start = max(found.start for found in solved.values())
        blocks = results.sequences(
            self.subject, {self.term(x): found.weights for x, found in solved.items()}, first=start
        )
        early = [self.value(name, i) for name in solved for i in range(max(self.matrix.first_index(name), 0), start)]
        return *blocks, *([Text("Before that:"), *together(early)] if early else [])

    def _value(self, name: str, index: int) -> Tex:
        return self.notation.element(
            formulas.terms(self.matrix, name, index - self.matrix.first_index(name) + 1)[index]
        )

    def value(self, name: str, index: int) -> Math:
        """States one of the first terms, which is found by stepping."""
        return Equation(self.term(name, index), self._value(name, index))

    def one_term(self, name: str, index: int, *, is_worked: bool = False) -> Blocks:
        """States any one term, or nothing if the sequence starts later."""
        found = self.solved[name]
        if index < found.start:
            return (self.value(name, index),) if index in found.early else ()
        return one_term.at(self.subject, self.term(name, index), found.weights, index, is_worked=is_worked)

    def solved_for(
        self, term: SequenceTerm, equation: RecurrenceEquation, by: int, known: Mapping[SequenceTerm, str], at: Expr = n
    ) -> Tex:
        """Solves the equation, with n + by for n, for one of its terms, and puts in any `known` values."""
        terms, expr = shifted(equation, by), self.notation.expr
        scale, write = terms.pop(term), scaled_by_dot if known else scaled
        parts = [write(expr, -c / scale, known.get(x) or self.term(x.name, at + x.shift)) for x, c in terms.items()]
        drivers = self.sum({}, {x: c / scale for x, c in equation.drivers.items()}, at + by)
        return added([*parts, drivers] if equation.drivers else parts)

    def stepped(self, steps: int) -> list[Calculation]:
        """Works out the newest terms of the column that is so many steps after the first."""
        at, lines = self.column.first + steps, {}
        for equation, by, term in self.column.in_turn():
            known = {x: operand(self._value(x.name, at + x.shift)) for x in shifted(equation, by)}
            lines[term] = [self.solved_for(term, equation, by, known, sympy.Integer(at))]
        newest = {**lines, **{term: [] for term in self.column.newest.values() if term not in lines}}
        return [
            Calculation(self.term(name, at + shift), *sides, self._value(name, at + shift))
            for (name, shift), sides in newest.items()
        ]

    @cached_property
    def table(self) -> Table:
        """The first terms, by stepping."""
        count = LISTED_TERMS_WITH_PARAMETERS if self.subject.parameters else LISTED_TERMS
        indices, rows = range(self.column.first, self.column.first + count), []
        for name in self.names:
            terms = formulas.terms(self.matrix, name, count)
            rows.append(
                (
                    f"${self.term(name)}$",
                    *(f"${self.notation.element(terms[i])}$" if i in terms else "" for i in indices),
                )
            )
        return Table(("$n$", *map(str, indices)), tuple(rows))


def _reading(matrix: MatrixForm, name: str) -> Reading:
    """Makes a reading of M. Its cells have decimals if the rule had, so that the working does too."""
    M, printer = matrix.power.matrix, Printer(decimals=matrix.recurrence.is_in_decimals, longest=40)
    cells = tuple(
        tuple(
            printer(x) if x.is_Rational and printer.is_decimal(x.q) and len(text) < 20 else text
            for x, text in zip(*rows)
        )
        for rows in zip(M.tolist(), spelt(M))
    )
    return Reading(M, cells, letter=name)
