"""The interpolation equations as one system, and its solution worked out."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial

from matpow_core.document.blocks import Block, Grid, Grids, Math, Step, Text
from matpow_core.document.sizes import SMALL
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import ROOT, Named
from matpow_core.method.elimination import Elimination
from matpow_core.method.interpolation import Equation, is_solved_by_hand, system
from matpow_core.method.modes import Mode, nonzero_factors
from matpow_core.typeset import sums
from matpow_core.typeset.sums import bracketed, raised, times
from matpow_core.words import counted, listed
from matpow_core.working import conditions
from matpow_core.working import results as answer
from matpow_core.working.conditions import provided
from matpow_core.working.row_operations import in_words, row_name, touched
from matpow_core.working.subject import Subject


def falling(order: int) -> str:
    """n(n − 1)…, with `order` factors."""
    factors = ["n", *(f"(n - {i})" for i in range(1, order))][:order]
    return "".join(factors if order < 5 else [*factors[:2], r" \cdots ", factors[-1]])


def left_side(subject: Subject, equation: Equation) -> str:
    """The derivative of k^n at the root, as differentiating gives it."""
    writer, mode = subject.writer, equation.mode
    if mode.is_transient:
        return writer.formula(equation.left)
    growth, wave = writer.pieces(Mode(mode.root, 0, mode.part), -mode.order)[0], writer.pieces(mode)[1]
    return writer.paint(times(times(falling(mode.order), growth), wave) or "1", mode.root)


def written(subject: Subject, equation: Equation, unknowns: Sequence[str]) -> str:
    terms = [sums.scaled(subject.writer.expr, c, name) for c, name in zip(equation.row, unknowns) if c != 0]
    return f"{left_side(subject, equation)} = {sums.added(terms)}"


class LinearSystem:
    def __init__(self, subject: Subject, form: ClosedForm, equations: Callable[[], list[Equation]]) -> None:
        self.subject, self.form, self.equations = subject, form, equations
        self.writer, self.letters = subject.writer, subject.writer.letters

    def __iter__(self) -> Iterator[Callable[[], Step]]:
        if self.form.degree == 1:
            return
        yield self.as_matrix
        if is_solved_by_hand(self.form):
            yield from (partial(self.pivot, t) for t in range(self.form.degree))
        else:
            yield self.by_interpolation

    @cached_property
    def elimination(self) -> Elimination:
        return system(self.equations())

    def lines(self) -> Iterator[tuple[list[str], str]]:
        """Each row's coefficients and its right side. Named roots get a row each."""
        for equation in self.equations():
            row, right = list(map(self.writer.expr, equation.row)), left_side(self.subject, equation)
            if not isinstance(root := equation.mode.root, Named):
                yield row, right
                continue
            for number in self.writer.numbers_of(root):
                general, own = self.writer.expr(ROOT), f"{self.letters.root}_{{{number}}}"
                yield [cell.replace(general, own) for cell in row], right.replace(general, own)

    def as_matrix(self) -> Step:
        rows, rights = zip(*self.lines())
        names = answer.unknowns(self.subject, self.form.degree)
        lead = Text(f"Together these are {counted(len(names), 'linear equation')} in {counted(len(names), 'unknown')}.")
        shown: Block = Grid(
            tuple((*row, right) for row, right in zip(rows, rights)), header=(*names, ""), bar=len(names)
        )
        if len(names) <= SMALL:
            column, right = (sums.matrix([[cell] for cell in cells]) for cells in (names, rights))
            shown = Math(f"{sums.matrix(rows)}{column} = {right}")
        why = Text(
            f"The system has exactly one solution{provided(conditions.distinct_eigenvalues(self.subject))}. "
            "If two polynomials of this degree met all the conditions, their difference would have more roots, "
            "counting multiplicity, than its degree allows."
        )
        return Step("The linear system", (lead,), (shown,), (why,))

    def pivot(self, t: int) -> Step:
        work, size = self.elimination, self.form.degree
        pivot, before = work.pivots[t], work.rows(t)
        operations = list(work.operations(pivot, range(size), before))
        assumed = [rf"${self.writer.expr(x)} \ne 0$" for x in nonzero_factors([work.field.expr(pivot.value)])]
        words = ["Row-reduce again, this time with formulas on the right."] * (t == 0)
        words += [f"Assume {listed(assumed)}."] * bool(assumed)
        words += [in_words(self.writer, work.field, op) for op in operations] or [f"Column {t + 1} is already clear."]
        after = self.augmented(work.rows(t + 1), t, touched(operations))
        return Step(f"Solve the system: column {t + 1}", (Text(" ".join(words)),), (Grids((after,)),))

    def augmented(self, rows: list[list], t: int, changed: set[int]) -> Grid:
        size, expr = self.form.degree, self.elimination.field.expr
        cells = []
        for row in rows:
            right = {equation.mode: expr(x) for equation, x in zip(self.equations(), row[size:]) if x}
            cells.append((*(self.writer.expr(expr(x)) for x in row[:size]), self.writer.formula(right)))
        return Grid(
            tuple(cells),
            header=(*answer.unknowns(self.subject, size), ""),
            labels=tuple(map(row_name, range(size))),
            boxed=frozenset({(t, t)}),
            shaded=frozenset((i, j) for i in changed for j in range(size + 1)),
            bar=size,
        )

    def by_interpolation(self) -> Step:
        letters = self.letters
        k, v, root = letters.k, letters.v, letters.root
        q = letters.q if self.form is self.subject.power.form else letters.characteristic
        lead = (
            "Row reduction would be long here, and there is a shorter way. Build, for each equation, a "
            "polynomial that gives 1 in that equation and 0 in all the others."
        )
        if all(count == 1 for _, count in self.form.roots):
            result: tuple[Block, ...] = (
                Text(
                    f"For the eigenvalue ${root}$, divide its factor out of ${q}$. What is left is 0 at "
                    f"every other eigenvalue and ${q}'({root})$ at this one. Adding these up is **Lagrange "
                    f"interpolation**:"
                ),
                Math(
                    rf"{v}({k}) = \sum_{{{root}}} {root}^{{n}} \frac{{{q}({k})}}{{({k} - "
                    rf"{root})\,{q}'({root})}}"
                ),
                Math(f"{q}'({k}) = {self.writer.polynomial(self.form.polynomial.diff())}"),
            )
        else:
            factor = raised(bracketed(f"{k} - {root}"), r"\mathrm{m}")
            result = (
                Text(
                    rf"For an eigenvalue ${root}$ of multiplicity $\mathrm{{m}}$, the polynomial "
                    rf"${q}({k})/{factor}$ already gives 0 in the equations of every other eigenvalue."
                ),
                Text(
                    rf"Multiply it by the first $\mathrm{{m}}$ terms of the Taylor series of "
                    rf"${k}^{{n}}{factor}/{q}({k})$ about ${root}$, and it agrees with ${k}^{{n}}$ there in "
                    rf"all the derivatives needed. Adding these up gives ${v}({k})$. This is **Hermite "
                    rf"interpolation**."
                ),
            )
        result += conditions.proviso(conditions.distinct_eigenvalues(self.subject))
        return Step("Solve the system", (Text(lead),), result)
