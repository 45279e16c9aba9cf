"""What the parts about a Markov chain share."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from functools import partial

from matpow_core import limits
from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.parts.part import Part
from matpow_core.views.chain import states_of
from matpow_core.working.chains.states import States
from matpow_core.working.derivation import Derivation
from matpow_core.working.subject import Subject

NO_WORKING = Text(f"Working and formulas in $n$ are given for up to {limits.FORMULA_SIZE} states.", "caption")
WAY_ROUND = {
    "rows": "Row $i$, column $j$ has the chance of a step from $i$ to $j$.",
    "columns": "Row $i$, column $j$ has the chance of a step from $j$ to $i$.",
}


@dataclass(frozen=True)
class ChainPart(Part):
    """A question about the matrix as a chain. States count from 0."""

    way: str = "rows"  # Or "columns": whichever holds the chances out of a state.

    @abstractmethod
    def opening(self, states: States) -> Step:
        """States the question and its answer."""

    @abstractmethod
    def working(self, states: States) -> Derivation:
        """Names the steps that follow the opening."""

    def derivation(self, subject: Subject) -> Derivation:
        """Gives a chain that is too large for working its answer alone."""
        states = states_of(subject, self.way)
        if subject.has_formula:
            return {"question": partial(self.opening, states), **self.working(states)}
        return {"question": partial(self._answer_alone, states)}

    def _answer_alone(self, states: States) -> Step:
        step = self.opening(states)
        return replace(step, result=(*step.result, NO_WORKING))

    def given_on_slides(self, subject: Subject) -> Blocks:
        return *self.given(subject), Text(WAY_ROUND[self.way], "caption")
