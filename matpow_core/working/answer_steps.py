"""From the coefficients to P^n: the matrices written out, one entry worked through, and a check."""

import sympy

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Text, main_lines
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math, Matrix
from matpow_core.exact.field import Element
from matpow_core.exact.matrices import Place, rows_of
from matpow_core.method.modes import sums_over_roots, without_transients
from matpow_core.method.proof import require
from matpow_core.typeset.factoring import common_factor, without
from matpow_core.typeset.sums import MatrixTerm, added_matrices, multiplied, over
from matpow_core.working import at_one_n, results
from matpow_core.working.plan import Derivation
from matpow_core.working.products import entry_choice, row_times_column, worked_power
from matpow_core.working.system_steps import SystemSteps


class AnswerSteps:
    """P^n = aP² + bP + cI"""

    def __init__(self, system: SystemSteps) -> None:
        self.system, self.route, self.subject = system, system.route, system.subject
        self.power, self.notation, self.letters = system.subject.power, system.subject.notation, system.subject.letters
        self.exponents = range(system.form.degree - 1, -1, -1)
        self.is_by_hand = sizes.is_by_hand(self.subject.size)
        self.checked_at = max(2, self.power.form.start)

    def derivation(self) -> Derivation:
        if not self.is_by_hand:
            return {"power": self.nth_power}
        # The row reduction has multiplied these out already.
        powers = {"powers": self.powers} if self.route.characteristic and self.exponents[0] > 1 else {}
        return powers | {"one-matrix": self.one_matrix, "entry": self.entry, "power": self.nth_power}

    def exam(self) -> Blocks:
        """The lines that earn marks."""
        answer = main_lines(results.nth_power(self.subject))
        if not self.is_by_hand:
            return answer
        place = self.power.fullest_place
        line, *_ = self._worked(place)
        assert isinstance(line, Calculation)
        entry = Text("For example,"), Calculation(*line.sides[:2], *line.sides[-2:])
        return *self.one_matrix().result, *entry, *self._check(place), Text("Likewise for the other entries:"), *answer

    def powers(self) -> Step:
        """Those that v(P) holds."""
        lead = Text(f"To use ${self.letters.Pn} = {self.route.in_powers}$, we need the powers in it.")
        lines = (block for j in range(2, self.exponents[0] + 1) for block in worked_power(self.notation, j))
        return Step("The powers that we need", (lead,), tuple(lines))

    def _row(self, place: Place) -> list[Element]:
        """What multiplies each unknown in one entry."""
        return [self.power.small_power(j)[place[0]][place[1]] for j in self.exponents]

    def _in_unknowns(self, place: Place) -> str:
        return self.notation.combination(zip(map(self.power.field.expr, self._row(place)), self.route.unknowns))

    def _matrix(self) -> Matrix:
        return Matrix(rows_of(list(map(self._in_unknowns, self.power.places)), self.subject.size))

    def one_matrix(self) -> Step:
        """v(P) with the matrices written out, and added up."""
        lead = Text("Write out the matrices, and add them entry by entry. The coefficients stay as letters for now.")
        matrices = (self.notation.matrix(self.power.small_power(j)) for j in self.exponents)
        written_out = added_matrices([MatrixTerm(*term) for term in zip(self.route.unknowns, matrices)])
        line = Calculation(self.letters.Pn, self.route.in_powers, written_out, self._matrix())
        return Step("Put the matrices in", (lead,), (line,))

    def entry(self) -> Step:
        """Whichever the reader picks."""
        lead = Text("In each entry, put in the coefficients and collect like terms.")
        choice = entry_choice({place: self._entry(place) for place in self.power.places}, self.power.fullest_place)
        return Step("Work out an entry", (lead,), (choice,), recall=self.system.recall())

    def _entry(self, place: Place) -> Blocks:
        if not any(self._row(place)):
            return (Math(f"{self.letters.entry(place)} = 0"),)
        return *self._worked(place), *self._check(place)

    def _worked(self, place: Place) -> Blocks:
        return self.system.worked([self.letters.entry(place), self._in_unknowns(place)], self._row(place))

    def _check(self, place: Place) -> Blocks:
        """The formula at a small n, beside row times column."""
        n, power, (weights,) = self.checked_at, self.power, self.power.weights([place])
        formula, (value,) = without_transients(power.form.formula(weights)), power.form.values([weights], n)
        require(not value - power.small_power(n)[place[0]][place[1]])
        product = Text("Row times column gives the same:"), row_times_column(self.notation, n, place)
        if sums_over_roots([formula]) or not formula:
            way = "by computer, " if formula else ""
            return Text(f"Check at $n = {n}$: {way}the formula gives ${self.notation.element(value)}$."), *product
        expr, total = self.subject.eigenvalue_notation.expr, power.field.expr(value)
        factor = 1 / sympy.fraction(common_factor(expr, formula.values()))[1].as_coeff_Mul()[1]  # Letters below a line.
        sides = at_one_n.put_in(self.subject, {mode: without(c, factor) for mode, c in formula.items()}, n)
        if factor != 1:
            sides = [over(expr, factor, side) for side in (*sides, multiplied(expr(1 / factor), expr(total)))]
        line = Calculation(*sides, expr(total))
        return Text(f"Check at $n = {n}$. The formula gives"), line, *product

    def nth_power(self) -> Step:
        """The answer."""
        words = "Doing the same for every entry gives the answer."
        if not self.is_by_hand:
            words = f"A computer puts the coefficients into ${self.letters.Pn} = {self.route.in_powers}$."
        if not sizes.is_shown_whole(self.subject.size):
            words += " Here is the first entry; the Formula page gives any other."
        return Step("The nth power", (Text(words),), results.nth_power(self.subject))
