"""Find the chance of going from one state to another in n steps."""

from dataclasses import dataclass
from typing import ClassVar

from flint import fmpq_mat

from matpow_core.applications.chains import stochastic
from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.parts.chain import ChainPart
from matpow_core.parts.part import Practised, needing_roots
from matpow_core.questions import chance, determinant, roots
from matpow_core.questions.question import powers
from matpow_core.views import curves, plots, windows
from matpow_core.views.request import Task
from matpow_core.working import results
from matpow_core.working.chains.chance_steps import ChanceSteps
from matpow_core.working.chains.states import States
from matpow_core.working.derivation import Derivation
from matpow_core.working.interpolation.route import Route
from matpow_core.working.subject import Subject


@dataclass(frozen=True)
class Chance(ChainPart[ChanceSteps], Practised):
    origin: int = 0
    target: int = 0
    n: int = 2

    questions: ClassVar = {
        "determinant": determinant.determinant,
        "eigenvalues": needing_roots(roots.eigenvalues),
        "form": needing_roots(chance.form),
        "values": chance.values,
        "formula": needing_roots(chance.formula),
        "limit": needing_roots(chance.limit),
    }
    tasks: ClassVar = {"chance": Task("An n-step probability", tuple(questions), ("markov",), characteristic=True)}

    def steps(self, states: States) -> ChanceSteps:
        return ChanceSteps(states, self.origin, self.target, self.n)

    def opening(self, steps: ChanceSteps) -> Step:
        states, subject = steps.states, steps.subject
        i, j = (states.subscripts[k] for k in steps.place)
        words = (
            f"The chance of going from {subject.state(self.origin)} to {subject.state(self.target)} in $n$ steps "
            f"is the entry in row {i}, column {j} of ${subject.letters.Pn}$."
        )
        result = *_at_one_n(steps), *steps.limits()
        if subject.has_formula:
            result = *results.entry(subject, steps.place), *result, *states.assumption()
        else:
            result += (plots.entries_chart(subject, [steps.place], windows.suggested(subject, "linear")),)
        return Step("After $n$ steps", (Text(words), *states.key()), result)

    def working(self, steps: ChanceSteps) -> Derivation:
        return steps.derivation()

    def statement(self, route: Route) -> Blocks:
        return powers(route.subject, 1), Text(f"{chance.meaning(route.subject)} Find a formula for it, and its limit.")

    def answer(self, route: Route) -> Blocks:
        return results.entry(route.subject, chance.steps_of(route.subject).place)

    def require_suitable(self, subject: Subject) -> None:
        stochastic.way_round(subject.power.matrix)

    def set_on(self, generated: fmpq_mat) -> fmpq_mat | None:
        """Takes only a chain whose powers have a limit, and a formula that holds from n = 0."""
        delta = generated.charpoly()
        return generated if delta(0) != 0 and delta(-1) != 0 else None


def _at_one_n(steps: ChanceSteps) -> Blocks:
    if steps.subject.parameters:
        return steps.at_count()
    (dots,) = curves.entry_dots(steps.subject, [steps.place], [steps.count])
    return (Text(f"At $n = {steps.count}$ the chance is {dots.hover[0]}."),)
