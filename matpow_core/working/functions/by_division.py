"""A polynomial of low degree, by long division. Inverses and geometric series are first made into polynomials."""

from functools import cached_property, partial, reduce
from operator import add, mul

from sympy import Expr, Poly

from matpow_core.document.blocks import Step, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.exact import trees
from matpow_core.exact.trees import IDENTITY, MATRIX, Series
from matpow_core.typeset.sums import added, operand
from matpow_core.typeset.tex import Tex
from matpow_core.typeset.trees import of_matrix
from matpow_core.working.by_hand.polynomials import divided, multiplied_out
from matpow_core.working.by_hand.products import polynomial_in_matrices, worked_powers
from matpow_core.working.derivation import Derivation
from matpow_core.working.functions import inverses
from matpow_core.working.functions.numbers import NumberWriter

MOST_LINES = 8  # Of a long division, where the eigenvalues are simple enough to interpolate at instead.
MOST_LINES_WITH_SURDS = 20
HIGHEST_POWER_OF_A_SUM = 4  # That anyone would multiply out.


class ByDivision:
    """The steps for `tree`: the question with its short sums written out, and endless geometric ones as inverses."""

    def __init__(self, writer: NumberWriter) -> None:
        self.writer, self.asked, self.field = writer, writer.asked, writer.field
        self.notation, self.letters, self.divisor = self.asked.notation, self.asked.letters, self.asked.divisor
        self.tree = trees.replaced(self.asked.tree, {series: self._summed(series) for series in self.asked.series})

    def _summed(self, series: Series) -> Expr:
        _, first, last = series.args
        if series.is_endless:
            return self.asked.geometric.get(series, series)
        if last - first > MOST_LINES_WITH_SURDS:
            return series
        return trees.plus(*(trees.term_of(series, first + i) for i in range(last - first + 1)))

    @property
    def is_short(self) -> bool:
        """Says whether a person would divide, and not interpolate."""
        if self.tree.has(Series):
            return False
        has_surds = any(f.degree() > 1 for f, _ in self.field.factors(self.divisor))
        highest = self.divisor.degree() + (MOST_LINES_WITH_SURDS if has_surds else MOST_LINES)
        if any(self._degree(part) >= highest for part in trees.parts(self.tree)):
            return False
        powers = (part for part in trees.parts(self.tree) if part.is_Pow and self._base(part).length() > 1)
        return all(abs(power.exp) <= HIGHEST_POWER_OF_A_SUM for power in powers)

    def _degree(self, tree: Expr) -> int:
        if not tree.has(MATRIX) or tree == MATRIX:
            return int(tree == MATRIX)
        if tree.is_Pow:
            return int(abs(tree.exp)) * max(1, self._degree(tree.base) if tree.exp > 0 else self.divisor.degree() - 1)
        degrees = list(map(self._degree, tree.args))
        return max(degrees) if tree.is_Add else sum(degrees)

    def polynomial(self, tree: Expr) -> Poly:
        """Multiplies the tree out, with each inverse as the polynomial that it equals."""
        if tree == MATRIX:
            return self.field.k
        if tree.is_Pow and not trees.is_scalar(tree):
            return self._base(tree) ** int(abs(tree.exp))
        if tree == IDENTITY or trees.is_scalar(tree):
            return self.asked.algebra.value(tree).polynomial
        return reduce(add if tree.is_Add else mul, map(self.polynomial, tree.args))

    def _base(self, power: Expr) -> Poly:
        return self.polynomial(power.base) if power.exp > 0 else self.asked.algebra.inverse(power.base)

    @cached_property
    def inverted(self) -> list[Expr]:
        """The trees whose inverses the question needs, innermost first."""
        return list(dict.fromkeys(part.base for part in trees.parts(self.tree) if part.is_Pow and part.exp < 0))

    @property
    def needs_divisor(self) -> bool:
        return bool(self.inverted) or self.polynomial(self.tree).degree() >= self.divisor.degree()

    def derivation(self) -> Derivation:
        steps: Derivation = {}
        for number, base in enumerate(self.inverted, 1):
            steps[f"inverse-{number}"] = partial(inverses.worked, self.asked, base, self.polynomial(base))
        is_one_inverse = self.tree.is_Pow and self.tree.exp == -1
        if len(self._as_polynomial().sides) > 1 and not is_one_inverse:
            steps["polynomial"] = self.as_polynomial
        if self.polynomial(self.tree).degree() >= self.divisor.degree():
            steps["division"] = self.division
        if self.writer.value.remainder.degree() > 1 and self.asked.subject.is_by_hand:
            steps["powers"] = self.powers
        return steps | {"matrices": self.matrices}

    def _as_polynomial(self) -> Calculation:
        def known(branch: Expr) -> Tex | None:
            if not (branch.is_Pow and branch.exp < 0):
                return None
            inverse = self.asked.in_powers(self._base(branch))
            return inverse if branch.exp == -1 else Tex(f"({inverse})^{{{-branch.exp}}}")

        stages = of_matrix(self.notation, self.tree), of_matrix(self.notation, self.tree, known)
        return Calculation(self.asked.tex, *stages, self.asked.in_powers(self.polynomial(self.tree)))

    def as_polynomial(self) -> Step:
        """Puts in the inverses, and multiplies out the brackets."""
        P, k = self.letters.P, self.letters.k
        words = "Put in the inverse, and collect the powers." if self.inverted else "Collect the powers."
        lines = [Calculation(*multiplied_out(self.notation, factors)) for factors in self._products()]
        rule = Text(f"Powers of ${P}$ multiply just as powers of ${k}$ do.")
        beneath = [how("Multiply out", rule, *lines)] if lines else []
        return Step(f"A polynomial in ${P}$", (Text(words),), (self._as_polynomial(), *beneath))

    def _products(self) -> list[list[Poly]]:
        """Lists the factors of each product that has a sum in it."""
        found = []
        for part in trees.parts(self.tree):
            if part.is_Pow and (base := self._base(part)).length() > 1:
                found.append([base] * int(abs(part.exp)))
            elif part.is_Mul and any(self.polynomial(x).length() > 1 for x in part.args):
                found.append(list(map(self.polynomial, part.args)))
        return [factors for factors in found if len(factors) > 1]

    def division(self) -> Step:
        """Shows that f(k) = q(k) t(k) + v(k), and so f(P) = v(P)."""
        asked, (P, k), dividend = self.asked, (self.letters.P, self.letters.k), self.polynomial(self.tree)
        q, (quotient, remainder) = asked.divisor_name, dividend.div(self.divisor)
        lead = Text(f"Write ${k}$ for ${P}$, and divide by ${q}({k})$.")
        reason = f"We found that ${q}({P}) = 0$, so only the remainder is left:"
        if asked.characteristic:
            reason = f"By the Cayley–Hamilton theorem ${q}({P}) = 0$, so only the remainder is left:"
        put_in = [Tex(rf"{q}({P})\,{operand(asked.in_powers(quotient))}")]
        if quotient.is_ground:
            put_in = [self.notation.scaled(self.field.descending(quotient)[0], f"{q}({P})")]
        if not remainder.is_zero:
            put_in.append(operand(asked.in_powers(remainder)))
        result = (
            *divided(self.notation, dividend, self.divisor),
            Text(f"Put ${P}$ back for ${k}$, and $I$ for 1. {reason}"),
            Calculation(asked.tex, added(put_in), asked.in_powers(remainder)),
        )
        return Step("Divide, and keep the remainder", (lead,), result, recall=inverses.recalled_divisor(asked))

    def powers(self) -> Step:
        """Works out the powers of P that the remainder holds."""
        remainder = self.writer.value.remainder
        lead = Text(f"To work out ${self.asked.in_powers(remainder)}$, we need the powers in it.")
        return Step("The powers that we need", (lead,), worked_powers(self.notation, remainder.degree()))

    def matrices(self) -> Step:
        """Shows the remainder with the matrices written out."""
        asked, remainder = self.asked, self.writer.value.remainder
        if not asked.subject.is_by_hand or remainder.is_zero:
            words = "Nothing is left." if remainder.is_zero else "A computer multiplies out the powers, and adds them."
            return Step("Put the matrices in", (Text(words),), self.writer.answer())
        written_out, total, beneath = polynomial_in_matrices(self.notation, remainder)
        sides = asked.tex, asked.in_powers(remainder), written_out, total, self.writer.in_one_matrix()
        lead = Text("Write out the matrices, and add them entry by entry.")
        return Step("Put the matrices in", (lead,), (Calculation(*sides), *beneath))
