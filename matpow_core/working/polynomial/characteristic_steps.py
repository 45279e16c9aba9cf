"""From P to its characteristic polynomial, which is all that the paper's first route needs."""

from functools import cached_property

from sympy import Poly

from matpow_core.document.blocks import Blocks, Step, Text, how, main_lines
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math, Matrix
from matpow_core.method.proof import require
from matpow_core.typeset.sums import added, operand, raised
from matpow_core.words import listed
from matpow_core.working import legend, primer
from matpow_core.working.by_hand.determinants import Determinant, determinant
from matpow_core.working.by_hand.polynomials import in_factors, multiplied_out
from matpow_core.working.derivation import Derivation
from matpow_core.working.subject import Subject


class CharacteristicSteps:
    """The steps to δ(k) = det(kI − P)."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.power, self.notation, letters = subject, subject.power, subject.notation, subject.letters
        self.P, self.k, self.delta = letters.P, letters.k, f"{letters.characteristic}({letters.k})"
        self.difference = f"{self.k} I - {self.P}"

    def derivation(self) -> Derivation:
        check: Derivation = {"trace": self.trace} if self.subject.is_by_hand else {}
        return {"plan": self.aim, **self.to_the_polynomial(), **check}

    def to_the_polynomial(self) -> Derivation:
        """Lists the steps that any use of δ begins with."""
        matrix: Derivation = {"characteristic-matrix": self.matrix} if self.subject.is_by_hand else {}
        return matrix | {"characteristic-polynomial": self.determinant}

    def exam(self) -> Blocks:
        """Writes the lines that earn marks."""
        return main_lines(self.determinant().result)

    @cached_property
    def rows(self) -> list[list[Poly]]:
        """The rows of kI − P."""
        field = self.power.field
        pairs = zip(self.power.small_power(1), self.power.small_power(0))
        return [[field.poly([-x, one]) for x, one in zip(*rows)] for rows in pairs]

    @cached_property
    def _determinant(self) -> Determinant:
        return determinant(self.notation, self.rows)

    @property
    def factors(self) -> list[Poly]:
        """The factors of δ, as far as the determinant gives them."""
        return self._determinant.factors if self.subject.is_by_hand else [self.power.characteristic]

    def aim(self) -> Step:
        """Says what we look for, and why."""
        P, letters = self.P, self.subject.letters
        lower = [f"${raised(P, j) or 'I'}$" for j in range(self.subject.size)]
        obeyed = f"${letters.characteristic}({P}) = 0$"
        theorem = (
            f"The Cayley–Hamilton theorem says that {obeyed}, "
            f"so every power of ${P}$ is a combination of {listed(lower)}."
            if self.subject.is_by_hand
            else f"The Cayley–Hamilton theorem says that {obeyed}, "
            f"so every power of ${P}$ is a combination of $I$ up to {lower[-1]}."
        )
        goal = Text(
            rf"We first find the **characteristic polynomial** ${self.delta} = \det({self.difference})$, "
            f"where $I$ is the identity matrix. {theorem} "
            "The roots of the polynomial, the eigenvalues, will say which combination."
        )
        return Step("The plan", (goal, *legend.trigonometry(self.subject)), why=(primer.cayley_hamilton(letters),))

    def matrix(self) -> Step:
        """Works out kI − P."""
        notation, k = self.notation, self.k
        lead = Text(f"Change the sign of every entry of ${self.P}$, and add ${k}$ on the diagonal.")
        diagonal = Matrix(tuple(tuple(k if x else "0" for x in row) for row in self.power.small_power(0)))
        both = Math(diagonal, " - ", notation.matrix(self.power.small_power(1)))
        line = Calculation(self.difference, both, self.written())
        return Step(f"The matrix ${self.difference}$", (lead,), (line,), given=(self.subject.stated,))

    def written(self) -> Matrix:
        """Writes out kI − P."""
        return Matrix(tuple(tuple(map(self.notation.polynomial, row)) for row in self.rows))

    def determinant(self) -> Step:
        """Works out δ, in any factors that the zeros give, and multiplied out."""
        notation, size = self.notation, self.subject.size
        lead = Text(rf"The characteristic polynomial is the determinant of ${self.difference}$.")
        polynomial = notation.polynomial(self.power.characteristic)
        if not self.subject.is_by_hand:
            words = Text(f"Nobody would expand a {size}×{size} determinant by hand. A computer gives:")
            return Step("The determinant", (lead,), (words, Equation(self.delta, polynomial)))
        result = self._determinant.blocks(self.delta)
        if len(self.factors) > 1:
            line = Calculation(self.delta, in_factors(notation, self.factors), polynomial)
            result += line, how("Multiply out", Calculation(*multiplied_out(notation, self.factors)))
        return Step("The determinant", (lead,), result, given=(Equation(self.difference, self.written()),))

    def trace(self) -> Step:
        """Checks that the second coefficient of δ is minus the trace."""
        notation, field, size = self.notation, self.power.field, self.subject.size
        diagonal = [self.power.small_power(1)[i][i] for i in range(size)]
        total, coefficient = sum(diagonal, field.zero), field.ascending(self.power.characteristic)[-2]
        require(not total + coefficient)
        power, value = raised(self.k, size - 1), notation.element(coefficient)
        rule = f"The coefficient of ${power}$ must be minus this **trace**."
        verdict = f"The coefficient of ${power}$ is ${value}$, as it should be."
        if size == 1:
            rule = "The constant term must be minus this **trace**."
            verdict = f"The constant term is ${value}$, as it should be."
        lead = Text(f"To catch a slip, add up the diagonal of ${self.P}$. {rule}")
        terms = added(operand(notation.element(x)) for x in diagonal)
        found = Equation(self.delta, notation.polynomial(self.power.characteristic))
        result = (Calculation(rf"\operatorname{{tr}} {self.P}", terms, notation.element(total)), found, Text(verdict))
        return Step("Check with the trace", (lead,), result, given=(self.subject.stated, found))
