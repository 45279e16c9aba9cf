"""The derivations, as the stepper and the handouts ask for them."""

from functools import lru_cache, partial

from matpow_core.applications.long_run import long_run
from matpow_core.document import sizes
from matpow_core.document.blocks import Step, Text
from matpow_core.views import behaviour, plots
from matpow_core.views.entered import echo
from matpow_core.working import step_numbers
from matpow_core.working.interpolation_steps import InterpolationSteps
from matpow_core.working.minimal_steps import MinimalSteps
from matpow_core.working.plan import Derivation, Outline, Plan
from matpow_core.working.proof_steps import ProofSteps
from matpow_core.working.subject import Subject

LAST_DRAWN = 12  # The n up to which the lecture's closing plot runs.


@lru_cache(maxsize=4)
def derivation(subject: Subject, plan: Plan) -> Derivation:
    """The steps that the plan asks for, by name and not yet worked out."""
    match plan.part:
        case "minimal":
            return MinimalSteps(subject, plan).derivation()
        case "interpolation":
            return InterpolationSteps(subject, plan).derivation()
        case "proof":
            return ProofSteps(subject).derivation()
        case "lecture":
            method = MinimalSteps(subject, plan).derivation() | InterpolationSteps(subject, plan).derivation()
            return {"question": partial(_question, subject), **method, "plot": partial(_plot, subject)}


def outline(subject: Subject, plan: Plan) -> Outline:
    """The names of the steps, by which a link finds one."""
    return Outline(tuple(derivation(subject, plan)), tuple(step_numbers.numbered(subject.power, plan)))


def worked_out(subject: Subject, plan: Plan, start: int = 0, stop: int | None = None) -> list[Step]:
    """All the steps, or a slice of them."""
    return [step() for step in list(derivation(subject, plan).values())[start:stop]]


def _question(subject: Subject) -> Step:
    return Step("Find $P^{n}$", (Text("We want one formula for every power of"), *echo(subject)))


def _plot(subject: Subject) -> Step:
    """Every entry of a 2×2, and the start of the first row of a larger matrix."""
    count = subject.size**2 if subject.size <= 2 else min(subject.size, sizes.LARGEST_SHOWN_WHOLE)
    *_, chart = plots.entries(subject, tuple(subject.power.places[:count]), 0, LAST_DRAWN)
    words = behaviour.sentence(subject.numeric, long_run(subject.numeric.power.form), limit="a limit")
    return Step("The powers, drawn", (*behaviour.preface(subject), Text(words)), (chart,))
