"""The interpolation equations as one system, and its solution worked out."""

from collections.abc import Iterator
from functools import cached_property, partial

from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Blocks, Grid, Grids, Step, Text
from matpow_core.document.maths import Math, Matrix
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import ROOT, Named
from matpow_core.method.elimination import Elimination, rows_changed
from matpow_core.method.interpolation import Equation, equations, is_solved_by_hand, system
from matpow_core.typeset.sums import bracketed, raised
from matpow_core.words import counted, listed
from matpow_core.working import conditions
from matpow_core.working.conditions import provided
from matpow_core.working.equations import left_side
from matpow_core.working.matrix_b import whole_rows
from matpow_core.working.plan import Derivation
from matpow_core.working.row_operations import in_words, row_name
from matpow_core.working.subject import Subject


class SystemSteps:
    """`divisor` is the letter of the form's polynomial: q or δ."""

    def __init__(self, subject: Subject, form: ClosedForm, divisor: str) -> None:
        self.subject, self.form, self.divisor = subject, form, divisor
        self.writer, self.notation, self.letters = subject.writer, subject.eigenvalue_notation, subject.notation.letters
        self.unknowns = self.letters.unknowns(form.degree)

    def derivation(self) -> Derivation:
        """Empty if there is only one equation."""
        if self.form.degree == 1:
            return {}
        if not is_solved_by_hand(self.form):
            return {"system": self.as_matrix, "solve": self.by_interpolation}
        return {"system": self.as_matrix, **{f"solve-{t + 1}": partial(self.pivot, t) for t in range(self.form.degree)}}

    @cached_property
    def equations(self) -> list[Equation]:
        return equations(self.form)

    @cached_property
    def elimination(self) -> Elimination:
        return system(self.equations)

    def as_matrix(self) -> Step:
        """All the equations together."""
        rows, count = tuple(self._augmented_rows()), self.form.degree
        lead = Text(f"Together these are {counted(count, 'linear equation')} in {counted(count, 'unknown')}.")
        shown: Block = Grid(rows, header=(*self.unknowns, ""), bar=count)
        if sizes.is_shown_whole(count):
            left, right = Matrix(tuple(row[:-1] for row in rows)), Matrix.column(row[-1] for row in rows)
            shown = Math(left, Matrix.column(self.unknowns), " = ", right)
        why = Text(
            f"The system has exactly one solution{provided(conditions.distinct_eigenvalues(self.subject))}. "
            "If two polynomials of this degree met all the conditions, their difference would have more roots, "
            "counting multiplicity, than its degree allows."
        )
        return Step("The linear system", (lead,), (shown,), why=(why,))

    def _augmented_rows(self) -> Iterator[tuple[str, ...]]:
        """The equation of some named roots is written once, and copied for each of them."""
        for equation in self.equations:
            row = *map(self.notation.expr, equation.row), left_side(self.writer, equation)
            if not isinstance(root := equation.mode.root, Named):
                yield row
                continue
            for name in map(self.notation.root_name, self.notation.subscripts(root)):
                yield tuple(cell.replace(self.notation.expr(ROOT), name) for cell in row)

    def pivot(self, t: int) -> Step:
        """One column of the system's row reduction."""
        field, pivot = self.elimination.field, self.elimination.pivots[t]
        operations = self.elimination.all_operations(t)
        words = ["Row-reduce again, this time with formulas on the right."] if t == 0 else []
        if assumed := conditions.nonzero(self.notation, [field.expr(pivot.value)]):
            words.append(f"Assume {listed(assumed)}.")
        words += [in_words(self.notation, field, op) for op in operations] or [f"Column {t + 1} is already clear."]
        after = self._after_pivot(t, changed=[i for operation in operations for i in rows_changed(operation)])
        return Step(f"Solve the system: column {t + 1}", (Text(" ".join(words)),), (Grids((after,)),))

    def _after_pivot(self, t: int, changed: list[int]) -> Grid:
        """Right of the bar, the elimination holds how much of each mode a row has. That is shown as one formula."""
        count, expr = self.form.degree, self.elimination.field.expr
        cells = []
        for row in self.elimination.rows(t + 1):
            right = {equation.mode: expr(x) for equation, x in zip(self.equations, row[count:]) if x}
            cells.append((*(self.notation.expr(expr(x)) for x in row[:count]), self.writer.formula(right)))
        return Grid(
            tuple(cells),
            header=(*self.unknowns, ""),
            labels=tuple(map(row_name, range(count))),
            boxed=frozenset({(t, t)}),
            shaded=frozenset(whole_rows(changed, count + 1)),
            bar=count,
        )

    def by_interpolation(self) -> Step:
        """The formula of Lagrange or of Hermite, where row reduction would be too long."""
        lead = Text(
            "Row reduction would be long here, and there is a shorter way. "
            "Build, for each equation, a polynomial that gives 1 in that equation and 0 in all the others."
        )
        are_simple = all(multiplicity == 1 for _, multiplicity in self.form.roots)
        result = self._lagrange() if are_simple else self._hermite()
        apart = conditions.proviso(conditions.distinct_eigenvalues(self.subject))
        return Step("Solve the system", (lead,), (*result, *apart))

    def _lagrange(self) -> Blocks:
        q, k, v, root = self.divisor, self.letters.k, self.letters.v, self.letters.root
        words = Text(
            f"For the eigenvalue ${root}$, divide its factor out of ${q}$. "
            f"What is left is 0 at every other eigenvalue and ${q}'({root})$ at this one. "
            "Adding these up is **Lagrange interpolation**:"
        )
        return (
            words,
            Math(rf"{v}({k}) = \sum_{{{root}}} {root}^{{n}} \frac{{{q}({k})}}{{({k} - {root})\,{q}'({root})}}"),
            Math(f"{q}'({k}) = {self.notation.polynomial(self.form.polynomial.diff())}"),
        )

    def _hermite(self) -> Blocks:
        q, k, v, root, m = self.divisor, self.letters.k, self.letters.v, self.letters.root, r"\mathrm{m}"
        factor = raised(bracketed(f"{k} - {root}"), m)
        elsewhere = Text(
            f"For an eigenvalue ${root}$ of multiplicity ${m}$, "
            f"the polynomial ${q}({k})/{factor}$ already gives 0 in the equations of every other eigenvalue."
        )
        there = Text(
            f"Multiply it by the first ${m}$ terms of the Taylor series of ${k}^{{n}}{factor}/{q}({k})$ "
            f"about ${root}$, and it agrees with ${k}^{{n}}$ there in all the derivatives needed. "
            f"Adding these up gives ${v}({k})$. This is **Hermite interpolation**."
        )
        return elsewhere, there
