"""The proof by induction, each line of it computed."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial

import sympy

from matpow_core.document.blocks import Block, Math, Step, Table, Text
from matpow_core.exact.matrices import rows_of
from matpow_core.method import proof
from matpow_core.method.eigenvalues import ROOT, Named, Pair, Root
from matpow_core.method.modes import Formula, Mode, Part
from matpow_core.typeset import sums
from matpow_core.working import conditions
from matpow_core.working.legend import legend
from matpow_core.working.plan import Plan
from matpow_core.working.subject import Subject

SHOWN = 4  # Up to this size the constant matrices are written out.
CHECKED = (0, 1, 2, 3, 4, 5, 10)


class ProofSteps:
    """P^n = Σ f_i(n) H_i. The f_i step on by a rule, and P acts on the H_i by its mirror image."""

    def __init__(self, subject: Subject, plan: Plan) -> None:
        self.subject, self.power, self.writer = subject, subject.power, subject.writer
        self.modes, self.written_out = subject.power.form.modes, subject.size <= SHOWN

    def __iter__(self) -> Iterator[Callable[[], Step]]:
        yield from (self.claim, self.base_case)
        yield from (partial(self.advance, root) for root, _ in self.power.form.roots)
        yield from (self.conclusion, self.table)

    @cached_property
    def formulas(self) -> list[Formula]:
        """Those whose conditions the proof needs. The coefficients of v stand for a matrix that is too large."""
        form = self.power.form
        if self.written_out:
            return self.power.formulas
        if self.subject.has_parameters:
            return list(map(form.formula, form.coefficients))
        return [dict.fromkeys(self.modes, sympy.S.One)]

    def name(self, mode: Mode) -> str:
        argument = f"({self.writer.expr(ROOT)})" if isinstance(mode.root, Named) else ""
        return f"H_{{{self.modes.index(mode) + 1}}}{argument}"

    def matrix(self, mode: Mode) -> str:
        entries = self.power.mode_entries(mode)
        factor = sums.common_factor(self.writer.expr, entries)
        rows = rows_of([sums.without(c, factor) for c in entries], self.power.size)
        return sums.scaled(self.writer.expr, factor, self.writer.matrix(rows))

    def term(self, mode: Mode) -> str:
        growth, wave = (self.writer.paint(piece, mode.root) for piece in self.writer.pieces(mode))
        return self.writer.summed(mode.root, sums.times(sums.times(growth, self.name(mode)), wave))

    def claim(self) -> Step:
        words = (
            "Call the formula $F(n)$. It is a sum of **modes**, the basic functions of $n$, each times a "
            "constant matrix. We prove that $F(n) = P^{n}$."
        )
        blocks: list[Block] = [Math("F(n) = " + " + ".join(map(self.term, self.modes)))]
        if self.written_out:
            blocks.append(
                Math(r",\allowbreak\quad ".join(f"{{{self.name(mode)} = {self.matrix(mode)}}}" for mode in self.modes))
            )
        blocks += legend(self.subject, self.formulas)
        return Step("The claim", (Text(words),), tuple(blocks))

    def base_case(self) -> Step:
        _require(proof.base_case_holds(self.power))
        present = [mode for mode in self.modes if not mode.order and mode.part is not Part.SIN]
        total = " + ".join(self.writer.summed(mode.root, self.name(mode)) for mode in present)
        words = "At $n = 0$, every power and cosine is 1, and every sine and every mode with a factor $n$ is 0."
        return Step(
            "The base case",
            (Text(words),),
            (Math(f"F(0) = {total} = I"), Text("Added up exactly, entry by entry.", "right")),
        )

    def rule(self, mode: Mode) -> str:
        """P times the mode's matrix, in terms of the matrices of the same root."""
        root = mode.root
        if isinstance(root, Pair):
            cosine = mode.part is Part.COS
            other = Mode(root, mode.order, Part.SIN if cosine else Part.COS)
            terms = [
                (root.real, self.name(mode)),
                (root.imaginary if cosine else -root.imaginary, self.name(other)),
            ]
        else:
            terms = [(root.base, self.name(mode))]
        following = Mode(root, mode.order + 1, mode.part)
        terms += [(sympy.S.One, self.name(following))] if following in self.modes else []
        return f"P\\,{self.name(mode)} = {sums.combination(self.writer.expr, terms)}"

    def advance(self, root: Root) -> Step:
        _require(proof.inductive_step_holds(self.power, root))
        modes = [mode for mode in self.modes if mode.root == root]
        reasons = ["one more factor of the eigenvalue raises its exponent by 1"]
        if isinstance(root, Pair):
            reasons = ["the addition formulas for cos and sin turn the angle on by one step"]
        elif modes[0].is_transient:
            reasons = ["each Kronecker delta hands over to the next, and the last one ends"]
        if modes[-1].order and not modes[0].is_transient:
            reasons.append(
                r"Pascal's rule $\binom{n}{j} + \binom{n}{j - 1} = \binom{n + 1}{j}$ does the same for the "
                r"factors in front"
            )
        result: tuple[Block, ...] = (
            *(Math(self.rule(mode)) for mode in modes),
            Text(
                f"So multiplying this part of $F(n)$ by $P$ gives the same part of $F(n + 1)$: "
                f"{', and '.join(reasons)}."
            ),
            Text("Multiplied out exactly, entry by entry.", "right"),
        )
        return Step(
            f"The inductive step for ${self.writer.eigenvalue(root)}$",
            (Text("Multiply its constant matrices by $P$."),),
            result,
        )

    def conclusion(self) -> Step:
        words = "Adding the parts, $P\\,F(n) = F(n + 1)$. So if $F(n) = P^{n}$, then"
        needs = conditions.provided(conditions.of_formulas(self.subject, self.formulas))
        result = (
            Math(r"F(n + 1) = P\,F(n) = P \cdot P^{n} = P^{n + 1}"),
            Text(rf"With the base case, the formula holds for every $n \ge 0${needs}.", "right"),
        )
        return Step("Conclusion", (Text(words),), result)

    def table(self) -> Step:
        lead = Text(
            "The proof needs no examples, but here are some. Each row compares every entry exactly, and "
            "shows the first."
        )
        rows, element = [], self.writer.element
        places = self.power.places[: self.power.size * (1 if self.power.size > 12 else self.power.size)]
        weights = self.power.weights(places)
        for n in CHECKED[: 4 if self.subject.has_parameters else None]:
            formula, direct = (
                self.power.form.values(weights, n),
                [self.power.small_power(n)[i][j] for i, j in places],
            )
            _require(not any(x - y for x, y in zip(formula, direct)))
            rows.append((str(n), f"${element(formula[0])}$", f"${element(direct[0])}$", "yes"))
        if len(places) < self.power.size**2:
            lead = Text(lead.prose.replace("every entry", "the whole first row"))
        header = ("$n$", "From the formula", "By multiplying", "All agree")
        return Step("Formula against multiplication", (lead,), (Table(header, tuple(rows)),))


def _require(holds: bool) -> None:
    """A failed check is a fault in this program, and must never be shown as a proof."""
    if not holds:
        raise ArithmeticError("the closed form failed its own proof")
