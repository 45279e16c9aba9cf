"""From the coefficients to P^n: the matrices written out, one entry worked through, and a check."""

from matpow_core.document.blocks import Blocks, Step, Text, how, main_lines
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Matrix
from matpow_core.exact.matrices import Place, rows_of
from matpow_core.method.modes import sums_over_roots, without_transients
from matpow_core.method.proof import require
from matpow_core.typeset.sums import MatrixTerm, added_matrices
from matpow_core.typeset.tex import Tex
from matpow_core.working import results, tidying
from matpow_core.working.by_hand import at_one_n
from matpow_core.working.by_hand.products import entry_choice, row_times_column, worked_powers
from matpow_core.working.derivation import Derivation
from matpow_core.working.interpolation.eigenvalue_steps import EigenvalueSteps
from matpow_core.working.interpolation.equation_steps import EquationSteps
from matpow_core.working.interpolation.route import Route
from matpow_core.working.interpolation.system_steps import SystemSteps
from matpow_core.working.polynomial.characteristic_steps import CharacteristicSteps
from matpow_core.working.subject import Subject


class AnswerSteps:
    """The steps that put the coefficients and the matrices into P^n = aP² + bP + cI."""

    def __init__(self, system: SystemSteps) -> None:
        self.system, self.route, self.subject = system, system.route, system.subject
        self.power, self.notation, self.letters = system.subject.power, system.subject.notation, system.subject.letters
        self.exponents = range(system.form.degree - 1, -1, -1)
        self.is_by_hand = self.subject.is_by_hand
        self.checked_at = max(2, self.power.form.start)

    def derivation(self) -> Derivation:
        if not self.is_by_hand:
            return {"power": self.nth_power}
        # The row reduction has multiplied these out already.
        powers = {"powers": self.powers} if self.route.characteristic and self.exponents[0] > 1 else {}
        return powers | {
            "one-matrix": self.one_matrix,
            "entry": self.entry,
            "entry-check": self.check,
            "power": self.nth_power,
        }

    def exam(self) -> Blocks:
        """Gives the lines that earn marks."""
        answer = main_lines(results.nth_power(self.subject))
        if not self.is_by_hand:
            return answer
        place = self.power.fullest_place
        start = self.letters.entry(place, self.route.name), self._in_unknowns(place)
        formula = self.route.form.combination(self.route.in_each_power(place))
        check = Text(f"Check at $n = {self.checked_at}$:"), *main_lines(self._in_both_ways(place))
        powers = main_lines(self.powers().result) if "powers" in self.derivation() else ()
        entry = Text("For example,"), tidying.in_brief(self.subject, start, formula)
        return (
            *powers,
            *self.one_matrix().result,
            *entry,
            *check,
            Text("Likewise for the other entries:"),
            *answer,
        )

    def powers(self) -> Step:
        """Multiplies out the powers of P that v(P) holds."""
        lead = Text(f"To use ${self.route.name} = {self.route.in_powers}$, we need the powers in it.")
        return Step(
            "The powers that we need",
            (lead,),
            worked_powers(self.notation, self.exponents[0]),
            given=(self.subject.stated,),
        )

    def _in_unknowns(self, place: Place) -> Tex:
        multiples = map(self.power.field.expr, self.route.in_each_power(place))
        return self.notation.combination(zip(multiples, self.route.unknowns))

    def _matrix(self) -> Matrix:
        return Matrix(rows_of(list(map(self._in_unknowns, self.power.places)), self.subject.size))

    def one_matrix(self) -> Step:
        """Writes out the matrices in v(P), and adds them up."""
        lead = Text("Write out the matrices, and add them entry by entry. The coefficients stay as letters for now.")
        matrices = (self.notation.matrix(self.power.small_power(j)) for j in self.exponents)
        written_out = added_matrices([MatrixTerm(*term) for term in zip(self.route.unknowns, matrices)])
        start = self.route.name, self.route.in_powers, written_out
        line = Calculation(*start, self._matrix())
        return Step("Put the matrices in", (lead,), (line,), given=(Calculation(*start),))

    def entry(self) -> Step:
        """Works out whichever entry the reader picks."""
        lead = Text("In each entry, put in the coefficients and collect like terms.")
        choice = entry_choice({place: self.worked(place) for place in self.power.places}, self.power.fullest_place)
        given = (Equation(self.route.name, self._matrix()),)
        return Step("Entry by entry", (lead,), (choice,), given=given, recall=self.system.recall())

    def check(self) -> Step:
        """Checks whichever entry the reader picks, at a small n."""
        lead = Text(f"To catch a slip, work out any entry of ${self.letters.P}^{{{self.checked_at}}}$ in both ways.")
        words = Text("Row times column gives")
        working = {x: (*self._in_separate_terms(x), words, *self._in_both_ways(x)) for x in self.power.places}
        choice = entry_choice(working, self.power.fullest_place)
        return Step(f"Check at $n = {self.checked_at}$", (lead,), (choice,))

    def worked(self, place: Place) -> Blocks:
        """Takes one entry, from the unknowns to its formula."""
        name, row = self.letters.entry(place, self.route.name), self.route.in_each_power(place)
        return self.system.worked([name, self._in_unknowns(place)], row) if any(row) else (Calculation(name, "0"),)

    def _in_separate_terms(self, place: Place) -> Blocks:
        """Writes the entry's formula back in the separate terms that n is put into."""
        formula, writer = self.power.formulas[self.power.places.index(place)], self.subject.writer
        if sums_over_roots([formula]) or formula != without_transients(formula):
            return ()
        return (Calculation(self.letters.entry(place), writer.formula(formula), writer.spread(formula)),)

    def _in_both_ways(self, place: Place) -> Blocks:
        """Works out the entry at a small n by row times column, and then by the formula."""
        n, power, (weights,) = self.checked_at, self.power, self.power.weights([place])
        formula, (value,) = without_transients(power.form.formula(weights)), power.form.values([weights], n)
        require(not value - power.small_power(n)[place[0]][place[1]])
        product = row_times_column(self.notation, n, place)
        if sums_over_roots([formula]) or not formula:
            words = "The formula gives the same, by computer." if formula else "The formula gives the same."
            return product, Text(words)
        return product, *at_one_n.checked(self.subject, formula, n, power.field.expr(value))

    def nth_power(self) -> Step:
        """States the answer, with the working for any case that it leaves out."""
        words = "Put the entries together."
        if not self.is_by_hand:
            words = f"A computer puts the coefficients into ${self.letters.Pn} = {self.route.in_powers}$."
        if not self.subject.is_shown_whole:
            words += " Here is the first entry; the Formula page gives any other."
        return Step("The nth power", (Text(words),), results.nth_power(self.subject, working=_method_again))


def _method_again(case: Subject) -> Blocks:
    """Works through the main lines of the method for the matrix at a special value. Its determinant needs no B."""
    route = Route(case, characteristic=True)
    system = SystemSteps(route)
    parts = CharacteristicSteps(case), EigenvalueSteps(route), EquationSteps(route), system
    lines = (block for part in parts for block in part.exam())
    answer = AnswerSteps(system)
    entries = (block for place in case.power.places for block in answer.worked(place))
    return (how("The method again", case.stated, *lines, *answer.one_matrix().result, *entries),)
