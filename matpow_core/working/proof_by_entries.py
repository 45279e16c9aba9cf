"""The induction that exams mark: the base case, the assumption, the product, and each entry in its next form."""

from collections.abc import Callable, Iterator
from functools import cached_property

import sympy
from sympy import Expr

from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Blocks, Step, Text, how
from matpow_core.document.calculation import Calculation, width
from matpow_core.document.maths import Math, Matrix
from matpow_core.exact.arithmetic import n
from matpow_core.exact.matrices import Place, rows_of
from matpow_core.exact.products import product
from matpow_core.method import proof
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.modes import Formula, Mode, next_mode, without_transients
from matpow_core.typeset import factoring, sums
from matpow_core.typeset.modes import PowerModes
from matpow_core.typeset.sums import added, multiplied, operand, raised, scaled_by_dot
from matpow_core.working import at_one_n, conditions
from matpow_core.working.equations import recalled
from matpow_core.working.expanding import term_by_term
from matpow_core.working.legend import legend
from matpow_core.working.plan import Derivation
from matpow_core.working.products import entry_choice, worked_power
from matpow_core.working.results import for_n_from
from matpow_core.working.subject import Subject

WIDEST = 100  # Characters across a matrix of formulas that a page can hold.


def is_short(subject: Subject) -> bool:
    """Whether a person would multiply the matrix of formulas by P."""
    if not sizes.is_by_hand(subject.size) or subject.power.has_named_roots:
        return False
    return width(ProofByEntries(subject).formula(n)) <= WIDEST


