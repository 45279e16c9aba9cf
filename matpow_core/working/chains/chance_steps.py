"""One n-step probability: the eigenvalues, the general form, the first values, the constants, and the limit."""

from dataclasses import replace
from functools import cached_property

from sympy import Expr

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Text, how
from matpow_core.document.maths import Equation
from matpow_core.exact.arithmetic import n
from matpow_core.method.closed_form import Weights
from matpow_core.method.modes import without_transients
from matpow_core.typeset.tex import Tex
from matpow_core.working import one_term, results
from matpow_core.working.by_hand.equations import together
from matpow_core.working.by_hand.products import power_as_product, row_times_column
from matpow_core.working.chains.limit_steps import LIMIT, exponent
from matpow_core.working.chains.states import States
from matpow_core.working.derivation import Derivation
from matpow_core.working.general_solution import Fitting, GeneralSolution
from matpow_core.working.interpolation.eigenvalue_steps import to_the_eigenvalues

CONSTANTS = "alpha beta gamma", "A B C D F G", "c"


class ChanceSteps:
    """The chance of going from `origin` to `target` in n steps, and in `count` steps."""

    def __init__(self, states: States, origin: int, target: int, count: int) -> None:
        self.states, self.subject, self.power = states, states.subject, states.subject.power
        self.origin, self.target, self.count = origin, target, count
        self.place = (origin, target) if states.way == "rows" else (target, origin)
        self.is_worked = sizes.lists_every_coefficient(self.subject.size)

    @cached_property
    def weights(self) -> Weights:
        return self.power.weights([self.place])[0]

    def name(self, at: Expr | str = n) -> Tex:
        letters = self.subject.letters
        return letters.entry(self.place, f"{letters.P}^{{{at}}}")

    @cached_property
    def fitting(self) -> Fitting:
        general, power, (i, j) = GeneralSolution.by_characteristic(self.subject), self.power, self.place
        values = {t: power.small_power(t)[i][j] for t in range(general.start, power.size)}
        return Fitting(general, self.name, self.subject.letters.constants(len(general.modes), CONSTANTS), values)

    def at_count(self, *, is_worked: bool = False) -> Blocks:
        """Gives the chance after `count` steps."""
        (i, j), count = self.place, self.count
        known = self.power.small_power(count)[i][j] if count <= one_term.LAST_MULTIPLIED_OUT else None
        return one_term.at(self.subject, self.name(str(count)), self.weights, count, is_worked=is_worked, known=known)

    def derivation(self) -> Derivation:
        steps = to_the_eigenvalues(self.subject)
        if self.is_worked:
            steps |= self.fitting.general.polar_forms() | {"general-form": self.general_form}
            steps |= {"first-values": self.first_values, **self.fitting.derivation()}
        return steps | {"formula": self.formula, "limit": self.limit}

    def general_form(self) -> Step:
        letters = self.subject.letters
        lead = Text(f"Every entry of ${letters.Pn}$ is made of the $n$th powers of the eigenvalues.")
        why = Text(
            f"By the Cayley–Hamilton theorem ${letters.characteristic}({letters.P}) = 0$. Multiply that by "
            f"${letters.Pn}$, and it says that each entry obeys a linear recurrence in $n$, whose characteristic "
            "equation has the eigenvalues as its roots. This is the general solution of that recurrence."
        )
        return Step("The general form", (lead, self.fitting.general.rules()), (self.fitting.line,), why=(why,))

    def first_values(self) -> Step:
        """Reads the first values from I, P, P², …."""
        notation, P, values = self.subject.notation, self.subject.letters.P, self.fitting.values
        lead = Text(
            f"The constants come from the first values. ${P}^{{0}}$ is $I$, since in no steps the chain stays put. "
            f"Each later power is the one before times ${P}$, row times column."
        )
        read = [Equation(self.name(str(t)), notation.element(x)) for t, x in values.items() if t < 2]
        products = [row_times_column(notation, t, self.place) for t in values if t >= 2]
        powers = [power_as_product(notation, t) for t in range(2, max(values)) if self.subject.is_shown_whole]
        beneath = [how("The powers before", *powers)] if powers else []
        return Step("The first values", (lead,), (*together(read), *products, *beneath))

    def formula(self) -> Step:
        """Gives the formula in n, and its value after `count` steps."""
        subject, answer = self.subject, results.sequences(self.subject, {self.name(): self.weights})
        ending = Text(f"At $n = {self.count}$:"), *self.at_count(is_worked=True)
        if not self.is_worked:
            words = f"The first {subject.size} powers fix how much of each eigenvalue's power it has. A computer finds:"
            return Step("The formula", (Text(words),), (*answer, *ending))
        step = self.fitting.put_back(subject, without_transients(self.power.form.formula(self.weights)), answer)
        return replace(step, result=(*step.result, *ending))

    @cached_property
    def period(self) -> int:
        """The period of the target's class; or 1, if the chance is 0 in the end."""
        chain = self.states.chain
        return chain.class_of(self.target).period if chain.average[self.origin, self.target].element else 1

    def limits(self) -> Blocks:
        """States the limit along each remainder of n."""
        limits = (limit[self.origin, self.target].element for limit in self.states.chain.limits(self.period))
        names = (f"{LIMIT} {self.name(exponent(self.period, r))}" for r in range(self.period))
        return together([Equation(name, self.states.with_decimal(x)) for name, x in zip(names, limits)])

    def limit(self) -> Step:
        words = "In this formula, every eigenvalue but 1 has a modulus below 1, so its terms die away. What is left is"
        if self.period > 1:
            words = (
                f"The state {self.subject.state(self.target)} has period {self.period}, so some eigenvalues of "
                f"modulus 1 may keep turning. They come round every {self.period} steps, and the terms of the "
                "smaller eigenvalues die away. So there is a limit along each remainder of $n$:"
            )
        return Step("The limit", (Text(words),), (*self.limits(), *self.states.assumption()))
