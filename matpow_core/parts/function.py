"""Find a function of the matrix, and solve x′ = Px from a start if the function is e^(tP)."""

from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core.applications.functions.evaluation import evaluated
from matpow_core.document.blocks import Block, Blocks, Choice, Step, Text, main_lines
from matpow_core.document.prose import verbatim
from matpow_core.errors import MatpowError, UndefinedError
from matpow_core.exact.matrices import Place
from matpow_core.parts.part import Part
from matpow_core.reading.vectors import read_vector
from matpow_core.views import functions, plane, trajectories
from matpow_core.views.entered import captions, restated
from matpow_core.views.problem import stated
from matpow_core.views.request import Length
from matpow_core.working.derivation import Derivation
from matpow_core.working.functions import flow
from matpow_core.working.functions.steps import FunctionSteps
from matpow_core.working.subject import Subject


class Handout(NamedTuple):
    answer: Blocks  # With the matrix before it.
    working: list[Step]


@dataclass(frozen=True)
class Function(Part):
    """A function of the matrix. The question and the start are as they were typed."""

    question: str
    characteristic: bool = False
    start: str = ""  # x(0), if the question is e^(tP).
    place: Place = (0, 0)  # The entry that is shown, where the matrix is large.

    def steps(self, subject: Subject) -> FunctionSteps:
        start = tuple(self._start(subject))
        return functions.steps_of(subject, self.question, self.place, start, characteristic=self.characteristic)

    def _start(self, subject: Subject) -> list[Expr]:
        start = read_vector(self.start, subject.size, "Start value", subject.names) if self.start.strip() else []
        if any(x.free_symbols for x in start):
            raise MatpowError("The start vector takes numbers, not letters.")
        return start

    def given(self, subject: Subject) -> Blocks:
        """States the matrix under the name that the question has for it."""
        return stated(subject, self.steps(subject).asked.letters.P)

    def derivation(self, subject: Subject) -> Derivation:
        steps, start = self.steps(subject), self._start(subject)
        working = steps.derivation()
        if not (start and (time := flow.time_in(steps.asked))):
            return {"question": partial(_question, steps), **working}
        solved = flow.Flow(steps.writer, time, start)
        chart = partial(trajectories.against_time, steps.subject, start, time)
        found: Derivation = {
            "question": lambda: replace(_question(steps, *solved.solution()), glance=chart()),
            **working,
            "solution": solved.step,
            "plot": lambda: Step("The solution, drawn", solved.solution(), chart()),
        }
        if plane.is_plane(steps.subject):
            found["plane"] = lambda: Step("In the plane", (), trajectories.in_the_plane(steps.subject, start, time))
        return found

    def handout(self, subject: Subject, length: Length) -> Handout:
        """Gives the matrix with the answer, and as much working as is wanted. Raises if there is no answer."""
        steps = self.steps(subject)
        answer = *self.given(subject), *captions(steps.asked.notes), *steps.answer()
        working = [] if length == "answer" else [step() for step in steps.derivation().values()]
        return Handout(answer, working if length == "full" else [Step(x.title, _for_marks(x)) for x in working])

    def exact(self, subject: Subject) -> sympy.ImmutableMatrix:
        """Gives the answer as the library does."""
        asked = self.steps(subject).asked
        return evaluated(asked.power, asked.typed)


def _question(steps: FunctionSteps, *more: Block) -> Step:
    try:
        answer = *steps.answer(), *more
    except UndefinedError as error:
        answer = (Text(f"${steps.asked.as_typed}$ does not exist. {verbatim(str(error))}", "note"),)
    return Step(f"Find ${steps.asked.as_typed}$", (*restated(steps.subject), *captions(steps.asked.notes)), answer)


def _for_marks(step: Step) -> Blocks:
    """Keeps the main lines, with one entry worked through."""
    chosen = (block.chosen if isinstance(block, Choice) else (block,) for block in step.working)
    return main_lines(block for blocks in chosen for block in blocks)
