"""What Pⁿx₀ does in the end: its growth rate and stable proportions."""

import sympy
from flint import ctx
from sympy import Poly

from matpow_core.applications.recurrences import vectors
from matpow_core.document.blocks import Blocks, Step, Table, Text
from matpow_core.document.maths import Math, Matrix
from matpow_core.document.plain import plain
from matpow_core.exact import precision
from matpow_core.method.eigenvalues import Single
from matpow_core.method.interpolation import at_roots
from matpow_core.method.modes import Mode, ModePart
from matpow_core.method.spectrum import Eigenvalue
from matpow_core.typeset.decimals import rounded, rounded_complex, rounded_eigenvalue
from matpow_core.words import listed
from matpow_core.working import conditions
from matpow_core.working.recurrences.vector_steps import VectorSteps

DIGITS = 6
LONGEST_EXACT = 30  # Characters in a number that is shown beside its decimal.


class GrowthSteps:
    """The growth of Pⁿx₀. The eigenvalues must have no letters; nor must x₀, if some eigenvalues are only named."""

    def __init__(self, steps: VectorSteps) -> None:
        self.steps, self.subject, self.power = steps, steps.subject, steps.power
        self.notation, self.growth = self.subject.eigenvalue_notation, vectors.growth(self.power, steps.components)

    def _root(self, eigenvalue: Eigenvalue) -> Single | None:
        """Finds the eigenvalue as the formulas write it, if that is as one number."""
        with ctx.workprec(precision.TIE):
            first = next(x.index for x in self.power.spectrum.eigenvalues() if x.factor is eigenvalue.factor)
        root = eigenvalue.factor.named_roots or eigenvalue.factor.roots.written[eigenvalue.index - first]
        return root if isinstance(root, Single) else None

    def _value(self, polynomial: Poly, name: str = "") -> str:
        """Writes any `name`, and the value at the leading eigenvalue: exact if short, in decimals if they say more."""
        leader, opening = self.growth.leaders[0], f"{name} = " if name else ""
        root = self._root(leader)
        exact = at_roots(leader.factor, polynomial)[root][0] if root else None
        if exact is not None and (exact.free_symbols or exact.is_Integer):
            return opening + self.notation.expr(exact)
        with ctx.workprec(precision.TIE):
            decimal = rounded_complex(self.power.field.ball_poly(polynomial)(leader.value), DIGITS)
        tex = "" if exact is None else self.notation.expr(exact)
        if tex == decimal:
            return opening + tex
        is_short = 0 < len(plain(tex)) <= LONGEST_EXACT
        return rf"{opening}{tex} \approx {decimal}" if is_short else rf"{name} \approx {decimal}".lstrip()

    def _rate(self) -> str:
        return self._value(self.power.field.k, self.subject.letters.root)

    def answer(self) -> Blocks:
        """States the rate in a sentence, and the proportions."""
        growth = self.growth
        if not growth.leaders:
            return (Text(f"After a few steps ${self.steps.x}_{{n}}$ is 0, so it has no growth rate."),)
        if not growth.is_steady:
            with ctx.workprec(precision.TIE):
                size = rounded(abs(growth.leaders[0].value), DIGITS)
            words = (
                f"On average it is multiplied by about ${size}$ at each step, but it never settles into one direction."
            )
            return (Text(words),)
        rate = conditions.qualified(f"The **growth rate** is ${self._rate()}$.", self._needs())
        return Text(rate), *self._proportions()

    def _proportions(self) -> Blocks:
        if self.subject.size == 1 or not (shares := vectors.proportions(self.steps.components, self.growth)):
            return ()
        rows = tuple((self.subject.state(i), f"${self._value(x)}$") for i, x in enumerate(shares))
        return (Table(("Component", "Stable proportion"), rows),)

    def _needs(self) -> list[str]:
        """Lists the conditions for letters in the start not to take the leading term away."""
        top, root = self.growth.leaders[0].factor, self._root(self.growth.leaders[0])
        if not (root and self.subject.parameters):
            return []
        tops = [x[top, self.growth.order] for x in (self.steps.total, *self.steps.components)]
        return conditions.nonzero(self.notation, [at_roots(top, next(x for x in tops if not x.is_zero))[root][0]])

    def step(self) -> Step:
        """Gives the reason for the answer: the leading terms outgrow the rest."""
        growth, x, root = self.growth, self.steps.x, self.subject.letters.root
        lead = Text(
            "Of the eigenvalues that appear in the formulas, take the one with the largest modulus. "
            "As $n$ grows, the terms of a smaller modulus become tiny beside its terms."
        )
        if not growth.leaders:
            return Step("The long run", (Text("Only the eigenvalue 0 appears in the formulas."),), self.answer())
        if not growth.is_steady:
            with ctx.workprec(precision.TIE):
                tied = listed([f"${rounded_eigenvalue(leader, DIGITS)}$" for leader in growth.leaders])
            words = Text(f"The eigenvalues {tied} share that modulus, so their terms keep turning against one another.")
            return Step("The long run", (lead,), (words, *self.answer()))
        rate = conditions.qualified(f"That is ${self._rate()}$.", self._needs())
        words = Text(
            f"{rate} So ${x}_{{n + 1}}$ comes ever nearer to ${root}$ times ${x}_{{n}}$, and "
            f"${x}_{{n}}$ points along an eigenvector. Keep only the leading term of each component:"
        )
        ending = "Divide each by their sum, for the share of each component in the end."
        if not vectors.proportions(self.steps.components, growth):
            ending = "These add up to 0, so the total is no measure of it, and there are no stable proportions."
        result = *self._leading_terms(), Text(ending), *self._proportions()
        return Step("Growth rate and stable proportions", (lead, words), result)

    def _leading_terms(self) -> Blocks:
        components, order, root = self.steps.components, self.growth.order, self._root(self.growth.leaders[0])
        if not self.subject.is_shown_whole:
            return ()
        if root:
            mode = Mode(root, order, ModePart.WHOLE)
            cells = [self.notation.expr(self.power.form.formula(x).get(mode, sympy.S.Zero)) for x in components]
            return (Math(self.subject.writer.modes.whole(mode), Matrix.column(cells)),)
        with ctx.workprec(precision.TIE):
            found = (self.power.spectrum.coefficient(x, self.growth.leaders[0], order) for x in components)
            cells = [rounded_complex(z, DIGITS) for z in found]
        rate = self.subject.letters.root
        growth = rf"\binom{{n}}{{{order}}} {rate}^{{n - {order}}}" if order else f"{rate}^{{n}}"
        return (Math(growth, Matrix.column(cells)),)
