"""The coefficients of v as an answer. A wrong one is shown to be so by the equations that it was to solve."""

from collections.abc import Sequence

from sympy import Expr, Symbol

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Math
from matpow_core.exact.arithmetic import parameter
from matpow_core.marking import terms
from matpow_core.marking.answer import Answer, wrong
from matpow_core.marking.boxes import Boxes, Texts
from matpow_core.marking.equivalence import Outcome, vanishing
from matpow_core.marking.formulas import OneFormula, Wanted, first_required, in_n
from matpow_core.marking.numbers import weighted_sum
from matpow_core.marking.typed.chains import right_as_written
from matpow_core.marking.typed.labels import by_name
from matpow_core.method.interpolation import InterpolationEquation
from matpow_core.working.by_hand.equations import together
from matpow_core.working.interpolation.route import Route


def unknowns(route: Route) -> list[Symbol]:
    """Names the coefficients of v, from the top, as a student's text names them."""
    return [parameter(name) for name in route.subject.letters.unknown_names(route.form.degree)]


def coefficients_of(route: Route) -> list[Wanted]:
    """Lists the coefficients of v as sequences, from the top. For n below the degree, v(k) is k^n itself."""
    rows = route.form.field.identity(route.form.degree).to_list()[::-1]
    found = [Wanted(route.subject, route.form, name, first) for name, first in zip(route.unknowns, rows)]
    values = {letter: in_n(wanted.lasting) for letter, wanted in zip(unknowns(route), found)}
    for wanted in found:
        wanted.known = values
    return found


class Coefficients(Answer):
    """The coefficients of v as an answer. `order` is that in which a person finds them."""

    def __init__(self, route: Route, order: Sequence[int]) -> None:
        self.route, self.order, self.start = route, order, first_required(route.form)
        self.each = list(map(OneFormula, coefficients_of(route)))
        self.boxes = Boxes("lines", tuple(x.boxes.labels[0] for x in self.each), self.each[0].boxes.example)

    @property
    def model(self) -> Texts:
        return tuple(x.wanted.model for x in self.each)

    def spread(self, texts: Texts) -> Texts:
        return by_name(super().spread(texts), [x.wanted.box.name for x in self.each])

    def echo(self, texts: Texts) -> Blocks:
        lines = (line for x, text in zip(self.each, texts) if text.strip() for line in x.echo((text,)))
        return together([line for line in lines if isinstance(line, Math)])

    def values(self, texts: Texts) -> list[Expr]:
        return [x.wanted.read(text).value for x, text in zip(self.each, texts)]

    def verdict(self, texts: Texts) -> Text:
        read = [x.wanted.read(text) for x, text in zip(self.each, texts)]
        given, names = [x.value for x in read], self.route.unknowns
        off = [i for i in self.order if not self.each[i].wanted.is_given_by(given[i])]
        if not off:
            return right_as_written(read, self.start)
        if len(off) == 2 and all(self.each[i].wanted.is_given_by(given[j]) for i, j in zip(off, reversed(off))):
            return wrong(f"You have ${names[off[0]]}$ and ${names[off[1]]}$ the wrong way round.")
        verdicts = {i: self.each[i].verdict((texts[i],)) for i in off}
        off.sort(key=lambda i: verdicts[i].style != "wrong")  # A mistake counts, even beside one that is only rounded.
        first = verdicts[off[0]]
        words = [f"Look at ${names[off[0]]}$.", first.prose]
        if first.style == "wrong":
            words.append(self._unsolved_equation(given))
        words += [self._follows(given, off[0], later) for later in off[1:]]
        words += [f"Your ${name}$ is right." for i, name in enumerate(names) if i not in off]
        return Text(" ".join(filter(None, words)), first.style)

    def _outcome(self, equation: InterpolationEquation, given: list[Expr]) -> Outcome:
        return vanishing(self.route.subject.power, weighted_sum(equation.row, given) - in_n(equation.left), {})

    def _unsolved_equation(self, given: list[Expr]) -> str:
        """Points to the first equation that these values do not solve."""
        for number, equation in enumerate(self.route.equations, 1):
            if (step := self._outcome(equation, given).first_failure_from(self.start)) is not None:
                sides = in_n(equation.left), weighted_sum(equation.row, given)
                left, theirs = (terms.value_at(self.route.subject, side, step) for side in sides)
                if not theirs:
                    return f"At $n = {step}$ the left side of ({number}) is {left}, but your right side has no value."
                return f"At $n = {step}$ the left side of ({number}) is {left}, but your right side comes to {theirs}."
        return ""

    def _follows(self, given: list[Expr], slip: int, later: int) -> str:
        """Says so if a later wrong coefficient was found rightly from the first."""
        names = self.route.unknowns
        for number, equation in enumerate(self.route.equations, 1):
            if equation.row[slip] and equation.row[later] and self._outcome(equation, given).is_proven:
                return f"Your ${names[later]}$ follows rightly from your ${names[slip]}$, by ({number})."
        return ""
