"""Find xₙ = Pⁿx₀: its formulas and its chart, its long run, and when it passes a level."""

from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from matpow_core.document.blocks import Blocks, Step, Table, Text
from matpow_core.document.maths import Equation
from matpow_core.document.pictures import Chart
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n
from matpow_core.parts.part import Part
from matpow_core.reading.formulas.expression import read_in
from matpow_core.reading.vectors import read_vector
from matpow_core.views import curves, plane, rounding, sampling, stand_ins
from matpow_core.views.curves import MOST_CURVES
from matpow_core.views.request import Window
from matpow_core.words import plural
from matpow_core.working.derivation import Derivation
from matpow_core.working.recurrences.growth_steps import GrowthSteps
from matpow_core.working.recurrences.passing_steps import PassingSteps
from matpow_core.working.recurrences.vector_steps import VectorSteps
from matpow_core.working.subject import Subject


@dataclass(frozen=True)
class Vector(Part):
    """A vector moved by P. The start and the level are as they were typed."""

    start: str
    window: Window
    level: str = ""
    watched: int | None = None  # The component that is to pass the level; None for the total.

    def derivation(self, subject: Subject) -> Derivation:
        vector = _Solution(subject, self)
        steps = {"question": vector.question, **vector.exact.derivation()}
        steps["growth"] = lambda: _noted(vector.growth.step(), vector.growth_notes())
        if passing := vector.passing:
            steps["passing"] = lambda: _noted(passing.step(), stand_ins.note(vector.subject))
        steps["plot"] = vector.drawn
        if plane.is_plane(vector.subject) and self.window.scale == "linear":
            steps["plane"] = lambda: Step("In the plane", (), _trajectory(vector.pictures().chart))
        return steps | {"one-recurrence": partial(_common_recurrence, vector.exact)}


class _Pictures(NamedTuple):
    chart: Chart  # The components against n.
    last_values: Table


class _Solution:
    """The vector, worked out three times over.

    The formulas keep every letter. The long run keeps those of the start where it can, and the chart keeps none.
    """

    def __init__(self, subject: Subject, part: Vector) -> None:
        vector = read_vector(part.start, subject.size, "Start value", subject.names)
        vector += [read_in("The level", part.level)] if part.level.strip() else []
        if any(x.free_symbols for x in vector[subject.size :]):
            raise MatpowError("The level takes a number, not a letter.")
        vector = [x.xreplace(subject.values) for x in vector]
        self.subject, self.part = Subject(subject.reading, vector, subject.samples, subject.variable), part
        self.exact, self.numeric = VectorSteps(self.subject), VectorSteps(self.subject.numeric)
        keeps_letters = not (subject.parameters or self.subject.power.has_named_roots)
        self.growth = GrowthSteps(self.exact if keeps_letters else self.numeric)
        self.growth_note = () if keeps_letters else stand_ins.note(self.subject, stand_ins.LONG_RUN)
        self.passing = PassingSteps(self.numeric, part.watched) if part.level.strip() else None

    def question(self) -> Step:
        x, letters = self.exact.x, self.subject.letters
        vector, total = f"{x}_{{n}} = {letters.Pn} {x}_{{0}}", self.exact.name(None)
        words = plural(
            self.subject.size,
            f"The only component of ${vector}$ is",
            f"The components of ${vector}$, and their total ${total}$, are",
        )
        start = ", ".join(map(self.subject.notation.element, self.exact.start))
        lead = Text(f"The starting column ${x}_{{0}}$ is $({start})$."), Text(words)
        passing = self.passing.answer() if self.passing else ()
        formulas = self.exact.answer(self.part.watched)
        note = stand_ins.note(self.subject, stand_ins.LEVEL) if passing else ()
        glance = *self.growth_notes(), *self.growth.answer(), *self.drawn().working
        return Step("A vector moved by the matrix", lead, (*formulas, *passing, *note), glance=glance)

    def growth_notes(self) -> Blocks:
        return *rounding.caution(self.subject.numeric), *self.growth_note

    def drawn(self) -> Step:
        return Step("The components, drawn", (), (*self.pictures(), *stand_ins.note(self.subject, stand_ins.CHART)))

    def pictures(self) -> _Pictures:
        subject, window = self.subject.numeric, self.part.window
        start = subject.power.field.matrix([self.numeric.start])
        counts = sampling.whole_numbers(window, sampling.room(subject.size, subject.size))
        stepped = curves.dots(subject, start, subject.power.P.transpose(), counts)
        words = f"The components of xₙ for n from 0 to {window.last}."
        if subject.size > MOST_CURVES:
            words += f" The first {MOST_CURVES} are drawn."
        chart = curves.chart(
            subject, words, "The component", curves.named(subject.names[:MOST_CURVES], stepped), window.scale
        )
        rows = tuple((subject.state(i), component.hover[-1]) for i, component in enumerate(stepped))
        return _Pictures(chart, Table(("Component", f"At $n = {window.last}$"), rows))


def _noted(step: Step, note: Blocks) -> Step:
    return replace(step, lead=(*note, *step.lead))


def _trajectory(chart: Chart) -> Blocks:
    """Draws one component of the chart against the other."""
    if chart.exponent:
        is_large = chart.exponent > 0
        return (Text("The components are too large to draw." if is_large else "The components are too small to draw."),)
    first, second = chart.series
    hover = tuple(f"n = {step}: ({x}, {y})" for step, x, y in zip(first.x, first.hover, second.hover))
    path = plane.path("xₙ", first, second, "path", hover)
    return (replace(path, x_title=f"Component {first.name}", y_title=f"Component {second.name}"),)


def _common_recurrence(steps: VectorSteps) -> Step:
    power, notation, letters = steps.power, steps.subject.notation, steps.letters
    name = letters.free("y z w Y", steps.x)

    def term(shift: int) -> str:
        return f"{name}_{{{n + shift}}}"

    words = (
        f"The minimal polynomial has ${letters.q}({letters.P}) = 0$. Multiply that by ${letters.Pn}$. Then every entry "
        f"of ${letters.Pn}$, and every component of ${steps.x}_{{n}}$, is a sequence ${name}_{{n}}$ with"
    )
    rule = Equation(term(power.minimal.degree()), notation.polynomial(power.reduction, term))
    return Step("One recurrence for every entry", (Text(words),), (rule,))
