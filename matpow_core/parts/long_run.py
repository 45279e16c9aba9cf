"""Find a chain's stationary distributions, and the limit of its powers."""

from dataclasses import dataclass

from matpow_core.applications.long_run import long_run
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Fold, Step, Text
from matpow_core.document.pictures import AnimatedValues
from matpow_core.document.plain import plain
from matpow_core.document.terms import FirstTerm
from matpow_core.exact.balls import ball
from matpow_core.parts.chain import ChainPart
from matpow_core.views import behaviour, chart_values
from matpow_core.working.chains.absorption_steps import AbsorptionSteps
from matpow_core.working.chains.limit_steps import LimitSteps
from matpow_core.working.chains.states import States
from matpow_core.working.chains.stationary_steps import StationarySteps
from matpow_core.working.derivation import Derivation

IN_THE_LIMIT = {
    "rows": "The stationary distribution is every row of the matrix above.",
    "columns": "The stationary distribution is every column of the matrix above.",
}


@dataclass(frozen=True)
class LongRun(ChainPart[StationarySteps]):
    def steps(self, states: States) -> StationarySteps:
        return StationarySteps(states)

    def opening(self, steps: StationarySteps) -> Step:
        states, chain = steps.states, steps.chain
        words = "There is exactly one stationary distribution."
        if len(chain.closed) > 1:
            words = "Each recurrent class has a stationary distribution. All the others are weighted averages of these."
        table: Blocks = *steps.as_vector(chain.stationary[0]), steps.table()
        if sizes.is_drawn_first(chain.size) and not states.subject.parameters:
            table = _bars(states), Fold("The numbers", table)
        limit = LimitSteps(states).answer()
        if len(chain.closed) == 1:
            limit += (Text(IN_THE_LIMIT[states.way], "caption"),)
        ends = (Text("From a transient state:"), AbsorptionSteps(states).table()) if chain.transient else ()
        return Step("The long run", (Text(words),), (*table, *states.assumption(), *limit, *_pace(states), *ends))

    def working(self, steps: StationarySteps) -> Derivation:
        return steps.derivation() | LimitSteps(steps.states).derivation()


def _pace(states: States) -> Blocks:
    """Says how fast the chain settles, unless that depends on the values of its letters."""
    subject = states.subject
    if subject.parameters or not subject.has_formula or not (run := long_run(subject.power.form)).leader:
        return ()
    return (Text(f"The distance from the long run shrinks like ${behaviour.pace(subject, run)}$.", "caption"),)


def _bars(states: States) -> AnimatedValues:
    """Draws every class's distribution in one row of bars, since no state is in two recurrent classes."""
    chances, names = [sum(found, states.field.zero) for found in zip(*states.chain.stationary)], states.subject.names
    heights = tuple(float(ball(states.field.expr(x)).real) for x in chances)
    products = chart_values.packed(states.field, states.field.matrix([chances]), states.chain.step)
    texts = (f"{name}: {plain(states.with_decimal(x))}" for name, x in zip(names, chances))
    hover = tuple(FirstTerm.of(text, products, i) for i, text in enumerate(texts))
    words = "The stationary probability of each state, within its own class."
    return AnimatedValues(words, "State", "Probability", names, (0,), ((heights,),), ((hover,),), bars=True)
