"""A system by its characteristic equation: every sequence has the same general form, with constants of its own."""

from dataclasses import replace
from functools import cached_property, partial

from matpow_core.applications.recurrences import formulas
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.words import plural
from matpow_core.working.derivation import Derivation
from matpow_core.working.general_solution import Fitting, GeneralSolution
from matpow_core.working.interpolation.eigenvalue_steps import to_the_eigenvalues
from matpow_core.working.recurrences.matrix_steps import MatrixSteps
from matpow_core.working.recurrences.one_equation import CONSTANTS
from matpow_core.working.recurrences.sequences import Sequences


class SeveralEquations:
    def __init__(self, sequences: Sequences) -> None:
        self.sequences, self.subject, self.matrix = sequences, sequences.subject, sequences.matrix
        self.general = GeneralSolution.by_characteristic(self.subject)

    @cached_property
    def fittings(self) -> dict[str, Fitting]:
        found, general = {}, self.general
        for number, name in enumerate(self.sequences.names, 1):
            first = self.matrix.first_index(name)
            start = max(first + general.start, 0)
            terms = formulas.terms(self.matrix, name, start + general.count - first)
            constants = self.subject.letters.constants(len(general.modes), CONSTANTS, number)
            values = {i: x for i, x in terms.items() if i >= start}
            found[name] = Fitting(general, self.sequences.name(name), constants, values, start=start)
        return found

    def derivation(self) -> Derivation:
        steps = MatrixSteps(self.sequences).to_the_matrix() | to_the_eigenvalues(self.subject)
        if not self.general.is_written:
            return steps | {"formula": self.by_computer}
        steps |= self.general.polar_forms() | {"general-solution": self.general_form, "first-values": self.first_values}
        first, *others = self.sequences.names
        steps |= self.fittings[first].derivation() | {"formula": partial(self.formula, first)}
        return steps | {f"formula-{i}": partial(self.formula, name, is_brief=True) for i, name in enumerate(others, 2)}

    def general_form(self) -> Step:
        letters = self.subject.letters
        lead = Text(
            f"By the Cayley–Hamilton theorem, each sequence on its own obeys the recurrence whose characteristic "
            f"equation is ${letters.characteristic}({letters.k}) = 0$. So all have the same form."
        )
        lines = tuple(fitting.line for fitting in self.fittings.values())
        return Step("The general form", (lead, self.general.rules()), lines)

    def first_values(self) -> Step:
        """Steps the equations for as many values as the constants need."""
        column, sequences = self.sequences.column, self.sequences
        count = max(max(x.values) - column.first - column.newest[name].shift + 1 for name, x in self.fittings.items())
        words = plural(
            self.general.count,
            "Each sequence has 1 constant, so step the equations to get one of its values.",
            f"Each sequence has {self.general.count} constants, so step the equations to get as many of its values.",
        )
        table: Blocks = (sequences.table,)
        lines = [line for i in range(count) for line in sequences.stepped(i)] if count <= sizes.MOST_TERMS else []
        return Step("The first values", (Text(words),), (*MatrixSteps(sequences).first_column(), *(lines or table)))

    def formula(self, name: str, *, is_brief: bool = False) -> Step:
        """Finds one sequence's formula. If it `is_brief`, the solving goes under How?"""
        sequences, fitting = self.sequences, self.fittings[name]
        ending = fitting.put_back(self.subject, sequences.formula(name), sequences.answer([name]))
        title = f"The formula for ${sequences.term(name)}$"
        if is_brief and fitting.system:
            return Step(title, (Text("In the same way,"), fitting.line), (*fitting.in_one_step(), *ending.working))
        return replace(ending, title=title)

    def by_computer(self) -> Step:
        words = "The first terms fix how much of each eigenvalue's power each sequence has. A computer finds:"
        if not self.general.count:
            words = "The only eigenvalue is 0, so after a few steps every term is 0:"
        return Step("The formulas", (Text(words),), self.sequences.answer())
