"""From P through B = (C|D) to the minimal polynomial."""

from collections.abc import Iterable
from functools import cached_property, partial

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Grid, Grids, Move, Step, Substeps, Text, main_lines
from matpow_core.document.calculation import Calculation
from matpow_core.document.colours import power_colour
from matpow_core.document.maths import Equation, SideBySide
from matpow_core.exact.matrices import Place
from matpow_core.method.modes import denominators
from matpow_core.method.proof import annihilates, require
from matpow_core.typeset.sums import added, multiplied
from matpow_core.typeset.tex import Tex, atom
from matpow_core.words import counted, listed
from matpow_core.working import conditions, legend, primer
from matpow_core.working.by_hand.pivoting import SomeRows
from matpow_core.working.by_hand.products import every_entry, polynomial_in_matrices
from matpow_core.working.by_hand.row_operations import in_symbols
from matpow_core.working.conditions import qualified
from matpow_core.working.derivation import Derivation
from matpow_core.working.polynomial.characteristic_steps import CharacteristicSteps
from matpow_core.working.polynomial.matrix_b import (
    USUAL_LAYOUT,
    Layout,
    dots_note,
    frame_of_b,
    grid_of_b,
    rows_in_view,
    rows_to_fold,
)
from matpow_core.working.polynomial.pivot_steps import PivotSteps
from matpow_core.working.subject import Subject

MOST_LISTED = 30  # Row operations, in an exam script.


