"""The induction that exams mark: the base case, the assumption, the product, and each entry in its next form."""

from collections.abc import Callable
from functools import cached_property

import sympy
from sympy import Expr

from matpow_core.document.blocks import Blocks, Step, Text, how
from matpow_core.document.calculation import Calculation, width
from matpow_core.document.maths import Equation, Math, Matrix
from matpow_core.exact.arithmetic import n
from matpow_core.exact.matrices import Place, rows_of
from matpow_core.exact.products import product
from matpow_core.method import proof
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.modes import Formula, Mode, next_mode, without_transients
from matpow_core.typeset import factoring, sums
from matpow_core.typeset.modes import PowerModes
from matpow_core.typeset.sums import added, bracketed, multiplied, operand, raised, scaled_by_dot, times
from matpow_core.typeset.tex import Tex
from matpow_core.working import conditions
from matpow_core.working.by_hand import at_next_n, at_one_n
from matpow_core.working.by_hand.equations import recalled
from matpow_core.working.by_hand.expanding import by_grouping, every_term
from matpow_core.working.by_hand.products import entry_choice, power_as_product
from matpow_core.working.derivation import Derivation
from matpow_core.working.legend import legend
from matpow_core.working.results import for_n_from
from matpow_core.working.subject import Subject

WIDEST = 110  # Characters across a matrix of formulas that a page can hold.
WIDEST_PRODUCT = 64  # A wider one is listed entry by entry, where its lines can break.


def suits_entries(subject: Subject) -> bool:
    """Says whether a person would multiply the matrix of formulas by P."""
    return subject.has_formula_by_hand and width(ProofByEntries(subject).formula(n + 1)) <= WIDEST


def _at_next_n(mode: Mode) -> Formula:
    """Writes order! times the mode, which is what the working has, at n + 1 in the modes at n."""
    return {other: sympy.factorial(mode.order) * c for other, c in next_mode(mode).items()}


def by_induction(first: int, needs: list[str]) -> Text:
    """Writes the words that close an induction from n = `first`, under the formula's conditions."""
    verdict = conditions.qualified(rf"By induction it holds for every $n \ge {first}$.", needs)
    return Text(f"The claim holds for $n = {first}$, and whenever it holds for $n$ it holds for $n + 1$. {verdict}")


def _is_surd(x: Expr) -> bool:
    return any(not power.exp.is_Integer for power in x.atoms(sympy.Pow))


