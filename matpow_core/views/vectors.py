"""A vector moved by P: its formulas and its chart, its long run, and the working."""

from dataclasses import replace
from functools import partial

from matpow_core.document.blocks import Blocks, Step, Table, Text
from matpow_core.document.maths import Equation
from matpow_core.document.pictures import Chart
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n
from matpow_core.reading.formulas.expression import read_in
from matpow_core.reading.vectors import read_vector
from matpow_core.views import curves, plane, rounding, sampling, stand_ins
from matpow_core.views.curves import MOST_CURVES
from matpow_core.views.request import VectorPlan
from matpow_core.working.derivation import Derivation
from matpow_core.working.recurrences.growth_steps import GrowthSteps
from matpow_core.working.recurrences.passing_steps import PassingSteps
from matpow_core.working.recurrences.vector_steps import VectorSteps
from matpow_core.working.subject import Subject


class Moving:
    """The formulas keep every letter. The long run keeps those of the start where it can, and the chart none."""

    def __init__(self, subject: Subject, plan: VectorPlan) -> None:
        vector = read_vector(plan.start, subject.size, "Start value", subject.names)
        vector += [read_in("The level", plan.level)] if plan.level.strip() else []
        if any(x.free_symbols for x in vector[subject.size :]):
            raise MatpowError("The level takes a number, not a letter.")
        vector = [x.xreplace(subject.values) for x in vector]
        self.subject, self.plan = Subject(subject.reading, vector, subject.samples, subject.variable), plan
        self.exact, self.numeric = VectorSteps(self.subject), VectorSteps(self.subject.numeric)
        keeps_letters = not (subject.parameters or self.subject.power.has_named_roots)
        self.growth = GrowthSteps(self.exact if keeps_letters else self.numeric)
        self.growth_note = () if keeps_letters else stand_ins.note(self.subject, "The long run")
        self.passing = PassingSteps(self.numeric, plan.watched) if plan.level.strip() else None

    def question(self) -> Step:
        x, letters = self.exact.x, self.subject.letters
        total = f", and their total ${self.exact.name(None)}$," if self.subject.size > 1 else ""
        start = ", ".join(map(self.subject.notation.element, self.exact.start))
        lead = (
            Text(f"The starting column ${x}_{{0}}$ is $({start})$."),
            Text(f"The components of ${x}_{{n}} = {letters.Pn} {x}_{{0}}${total} are"),
        )
        passing = self.passing.answer() if self.passing else ()
        caution, formulas = rounding.caution(self.subject.numeric), self.exact.answer(self.plan.watched)
        note = stand_ins.note(self.subject, "This level") if passing else ()
        glance = *caution, *self.growth_note, *self.growth.answer(), *self.drawn().working
        return Step("A vector moved by the matrix", lead, (*formulas, *passing, *note), glance=glance)

    def drawn(self) -> Step:
        return Step("The components, drawn", (), (*self.pictures(), *stand_ins.note(self.subject, "The chart")))

    def pictures(self) -> tuple[Chart, Table]:
        """The components against n, and at the last n."""
        subject, window = self.subject.numeric, self.plan.window
        start = subject.power.field.matrix([self.numeric.start])
        counts = sampling.whole_numbers(window, sampling.room(subject.size, subject.size))
        stepped = curves.dots(subject, start, subject.power.P.transpose(), counts)
        words = f"The components of xₙ for n from 0 to {window.last}."
        if subject.size > MOST_CURVES:
            words += f" The first {MOST_CURVES} are drawn."
        chart = curves.chart(
            subject, words, "the component", curves.named(subject.names[:MOST_CURVES], stepped), window.scale
        )
        rows = tuple((subject.state(i), component.hover[-1]) for i, component in enumerate(stepped))
        return chart, Table(("Component", f"At $n = {window.last}$"), rows)


def derivation(subject: Subject, plan: VectorPlan) -> Derivation:
    """The first step has the answer."""
    moving = Moving(subject, plan)
    steps = {"question": moving.question, **moving.exact.derivation()}
    steps["growth"] = lambda: _noted(moving.growth.step(), (*rounding.caution(subject.numeric), *moving.growth_note))
    if passing := moving.passing:
        steps["passing"] = lambda: _noted(passing.step(), stand_ins.note(moving.subject))
    steps["plot"] = moving.drawn
    if plane.is_plane(moving.subject) and plan.window.scale == "linear":
        steps["plane"] = lambda: Step("In the plane", (), _trajectory(moving.pictures()[0]))
    return steps | {"one-recurrence": partial(_common_recurrence, moving.exact)}


def _noted(step: Step, note: Blocks) -> Step:
    return replace(step, lead=(*note, *step.lead))


def _trajectory(chart: Chart) -> Blocks:
    """One component of the chart against the other."""
    if chart.exponent:
        return (Text(f"The components are too {'large' if chart.exponent > 0 else 'small'} to draw."),)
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