class MinimalSteps:
    """The steps from P, which is m×m, to its minimal polynomial, which has degree r."""

    def __init__(self, subject: Subject, layout: Layout = USUAL_LAYOUT) -> None:
        self.subject, self.layout = subject, layout
        self.power, self.notation, self.letters = subject.power, subject.notation, subject.letters
        self.elimination, self.m, self.r = subject.power.elimination, subject.size, subject.power.minimal.degree()
        self.B_hat = rf"\hat{{{self.letters.B}}}"

    def derivation(self) -> Derivation:
        return {
            "plan": self.aim,
            **{f"column-{j + 1}": partial(self.column, j) for j in range(self.m + 1)},
            **PivotSteps(self.subject, self.layout).derivation(),
            "rank": self.rank,
            "minimal-polynomial": self.read_off,
            "check": self.check,
            "characteristic-polynomial": self.compare,
        }

    def exam(self) -> Blocks:
        """Writes the lines that earn marks."""
        if not self.subject.is_shown_whole:
            return main_lines(self.compare().result)
        B, notation, field = self.letters.B, self.notation, self.power.field
        powers = [
            Equation(self.letters.power(j), notation.matrix(self.power.small_power(j))) for j in range(2, self.m + 1)
        ]
        start = grid_of_b(notation, dict(enumerate(self.elimination.start)), B)
        operations = [
            f"${in_symbols(notation, field, x)}$" for t in range(self.r) for x in self.elimination.all_operations(t)
        ]
        words = f"Stack the columns of each power to make a column of ${B}$, and row-reduce."
        if 0 < len(operations) <= MOST_LISTED:
            moves = ", ".join(operations)
            words = f"Stack the columns of each power to make a column of ${B}$, and row-reduce: {moves}."
        return (
            *([SideBySide(powers)] if powers else []),
            Text(words),
            Grids((start, self._solved_grid())),
            *self._to_the_polynomial(),
        )

    def aim(self) -> Step:
        """Says what we look for, and how."""
        m, letters, name = self.m, self.letters, self.letters.power
        powers = ", ".join(map(name, range(m + 1))) if m < 4 else rf"I, {name(1)}, \ldots, {name(m)}"
        goal = Text(
            f"We look for the first power of ${letters.P}$ that is a combination of the powers before it. "
            f"That relation is the **minimal polynomial** ${letters.q}$, and every higher power follows from it."
        )
        way = Text(
            f"A relation such as ${self._relation(min(m, 2))}$, where $I$ is the identity matrix, "
            "is one linear equation for each entry. "
            f"To solve them all at once, write each of ${powers}$ as one column of a matrix ${letters.B}$, "
            "so that each row is one of those equations, and row-reduce. "
            f"The Cayley–Hamilton theorem promises a relation by ${name(m)}$ at the latest."
        )
        return Step(
            "The plan",
            (goal, way, *legend.trigonometry(self.subject)),
            why=(primer.minimal_polynomial(letters), primer.cayley_hamilton(letters)),
        )

    def _relation(self, degree: int) -> str:
        """Writes the relation to be solved, as in x₀I + x₁P = P²."""
        terms = [Tex(f"{self._multiple(j)} {self.letters.power(j)}") for j in range(degree)]
        shown = terms if sizes.writes_every_term(degree) else [*terms[:2], atom(r"\cdots"), terms[-1]]
        return f"{added(shown)} = {self.letters.power(degree)}"

    def _multiple(self, j: int) -> str:
        return f"{self.letters.multiple}_{{{j}}}"

    def column(self, j: int) -> Step:
        """Stacks P^j into B. Every other column of it is shaded, there and in B, to show where each one lands."""
        m, name, rows = self.m, self.letters.power(j), rows_in_view(self.m, self.layout.first_row)
        P, B = self.letters.P, self.letters.B
        square = Grid(
            self.notation.matrix(self.power.small_power(j)).cells,
            name,
            colours=(power_colour(j),) * m,
            shaded=frozenset((row, column) for row in range(m) for column in range(0, m, 2)),
        )
        so_far = {i: self.elimination.start[i][: j + 1] for i in rows}
        stacked = frame_of_b(self.notation, so_far).grid(
            so_far,
            B if j == m else rf"{B} \text{{ so far}}",
            shaded=[(i, j) for i in rows if i // m % 2 == 0],
            notes={i: rf"\text{{row {i % m + 1}, column {i // m + 1}}}" for i in rows},
        )
        openings = {0: "Start with the identity matrix $I$.", 1: f"Next comes ${P}$ itself."}
        opening = openings.get(j) or rf"Multiply: ${name} = {self.letters.power(j - 1)} \cdot {P}$."
        lead = Text(f"{opening} Stack its columns, the first on top, to make column {j + 1} of ${B}$.")
        arithmetic = [every_entry(self.notation, j)] if j > 1 and self.subject.is_by_hand else []
        moves = tuple(Move("stack", column, column * m) for column in range(m)) if sizes.has_whole_b(m) else ()
        result = Grids((square, stacked), moves), *dots_note(m), *arithmetic
        return Step(f"Column {j + 1} of ${B}$", (lead,), result, given=(square,))

    def reduced(self, boxed: Iterable[Place]) -> Blocks:
        """Shows B̂ with its bar, and a note on any dots in it."""
        has_dots = not sizes.has_whole_b(self.m) or self._folded
        return self._reduced_grid(boxed), *([Text("Dots stand for rows of zeros.", "caption")] if has_dots else [])

    @cached_property
    def _reduced_rows(self) -> SomeRows:
        count = self.m**2 if sizes.has_whole_b(self.m) else self.r + 1
        return dict(enumerate(self.elimination.rows(self.r, range(count))))

    @property
    def _folded(self) -> set[int]:
        return rows_to_fold(self._reduced_rows) if self.layout.fold_zeros else set()

    def _reduced_grid(self, boxed: Iterable[Place]) -> Grid:
        rows = self._reduced_rows
        return frame_of_b(self.notation, rows, self._folded, bar=self.r).grid(rows, self.B_hat, boxed=boxed)

    def _solved_grid(self) -> Grid:
        """Shows B̂ with the first column of D boxed."""
        return self._reduced_grid(boxed=[(i, self.r) for i in range(self.r)])

    def rank(self) -> Step:
        """Says why the reduction stops, and where the bar goes in B = (C|D)."""
        r, letters, needs = self.r, self.letters, conditions.same_rank(self.subject)
        stop = f"Column {r + 1} has no row left for a pivot, so the reduction stops."
        if r < self.m**2:
            stop = f"Column {r + 1} has only zeros below row {r}, so the reduction stops."
        rank = qualified(f"The **rank** is ${letters.r} = {r}$.", needs)
        lead = Text(
            f"{stop} Call the result ${self.B_hat}$. {rank} "
            rf"A bar now splits the columns, as ${letters.B} = ({letters.C} \mid {letters.D})$: "
            f"${letters.C}$ holds the {counted(r, 'column', 'columns')} with a pivot, and ${letters.D}$ the rest."
        )
        claim = qualified(f"The powers in ${letters.C}$ are independent: none is a combination of the others.", needs)
        why = Text(
            f"{claim} Once one power is a combination of earlier ones, multiplying by ${letters.P}$ shows "
            f"that every later power is too, so ${letters.D}$ has no pivots."
        )
        return Step("No more pivots", (lead,), self.reduced(boxed=[(t, t) for t in range(r)]), why=(why,))

    def read_off(self) -> Step:
        """Reads q from the first column of D."""
        r, grid = self.r, self._solved_grid()
        lead = Text(
            f"${self.letters.power(r)}$ is the first power with no pivot, so we solve ${self._relation(r)}$. "
            f"Each row of ${self.letters.B}$ was one entry of that equation, and row operations keep the solution. "
            "It now stands in the boxed column."
        )
        return Step("Read off the minimal polynomial", (lead,), (grid, *self.from_the_column()), given=(grid,))

    def from_the_column(self) -> Blocks:
        """Goes from the numbers in the first column of D to q."""
        if not sizes.is_by_hand(self.r):
            return Text("From the top, it gives"), *self._to_the_polynomial()
        column = self.power.field.ascending(self.power.reduction, self.r)
        solution = listed([f"${self._multiple(j)} = {self.notation.element(x)}$" for j, x in enumerate(column)])
        return Text(f"From the top, {solution}. So"), *self._to_the_polynomial()

    def _to_the_polynomial(self) -> Blocks:
        """States the relation between the powers, and turns it into q."""
        q, k, P, name = self.letters.q, self.letters.k, self.letters.P, self.letters.power
        lines: Blocks = (
            Equation(name(self.r), self.notation.polynomial(self.power.reduction, name)),
            Text(f"Move everything to the left, which flips the signs, and write ${k}$ for ${P}$:"),
            Equation(f"{q}({k})", self.notation.polynomial(self.power.minimal)),
        )
        if assumed := conditions.same_rank(self.subject):
            claim = qualified("This is the minimal polynomial.", assumed)
            lines += (Text(f"{claim} Otherwise a shorter one may do."),)
        return lines

    def check(self) -> Step:
        P, result = self.letters.P, self.put_in()
        has_denominators = any(map(denominators, self.power.field.descending(self.power.minimal)))
        if conditions.same_rank(self.subject) and not has_denominators:
            words = "This check assumed nothing, so the rest of the method needs no assumption about the pivots."
            result += (Text(words),)
        return Step(f"Check that ${self.letters.q}({P}) = 0$", (Text(f"Put ${P}$ back into the polynomial."),), result)

    def put_in(self) -> Blocks:
        """Shows that q(P) = 0, with the matrices written out if they are small."""
        require(annihilates(self.power, self.power.minimal))
        name = f"{self.letters.q}({self.letters.P})"
        in_powers = self.notation.polynomial(self.power.minimal, self.letters.power)
        if not self.subject.is_by_hand or self.power.P.is_zero_matrix:
            return Equation(name, in_powers, "0"), Text("A computer finds that every entry is exactly 0.")
        written_out, zeros, beneath = polynomial_in_matrices(self.notation, self.power.minimal)
        return Calculation(name, in_powers, written_out, zeros), *beneath

    def compare(self) -> Step:
        """Sets q beside δ."""
        q, delta, k, P = self.letters.q, self.letters.characteristic, self.letters.k, self.letters.P
        lead = Text(
            rf"The **characteristic polynomial** ${delta}({k}) = \det({k} I - {P})$ would serve in place of ${q}$. "
            f"Its roots are the **eigenvalues** of ${P}$."
        )
        polynomial, other = self.notation.polynomial, CharacteristicSteps(self.subject)
        sides = [polynomial(self.power.characteristic)]
        meaning = "Here they are the same, so either will do."
        if self.r < self.m:
            sides.append(multiplied(Tex(f"{q}({k})"), polynomial(self.power.characteristic.quo(self.power.minimal))))
            meaning = (
                f"They have the same roots, but ${q}$ repeats some of them less often. "
                f"So ${q}$ leaves us {counted(self.r, 'number', 'numbers')} to find, "
                f"where ${delta}$ would leave {self.m}."
            )
        elif not self.subject.is_shown_whole:
            sides = [Tex(f"{q}({k})")]
        steps = (other.matrix(), other.determinant(), other.trace()) if self.subject.is_by_hand else ()
        arithmetic = [Substeps(steps)] if steps else []
        lines = Equation(f"{q}({k})", polynomial(self.power.minimal)), Calculation(f"{delta}({k})", *sides)
        why = (primer.cayley_hamilton(self.letters),)
        return Step("Beside the characteristic polynomial", (lead,), (*lines, *arithmetic, Text(meaning)), why=why)
