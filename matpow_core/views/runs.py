"""Any run of steps, as the stepper asks for it: about the link's matrix, or about a typed recurrence."""

from dataclasses import replace
from functools import lru_cache, partial

from matpow_core.document import deck, slides
from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.views import functions, recurrences, steps
from matpow_core.views.problem import stated
from matpow_core.views.request import AnyPlan, ChainPlan, RecurrencePlan, Source
from matpow_core.views.sources import subject_of
from matpow_core.working.derivation import Derivation
from matpow_core.working.plan import Outline, Plan


def problem(source: Source, plan: AnyPlan | None) -> Blocks:
    """What its handout and its slides open with. The first step has the rest of the question."""
    if isinstance(plan, RecurrencePlan):
        return ()
    subject = subject_of(source)
    if isinstance(plan, Plan) and plan.part == "function":
        return functions.problem(subject, plan)
    return stated(subject)


def _derivation(source: Source, plan: AnyPlan) -> Derivation:
    if isinstance(plan, RecurrencePlan):
        return recurrences.derivation(plan)
    return steps.derivation(subject_of(source), plan)


@lru_cache(maxsize=4)
def _slides(source: Source, plan: AnyPlan) -> Derivation:
    """The first step has the problem and the whole answer, so it may run over several slides."""
    (name, first), *others = _derivation(source, plan).items()
    given = problem(source, plan)
    if isinstance(plan, ChainPlan):
        way = "from $i$ to $j$" if plan.way == "rows" else "from $j$ to $i$"
        given += (Text(f"Row $i$, column $j$ has the chance of a step {way}.", "caption"),)
    parts = slides.run_over(name, slides.opening(given, first()))
    return {name: partial(replace, part) for name, part in parts.items()} | dict(others)


def _run(source: Source, plan: AnyPlan, *, on_slides: bool) -> Derivation:
    return (_slides if on_slides else _derivation)(source, plan)


def outline(source: Source, plan: AnyPlan, *, on_slides: bool = False) -> Outline:
    found = recurrences.outline(plan) if isinstance(plan, RecurrencePlan) else steps.outline(subject_of(source), plan)
    return found.with_names(tuple(_slides(source, plan))) if on_slides else found


def worked_out(source: Source, plan: AnyPlan, *, on_slides: bool = False) -> list[Step]:
    """All the steps."""
    return [step() for step in _run(source, plan, on_slides=on_slides).values()]


def laid_out(source: Source, plan: AnyPlan, wanted: range, *, on_slides: bool) -> dict[int, deck.LaidOut]:
    """Some of them, by index and ready for the screen."""
    found = list(_run(source, plan, on_slides=on_slides).values())
    return {i: deck.laid_out(step(), i, len(found), on_slides=on_slides) for i, step in enumerate(found) if i in wanted}
