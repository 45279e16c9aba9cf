"""Go from the polynomial to Pⁿ, by the eigenvalues, the equations and their solution."""

from dataclasses import dataclass
from functools import partial

from matpow_core.document.blocks import Choice, Option, Step, Text
from matpow_core.errors import MatpowError
from matpow_core.method.power import Power
from matpow_core.parts.mapped import MappedPart
from matpow_core.views import plots
from matpow_core.working import step_numbers
from matpow_core.working.derivation import Derivation
from matpow_core.working.interpolation.answer_steps import AnswerSteps
from matpow_core.working.interpolation.eigenvalue_steps import EigenvalueSteps
from matpow_core.working.interpolation.equation_steps import EquationSteps
from matpow_core.working.interpolation.route import Route
from matpow_core.working.interpolation.system_steps import SystemSteps
from matpow_core.working.subject import Subject

PICTURES = 4  # The exponents to choose from in the picture of k^n and v(k).
MEETING = "The equations say that the graphs of ${k}^{{n}}$ and ${v}({k})$ meet at every eigenvalue."
TOUCHING = (
    "The equations say that the graphs of ${k}^{{n}}$ and ${v}({k})$ meet at every eigenvalue, "
    "and touch at a repeated one."
)


@dataclass(frozen=True)
class Interpolation(MappedPart):
    halves = ("interpolation",)

    def derivation(self, subject: Subject) -> Derivation:
        route = Route(subject, characteristic=self.characteristic)
        system = SystemSteps(route)
        equations = EigenvalueSteps(route).derivation() | EquationSteps(route).derivation()
        answer = system.derivation() | AnswerSteps(system).derivation()
        return {**equations, "picture": partial(_picture, route), **answer}

    def numbered(self, power: Power) -> list[str]:
        return step_numbers.interpolation(power.form_by(characteristic=self.characteristic))


def _picture(route: Route) -> Step:
    """Draws what the equations say, as two graphs."""
    k, v, first = route.subject.letters.k, route.subject.letters.v, max(2, route.form.degree)
    meaning = (TOUCHING if any(count > 1 for _, count in route.form.roots) else MEETING).format(k=k, v=v)
    lead = Text(
        f"{meaning} "
        f"Whatever $n$ is, just one polynomial ${v}$ of this low degree does so: finding it is **interpolation**."
    )
    exponents = range(first, first + (PICTURES if route.subject.is_shown_whole else 1))
    try:
        draw = partial(plots.remainder, route.subject, characteristic=route.characteristic)
        options = tuple(Option(str(n), f"n = {n}", draw(n)) for n in exponents)
    except MatpowError:
        return Step("The picture", (lead,), (Text("For this matrix they cannot be drawn.", "caption"),))
    return Step("The picture", (lead,), (Choice("The exponent", "exponent", options, options[len(options) // 2].name),))
