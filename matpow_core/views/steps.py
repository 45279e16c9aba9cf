"""The derivations, as the stepper and the handouts ask for them."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache, partial

from matpow_core.applications.long_run import long_run
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Choice, Option, Step, Text
from matpow_core.document.prose import verbatim
from matpow_core.errors import MatpowError
from matpow_core.views import behaviour, chain_questions, diagonal, functions, one_power, plots, vectors, windows
from matpow_core.views.problem import stated
from matpow_core.views.request import ChainPlan, MatrixPlan, VectorPlan
from matpow_core.working import method_map, step_numbers
from matpow_core.working.derivation import Derivation
from matpow_core.working.interpolation.answer_steps import AnswerSteps
from matpow_core.working.interpolation.eigenvalue_steps import EigenvalueSteps
from matpow_core.working.interpolation.equation_steps import EquationSteps
from matpow_core.working.interpolation.route import Route
from matpow_core.working.interpolation.system_steps import SystemSteps
from matpow_core.working.plan import Outline, PartName, Plan
from matpow_core.working.polynomial.characteristic_steps import CharacteristicSteps
from matpow_core.working.polynomial.matrix_b import Layout
from matpow_core.working.polynomial.minimal_steps import MinimalSteps
from matpow_core.working.proof import proof_steps
from matpow_core.working.subject import Subject

METHOD: tuple[PartName, ...] = "polynomial", "interpolation"
PICTURES = 4  # The exponents to choose from in the picture of k^n and v(k).


@lru_cache(maxsize=4)
def derivation(subject: Subject, plan: MatrixPlan) -> Derivation:
    """The steps that the plan asks for, by name and not yet worked out."""
    if isinstance(plan, ChainPlan):
        return chain_questions.derivation(subject, plan)
    if isinstance(plan, VectorPlan):
        return vectors.derivation(subject, plan)
    match plan.part:
        case "polynomial":
            return _polynomial(subject, plan).derivation()
        case "interpolation":
            route = Route(subject, characteristic=plan.characteristic)
            system = SystemSteps(route)
            equations = EigenvalueSteps(route).derivation() | EquationSteps(route).derivation()
            answer = system.derivation() | AnswerSteps(system).derivation()
            return {**equations, "picture": partial(_picture, route), **answer}
        case "proof":
            return proof_steps.derivation(subject)
        case "lecture":
            first, second = (derivation(subject, replace(plan, part=part)) for part in METHOD)
            n = subject.reading.exponent
            asked: Derivation = {} if n is None else {"asked": partial(_one_power, subject, n)}
            ending = asked | {"plot": partial(_plot, subject)}
            return {"question": partial(_question, subject), **first, **second, **ending}
        case "function":
            return functions.derivation(subject, plan)
        case "diagonal" | "binomial":
            return diagonal.derivation(subject, plan)


def _polynomial(subject: Subject, plan: Plan) -> CharacteristicSteps | MinimalSteps:
    return (
        CharacteristicSteps(subject)
        if plan.characteristic
        else MinimalSteps(subject, Layout(plan.by_operation, plan.fold_zeros, plan.first_row))
    )


def without_picture(subject: Subject, parts: Iterable[PartName], *, characteristic: bool) -> Derivation:
    """The steps of these parts in turn, but for the graphs of k^n and v(k)."""
    found = (derivation(subject, Plan(part, characteristic=characteristic)) for part in parts)
    return {name: step for part in found for name, step in part.items() if name != "picture"}


def full_working(subject: Subject, *, characteristic: bool) -> list[Step]:
    """Every step of the method and the proof, but for the chart."""
    return [step() for step in without_picture(subject, (*METHOD, "proof"), characteristic=characteristic).values()]


def exam_script(subject: Subject, *, characteristic: bool) -> list[Step]:
    """What earns full marks, in five parts."""
    route = Route(subject, characteristic=characteristic)
    system = SystemSteps(route)
    parts = {
        f"The {route.kind} polynomial": _polynomial(subject, Plan("polynomial", characteristic=characteristic)).exam(),
        "The eigenvalues": EigenvalueSteps(route).exam(),
        "The equations": EquationSteps(route).exam(),
        "The coefficients": system.exam(),
        "The nth power": AnswerSteps(system).exam(),
    }
    return [Step(title, blocks) for title, blocks in parts.items()]


def outline(subject: Subject, plan: MatrixPlan) -> Outline:
    """The names of the steps, by which a link finds one, and the map of the method."""
    names = tuple(derivation(subject, plan))
    if not isinstance(plan, Plan):
        return Outline(names, names, is_costly=is_costly(subject))
    numbered = tuple(step_numbers.numbered(subject.power, plan)) or names
    return Outline(names, numbered, method_map.stations(subject, plan, names), is_costly(subject))


def is_costly(subject: Subject) -> bool:
    """Whether its steps are better worked out one at a time."""
    return bool(subject.parameters) or not subject.is_shown_whole


def so_far(subject: Subject, plan: Plan, count: int) -> Blocks:
    """The results of the first few stations on the map of the method."""
    return method_map.so_far(subject, plan, count)


def worked_out(subject: Subject, plan: MatrixPlan, start: int = 0, stop: int | None = None) -> list[Step]:
    """All the steps, or a slice of them."""
    return [step() for step in list(derivation(subject, plan).values())[start:stop]]


def _question(subject: Subject) -> Step:
    return Step(f"Find ${subject.letters.Pn}$", (Text("We want one formula for every power of"), *stated(subject)))


def _one_power(subject: Subject, n: int) -> Step:
    try:
        result = one_power.at(subject, n)
    except MatpowError as error:
        result = (Text(verbatim(str(error)), "note"),)
    return Step("The power that was asked for", (Text(f"At $n = {n}$:"),), result)


def _picture(route: Route) -> Step:
    """What the equations say, as two graphs."""
    k, v, first = route.subject.letters.k, route.subject.letters.v, max(2, route.form.degree)
    touch = ", and touch at a repeated one" if any(count > 1 for _, count in route.form.roots) else ""
    lead = Text(
        f"The equations say that the graphs of ${k}^{{n}}$ and ${v}({k})$ meet at every eigenvalue{touch}. "
        f"Whatever $n$ is, just one polynomial ${v}$ of this low degree does so: finding it is **interpolation**."
    )
    exponents = range(first, first + (PICTURES if route.subject.is_shown_whole else 1))
    try:
        draw = partial(plots.remainder, route.subject, characteristic=route.characteristic)
        options = tuple(Option(str(n), f"n = {n}", draw(n)) for n in exponents)
    except MatpowError:
        return Step("The picture", (lead,), (Text("For this matrix they cannot be drawn.", "caption"),))
    return Step("The picture", (lead,), (Choice("The exponent", "exponent", options, options[len(options) // 2].name),))


def _plot(subject: Subject) -> Step:
    """Every entry of a 2×2, and the start of the first row of a larger matrix."""
    count = subject.size**2 if subject.size <= 2 else min(subject.size, sizes.LARGEST_SHOWN_WHOLE)
    chart = plots.entries_chart(subject, subject.power.places[:count], windows.suggested(subject))
    words = behaviour.sentence(subject.numeric, long_run(subject.numeric.power.form), limit="a limit")
    return Step("The powers, drawn", (*behaviour.preface(subject), Text(words)), (chart,))
