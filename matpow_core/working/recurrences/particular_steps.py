"""A particular solution for each term in n, by undetermined coefficients."""

from collections.abc import Sequence
from functools import partial

from sympy import Expr, Poly

from matpow_core.applications.recurrences.particular import Trial
from matpow_core.document.blocks import Step, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.exact.arithmetic import n
from matpow_core.reading.recurrences.equations import Driver, RecurrenceEquation
from matpow_core.typeset.sums import added, as_base, operand, raised, scaled_by_dot, times
from matpow_core.typeset.tex import NOTHING, Tex
from matpow_core.words import plural
from matpow_core.working.by_hand.equations import recalled, together
from matpow_core.working.by_hand.solving import Solving
from matpow_core.working.by_hand.system import Equations
from matpow_core.working.conditions import qualified
from matpow_core.working.derivation import Derivation
from matpow_core.working.recurrences.sequences import Sequences


class ParticularSteps:
    """The steps for the drivers with one base. The solution has this `name`, and the trial these `unknowns`."""

    def __init__(
        self, sequences: Sequences, equation: RecurrenceEquation, trial: Trial, name: str, unknowns: Sequence[str]
    ) -> None:
        self.sequences, self.notation, self.field = sequences, sequences.notation, sequences.field
        self.equation, self.trial, self.name, self.unknowns = equation, trial, f"{name}_{{n}}", unknowns
        self.drivers = [Driver(trial.base, j) for j in trial.degrees]
        self.wanted = sequences.sum({}, {x: c for x, c in equation.drivers.items() if x.base == trial.base})

    def derivation(self, name: str) -> Derivation:
        return {name: self.try_it, f"{name}-coefficients": self.compare_coefficients}

    def written(self, at: Expr = n) -> Tex:
        """Writes the particular solution with its coefficients found."""
        shapes = (self.sequences.driver(driver, at) for driver in self.drivers)
        return self.notation.combination(zip(map(self.field.expr, self.trial.multiples), shapes))

    def _with_unknowns(self, at: Expr = n) -> Tex:
        return added(times(name, self.sequences.driver(x, at)) for name, x in zip(self.unknowns, self.drivers))

    def _in_n(self, polynomial: Poly) -> Tex:
        return self.notation.polynomial(polynomial, partial(raised, "n"))

    def try_it(self) -> Step:
        """Chooses the form to try, and puts it into the equation."""
        trial = self.trial
        terms = self.equation.terms.items()
        put_in = added(self.notation.scaled(c, operand(self._with_unknowns(n + term.shift))) for term, c in terms)
        power = self.sequences.driver(Driver(trial.base, 0))
        result = (
            Text("Put it into the equation:"),
            Equation(put_in, self.wanted),
            Text(
                f"Divide by ${power}$, multiply out, and collect each unknown:"
                if power
                else "Multiply out, and collect each unknown:"
            ),
            self._collected(),
            how("What multiplies each unknown", *map(self._left_side_of, trial.degrees)),
        )
        return Step("A particular solution", (self._what_to_try(), Equation(self.name, self._with_unknowns())), result)

    def _what_to_try(self) -> Text:
        times_over, base = self.trial.resonance, self.notation.expr(self.trial.base)
        wanted, stop = self.wanted, "." if times_over else ":"
        kind = plural(
            len(self.drivers),
            f"For the right side ${wanted}$, try something of the same kind{stop}",
            f"For the right side ${wanted}$, try something of the same kind, with all the lower powers of $n${stop}",
        )
        if not times_over:
            return Text(kind)
        but = plural(
            times_over,
            f"But ${base}$ is a root, so the left side would turn part of that into 0.",
            f"But ${base}$ is a root {times_over} times over, so the left side would turn part of that into 0.",
        )
        remedy = f"This is **resonance**: multiply the trial by ${raised('n', times_over)}$:"
        return Text(" ".join([kind, but, remedy]))

    def _left_side_of(self, degree: int) -> Calculation:
        trial, expr, scales = self.trial, self.notation.expr, self.trial.scales.items()

        def side(power: dict[int, Tex]) -> Tex:
            return added(scaled_by_dot(expr, self.field.expr(c), power[shift]) for shift, c in scales)

        growths = {shift: raised(as_base(expr(trial.base)), shift) if trial.base != 1 else "" for shift, _ in scales}
        powers = {shift: raised(as_base(self.sequences.index(n + shift)), degree) for shift, _ in scales}
        first = added(
            scaled_by_dot(expr, c, times(growths[x.shift], powers[x.shift])) for x, c in self.equation.terms.items()
        )
        opened = {shift: operand(self._in_n(trial.moved(degree, shift))) if degree else NOTHING for shift, _ in scales}
        return Calculation(first, side(powers), side(opened), self._in_n(trial.image(degree)))

    def _collected(self) -> Math:
        images = (self.trial.image(degree) for degree in self.trial.degrees)
        terms = (
            self.notation.scaled(self.field.descending(x)[0], name)
            if x.degree() == 0
            else times(operand(self._in_n(x)), name)
            for x, name in zip(images, self.unknowns)
        )
        return Equation(added(terms), self._in_n(self.field.poly(self.trial.wanted[::-1])))

    def compare_coefficients(self) -> Step:
        """Finds the unknowns, since the two sides agree in the coefficient of each power of n."""
        system = Equations(self.notation, self.field, self.unknowns, list(zip(self.trial.rows, self.trial.wanted)))
        solving = Solving(system)
        found = together([solving.value(i) for i in range(len(self.unknowns))])
        ending = Text("So a particular solution is"), Equation(self.name, self.written())
        if len(self.unknowns) == 1:
            lead = Text(qualified(f"Solve that for ${self.unknowns[0]}$:", system.assumed(self.trial.rows[0][0])))
            return Step("Its coefficient", (lead,), (*found, *ending), recall=recalled([self._collected()]))
        lead = Text(
            "This holds for every $n$, so each power of $n$ has the same coefficient on both sides. From the highest:"
        )
        result = *system.lines, Text("Solve them in turn:"), *found, solving.beneath(), *ending
        return Step("Compare coefficients", (lead,), result, recall=recalled([self._collected()]))
