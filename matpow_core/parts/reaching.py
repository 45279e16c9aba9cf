"""Find the chance of reaching some states, perhaps before some others, and how long that takes."""

from dataclasses import dataclass
from functools import lru_cache, partial

from matpow_core.applications.chains import reaching
from matpow_core.document.blocks import Step
from matpow_core.parts.chain import ChainPart
from matpow_core.views.chain import diagram
from matpow_core.working.chains.reaching_steps import ReachingSteps
from matpow_core.working.chains.states import States
from matpow_core.working.derivation import Derivation


@dataclass(frozen=True)
class Reaching(ChainPart):
    targets: tuple[int, ...] = (0,)
    avoid: tuple[int, ...] = ()

    def steps(self, states: States) -> ReachingSteps:
        return _steps(states, self.targets, self.avoid)

    def opening(self, states: States) -> Step:
        steps = self.steps(states)
        return Step("Reaching a state", (steps.question(),), (*steps.answer(), *states.assumption()))

    def working(self, states: States) -> Derivation:
        steps = self.steps(states)
        picture = partial(diagram, states, marked=steps.reaching.target)
        return {"diagram": lambda: Step("The diagram", (picture(),)), **steps.derivation()}


@lru_cache(maxsize=2)
def _steps(states: States, targets: tuple[int, ...], avoid: tuple[int, ...]) -> ReachingSteps:
    """Keeps the solved systems, which the opening and the working both need."""
    return ReachingSteps(states, reaching.Reaching(states.chain, targets, avoid))
