"""S, J and S⁻¹ in LaTeX: exactly, or in decimals if some eigenvalues have no short form."""

from collections.abc import Callable
from functools import cached_property

import sympy
from flint import acb_mat

from matpow_core.applications.jordan import Decomposition, Share, rounded_basis
from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Equation, Math, Matrix, SideBySide
from matpow_core.exact import precision
from matpow_core.exact.balls import sharpened, vanishes
from matpow_core.exact.matrices import rows_of
from matpow_core.method.eigenvalues import Named, Root
from matpow_core.method.modes import denominators
from matpow_core.method.root_field import RootField, root_fields
from matpow_core.typeset import matrices
from matpow_core.typeset.decimals import rounded_complex
from matpow_core.typeset.tex import Tex
from matpow_core.working import conditions, legend
from matpow_core.working.by_hand.equations import together
from matpow_core.working.results import named_matrix
from matpow_core.working.subject import Subject


class Basis:
    """A decomposition in LaTeX, whose letters are `S`, `J` and `inverse`. J is called D if it is diagonal."""

    def __init__(self, subject: Subject, found: Decomposition) -> None:
        self.subject, self.found, self.notation, letters = subject, found, subject.eigenvalue_notation, subject.letters
        self.S, self.J, self.inverse = letters.S, letters.D if found.is_diagonal else letters.J, f"{letters.S}^{{-1}}"
        self.named = [
            x.numbers for x in found.shares if isinstance(x.numbers, RootField) and isinstance(x.numbers.root, Named)
        ]
        self.notation.expr.names |= {root.name: self.notation.root_name(i) for i, root in enumerate(self.named, 1)}
        self.is_rounded = bool(self.named) and not subject.parameters

    def root_of(self, share: Share) -> Root | None:
        """Finds the share's eigenvalue as the other pages know it, which gives its colour."""
        if isinstance(share.numbers, RootField):
            return share.numbers.root
        power, value = self.subject.power, share.numbers.expr(share.eigenvalue)
        roots = (root for x in power.form.factors if not x.named_roots for root in root_fields(power.field, x))
        return next((root.root for root in roots if vanishes(root.expr(root.eigenvalue) - value)), None)

    def paint(self, tex: Tex, share: Share) -> Tex:
        root = self.root_of(share)
        return self.notation.paint(tex, root) if root else tex

    def _by_column(self, matrix: sympy.ImmutableMatrix, *, has_zeros_painted: bool) -> list[str]:
        """Writes the entries, in the colours of their columns' eigenvalues."""
        shares = {j: share for share in self.found.shares for j in share.columns}
        return [
            self.paint(self.notation.expr(x), shares[j]) if has_zeros_painted or i in shares[j].columns else "0"
            for i, row in enumerate(matrix.tolist())
            for j, x in enumerate(row)
        ]

    @cached_property
    def matrix(self) -> Matrix:
        """The exact S."""
        return Matrix(rows_of(self._by_column(self.found.S, has_zeros_painted=True), self.found.size))

    @cached_property
    def form(self) -> Matrix:
        """The exact J."""
        return Matrix(rows_of(self._by_column(self.found.J, has_zeros_painted=False), self.found.size))

    @cached_property
    def inverse_matrix(self) -> Math:
        """The exact S⁻¹, with a common factor in front."""
        return Math(*matrices.with_factor_in_front(self.notation.expr, self.found.inverse.flat()))

    def stated(self) -> Blocks:
        """States S and J. Named roots keep their names in J, and the legend has their decimals."""
        J = named_matrix(self.J, [cell for row in self.form.cells for cell in row], self.found.J)
        if self.is_rounded:
            return *self._rounded(self.S, lambda: rounded_basis(self.subject.power, self.found)), J
        S = named_matrix(self.S, [cell for row in self.matrix.cells for cell in row], self.found.S)
        return together([S, J]) if isinstance(S, Math) and isinstance(J, Math) else (S, J)

    def stated_inverse(self) -> Blocks:
        if self.is_rounded:
            return self._rounded(self.inverse, lambda: rounded_basis(self.subject.power, self.found).inv(nonstop=True))
        if self.named:
            return (Text(f"The entries of ${self.inverse}$ have no short form."),)
        return (Equation(self.inverse, self.inverse_matrix),)

    def _rounded(self, name: str, balls: Callable[[], acb_mat]) -> Blocks:
        """States a matrix in decimals. Complex ones are too wide, so their columns come as a list, which can break."""
        digits, size = self.subject.power.decimal_form.digits, self.found.size
        entries = sharpened(lambda: balls().entries(), precision.to_show_many(digits))
        cells = [rounded_complex(z, digits) for z in entries]
        if all(z.imag.contains(0) for z in entries) or not self.subject.is_shown_whole:
            return (named_matrix(name, cells, entries, is_rounded=True),)
        columns = (Math(Matrix.column(cells[j::size])) for j in range(size))
        return Text(f"In decimals, the columns of ${name}$ are"), SideBySide(columns)

    def legend(self) -> Blocks:
        """Says what the names mean, and when S has an inverse."""
        subject = self.subject
        roots = legend.all_named_roots(subject, subject.power.form.factors)
        names = legend.discriminants(self.notation)
        if not subject.parameters:
            return roots if self.named else ()
        entries = [*self.found.S, *([] if self.named else self.found.inverse)]
        needs = conditions.nonzero(self.notation, (bottom for x in entries for bottom in denominators(x)))
        invertible = [rf"$\det {self.S} \ne 0$"] if self.named else []
        return *names, *roots, *conditions.as_note([*needs, *conditions.real_entries(subject), *invertible])
