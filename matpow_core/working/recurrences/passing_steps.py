"""The first n at which a component of Pⁿx₀, or the total, passes a level."""

from flint import ctx

from matpow_core.applications.long_run import constant_term
from matpow_core.applications.recurrences import vectors
from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.document.maths import Equation
from matpow_core.exact import precision
from matpow_core.typeset.decimals import rounded
from matpow_core.typeset.sums import added, as_base
from matpow_core.typeset.tex import Tex
from matpow_core.working import one_term
from matpow_core.working.recurrences.vector_steps import VectorSteps

DIGITS = 6


class PassingSteps:
    """The search for a level, the last of the subject's vector, which has no letters. `watched` is None for a total."""

    def __init__(self, steps: VectorSteps, watched: int | None) -> None:
        self.steps, self.subject, self.power, self.watched = steps, steps.subject, steps.power, watched
        self.level = self.power.field.element(self.subject.vector[-1])
        self.weights = steps.total if watched is None else steps.components[watched]
        which = range(self.subject.size) if watched is None else [watched]
        self.passing = vectors.passing(self.power, steps.start, which, self.level)

    def answer(self) -> Blocks:
        return (Text(self._total_in_words() if self.watched is None else self._component_in_words(self.watched)),)

    def _total_in_words(self) -> str:
        (n, found, is_rising), level = self.passing, self.subject.notation.element(self.level)
        return {
            (True, True): f"The total is first above ${level}$ at $n = {n}$.",
            (True, False): f"The total is first below ${level}$ at $n = {n}$.",
            (False, True): f"The total is not above ${level}$ at any $n$ up to {n:,}, where the search ends.",
            (False, False): f"The total is not below ${level}$ at any $n$ up to {n:,}, where the search ends.",
        }[found, is_rising]

    def _component_in_words(self, component: int) -> str:
        (n, found, is_rising), level = self.passing, self.subject.notation.element(self.level)
        name = self.subject.state(component)
        return {
            (True, True): f"Component {name} is first above ${level}$ at $n = {n}$.",
            (True, False): f"Component {name} is first below ${level}$ at $n = {n}$.",
            (False, True): f"Component {name} is not above ${level}$ at any $n$ up to {n:,}, where the search ends.",
            (False, False): f"Component {name} is not below ${level}$ at any $n$ up to {n:,}, where the search ends.",
        }[found, is_rising]

    def step(self) -> Step:
        """Shows an estimate by logarithms, and the terms on either side."""
        n, found, _ = self.passing
        counts, name = [n - 1, n] if found else [n], self.steps.name
        terms = [block for t in counts for block in one_term.at(self.subject, name(self.watched, t), self.weights, t)]
        words = "Only the terms themselves can settle it. Every earlier one falls short, and"
        result = Text(words if found else "Each term was tried in turn. The last was"), *terms, *self.answer()
        return Step("Passing the level", self._estimate(), result)

    def _estimate(self) -> Blocks:
        """Estimates n by logarithms, if the sequence is nearly c·λⁿ plus a constant for a positive λ."""
        field, spectrum = self.power.field, self.power.spectrum
        varying = dict(self.weights)
        for factor, j in varying:
            if not j and field.is_k_minus_one(factor.f):
                varying[factor, j] = factor.f.zero
        growth = vectors.growth(self.power, [varying])
        if not (self.passing.found and growth.is_steady and not growth.order):
            return ()
        with ctx.workprec(precision.TIE):
            rate, constant = growth.leaders[0].value.real, constant_term(self.power.form, self.weights)
            c = spectrum.coefficient(varying, growth.leaders[0], 0).real
            if not (rate > 0 and (ratio := field.ball(self.level - constant).real / c) > 0):
                return ()
            guess = ratio.log() / rate.log()
            if abs(guess - self.passing.n) > 2:  # The other terms still matter.
                return ()
            term = Tex(rf"{rounded(c, DIGITS)} \cdot {as_base(rounded(rate, DIGITS))}^{{n}}")
            logs = rf"\frac{{\ln {as_base(rounded(ratio, DIGITS))}}}{{\ln {as_base(rounded(rate, DIGITS))}}}"
            line = Equation(logs, rounded(guess, 4), is_rounded=True)
        sum_ = added([term, self.subject.notation.element(constant)]) if constant else term
        level = self.subject.notation.element(self.level)
        words = f"For an estimate, keep the leading term and solve ${sum_} = {level}$ by logarithms. That gives $n$ as"
        return Text(words), line
