"""Find Pⁿ by the whole of the paper's method, as a lecture runs through it."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from matpow_core.applications.long_run import long_run
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.document.prose import verbatim
from matpow_core.errors import MatpowError
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.power import Power
from matpow_core.parts.interpolation import Interpolation
from matpow_core.parts.mapped import MappedPart
from matpow_core.parts.part import Practised, needing_roots
from matpow_core.parts.polynomial import CharacteristicPolynomial, MinimalPolynomial
from matpow_core.questions import determinant, equations, minimal, products, roots, solving
from matpow_core.questions.question import powers
from matpow_core.views import answer, behaviour, one_power, plots, windows
from matpow_core.views.problem import stated
from matpow_core.views.request import MATRIX_KINDS, Task
from matpow_core.working import results
from matpow_core.working.derivation import Derivation
from matpow_core.working.interpolation.answer_steps import AnswerSteps
from matpow_core.working.interpolation.eigenvalue_steps import EigenvalueSteps
from matpow_core.working.interpolation.equation_steps import EquationSteps
from matpow_core.working.interpolation.route import Route
from matpow_core.working.interpolation.system_steps import SystemSteps
from matpow_core.working.subject import Subject

FROM_THE_POLYNOMIAL = "eigenvalues", "equations", "coefficients", "entry"


def _drill(label: str, stage: str, *kinds: str, characteristic: bool = False) -> Task:
    whole = "characteristic" if characteristic else "minimal"
    return Task(label, (stage,), kinds or tuple(MATRIX_KINDS), characteristic, within=whole)


@dataclass(frozen=True)
class NthPower(MappedPart, Practised):
    halves = "polynomial", "interpolation"
    questions: ClassVar = {
        "column": products.column,
        "reduce": minimal.reduce,
        "polynomial": minimal.polynomial,
        "determinant": determinant.determinant,
        "eigenvalues": needing_roots(roots.eigenvalues),
        "equations": needing_roots(equations.equations),
        "coefficients": needing_roots(solving.coefficients),
        "entry": needing_roots(solving.entry),
    }
    tasks: ClassVar = {
        "minimal": Task("The nth power, by row reduction", ("column", "reduce", "polynomial", *FROM_THE_POLYNOMIAL)),
        "characteristic": Task(
            "The nth power, by a determinant", ("determinant", *FROM_THE_POLYNOMIAL), characteristic=True
        ),
        "column": _drill("Powers as columns", "column"),
        "reduce": _drill("Row reduction", "reduce"),
        "polynomial": _drill("Reading off the minimal polynomial", "polynomial"),
        "eigenvalues": _drill("Eigenvalues", "eigenvalues"),
        "equations": _drill("Equations at distinct roots", "equations", "distinct", "singular", "markov"),
        "coefficients": _drill("Solving for the coefficients", "coefficients"),
        "entry": _drill("An entry of the nth power", "entry"),
        "determinant": _drill("The characteristic polynomial", "determinant", characteristic=True),
        "repeated": _drill("Equations at a repeated root", "equations", "defective"),
        "complex": _drill("Equations at a complex pair", "equations", "complex"),
    }

    @property
    def polynomial(self) -> CharacteristicPolynomial | MinimalPolynomial:
        return CharacteristicPolynomial() if self.characteristic else MinimalPolynomial()

    @property
    def interpolation(self) -> Interpolation:
        return Interpolation(self.characteristic)

    def derivation(self, subject: Subject) -> Derivation:
        n = subject.reading.exponent
        method = self._method(subject)
        asked: Derivation = {} if n is None else {"asked": partial(_one_power, subject, n)}
        return {"question": partial(_question, subject), **method, **asked, "plot": partial(_plot, subject)}

    def without_pictures(self, subject: Subject) -> Derivation:
        """Names the steps of the method alone, for a handout or for a longer derivation that uses Pⁿ."""
        return {name: step for name, step in self._method(subject).items() if name != "picture"}

    def _method(self, subject: Subject) -> Derivation:
        return self.polynomial.derivation(subject) | self.interpolation.derivation(subject)

    def numbered(self, power: Power) -> list[str]:
        return ["question", *self.polynomial.numbered(power), *self.interpolation.numbered(power), "plot"]

    def exam_script(self, subject: Subject) -> list[Step]:
        """Gives what earns full marks, under five headings."""
        route = Route(subject, characteristic=self.characteristic)
        system = SystemSteps(route)
        first = "The characteristic polynomial" if self.characteristic else "The minimal polynomial"
        return [
            Step(first, self.polynomial.steps(subject).exam()),
            Step("The eigenvalues", EigenvalueSteps(route).exam()),
            Step("The equations", EquationSteps(route).exam()),
            Step("The coefficients", system.exam()),
            Step("The nth power", AnswerSteps(system).exam()),
        ]

    def statement(self, route: Route) -> Blocks:
        Pn = route.subject.letters.Pn
        words = f"Find the minimal polynomial by row reduction, and then a formula for ${Pn}$."
        if route.characteristic:
            words = f"Find the characteristic polynomial by a determinant, and then a formula for ${Pn}$."
        return powers(route.subject, 1), Text(words)

    def answer(self, route: Route) -> Blocks:
        return results.one_formula(route.subject)

    def key(self, route: Route) -> Blocks:
        coefficients = answer.polynomial(route.subject, characteristic=route.characteristic)
        return roots.factored(route), *coefficients, *self.answer(route)

    def skill(self, route: Route, stage: str) -> str:
        """Counts the equations towards the hardest kind of root among them."""
        if stage == "equations" and any(isinstance(mode.root, Pair) for mode in route.form.modes):
            return "complex"
        return "repeated" if stage == "equations" and any(mode.order for mode in route.form.modes) else stage


def _question(subject: Subject) -> Step:
    return Step(f"Find ${subject.letters.Pn}$", (Text("We want one formula for every power of"), *stated(subject)))


def _one_power(subject: Subject, n: int) -> Step:
    try:
        result = one_power.at(subject, n)
    except MatpowError as error:
        result = (Text(verbatim(str(error)), "note"),)
    return Step("The power that was asked for", (Text(f"At $n = {n}$:"),), result)


def _plot(subject: Subject) -> Step:
    """Draws every entry of a 2×2, and the start of the first row of a larger matrix."""
    count = subject.size**2 if subject.size <= 2 else min(subject.size, sizes.LARGEST_SHOWN_WHOLE)
    chart = plots.entries_chart(subject, subject.power.places[:count], windows.suggested(subject))
    words = behaviour.of_powers(subject.numeric, long_run(subject.numeric.power.form))
    return Step("The powers, drawn", (*behaviour.preface(subject), Text(words)), (chart,))