class ProofByEntries:
    """P^n = factor · matrix. The common factor stays in front throughout, so the entries here are without it."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.power, self.writer = subject, subject.power, subject.writer
        self.notation, self.letters, self.P = subject.eigenvalue_notation, subject.letters, subject.letters.P
        self.lasting = list(map(without_transients, self.power.formulas))
        self.factor = factoring.common_factor(self.notation.expr, (c for f in self.lasting for c in f.values()))
        self.entries = dict(zip(self.power.places, map(self._without_factor, self.lasting)))
        self.first = max(1, self.power.form.start)
        self.next_power = f"{self.P}^{{n + 1}}"

    def derivation(self) -> Derivation:
        return {
            "claim": self.claim,
            "base-case": self.base_case,
            "inductive-step": self.product,
            "next-form": self.next_form,
            "conclusion": self.conclusion,
        }

    def _without_factor(self, formula: Formula) -> Formula:
        return {mode: factoring.without(c, self.factor) for mode, c in without_transients(formula).items()}

    def _matrix(self, cell: Callable[[Place], str]) -> Math:
        matrix = Matrix(rows_of(list(map(cell, self.power.places)), self.subject.size))
        return Math(*sums.scaled_matrix(self.notation.expr, self.factor, matrix))

    def formula(self, at: Expr) -> Math:
        """The right side of the claim, with `at` for n."""
        return self._matrix(lambda place: self.writer.spread(self.entries[place], at))

    @cached_property
    def _claim(self) -> Math:
        return Math(f"{self.letters.Pn} = ", self.formula(n), for_n_from(self.power.form.start))

    @property
    def _next_claim(self) -> Math:
        return Math(f"{self.next_power} = ", self.formula(n + 1), for_n_from(self.power.form.start))

    def claim(self) -> Step:
        """What is to be proved."""
        lead = Text(
            rf"We prove the answer by **induction**, with each term on its own: for every $n \ge {self.first}$,"
        )
        return Step("The claim", (lead,), (self._claim, *legend(self.subject, self.lasting)))

    def base_case(self) -> Step:
        """The first n, put in."""
        proof.require(proof.base_case_holds(self.power))
        first, name = self.first, raised(self.P, self.first)
        sides = {place: at_one_n.put_in(self.subject, entry, first) for place, entry in self.entries.items()}
        values = dict(zip(self.power.places, (x for row in self.power.small_power(first) for x in row)))

        def inside(place: Place) -> str:
            return self.notation.expr(factoring.without(self.power.field.expr(values[place]), self.factor))

        entries = [Calculation(*sides[place], inside(place)) for place in sides if self.entries[place]]
        result = self.notation.matrix(self.power.small_power(first))
        line = Calculation(self._matrix(lambda place: sides[place][0]), self._matrix(inside), result, name)
        products = (worked_power(self.notation, j)[0] for j in range(2, first + 1))
        lead = Text(f"Put $n = {first}$ into the right side.")
        ending = Text(f"So the claim holds for $n = {first}$.")
        blocks = line, how("Entry by entry", *entries, *products), ending
        return Step("The base case", (lead,), blocks, recall=recalled([self._claim]))

    def _pairs(self, place: Place) -> list[tuple[Formula, Expr]]:
        """The row of the formula and the column of P, without the products that are 0."""
        (i, j), field = place, self.power.field
        pairs = ((self.entries[i, t], field.expr(row[j])) for t, row in enumerate(self.power.small_power(1)))
        return [(formula, x) for formula, x in pairs if formula and x != 0]

    def _unsimplified(self, place: Place) -> str:
        return added(multiplied(self.writer.spread(f), self.notation.expr(x)) for f, x in self._pairs(place))

    def product(self) -> Step:
        """The assumption, and the product before anything is simplified."""
        lead = Text(
            rf"**Assume** that the claim holds for some $n \ge {self.first}$. Multiply by ${self.P}$ once more:"
        )
        both = Math(self.formula(n), self.notation.matrix(self.power.small_power(1)))
        sides = self.next_power, multiplied(self.letters.Pn, self.P), both
        unsimplified = self._matrix(self._unsimplified)
        if width(unsimplified) <= WIDEST:
            working: Blocks = (Calculation(*sides, unsimplified),)
        else:
            lines = (Calculation(self._name(place), self._unsimplified(place)) for place in self.power.places)
            working = Calculation(*sides), Text(f"Row times column gives these entries{self._aside}:"), *lines
        aim = Text("We must show that this is the claim with $n + 1$ in place of $n$:")
        return Step("The inductive step", (lead,), (*working, aim, self._next_claim))

    @property
    def _aside(self) -> str:
        return "" if self.factor == 1 else f", with the factor ${self.notation.expr(self.factor)}$ kept outside"

    def _name(self, place: Place) -> str:
        """Of an entry of P^(n + 1) without the common factor."""
        return self.notation.scaled(product(1 / self.factor), self.letters.entry(place, self.next_power))

    def _one_step_on(self, mode: Mode) -> str:
        """The mode at n + 1, as the working writes it, in the modes at n."""
        scale = sympy.factorial(mode.order)
        return self.writer.spread({other: scale * c for other, c in next_mode(mode).items()})

    def next_form(self) -> Step:
        """Each entry of the product, brought to the form that the claim has at n + 1."""
        form, following = self.power.form, PowerModes(self.notation, n + 1)
        proof.require(all(proof.inductive_step_holds(self.power, root) for root, _ in form.roots))
        modes = [mode for mode in form.modes if not mode.is_transient and following.derivative(mode)]
        rules = [Calculation(following.derivative(mode), self._one_step_on(mode)) for mode in modes]
        lead = Text(f"Multiply out each entry of the product{self._aside}, and collect like terms.")
        entries = zip(self.entries, map(self._without_factor, self.power.next_formulas))
        working = {place: (self._moved_on(place, f), *self._regrouping(place, f)) for place, f in entries}
        choice = entry_choice(working, self.power.fullest_place)
        return Step("Each entry in its next form", (lead,), (*self._reasons(rules), choice))

    def _reasons(self, rules: list[Calculation]) -> Iterator[Block]:
        if not rules:
            return
        pairs = [root for root, _ in self.power.form.roots if isinstance(root, Pair)]
        yield Text(f"To reach $n + 1$, use the laws of powers{' and the addition formulas' if pairs else ''}:")
        yield from rules
        for pair in pairs:
            upper, polar = self.notation.eigenvalue(pair, "+"), self.notation.polar(pair)
            if not self.notation.is_written_polar(pair):
                yield Text(f"The numbers in them are the real and imaginary parts of ${polar} = {upper}$.", "caption")

    def _moved_on(self, place: Place, collected: Formula) -> Calculation:
        entry, expr, writer = self.entries[place], self.notation.expr, self.writer
        terms = [(product(c, x), mode) for f, x in self._pairs(place) for c, mode in writer.terms(f)]
        regrouped = (
            scaled_by_dot(expr, c, operand(self._one_step_on(mode)) if tex else "")
            for mode, (c, tex) in zip(entry, writer.terms(entry))
        )
        return Calculation(
            self._name(place),
            self._unsimplified(place),
            self.notation.combination(terms),
            writer.spread(collected),
            added(regrouped),
            writer.spread(entry, n + 1),
        )

    def _regrouping(self, place: Place, collected: Formula) -> Blocks:
        """Why the collected terms are the regrouped ones: the coefficient of each mode, where that takes a line."""
        notation, lines = self.notation, []
        for mode in dict.fromkeys(other for own in self.entries[place] for other in next_mode(own)):
            scale = sympy.factorial(mode.order)
            pairs = [
                (c / scale, next_mode(own)[mode]) for own, c in self.entries[place].items() if mode in next_mode(own)
            ]
            if terms := term_by_term(notation, pairs):
                products = " + ".join(multiplied(notation.expr(x), notation.expr(y)) for x, y in pairs)
                lines.append(Calculation(products, *terms, notation.expr(collected.get(mode, sympy.S.Zero) / scale)))
        words = Text("Multiply out the last line but one, and each coefficient is that of the line before it.")
        return (how("The regrouping", words, *lines),) if lines else ()

    def conclusion(self) -> Step:
        """The closing sentence."""
        lead = Text("Every entry has its next form, so")
        needs = conditions.provided(conditions.of_formulas(self.subject, self.lasting))
        closing = Text(
            f"The claim holds for $n = {self.first}$, and whenever it holds for $n$ it holds for $n + 1$. "
            rf"By induction it holds for every $n \ge {self.first}${needs}."
        )
        return Step("Conclusion", (lead,), (self._next_claim, closing))
