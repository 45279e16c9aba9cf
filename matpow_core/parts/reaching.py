"""Find the chance of reaching some states, perhaps before some others, and how long that takes."""

from dataclasses import dataclass
from functools import partial

from matpow_core.applications.chains import reaching
from matpow_core.document.blocks import Step
from matpow_core.parts.chain import ChainPart
from matpow_core.views.chain import diagram
from matpow_core.working.chains.reaching_steps import ReachingSteps
from matpow_core.working.chains.states import States
from matpow_core.working.derivation import Derivation


@dataclass(frozen=True)
class Reaching(ChainPart[ReachingSteps]):
    targets: tuple[int, ...] = (0,)
    avoid: tuple[int, ...] = ()

    def steps(self, states: States) -> ReachingSteps:
        return ReachingSteps(states, reaching.Reaching(states.chain, self.targets, self.avoid))

    def opening(self, steps: ReachingSteps) -> Step:
        return Step("Reaching a state", (steps.question(),), (*steps.answer(), *steps.states.assumption()))

    def working(self, steps: ReachingSteps) -> Derivation:
        picture = partial(diagram, steps.states, marked=steps.reaching.target)
        return {"diagram": lambda: Step("The diagram", (picture(),)), **steps.derivation()}
