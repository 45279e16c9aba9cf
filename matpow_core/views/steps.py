"""A derivation is a sequence of steps, each worked out when it is first asked for."""

from collections.abc import Callable, Iterable
from functools import lru_cache, partial

from matpow_core.document.blocks import Step, Text
from matpow_core.views import plots
from matpow_core.views.request import Stretch
from matpow_core.views.summary import echo
from matpow_core.working.interpolation_steps import InterpolationSteps
from matpow_core.working.minimal_steps import MinimalSteps
from matpow_core.working.plan import Plan
from matpow_core.working.proof_steps import ProofSteps
from matpow_core.working.subject import Subject


def _lecture(subject: Subject, plan: Plan) -> Iterable[Callable[[], Step]]:
    yield lambda: Step("Find $P^{n}$", (Text("We want one formula for every power of"), *echo(subject)))
    yield from MinimalSteps(subject, plan)
    yield from InterpolationSteps(subject, plan)
    yield partial(plots.closing_step, subject)


PARTS: dict[str, Callable[[Subject, Plan], Iterable[Callable[[], Step]]]] = {
    "minimal": MinimalSteps,
    "interpolation": InterpolationSteps,
    "proof": ProofSteps,
    "lecture": _lecture,
}


@lru_cache(maxsize=4)
def derivation(subject: Subject, plan: Plan) -> tuple[Callable[[], Step], ...]:
    return tuple(PARTS[plan.part](subject, plan))


def steps(subject: Subject, plan: Plan) -> list[Step]:
    return [step() for step in derivation(subject, plan)]


def stretch(subject: Subject, plan: Plan, first: int, length: int) -> Stretch:
    """`length` steps from `first`; none if the derivation has ended by then."""
    found = derivation(subject, plan)
    return Stretch(len(found), tuple(step() for step in found[first : first + length]))
