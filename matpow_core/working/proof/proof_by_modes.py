"""The induction for a long formula, one mode at a time."""

from collections.abc import Iterable, Iterator
from functools import cached_property, partial

import sympy
from sympy import Expr

from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Blocks, Step, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.exact.arithmetic import n
from matpow_core.method import proof
from matpow_core.method.eigenvalues import ROOT, Named, Root
from matpow_core.method.modes import Formula, Mode, ModePart, next_mode
from matpow_core.typeset import matrices, sums
from matpow_core.typeset.modes import PowerModes
from matpow_core.typeset.tex import Tex, atom, shaped
from matpow_core.words import plural
from matpow_core.working import conditions
from matpow_core.working.by_hand import at_next_n
from matpow_core.working.by_hand.equations import recalled
from matpow_core.working.derivation import Derivation
from matpow_core.working.legend import legend
from matpow_core.working.proof.proof_by_entries import by_induction
from matpow_core.working.subject import Subject


class ProofByModes:
    """The proof for P^n as a sum of modes times constant matrices, on which P acts as n → n + 1 does on the modes."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.power, self.notation = subject, subject.power, subject.eigenvalue_notation
        self.modes, self.P, self.F = subject.power.form.modes, subject.letters.P, subject.letters.F

    def derivation(self) -> Derivation:
        roots = enumerate(self.notation.roots, 1)
        return {
            "claim": self.claim,
            "base-case": self.base_case,
            **{f"inductive-step-{number}": partial(self.inductive_step, root) for number, root in roots},
            "conclusion": self.conclusion,
        }

    @cached_property
    def _formulas(self) -> list[Formula]:
        """The formulas whose symbols and conditions the proof needs. For a large matrix, cheaper ones stand in."""
        if self.subject.is_by_hand:
            return self.power.formulas
        if self.subject.parameters:
            return list(map(self.power.form.formula, self.power.form.coefficients))
        return [dict.fromkeys(self.modes, sympy.S.One)]

    def _name(self, mode: Mode) -> str:
        """Names the mode's constant matrix."""
        argument = f"({self.notation.expr(ROOT)})" if isinstance(mode.root, Named) else ""
        return f"{self.subject.letters.H}_{{{self.modes.index(mode) + 1}}}{argument}"

    def _matrix(self, mode: Mode, formulas: list[Formula]) -> sums.MatrixTerm:
        """Writes what multiplies the mode in a square of formulas."""
        return matrices.with_factor_in_front(self.notation.expr, _coefficients(mode, formulas))

    def _definitions(self, modes: Iterable[Mode]) -> list[Math]:
        if not self.subject.is_by_hand:
            return []
        return [Equation(self._name(mode), Math(*self._matrix(mode, self.power.formulas))) for mode in modes]

    def claim(self) -> Step:
        """States the formula F(n) as modes times constant matrices."""
        P, F = self.P, self.F
        lead = Text(
            f"Call the formula ${F}(n)$. To prove ${F}(n) = {self.subject.letters.Pn}$ by **induction**, "
            rf"we show that ${F}(0) = I$ and ${P}\,{F}(n) = {F}(n + 1)$. It is too long to multiply entry by entry, "
            "so we split it into its basic functions of $n$, the **modes**. "
            "Each multiplies a constant matrix, which holds its coefficient in every entry."
        )
        line = Equation(f"{F}(n)", sums.added(map(self._term, self.modes)))
        return Step("The claim", (lead,), (line, *self._definitions(self.modes), *legend(self.subject, self._formulas)))

    def _term(self, mode: Mode) -> Tex:
        return self.notation.summed(mode.root, sums.times(self.subject.writer.modes.whole(mode), self._name(mode)))

    def base_case(self) -> Step:
        """Shows that F(0) = I."""
        proof.require(proof.base_case_holds(self.power))
        remaining = [mode for mode in self.modes if not mode.order and mode.part is not ModePart.SIN]
        values = "Every mode is then 1." if remaining == self.modes else "Each mode is then 1 or 0."
        lead = Text(f"Put $n = 0$. {values}")
        total = sums.added(self.notation.summed(mode.root, shaped(self._name(mode))) for mode in remaining)
        if not self.subject.has_formula_by_hand:
            result: Blocks = (
                Equation(f"{self.F}(0)", total, "I"),
                Text("This sum is no work for a pencil. A computer adds it exactly."),
            )
            return Step("The base case", (lead,), result)
        written_out = sums.added_matrices([self._matrix(mode, self.power.formulas) for mode in remaining])
        line = Calculation(f"{self.F}(0)", total, written_out, self.notation.matrix(self.power.small_power(0)), "I")
        return Step("The base case", (lead,), (line,))

    def inductive_step(self, root: Root) -> Step:
        """Shows that P F(n) = F(n + 1), for the part of F that one root gives."""
        proof.require(proof.inductive_step_holds(self.power, root))
        modes, value = [mode for mode in self.modes if mode.root == root], self.notation.eigenvalue(root)
        words = plural(
            len(modes),
            f"Take the constant matrix that comes from ${value}$, and multiply by ${self.P}$.",
            f"Take the constant matrices that come from ${value}$, and multiply by ${self.P}$.",
        )
        products = [block for mode in modes for block in self._times_p(mode, modes)]
        if isinstance(root, Named):
            products.append(Text("A computer multiplies this out exactly, using the equation of these roots."))
        elif not self.subject.is_by_hand:
            products.append(Text("A computer multiplies this out exactly."))
        result, recall = (*products, *self._modes_at_next_n(modes)), recalled(self._definitions(modes))
        return Step(f"The inductive step for ${value}$", (Text(words),), result, recall=recall)

    def _combination(self, mode: Mode, modes: list[Mode]) -> dict[Mode, Expr]:
        """Expresses P times the mode's matrix as multiples of the matrices of the same root."""
        return {other: next_mode(other)[mode] for other in modes if mode in next_mode(other)}

    def _times_p(self, mode: Mode, modes: list[Mode]) -> Blocks:
        left, terms = rf"{self.P}\,{self._name(mode)}", self._combination(mode, modes)
        right = self.notation.combination((c, self._name(other)) for other, c in terms.items())
        if not self.subject.is_by_hand or isinstance(mode.root, Named):
            return (Equation(left, right),)
        expr, later = self.notation.expr, self.power.next_formulas
        factor, matrix = matrices.factored(expr, _coefficients(mode, self.power.formulas))
        before = sums.scaled_matrix(expr, factor, matrix).before
        both = Math(before, self.notation.matrix(self.power.small_power(1)), matrix)
        multiplied = Math(before, matrices.without(expr, _coefficients(mode, later), factor))
        result = Math(*self._matrix(mode, later))
        line = Calculation(left, both, multiplied, result, right)
        if len(terms) < 2:
            return (line,)
        added = sums.added_matrices([self._multiple(c, other) for other, c in terms.items()])
        return line, how("The right side", Calculation(right, added, result))

    def _multiple(self, c: Expr, mode: Mode) -> sums.MatrixTerm:
        """Writes c times the mode's matrix, not yet multiplied into that matrix's own factor."""
        expr = self.notation.expr
        factor, matrix = matrices.factored(expr, _coefficients(mode, self.power.formulas))
        if factor == 1:
            return sums.scaled_matrix(expr, c, matrix)
        return sums.MatrixTerm(sums.scaled_by_dot(expr, c, self.notation.operand(factor)), matrix)

    def _modes_at_next_n(self, modes: list[Mode]) -> Iterator[Block]:
        """Shows that the multiples that P gives also take each mode from n to n + 1, so that the two sides agree."""
        now = self.subject.writer.modes
        if not sizes.is_shown_whole(len(modes)):
            yield Text(
                f"The same multiples take each mode from $n$ to $n + 1$, so this part of ${self.F}(n)$ moves on."
            )
            return
        later = PowerModes(self.notation, n + 1)

        def sides(mode: Mode) -> tuple[Tex, Tex]:
            terms = ((c, now.whole(other)) for other, c in next_mode(mode).items())
            return later.whole(mode) or atom("1"), self.notation.combination(terms)

        yield from at_next_n.rules(self.notation, modes, sides)
        before = sums.added(sums.times(now.whole(mode), self._name(mode)) for mode in modes)
        middle = sums.added(
            sums.times(
                now.whole(mode), sums.operand(self.notation.combination((c, self._name(x)) for x, c in terms.items()))
            )
            for mode in modes
            if (terms := self._combination(mode, modes))
        )
        regrouped = sums.added(sums.times(sums.operand(sides(mode)[1]), self._name(mode)) for mode in modes)
        after = sums.added(sums.times(later.whole(mode), self._name(mode)) for mode in modes)
        yield Text(f"So ${self.P}$ takes this part of ${self.F}(n)$ to the same part of ${self.F}(n + 1)$:")
        yield Calculation(sums.multiplied(self.P, before), middle, *([regrouped] if len(modes) > 1 else []), after)

    def conclusion(self) -> Step:
        P, F, Pn = self.P, self.F, self.subject.letters.Pn
        lead = Text(
            rf"Adding the parts, ${P}\,{F}(n) = {F}(n + 1)$. **Assume** that ${F}(n) = {Pn}$ for some $n$. Then"
        )
        closing = by_induction(0, conditions.of_formulas(self.subject, self._formulas))
        line = Equation(f"{F}(n + 1)", rf"{P}\,{F}(n)", rf"{P} \cdot {Pn}", f"{P}^{{n + 1}}")
        return Step("Conclusion", (lead,), (line, closing))


def _coefficients(mode: Mode, formulas: list[Formula]) -> list[Expr]:
    return [formula.get(mode, sympy.S.Zero) for formula in formulas]
