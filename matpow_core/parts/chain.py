"""What the parts about a Markov chain share."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from functools import partial
from typing import Generic, TypeVar

from matpow_core import limits
from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.parts.part import Part
from matpow_core.views.chain import states_of
from matpow_core.working.chains.states import States
from matpow_core.working.derivation import Derivation
from matpow_core.working.subject import Subject

Steps = TypeVar("Steps")
NO_WORKING = Text(f"Working and formulas in $n$ are given for up to {limits.FORMULA_SIZE} states.", "caption")
WAY_ROUND = {
    "rows": "Row $i$, column $j$ has the chance of a step from $i$ to $j$.",
    "columns": "Row $i$, column $j$ has the chance of a step from $j$ to $i$.",
}


@dataclass(frozen=True)
class ChainPart(Part, Generic[Steps]):
    """A question about the matrix as a chain. States count from 0."""

    way: str = "rows"  # Or "columns": whichever holds the chances out of a state.

    @abstractmethod
    def steps(self, states: States) -> Steps:
        """Makes what the opening and the working share, so that nothing is solved twice."""

    @abstractmethod
    def opening(self, steps: Steps) -> Step:
        """States the question and its answer."""

    @abstractmethod
    def working(self, steps: Steps) -> Derivation:
        """Names the steps that follow the opening."""

    def derivation(self, subject: Subject) -> Derivation:
        """Gives a chain that is too large for working its answer alone."""
        steps = self.steps(states_of(subject, self.way))
        if subject.has_formula:
            return {"question": partial(self.opening, steps), **self.working(steps)}
        return {"question": partial(self._answer_alone, steps)}

    def _answer_alone(self, steps: Steps) -> Step:
        step = self.opening(steps)
        return replace(step, result=(*step.result, NO_WORKING))

    def given_on_slides(self, subject: Subject) -> Blocks:
        return *self.given(subject), Text(WAY_ROUND[self.way], "caption")
