"""From the equations for f(P) to its coefficients and its entries, by the steps that serve for P^n."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import factorial

import sympy

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Fold, Step, Text
from matpow_core.document.calculation import UNBROKEN
from matpow_core.document.maths import Equation
from matpow_core.document.plain import plain
from matpow_core.exact.field import Element
from matpow_core.exact.products import product
from matpow_core.typeset import matrices, sums
from matpow_core.typeset.tex import Tex
from matpow_core.words import counted
from matpow_core.working import conditions, legend
from matpow_core.working.derivation import Derivation
from matpow_core.working.functions.equation_steps import FunctionRoute
from matpow_core.working.functions.numbers import NumberWriter
from matpow_core.working.interpolation.answer_steps import AnswerSteps
from matpow_core.working.interpolation.system_steps import SystemSteps


class FunctionSystem(SystemSteps):
    def __init__(self, route: FunctionRoute) -> None:
        super().__init__(route)
        self.writer, self.asked = route.writer, route.asked

    def derivation(self) -> Derivation:
        return super().derivation() if self.is_by_hand else {"coefficients": self.by_computer}

    def gathered(self) -> Step:
        count = self.form.degree
        lead = Text(
            f"Together these are {counted(count, 'linear equation', 'linear equations')} "
            f"in {counted(count, 'unknown', 'unknowns')}."
        )
        return replace(super().gathered(), lead=(lead,))

    def coefficients(self) -> Step:
        """States the solution, with the left sides put back."""
        lead = Text("Put back what the names stand for, and tidy." if self.system.definitions() else "Altogether:")
        lines = (block for name, row in zip(self.unknowns, self.asked.unit_rows) for block in self.worked([name], row))
        return Step("The coefficients", (lead,), tuple(lines), recall=self.recall() if self.form.degree > 1 else ())

    def by_computer(self) -> Step:
        """Leaves the solving to a computer, and gives Lagrange's formula if no eigenvalue is repeated."""
        letters, f, q = self.subject.letters, self.asked.f, self.route.divisor
        k, root, degree = letters.k, letters.root, self.form.degree
        lead = Text(f"That is {counted(degree, 'equation', 'equations')}, which nobody would solve by subtracting.")
        formula: Blocks = (Text("**Hermite interpolation** solves them, and a computer carries it out."),)
        if all(count == 1 for _, count in self.form.roots):
            terms = rf"\sum_{{{root}}} {f}({root}) \frac{{{q}({k})}}{{({k} - {root})\,{q}'({root})}}"
            words = Text(
                f"In **Lagrange interpolation**, the fraction for each eigenvalue ${root}$ is 1 there and 0 at the "
                "others. A computer adds up the terms, and reads off the coefficients."
            )
            formula = Equation(f"{letters.v}({k})", terms), words
        if not sizes.lists_every_coefficient(degree):
            return Step("The coefficients", (lead,), formula)
        coefficients = self.writer.equations(dict(zip(self.unknowns, self.asked.unit_rows)))
        return Step("The coefficients", (lead,), (*formula, *coefficients))

    def worked(self, start: list[str], row: Sequence[Element]) -> Blocks:
        return self.writer.worked([*start, *self.system.put_in(row)], row)


class FunctionAnswer(AnswerSteps):
    """The steps from the coefficients to the result, which `answer` gives."""

    def __init__(self, system: FunctionSystem, answer: Callable[[], Blocks]) -> None:
        super().__init__(system)
        self.answer = answer

    def derivation(self) -> Derivation:
        steps: Derivation = {}
        if self.is_by_hand and self.exponents[0] > 1:
            steps["powers"] = self.powers
        if self.is_by_hand:
            steps["one-matrix"] = self.one_matrix
        if self.is_by_hand and self.system.is_by_hand:
            steps["entry"] = self.entry
        return steps | {"result": self.result}

    def result(self) -> Step:
        words = "Put the entries together."
        if not (self.is_by_hand and self.system.is_by_hand):
            words = f"A computer puts the coefficients into ${self.route.in_powers}$."
        return Step("The result", (Text(words),), self.answer())


def by_left_sides(route: FunctionRoute, writer: NumberWriter) -> Blocks:
    """Writes each left side times its constant matrix, so that 3²⁰²⁵ need not be multiplied out."""
    notation, power, terms = route.subject.eigenvalue_notation, route.subject.power, []
    for index, equation in enumerate(route.equations):
        mode, left = equation.mode, route.left(index)
        if left != "0" and mode in power.form.modes:
            entries = [product(x, sympy.Rational(1, factorial(mode.order))) for x in power.mode_entries(mode)]
            factor, matrix = matrices.factored(notation.expr, entries)
            terms.append(sums.scaled_matrix(notation.expr, factor, matrix, _in_one_piece(left)))
    needs = conditions.of_formulas(route.subject, power.formulas) + route.asked.assumptions
    exact = Equation(route.asked.tex, sums.added_matrices(terms))
    names = legend.discriminants(notation)
    numbers = () if route.subject.parameters else (Fold("Multiplied out", writer.answer()),)
    return exact, *names, *conditions.as_note(needs), *numbers


def _in_one_piece(factor: Tex) -> str:
    """Brackets a factor if it needs it. Tall brackets keep a narrow screen from breaking the line within them."""
    if not factor.needs_brackets:
        return "" if factor == "1" else factor
    return rf"\left({factor}\right)" if len(plain(factor)) <= UNBROKEN else sums.bracketed(factor)