class ProofByEntries:
    """The proof of P^n = factor · matrix. The factor stays in front throughout, so the entries here lack it."""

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
        return factoring.formula_without(without_transients(formula), self.factor)

    def _matrix(self, cell: Callable[[Place], str]) -> Math:
        matrix = Matrix(rows_of(list(map(cell, self.power.places)), self.subject.size))
        return Math(*sums.scaled_matrix(self.notation.expr, self.factor, matrix))

    def formula(self, at: Expr) -> Math:
        """Writes the right side of the claim, with `at` for n."""
        return self._matrix(lambda place: self.writer.spread(self.entries[place], at))

    @cached_property
    def _claim(self) -> Math:
        return Equation(self.letters.Pn, self.formula(n), condition=for_n_from(self.power.form.start))

    @property
    def _next_claim(self) -> Math:
        return Equation(self.next_power, self.formula(n + 1), condition=for_n_from(self.power.form.start))

    def claim(self) -> Step:
        is_respelt = any(self.writer.spread(x) != self.writer.without(x, sympy.S.One) for x in self.entries.values())
        opening, holds = "We prove the answer by **induction**.", rf"$n \ge {self.first}$"
        words = f"{opening} It says that for every {holds},"
        if is_respelt:
            words = f"{opening} Written term by term, it says that for every {holds},"
        lead = Text(words, role="claim")
        return Step("The claim", (lead,), (self._claim, *legend(self.subject, self.lasting)))

    def base_case(self) -> Step:
        proof.require(proof.base_case_holds(self.power))
        first, name = self.first, raised(self.P, self.first)
        found = {place: at_one_n.put_in(self.subject, entry, first) for place, entry in self.entries.items()}
        rows, expr = self.power.small_power(first), self.power.field.expr
        true = {(i, j): factoring.without(expr(rows[i][j]), self.factor) for i, j in self.power.places}
        entries = [Calculation(*found[x].sides, *by_grouping(self.notation, true[x])) for x in found if self.entries[x]]
        put_in = self._matrix(lambda x: found[x].written)
        worked = self._matrix(lambda x: self.notation.expr(true[x]))
        line = Calculation(put_in, worked, self.notation.matrix(rows), name)
        products = (power_as_product(self.notation, j) for j in range(2, first + 1))
        lead = Text(f"Put $n = {first}$ into the right side.")
        ending = Text(f"So the claim holds for $n = {first}$.")
        values = (block for pair in self.power.form.pairs for block in at_one_n.waves(self.subject, pair, first))
        arithmetic = (entry for entry in dict.fromkeys(entries) if len(entry.sides) > 1)
        blocks = line, how("Entry by entry", *values, *arithmetic, *products), ending
        return Step("The base case", (lead,), blocks, recall=recalled([self._claim]))

    def _pairs(self, place: Place) -> list[tuple[Formula, Expr]]:
        """Pairs a row of the formula with a column of P, without the products that are 0."""
        (i, j), field = place, self.power.field
        pairs = ((self.entries[i, t], field.expr(row[j])) for t, row in enumerate(self.power.small_power(1)))
        return [(formula, x) for formula, x in pairs if formula and x != 0]

    def _unsimplified(self, place: Place) -> Tex:
        def entry(formula: Formula) -> Tex:
            """Brackets an entry with a cosine, which might otherwise seem to take in the next factor."""
            tex = self.writer.spread(formula)
            return bracketed(tex) if any(isinstance(mode.root, Pair) for mode in formula) else tex

        return added(multiplied(entry(formula), self.notation.expr(x)) for formula, x in self._pairs(place))

    def product(self) -> Step:
        """Makes the assumption, and writes the product before anything is simplified."""
        lead = Text(
            rf"**Assume** that the claim holds for some $n \ge {self.first}$. Multiply by ${self.P}$ once more:"
        )
        both = Math(self.formula(n), self.notation.matrix(self.power.small_power(1)))
        sides = self.next_power, multiplied(self.letters.Pn, self.P), both
        unsimplified = self._matrix(self._unsimplified)
        if width(unsimplified) <= WIDEST_PRODUCT:
            working: Blocks = (Calculation(*sides, unsimplified),)
        else:
            lines = (Calculation(self._name(place), self._unsimplified(place)) for place in self.power.places)
            words = "Row times column gives these entries:"
            if self.factor != 1:
                factor = self.notation.expr(self.factor)
                words = f"Row times column gives these entries, with the factor ${factor}$ kept outside:"
            working = Calculation(*sides), Text(words), *lines
        aim = Text("We must show that this is the claim with $n + 1$ in place of $n$:")
        return Step("The inductive step", (lead,), (*working, aim, self._next_claim))

    def _name(self, place: Place) -> Tex:
        """Names an entry of P^(n + 1) without the common factor."""
        return self.notation.scaled(product(1 / self.factor), self.letters.entry(place, self.next_power))

    def _one_step_on(self, mode: Mode) -> Tex:
        """Writes the mode at n + 1, as the working has it, in the modes at n."""
        return self.writer.spread(_at_next_n(mode))

    def next_form(self) -> Step:
        """Brings each entry of the product to the form that the claim has at n + 1."""
        form, later = self.power.form, PowerModes(self.notation, n + 1)
        proof.require(all(proof.inductive_step_holds(self.power, root) for root, _ in form.roots))
        modes = [mode for mode in form.modes if not mode.is_transient]
        rules = at_next_n.rules(self.notation, modes, lambda x: (later.derivative(x) or "1", self._one_step_on(x)))
        lead = Text("Each entry of the product must be that of the claim for $n + 1$.")
        if self.factor != 1:
            lead = Text(
                "Each entry of the product must be that of the claim for $n + 1$, "
                f"with the factor ${self.notation.expr(self.factor)}$ kept outside."
            )
        entries = zip(self.entries, map(self._without_factor, self.power.next_formulas))
        choice = entry_choice(
            {place: self._entry_at_next_n(place, f) for place, f in entries}, self.power.fullest_place
        )
        every_entry = tuple(block for option in choice.options for block in option.blocks)
        return Step("Each entry at $n + 1$", (lead,), (*rules, *(every_entry if self.subject.size <= 2 else [choice])))

    def _entry_at_next_n(self, place: Place, collected: Formula) -> Blocks:
        """Takes an entry to its form at n + 1: in one run if each term just gains a factor, and else from both ends."""
        entry, writer = self.entries[place], self.writer
        products = [(c, x, mode) for formula, x in self._pairs(place) for c, mode in writer.terms(formula)]
        forward = self._name(place), self._unsimplified(place), self._multiplied_out(products), writer.spread(collected)
        regrouped = added(
            scaled_by_dot(self.notation.expr, c, operand(self._one_step_on(mode)) if tex else "")
            for mode, (c, tex) in zip(entry, writer.terms(entry))
        )
        target = writer.spread(entry, n + 1)
        if not any(mode.order or isinstance(mode.root, Pair) or _is_surd(mode.root.base) for mode in entry):
            return (Calculation(*forward, regrouped, target),)
        products = [
            (c, x, tex) for mode, (c, _) in zip(entry, writer.terms(entry)) for x, tex in writer.terms(_at_next_n(mode))
        ]
        backward = Calculation(target, regrouped, self._multiplied_out(products), writer.spread(collected))
        return Calculation(*forward), Text("The claim for $n + 1$ has an entry that comes to the same:"), backward

    def _multiplied_out(self, products: list[tuple[Expr, Expr, str]]) -> Tex:
        """Adds up terms of two numbers times a mode. Sums are multiplied out within a bracket for each mode."""
        notation, brackets = self.notation, []
        if not any(x.is_Add or y.is_Add for x, y, _ in products):
            return notation.combination((product(x, y), mode) for x, y, mode in products)
        for mode in dict.fromkeys(mode for *_, mode in products):
            pairs = [(x, y) for x, y, other in products if other == mode]
            as_they_are = (multiplied(notation.expr(x), notation.expr(y)) for x, y in pairs)
            inside = added([notation.expr(term) for term in every_term(pairs)] or as_they_are)
            brackets.append(times(operand(inside), mode))
        return added(brackets)

    def conclusion(self) -> Step:
        lead = Text("Every entry agrees, so")
        closing = by_induction(self.first, conditions.of_formulas(self.subject, self.lasting))
        return Step("Conclusion", (lead,), (self._next_claim, closing))
