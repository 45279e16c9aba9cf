"""The equations for the coefficients of v: one for each mode."""

from dataclasses import dataclass
from math import factorial, perm

import sympy
from sympy import Expr

from matpow_core.exact.field import Field
from matpow_core.method.closed_form import Block, ClosedForm
from matpow_core.method.eigenvalues import Linear, Named, Quadratic
from matpow_core.method.elimination import Elimination
from matpow_core.method.modes import Formula, Mode, Part


@dataclass(frozen=True)
class Equation:
    """order! · mode = Σ row[i] · (the coefficients of v, from the top)"""

    mode: Mode
    row: tuple[Expr, ...]

    @property
    def left(self) -> Formula:
        return {self.mode: sympy.Integer(factorial(self.mode.order))}


def equations(form: ClosedForm) -> list[Equation]:
    rows: dict[Mode, list[Expr]] = {mode: [] for mode in form.modes}
    for block, j in form.slots:
        for degree in reversed(range(form.degree)):
            for mode, value in _derivative_at_roots(form.field, block, j, degree).items():
                rows[mode].append(value)
    return [Equation(mode, tuple(row)) for mode, row in rows.items()]


def _derivative_at_roots(field: Field, block: Block, j: int, degree: int) -> dict[Mode, Expr]:
    """The j-th derivative of k^degree at each root of the block, in real and imaginary parts for a pair."""
    first, exponent = block.roots.written[0], max(degree - j, 0)
    if isinstance(first, Named):
        return {Mode(first, j, Part.WHOLE): perm(degree, j) * first.variable**exponent}
    value = field.poly([field.zero] * exponent + [field.whole(perm(degree, j))]).rem(block.f)
    found = {}
    for root, parts in zip(block.roots.written, block.roots.weights(value, block.f.one)):
        for part, weight in zip(Mode.parts(root), parts):
            found[Mode(root, j, part)] = weight / {Part.WHOLE: 1, Part.COS: 2, Part.SIN: -2}[part]
    return found


def is_solved_by_hand(form: ClosedForm) -> bool:
    """Whether a lecturer would row-reduce the system, rather than quote the interpolation formula."""
    surds = sum(isinstance(block.roots, Quadratic) for block in form.blocks)
    explicit = all(isinstance(block.roots, Linear | Quadratic) for block in form.blocks)
    most = 3 if form.field.unknowns.symbols else 6 if form.field.domain.is_QQ and surds < 2 else 4
    return explicit and form.degree <= (2 if surds and form.field.unknowns.symbols else most)


def system(found: list[Equation]) -> Elimination:
    """The equations as (V | W): a row of W says how much of each mode that equation's left side holds."""
    field = Field(x for equation in found for x in equation.row)
    rows = [
        [
            *map(field.element, equation.row),
            *(field.element(equation.left.get(e.mode, sympy.S.Zero)) for e in found),
        ]
        for equation in found
    ]
    return Elimination(field, rows)
