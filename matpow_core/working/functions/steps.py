"""The whole working for one question."""

from functools import cached_property, partial

from matpow_core.applications.functions.evaluation import Constant
from matpow_core.applications.functions.in_n import InN
from matpow_core.document.blocks import Blocks, Step, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.errors import UndefinedError
from matpow_core.exact.arithmetic import n
from matpow_core.exact.matrices import Place
from matpow_core.exact.trees import INDEX, Series
from matpow_core.method.interpolation import is_solved_by_hand
from matpow_core.typeset.sums import multiplied
from matpow_core.working.by_hand.products import worked_powers
from matpow_core.working.derivation import Derivation
from matpow_core.working.functions import inverses, series
from matpow_core.working.functions.asked import Asked
from matpow_core.working.functions.by_division import ByDivision
from matpow_core.working.functions.equation_steps import FunctionEquations, FunctionRoute
from matpow_core.working.functions.formulas import FormulaWriter
from matpow_core.working.functions.numbers import NumberWriter
from matpow_core.working.functions.solving_steps import FunctionAnswer, FunctionSystem, by_left_sides
from matpow_core.working.functions.values import ValueWriter
from matpow_core.working.functions.waves import WaveWriter
from matpow_core.working.interpolation.eigenvalue_steps import EigenvalueSteps
from matpow_core.working.interpolation.route import Route
from matpow_core.working.polynomial.characteristic_steps import CharacteristicSteps
from matpow_core.working.polynomial.minimal_steps import MinimalSteps


class FunctionSteps:
    """The answer to a question, and its steps. Above 6×6, a result with n or t in it is given at one `place`."""

    def __init__(self, asked: Asked, place: Place = (0, 0)) -> None:
        self.asked, self.subject, self.place = asked, asked.subject, place
        self.endless = [x for x in asked.series if x.is_endless]

    @cached_property
    def writer(self) -> ValueWriter:
        """Raises `UndefinedError` if the question has no value."""
        value = self.asked.value
        if isinstance(value, Constant):
            return NumberWriter(self.asked, value)
        return FormulaWriter(self.asked, value) if isinstance(value, InN) else WaveWriter(self.asked, value)

    @cached_property
    def _division(self) -> ByDivision | None:
        """The working by long division, or None if the question goes by interpolation."""
        if not isinstance(self.writer, NumberWriter):
            return None
        try:
            division = ByDivision(self.writer)
            self.asked.algebra.value(division.tree)  # A series may converge where its formula has no value.
        except UndefinedError:
            return None
        return division if division.is_short else None

    def answer(self, *, decimal: bool = False) -> Blocks:
        return self._general_answer(decimal=decimal) if self.asked.n is None else self._at_n()

    def _at_n(self) -> Blocks:
        assert isinstance(self.writer, FormulaWriter) and self.asked.n is not None
        return self.writer.at(self.asked.n)

    def _general_answer(self, *, decimal: bool = False) -> Blocks:
        writer = self.writer
        if isinstance(writer, NumberWriter) and not self._division and writer.has_long_numbers:
            route = FunctionRoute(writer)
            if is_solved_by_hand(route.form) and self.subject.is_shown_whole:
                return by_left_sides(route, writer)
        return writer.answer(self.place, decimal=decimal)

    def derivation(self) -> Derivation:
        """Lists the steps to the value, or to why there is none."""
        try:
            division = self._division
        except UndefinedError:
            return self._divisor() | self._why_not()
        steps = self._divisor() if not division or division.needs_divisor else {}
        if self.endless or not division:
            steps |= self._eigenvalues()
        for number, endless in enumerate(self.endless, 1):
            steps[f"convergence-{number}"] = partial(series.convergence, self.asked, endless)
            if division:
                steps[f"geometric-series-{number}"] = partial(series.geometric, self.asked, endless)
        steps |= division.derivation() if division else self._by_interpolation()
        if self.asked.n is not None:
            lead = Text(f"The question has ${self.asked.n}$ where we wrote $n$.")
            steps["at-n"] = lambda: Step(f"Put in $n = {self.asked.n}$", (lead,), self._at_n())
        return steps

    def _divisor(self) -> Derivation:
        steps = CharacteristicSteps(self.subject).to_the_polynomial()
        return steps if self.asked.characteristic else steps | {"minimal-polynomial": self._minimal}

    def _eigenvalues(self) -> Derivation:
        route = Route(self.subject, characteristic=self.asked.characteristic)
        return {"eigenvalues": EigenvalueSteps(route).in_one_step}

    def _minimal(self) -> Step:
        """Finds a factor of δ that P obeys too. Multiplying shows that, so B is not needed."""
        notation, power, letters = self.asked.notation, self.asked.power, self.asked.letters
        q, delta, k = letters.q, letters.characteristic, letters.k
        lead = Text(
            f"The matrix obeys ${delta}$, but a factor of ${delta}$ that repeats may be needed less often. "
            f"The **minimal polynomial** ${q}$ keeps only the copies that are needed, and shortens the work."
        )
        factors = notation.polynomial(power.minimal), notation.polynomial(power.characteristic.quo(power.minimal))
        powers = worked_powers(notation, power.minimal.degree()) if self.subject.is_by_hand else ()
        result = (
            Calculation(f"{delta}({k})", notation.polynomial(power.characteristic), multiplied(*factors)),
            Text(f"Try ${q}({k}) = {factors[0]}$:"),
            *MinimalSteps(self.subject).put_in(),
            *([how("The powers", *powers)] if powers else []),
        )
        return Step("A polynomial of lower degree", (lead,), result)

    def _by_interpolation(self) -> Derivation:
        route = FunctionRoute(self.writer)
        system = FunctionSystem(route)
        answer = FunctionAnswer(system, self._general_answer)
        return FunctionEquations(route).derivation() | system.derivation() | answer.derivation()

    def _why_not(self) -> Derivation:
        culprit = self.asked.algebra.failed_at
        if isinstance(culprit, Series) and culprit.is_endless and self._diverges(culprit):
            verdict = partial(series.convergence, self.asked, culprit, converges=False)
            return self._eigenvalues() | {"convergence": verdict}
        if culprit is None or culprit.has(n, INDEX):
            return {}
        return {"no-inverse": partial(inverses.why_not, self.asked, culprit)}

    def _diverges(self, endless: Series) -> bool:
        """Says whether the series has no value. One that converges is to blame only if its sum has no inverse."""
        try:
            self.asked.algebra.value(endless)
        except UndefinedError:
            return True
        return False
