"""Solve a linear recurrence, as one equation or by the powers of its matrix."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from flint import fmpq_mat

from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.errors import MatpowError
from matpow_core.parts.nth_power import NthPower
from matpow_core.parts.part import Practised, needing_roots
from matpow_core.questions import recurrence
from matpow_core.views import recurrences
from matpow_core.views.entered import captions
from matpow_core.views.request import Source, Task, Window
from matpow_core.working import results
from matpow_core.working.derivation import Derivation
from matpow_core.working.interpolation.route import Route
from matpow_core.working.recurrences.matrix_steps import MatrixSteps
from matpow_core.working.recurrences.one_equation import OneEquation
from matpow_core.working.recurrences.sequences import Sequences
from matpow_core.working.recurrences.several_equations import SeveralEquations
from matpow_core.working.subject import Subject


@dataclass(frozen=True)
class Recurrence(Practised):
    """A recurrence, with its rule and values as typed. It needs no P; in Practice, P is the recurrence's matrix."""

    rule: str = ""
    values: str = ""
    window: Window = recurrences.USUAL
    by_matrix: bool = False
    n: int = 10  # The one term that is asked for.

    questions: ClassVar = {
        "characteristic": recurrence.characteristic,
        "roots": needing_roots(recurrence.its_roots),
        "general": needing_roots(recurrence.general),
        "solution": needing_roots(recurrence.solution),
    }
    tasks: ClassVar = {
        "recurrence": Task("A recurrence", tuple(questions), ("distinct", "defective", "complex"), characteristic=True)
    }

    @property
    def sequences(self) -> Sequences:
        return recurrences.sequences_of(self.rule, self.values)

    def subject(self, source: Source) -> Subject:
        return self.sequences.subject

    def given(self, subject: Subject) -> Blocks:
        """States nothing, since the first step has the recurrence."""
        return ()

    def derivation(self, subject: Subject) -> Derivation:
        sequences = self.sequences
        if self.by_matrix:
            way, to_the_powers = MatrixSteps(sequences), NthPower(characteristic=True).without_pictures(sequences.bare)
            working = way.to_the_matrix() | to_the_powers | way.from_the_powers()
        else:
            working = (OneEquation if len(sequences.names) == 1 else SeveralEquations)(sequences).derivation()
        return {
            "question": partial(_question, sequences, self),
            **working,
            "recurrence-check": partial(_check, sequences),
            "term": partial(_term, sequences, self.n),
            "plot": partial(_terms, sequences, self.window),
        }

    def statement(self, route: Route) -> Blocks:
        return *recurrence.stated(route), Text("Solve this recurrence.")

    def answer(self, route: Route) -> Blocks:
        wanted = recurrence.wanted_of(route.subject)
        return results.sequences(route.subject, {wanted.name: wanted.weights}, wanted.form)

    def require_suitable(self, subject: Subject) -> None:
        if not subject.power.is_invertible:
            raise MatpowError(
                "This matrix has the eigenvalue 0, so it gives a recurrence with no last term. Make a new problem."
            )

    def set_on(self, generated: fmpq_mat) -> fmpq_mat:
        """Makes the companion matrix of its characteristic polynomial."""
        size = generated.nrows()
        shifts = [[int(j == i + 1) for j in range(size)] for i in range(size - 1)]
        return fmpq_mat([*shifts, [-c for c in generated.charpoly().coeffs()[:-1]]])

    def skill(self, route: Route, stage: str) -> str:
        """Counts the roots as eigenvalues, and all else towards the task."""
        return "eigenvalues" if stage == "roots" else "recurrence"


def _question(sequences: Sequences, part: Recurrence) -> Step:
    term = (block for name in sequences.names for block in sequences.one_term(name, part.n))
    glance = _terms(sequences, part.window).working
    lead = *sequences.as_read(), *captions(sequences.matrix.notes)
    return Step("Solve the recurrence", lead, (*_answer(sequences), *term), glance=glance)


def _answer(sequences: Sequences) -> Blocks:
    formulas = sequences.answer()
    if not sequences.matrix.is_general:
        return Text("The solution is"), *formulas
    if len(sequences.names) == 1 and (general := OneEquation(sequences).general_solution()):
        opening = Text("With no starting values, the **general solution** is")
        unshared = (block for block in general if block not in formulas)  # One legend serves both.
        return opening, *unshared, Text("In terms of the first values, that is"), *formulas
    return Text("In terms of the first values, the **general solution** is"), *formulas


def _terms(sequences: Sequences, window: Window) -> Step:
    return Step("The terms", (sequences.table,), recurrences.in_the_long_run(sequences, window))


def _check(sequences: Sequences) -> Step:
    """Shows that the recurrence and the formulas give the same next terms."""
    column = sequences.column
    indices = {name: column.first + term.shift for name, term in column.newest.items()}
    later = max(0, *(sequences.solved[name].start - index for name, index in indices.items()))
    if len(indices) > 1 and sequences.subject.is_shown_whole:  # Go past the values that fixed the constants.
        later = max(later, column.first + sequences.subject.size - max(indices.values()))
    lead: Blocks = Text("To catch a slip, find a term both ways. By the recurrence,"), *sequences.stepped(later)
    terms = (block for name, i in indices.items() for block in sequences.one_term(name, i + later, is_worked=True))
    return Step("Check", lead, (Text("The formula gives the same:"), *terms))


def _term(sequences: Sequences, index: int) -> Step:
    terms = tuple(block for name in sequences.names for block in sequences.one_term(name, index, is_worked=True))
    lead = Text(f"Put $n = {index}$ into the formula." if terms else f"The sequence starts after $n = {index}$.")
    return Step("Any one term", (lead,), terms)
