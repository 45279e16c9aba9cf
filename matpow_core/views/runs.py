"""Any run of steps, as the stepper asks for it: about the link's matrix, or about a typed recurrence."""

from matpow_core.document import deck
from matpow_core.document.blocks import Step
from matpow_core.views import recurrences, steps
from matpow_core.views.request import AnyPlan, RecurrencePlan, Source
from matpow_core.views.sources import subject_of
from matpow_core.working.plan import Derivation, Outline


def _derivation(source: Source, plan: AnyPlan) -> Derivation:
    if isinstance(plan, RecurrencePlan):
        return recurrences.derivation(plan)
    return steps.derivation(subject_of(source), plan)


def outline(source: Source, plan: AnyPlan) -> Outline:
    return recurrences.outline(plan) if isinstance(plan, RecurrencePlan) else steps.outline(subject_of(source), plan)


def worked_out(source: Source, plan: AnyPlan) -> list[Step]:
    """All the steps."""
    return [step() for step in _derivation(source, plan).values()]


def laid_out(source: Source, plan: AnyPlan, wanted: range, *, on_slides: bool) -> dict[int, deck.LaidOut]:
    """Some of them, by index and ready for the screen."""
    found = list(_derivation(source, plan).values())
    return {i: deck.laid_out(step(), i, len(found), on_slides=on_slides) for i, step in enumerate(found) if i in wanted}
