"""The proof by induction, each line of it computed."""

from dataclasses import replace
from functools import cached_property, partial

import sympy

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Table, Text
from matpow_core.document.maths import Math
from matpow_core.method import proof
from matpow_core.method.eigenvalues import ROOT, Named, Pair, Root
from matpow_core.method.modes import Formula, Mode, Part
from matpow_core.typeset import matrices, sums
from matpow_core.working import conditions
from matpow_core.working.legend import legend
from matpow_core.working.plan import Derivation
from matpow_core.working.subject import Subject

EXAMPLES = (0, 1, 2, 3, 4, 5, 10)
EXAMPLES_WITH_PARAMETERS = (0, 1, 2, 3)
LARGEST_COMPARED = 12  # Past this size, only the first row of each example is compared.
PASCAL = r"Pascal's rule $\binom{n}{j} + \binom{n}{j - 1} = \binom{n + 1}{j}$ does the same for the factors in front"


class ProofSteps:
    """P^n is the sum of each mode times a constant matrix H. P acts on the H just as n → n + 1 does on the modes."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.power, self.notation = subject, subject.power, subject.eigenvalue_notation
        self.modes = subject.power.form.modes

    def derivation(self) -> Derivation:
        roots = enumerate(self.notation.roots, 1)
        return {
            "claim": self.claim,
            "base-case": self.base_case,
            **{f"inductive-step-{number}": partial(self.inductive_step, root) for number, root in roots},
            "conclusion": self.conclusion,
            "examples": self.examples,
        }

    @cached_property
    def _formulas(self) -> list[Formula]:
        """Those whose symbols and conditions the proof needs. For a large matrix, cheaper ones stand in."""
        if sizes.is_by_hand(self.subject.size):
            return self.power.formulas
        if self.subject.parameters:
            return list(map(self.power.form.formula, self.power.form.coefficients))
        return [dict.fromkeys(self.modes, sympy.S.One)]

    def _name(self, mode: Mode) -> str:
        """Of the mode's constant matrix."""
        argument = f"({self.notation.expr(ROOT)})" if isinstance(mode.root, Named) else ""
        return f"H_{{{self.modes.index(mode) + 1}}}{argument}"

    def claim(self) -> Step:
        """The formula F(n), as modes times constant matrices."""
        lead = Text(
            "Call the formula $F(n)$. It is a sum of **modes**, the basic functions of $n$, "
            "each times a constant matrix. We prove that $F(n) = P^{n}$."
        )
        lines = [Math(f"F(n) = {' + '.join(map(self._term, self.modes))}")]
        if sizes.is_by_hand(self.subject.size):
            lines.append(Math.side_by_side(map(self._definition, self.modes)))
        return Step("The claim", (lead,), (*lines, *legend(self.subject, self._formulas)))

    def _term(self, mode: Mode) -> str:
        growth, wave = self.subject.writer.modes.painted(mode)
        return self.notation.summed(mode.root, sums.times(sums.times(growth, self._name(mode)), wave))

    def _definition(self, mode: Mode) -> Math:
        factor, matrix = matrices.factored(self.notation.expr, self.power.mode_entries(mode))
        return Math(f"{self._name(mode)} = ", *sums.scaled_matrix(self.notation.expr, factor, matrix))

    def base_case(self) -> Step:
        """F(0) = I"""
        proof.require(proof.base_case_holds(self.power))
        lead = Text("At $n = 0$, every power and cosine is 1, and every sine and every mode with a factor $n$ is 0.")
        remaining = [mode for mode in self.modes if not mode.order and mode.part is not Part.SIN]
        total = " + ".join(self.notation.summed(mode.root, self._name(mode)) for mode in remaining)
        result = Math(f"F(0) = {total} = I"), Text("Added up exactly, entry by entry.", "right")
        return Step("The base case", (lead,), result)

    def inductive_step(self, root: Root) -> Step:
        """P F(n) = F(n + 1), for the part of F that one root gives."""
        proof.require(proof.inductive_step_holds(self.power, root))
        modes = [mode for mode in self.modes if mode.root == root]
        result: Blocks = (
            *map(self._times_p, modes),
            Text(f"So multiplying this part of $F(n)$ by $P$ gives the same part of $F(n + 1)$: {_reason(modes[-1])}."),
            Text("Multiplied out exactly, entry by entry.", "right"),
        )
        title = f"The inductive step for ${self.notation.eigenvalue(root)}$"
        return Step(title, (Text("Multiply its constant matrices by $P$."),), result)

    def _times_p(self, mode: Mode) -> Math:
        """P times the mode's matrix, in terms of the matrices of the same root."""
        root = mode.root
        if not isinstance(root, Pair):
            terms = {mode: root.base}
        elif mode.part is Part.COS:
            terms = {mode: root.real, replace(mode, part=Part.SIN): root.imaginary}
        else:
            terms = {mode: root.real, replace(mode, part=Part.COS): -root.imaginary}
        if (following := replace(mode, order=mode.order + 1)) in self.modes:
            terms[following] = sympy.S.One
        right = self.notation.combination((c, self._name(other)) for other, c in terms.items())
        return Math(rf"P\,{self._name(mode)} = {right}")

    def conclusion(self) -> Step:
        """The parts added up."""
        lead = Text(r"Adding the parts, $P\,F(n) = F(n + 1)$. So if $F(n) = P^{n}$, then")
        needs = conditions.provided(conditions.of_formulas(self.subject, self._formulas))
        result = (
            Math(r"F(n + 1) = P\,F(n) = P \cdot P^{n} = P^{n + 1}"),
            Text(rf"With the base case, the formula holds for every $n \ge 0${needs}.", "right"),
        )
        return Step("Conclusion", (lead,), result)

    def examples(self) -> Step:
        """A table of the formula beside repeated multiplication."""
        power, element = self.power, self.notation.element
        places, compared = power.places, "every entry"
        if power.size > LARGEST_COMPARED:
            places, compared = power.places[: power.size], "the whole first row"
        weights, rows = power.weights(places), []
        for n in EXAMPLES_WITH_PARAMETERS if self.subject.parameters else EXAMPLES:
            by_formula, by_multiplying = power.form.values(weights, n), [power.small_power(n)[i][j] for i, j in places]
            proof.require(not any(x - y for x, y in zip(by_formula, by_multiplying)))
            rows.append((str(n), f"${element(by_formula[0])}$", f"${element(by_multiplying[0])}$", "yes"))
        lead = Text(
            "The proof needs no examples, but here are some. "
            f"Each row compares {compared} exactly, and shows the first."
        )
        header = "$n$", "From the formula", "By multiplying", "All agree"
        return Step("Formula against multiplication", (lead,), (Table(header, tuple(rows)),))


def _reason(highest: Mode) -> str:
    """Why the modes of one root, of which this is the last, move on as its matrices do."""
    if highest.is_transient:
        return "each Kronecker delta hands over to the next, and the last one ends"
    if isinstance(highest.root, Pair):
        reason = "the addition formulas for cos and sin turn the angle on by one step"
    else:
        reason = "one more factor of the eigenvalue raises its exponent by 1"
    return f"{reason}, and {PASCAL}" if highest.order else reason
