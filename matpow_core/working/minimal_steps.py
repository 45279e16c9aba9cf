"""From P through B = (C|D) to the minimal polynomial."""

from collections.abc import Iterable
from functools import partial

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Grid, Grids, Step, Text
from matpow_core.document.colours import power_colour
from matpow_core.document.maths import Math, Matrix
from matpow_core.document.plain import plain
from matpow_core.exact.matrices import Place
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.proof import annihilates, require
from matpow_core.typeset import sums
from matpow_core.typeset.notation import power_of_p
from matpow_core.words import counted
from matpow_core.working import conditions, primer
from matpow_core.working.conditions import provided
from matpow_core.working.matrix_b import dots_note, grid_of_b, rows_in_view, zero_rows
from matpow_core.working.pivot_steps import PivotSteps
from matpow_core.working.plan import Derivation, Plan
from matpow_core.working.subject import Subject

LONGEST_EXPANDED = 200  # Characters of a large matrix's polynomial that are worth showing beside its factors.


class MinimalSteps:
    """P is m×m, and its minimal polynomial has degree r."""

    def __init__(self, subject: Subject, plan: Plan) -> None:
        self.subject, self.plan = subject, plan
        self.power, self.notation, self.letters = subject.power, subject.notation, subject.notation.letters
        self.elimination, self.m, self.r = subject.power.elimination, subject.size, subject.power.minimal.degree()

    def derivation(self) -> Derivation:
        return {
            "plan": self.aim,
            **{f"column-{j + 1}": partial(self.column, j) for j in range(self.m + 1)},
            **PivotSteps(self.subject, self.plan).derivation(),
            "rank": self.rank,
            "minimal-polynomial": self.read_off,
            "check": self.check,
            "characteristic-polynomial": self.compare,
        }

    def essentials(self) -> list[Step]:
        """The steps of a short handout."""
        if not sizes.is_shown_whole(self.m):
            return [self.aim(), self.compare()]
        return [self.aim(), self.whole_b(), self.rank(), self.read_off()]

    def aim(self) -> Step:
        """What we look for, and how."""
        m = self.m
        powers = ", ".join(map(power_of_p, range(m + 1))) if m < 4 else rf"I, P, \ldots, P^{{{m}}}"
        goal = Text(
            "We look for the first power of $P$ that is a combination of the powers before it. "
            f"That relation is the **minimal polynomial** ${self.letters.q}$, and every higher power follows from it."
        )
        way = Text(
            f"To find it, write each of ${powers}$ as one column of a matrix $B$, and row-reduce. "
            f"The Cayley–Hamilton theorem promises a relation by ${power_of_p(m)}$ at the latest."
        )
        return Step("The plan", (goal, way), why=(primer.MINIMAL_POLYNOMIAL, primer.CAYLEY_HAMILTON))

    def column(self, j: int) -> Step:
        """P^j goes into B. Every other column of it is shaded, there and in B, to show where each one lands."""
        m, name, rows = self.m, power_of_p(j), rows_in_view(self.m, self.plan.first_row)
        square = Grid(
            self.notation.matrix(self.power.small_power(j)).cells,
            name,
            colours=(power_colour(j),) * m,
            shaded=frozenset((row, column) for row in range(m) for column in range(0, m, 2)),
        )
        stacked = grid_of_b(
            self.notation,
            {i: self.elimination.start[i][: j + 1] for i in rows},
            "B" if j == m else r"B \text{ so far}",
            shaded=[(i, j) for i in rows if i // m % 2 == 0],
            notes={i: rf"\text{{row {i % m + 1}, column {i // m + 1}}}" for i in rows},
        )
        openings = {0: "Start with the identity matrix $I$.", 1: "Next comes $P$ itself."}
        opening = openings.get(j) or rf"Multiply: ${name} = {power_of_p(j - 1)} \cdot P$."
        lead = Text(f"{opening} Stack its columns, the first on top, to make column {j + 1} of $B$.")
        return Step(f"Column {j + 1} of $B$", (lead,), (Grids((square, stacked)), *dots_note(m)), given=(square,))

    def whole_b(self) -> Step:
        """All the columns at once, for a short handout."""
        lead = Text("Each column is one power of $P$, with that power's own columns stacked, the first on top.")
        return Step(
            "The matrix $B$", (lead,), (grid_of_b(self.notation, dict(enumerate(self.elimination.start)), "B"),)
        )

    def reduced(self, boxed: Iterable[Place]) -> Blocks:
        """B̂ with its bar, and then a note on any dots in it."""
        is_whole = sizes.has_whole_b(self.m)
        rows = dict(enumerate(self.elimination.rows(self.r, range(self.m**2 if is_whole else self.r + 1))))
        hidden = zero_rows(rows) if self.plan.fold_zeros else set()
        grid = grid_of_b(self.notation, rows, r"\hat{B}", hidden=hidden, boxed=boxed, bar=self.r)
        return (grid,) if is_whole and not hidden else (grid, Text("Dots stand for rows of zeros.", "caption"))

    def rank(self) -> Step:
        """The reduction has stopped, which shows where the bar goes in B = (C|D)."""
        r, condition = self.r, provided(conditions.same_rank(self.subject))
        reason = f"has only zeros below row {r}" if r < self.m**2 else "has no row left for a pivot"
        lead = Text(
            f"Column {r + 1} {reason}, so the reduction stops: the **rank** is ${self.letters.r} = {r}${condition}. "
            r"Only now can we draw the bar in $B = (C \mid D)$. "
            f"$C$ holds the {counted(r, 'column')} with a pivot, and $D$ the rest."
        )
        why = Text(
            f"The powers in $C$ are independent: none is a combination of the others{condition}. "
            "Once one power is a combination of earlier ones, multiplying by $P$ shows that every later power is too, "
            "so $D$ has no pivots."
        )
        return Step("No more pivots", (lead,), self.reduced(boxed=[(t, t) for t in range(r)]), why=(why,))

    def read_off(self) -> Step:
        """q, from the first column of D."""
        q, k, r = self.letters.q, self.letters.k, self.r
        others = {1: "", 2: " and its second $P$"}.get(r, ", its second $P$, and so on")
        lead = Text(
            f"The boxed column says how ${power_of_p(r)}$ is made from the powers in $C$. "
            f"Its first entry multiplies $I${others}."
        )
        grid = self.reduced(boxed=[(i, r) for i in range(r)])[0]
        result: Blocks = (
            grid,
            Math(f"{power_of_p(r)} = {self.notation.polynomial(self.power.reduction, power_of_p)}"),
            Text(f"Move everything to the left, which flips the signs, and write ${k}$ for $P$:"),
            Math(f"{q}({k}) = {self.notation.polynomial(self.power.minimal)}"),
        )
        if assumed := conditions.same_rank(self.subject):
            result += (Text(f"This is the minimal polynomial{provided(assumed)}. Otherwise a shorter one may do."),)
        return Step("Read off the minimal polynomial", (lead,), result, given=(grid,))

    def check(self) -> Step:
        """q(P) = 0, with the matrices written out if they are small."""
        require(annihilates(self.power, self.power.minimal))
        name = f"{self.letters.q}(P)"
        in_powers = f"{name} = {self.notation.polynomial(self.power.minimal, power_of_p)}"
        lines = [Math(f"{in_powers} = 0")]
        if sizes.is_by_hand(self.m) and not self.power.P.is_zero_matrix:
            zero = Matrix((("0",) * self.m,) * self.m)
            lines = [Math(in_powers), Math(f"{name} = ", self._q_in_matrices(), " = ", zero)]
        lead = Text("Put $P$ back into the polynomial.")
        return Step(f"Check that ${name} = 0$", (lead,), (*lines, Text("Every entry is exactly 0.", "right")))

    def _q_in_matrices(self) -> Math:
        powers = [self.notation.matrix(self.power.small_power(j)) for j in reversed(range(self.r + 1))]
        terms = zip(self.power.field.descending(self.power.minimal), powers)
        return sums.added_matrices([sums.scaled_matrix(self.notation.expr, c, power) for c, power in terms if c != 0])

    def compare(self) -> Step:
        """q beside δ, and whether P is diagonalisable."""
        q, delta, k = self.letters.q, self.letters.characteristic, self.letters.k
        lead = Text(
            rf"The **characteristic polynomial** is ${delta}({k}) = \det({k}I - P)$. "
            "Its roots are the **eigenvalues** of $P$."
        )
        if self.r == self.m:
            characteristic = Math(f"{delta}({k}) = {q}({k})")
            meaning = f"Here they are the same, so either leads to {counted(self.m, 'equation')}."
        else:
            characteristic = self._expanded_and_factored(delta, self.power.characteristic_form)
            meaning = (
                f"They have the same roots, but ${q}$ repeats some of them less often. "
                f"With ${q}$ we need only {counted(self.r, 'equation')}, where ${delta}$ would take {self.m}."
            )
        minimal = self._expanded_and_factored(q, self.power.form)
        result = minimal, characteristic, Text(f"{meaning} {self._diagonalisability()}")
        return Step("Beside the characteristic polynomial", (lead,), result, why=(primer.CAYLEY_HAMILTON,))

    def _expanded_and_factored(self, name: str, form: ClosedForm) -> Math:
        notation, left = self.subject.eigenvalue_notation, f"{name}({self.letters.k})"
        expanded, factored = notation.polynomial(form.polynomial), notation.factored(form)
        if plain(expanded) == plain(factored):
            return Math(f"{left} = {expanded}")
        if not sizes.is_shown_whole(self.m) and len(plain(expanded)) > LONGEST_EXPANDED:
            return Math(f"{left} = {factored}")
        return Math(f"{left} = {expanded} = {factored}")

    def _diagonalisability(self) -> str:
        q, repeated = f"${self.letters.q}$", [mode for mode in self.power.form.modes if mode.order]
        if not repeated:
            apart = provided(conditions.distinct_eigenvalues(self.subject))
            return f"{q} has no repeated root, so $P$ is diagonalisable (allowing complex numbers){apart}."
        needs = conditions.same_rank(self.subject)
        words = f"{q} has a repeated root, so $P$ is not diagonalisable{provided(needs)}."
        if bases := [mode.root.base for mode in repeated if not mode.is_transient]:
            unless = provided(conditions.nonzero(self.notation, bases))
            words += f" Factors of $n$ will {'then ' if needs else ''}appear in $P^{{n}}${unless}."
        return words
