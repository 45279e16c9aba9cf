"""Find where a chain ends from each transient state, and how long it takes to get there."""

from dataclasses import dataclass

from matpow_core.document import sizes
from matpow_core.document.blocks import Step, Text
from matpow_core.parts.chain import ChainPart
from matpow_core.working.chains.absorption_steps import AbsorptionSteps
from matpow_core.working.chains.states import States
from matpow_core.working.derivation import Derivation

NO_TRANSIENTS = Text(
    "Every state is recurrent, so the chain visits each state that it can reach again and again, and is never "
    "absorbed. **Reaching** gives the time that it takes to get to one."
)


@dataclass(frozen=True)
class Absorption(ChainPart[AbsorptionSteps]):
    def steps(self, states: States) -> AbsorptionSteps:
        return AbsorptionSteps(states)

    def opening(self, steps: AbsorptionSteps) -> Step:
        if not steps.transient:
            return Step("Absorption", (NO_TRANSIENTS,))
        states, words = steps.states, "From a transient state, the chain ends in a recurrent class sooner or later."
        if sizes.is_drawn_first(len(steps.transient)):  # The table is too long to take in.
            first = steps.transient[0]
            time = states.with_decimal(steps.times[first])
            words += f" From {states.subject.state(first)} that takes **${time}$ steps** on average."
        return Step("Absorption", (Text(words),), (*steps.answer(), *states.assumption()))

    def working(self, steps: AbsorptionSteps) -> Derivation:
        return steps.derivation() if steps.transient else {}
