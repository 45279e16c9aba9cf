"""The questions about a chain that have working. The first step of each has the answer."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from matpow_core import limits
from matpow_core.applications.chains.reaching import Reaching
from matpow_core.applications.long_run import long_run
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Fold, Step, Text
from matpow_core.document.pictures import AnimatedValues
from matpow_core.document.plain import plain
from matpow_core.document.terms import FirstTerm
from matpow_core.exact.balls import ball
from matpow_core.views import behaviour, chart_values, curves, plots, windows
from matpow_core.views.chain import diagram, states_of
from matpow_core.views.request import ChainPlan
from matpow_core.working import results
from matpow_core.working.chains.absorption_steps import AbsorptionSteps
from matpow_core.working.chains.chance_steps import ChanceSteps
from matpow_core.working.chains.limit_steps import LimitSteps
from matpow_core.working.chains.reaching_steps import ReachingSteps
from matpow_core.working.chains.states import States
from matpow_core.working.chains.stationary_steps import StationarySteps
from matpow_core.working.derivation import Derivation
from matpow_core.working.subject import Subject

NO_WORKING = Text(f"Working and formulas in $n$ are given for up to {limits.FORMULA_SIZE} states.", "caption")
NO_TRANSIENTS = Text(
    "Every state is recurrent, so the chain visits each state that it can reach again and again, and is never "
    "absorbed. **Reaching** gives the time that it takes to get to one."
)


def derivation(subject: Subject, plan: ChainPlan) -> Derivation:
    """A chain that is too large for working has the answer alone."""
    states = states_of(subject, plan.way)
    first, working = _answer_and_working(states, plan)
    if subject.has_formula:
        return {"question": first, **working()}
    return {"question": lambda: _with_apology(first())}


def _with_apology(step: Step) -> Step:
    return replace(step, result=(*step.result, NO_WORKING))


def _answer_and_working(states: States, plan: ChainPlan) -> tuple[Callable[[], Step], Callable[[], Derivation]]:
    match plan.question:
        case "chance":
            chance = ChanceSteps(states, plan.origin, plan.targets[0], plan.n)
            return partial(_chance, chance), chance.derivation
        case "reaching":
            reaching = ReachingSteps(states, Reaching(states.chain, plan.targets, plan.avoid))
            picture: Derivation = {"diagram": partial(_diagram, reaching)}
            return partial(_reaching, reaching), lambda: picture | reaching.derivation()
        case "long run":
            stationary, limit = StationarySteps(states), LimitSteps(states)
            return partial(_long_run, states), lambda: stationary.derivation() | limit.derivation()
        case "absorption" if states.chain.transient:
            steps = AbsorptionSteps(states)
            return partial(_absorption, steps), steps.derivation
    return lambda: Step("Absorption", (NO_TRANSIENTS,)), dict  # With no transient state, there is no working.


def _chance(steps: ChanceSteps) -> Step:
    subject, (i, j) = steps.subject, (steps.states.subscripts[k] for k in steps.place)
    words = (
        f"The chance of going from {subject.state(steps.origin)} to {subject.state(steps.target)} in $n$ steps "
        f"is the entry in row {i}, column {j} of ${subject.letters.Pn}$."
    )
    lead = Text(words), *steps.states.key()
    if subject.parameters:
        value = steps.at_count()
    else:
        (dots,) = curves.entry_dots(subject, [steps.place], [steps.count])
        value = (Text(f"At $n = {steps.count}$ the chance is {dots.hover[0]}."),)
    if not subject.has_formula:
        chart = plots.entries_chart(subject, [steps.place], windows.suggested(subject, "linear"))
        return Step("After $n$ steps", lead, (*value, *steps.limits(), chart))
    result = *results.entry(subject, steps.place), *value, *steps.limits(), *steps.states.assumption()
    return Step("After $n$ steps", lead, result)


def _reaching(steps: ReachingSteps) -> Step:
    lead = Text(
        f"The chance of {'' if steps.reaching.avoid else 'ever '}reaching {steps.aim}, and how long that takes:"
    )
    return Step("Reaching a state", (lead,), (*steps.answer(), *steps.states.assumption()))


def _diagram(steps: ReachingSteps) -> Step:
    return Step("The diagram", (diagram(steps.states, marked=steps.reaching.target),))


def _absorption(steps: AbsorptionSteps) -> Step:
    words = "From a transient state, the chain ends in a recurrent class sooner or later."
    if sizes.is_drawn_first(len(steps.transient)):  # The table is too long to take in.
        states, first = steps.states, steps.transient[0]
        time = states.with_decimal(steps.times[first])
        words += f" From {states.subject.state(first)} that takes **${time}$ steps** on average."
    lead = Text(words)
    return Step("Absorption", (lead,), (*steps.answer(), *steps.states.assumption()))


def _long_run(states: States) -> Step:
    chain, stationary = states.chain, StationarySteps(states)
    words = "There is exactly one stationary distribution."
    if len(chain.closed) > 1:
        words = "Each recurrent class has a stationary distribution. All the others are weighted averages of these."
    table: Blocks = *stationary.as_vector(chain.stationary[0]), stationary.table()
    if sizes.is_drawn_first(chain.size) and not states.subject.parameters:
        table = _bars(states), Fold("The numbers", table)
    limit = LimitSteps(states).answer()
    if len(chain.closed) == 1:
        limit += (Text(f"The stationary distribution is every {states.line} of the matrix above.", "caption"),)
    ends = (Text("From a transient state:"), AbsorptionSteps(states).table()) if chain.transient else ()
    return Step("The long run", (Text(words),), (*table, *states.assumption(), *limit, *_pace(states), *ends))


def _pace(states: States) -> Blocks:
    """With letters, which eigenvalue is the slowest depends on their values."""
    subject = states.subject
    if subject.parameters or not subject.has_formula or not (run := long_run(subject.power.form)).leader:
        return ()
    return (Text(f"The distance from the long run shrinks like ${behaviour.pace(subject, run)}$.", "caption"),)


def _bars(states: States) -> AnimatedValues:
    """No state is in two recurrent classes, so one row of bars holds every class's distribution."""
    chances, names = [sum(found, states.field.zero) for found in zip(*states.chain.stationary)], states.subject.names
    heights = tuple(float(ball(states.field.expr(x)).real) for x in chances)
    products = chart_values.packed(states.field, states.field.matrix([chances]), states.chain.step)
    texts = (f"{name}: {plain(states.with_decimal(x))}" for name, x in zip(names, chances))
    hover = tuple(FirstTerm.of(text, products, i) for i, text in enumerate(texts))
    words = "The stationary probability of each state, within its own class."
    return AnimatedValues(words, "State", "Probability", names, (0,), ((heights,),), ((hover,),), bars=True)
