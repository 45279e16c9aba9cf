"""xₙ = Pⁿx₀: its components and their total."""

from sympy import Expr

from matpow_core.applications.recurrences import vectors
from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.document.colours import sequence_colour
from matpow_core.document.maths import Equation, Matrix
from matpow_core.exact.arithmetic import n
from matpow_core.method.closed_form import first_without_deltas
from matpow_core.typeset.letters import subscripted
from matpow_core.typeset.sums import added, operand
from matpow_core.typeset.tex import Tex
from matpow_core.working import results, tidying
from matpow_core.working.derivation import Derivation
from matpow_core.working.recurrences.products import is_multiplied_by_hand, row_times_start
from matpow_core.working.subject import Subject


class VectorSteps:
    """The steps for xₙ and its total T. The start x₀ is the first `size` entries of the subject's vector."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.power, self.letters = subject, subject.power, subject.letters
        self.start = list(map(self.power.field.element, subject.vector[: subject.size]))
        self.components = vectors.component_weights(self.power, self.start)
        self.total = vectors.total(self.components)
        self.x, self.T = self.letters.multiple, self.letters.free("T S U V W")

    def name(self, component: int | None, at: Expr | int = n) -> Tex:
        """Names one component, or the total for None."""
        if component is None:
            return subscripted(self.T, at)
        return Tex(f"({self.x}_{{{at}}})_{{{component + 1}}}").painted(sequence_colour(component))

    def answer(self, chosen: int | None) -> Blocks:
        """States the formulas. A large vector has those of the total and of one component."""
        named = {self.name(i): self.components[i] for i in self.subject.shown_components(chosen or 0)}
        return results.sequences(self.subject, named | ({self.name(None): self.total} if self.subject.size > 1 else {}))

    def derivation(self) -> Derivation:
        if not is_multiplied_by_hand(self.subject):
            return {"power": self.nth_power}
        total: Derivation = {"total": self.sum} if self.subject.size > 1 else {}
        return {"power": self.nth_power, "product": self.product, **total}

    def nth_power(self) -> Step:
        """States Pⁿ as the method gives it."""
        x, Pn = self.x, self.letters.Pn
        lead = Text(f"Each step multiplies by ${self.letters.P}$, so ${x}_{{n}} = {Pn} {x}_{{0}}$. The method gives")
        is_small = self.subject.is_shown_whole
        power = results.one_formula(self.subject) if is_small else results.entry(self.subject, (0, 0))
        if not is_multiplied_by_hand(self.subject):
            power += (Text(f"A computer multiplies ${Pn}$ by ${x}_{{0}}$, and adds the components for the total."),)
        return Step(f"The power ${Pn}$", (lead,), power)

    def product(self) -> Step:
        """Multiplies each row of Pⁿ by the starting column."""
        start = Equation(f"{self.x}_{{0}}", Matrix.column(map(self.subject.notation.element, self.start)))
        lead = Text(f"Multiply each row of ${self.letters.Pn}$ by the starting column."), start
        products = [
            row_times_start(self.subject, self.name(i), row, self.start, weights, n, first_without_deltas(weights))
            for i, (row, weights) in enumerate(zip(self.power.small_power(0), self.components))
        ]
        legend = dict.fromkeys(block for product in products for block in product.legend)
        return Step("The components", lead, (*(block for product in products for block in product.working), *legend))

    def sum(self) -> Step:
        """Adds the components."""
        form, spread = self.power.form, self.subject.writer.spread
        names = added(map(self.name, range(self.subject.size)))
        formulas = added(operand(spread(form.formula(weights))) for weights in self.components)
        lines = tidying.tidied(self.subject, [self.name(None), names, formulas], form.formula(self.total))
        return Step("The total", (Text("Add the components, and collect the terms of each eigenvalue."),), lines)
