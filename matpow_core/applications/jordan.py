"""P = S J S⁻¹, with J diagonal where it can be. S is ours, or one that the student brings."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, partial

import sympy
from flint import acb, acb_mat, ctx
from sympy import Expr, Poly

from matpow_core.applications.eigenspaces import Eigenspace
from matpow_core.errors import TooHardError
from matpow_core.exact import precision
from matpow_core.exact.balls import ball, rounded_middle
from matpow_core.exact.field import Element, Field, Numbers
from matpow_core.exact.matrices import Place
from matpow_core.exact.roots import TOO_CLOSE, root_balls
from matpow_core.method.elimination import Rows
from matpow_core.method.power import Power
from matpow_core.method.root_field import RootField
from matpow_core.method.row_reduction import Reduction, product, transposed


@dataclass(frozen=True)
class Share:
    """One eigenvalue's part of a decomposition: for these `columns` V of S, PV = V(λI + N) with N nilpotent."""

    numbers: Numbers
    eigenvalue: Element
    columns: list[int]
    V: Rows
    N: Rows
    inverse_rows: Callable[[], Rows]  # The same rows of S⁻¹.

    def times_powers(self, left: Rows) -> list[Rows]:
        """Lists left, left·N, left·N², … until that is 0."""
        found = [left]
        while any(map(any, following := product(self.numbers, found[-1], self.N))):
            found.append(following)
        return found


@dataclass(frozen=True)
class Decomposition:
    """The matrices S, J and S⁻¹, put together from the shares."""

    size: int
    shares: list[Share]

    @property
    def is_diagonal(self) -> bool:
        return not any(x for share in self.shares for row in share.N for x in row)

    def _matrix(self, entries: dict[Place, Expr]) -> sympy.ImmutableMatrix:
        return sympy.ImmutableMatrix(self.size, self.size, lambda i, j: entries.get((i, j), 0))

    @cached_property
    def S(self) -> sympy.ImmutableMatrix:
        return self._side_by_side([share.V for share in self.shares])

    @cached_property
    def inverse(self) -> sympy.ImmutableMatrix:
        """The matrix S⁻¹, which has no short form if there are named roots."""
        return self._side_by_side([transposed(share.inverse_rows()) for share in self.shares]).T

    def _side_by_side(self, parts: list[Rows]) -> sympy.ImmutableMatrix:
        rows = ((share, i, row) for share, part in zip(self.shares, parts) for i, row in enumerate(part))
        return self._matrix(
            {(i, j): share.numbers.expr(x) for share, i, row in rows for j, x in zip(share.columns, row)}
        )

    @cached_property
    def J(self) -> sympy.ImmutableMatrix:
        rows = ((share, i, row) for share in self.shares for i, row in zip(share.columns, share.N))
        entries = ((share, i, j, x) for share, i, row in rows for j, x in zip(share.columns, row))
        return self._matrix(
            {(i, j): share.numbers.expr(share.eigenvalue if i == j else x) for share, i, j, x in entries}
        )


def eigenspaces(power: Power) -> list[Eigenspace]:
    return [Eigenspace(power, factor) for factor in power.form.factors]


def decomposition(spaces: list[Eigenspace]) -> Decomposition:
    """Puts the chains side by side. Each is a Jordan block, with 1 above its diagonal."""
    shares: list[Share] = []
    for space in spaces:
        numbers, places = space.numbers, range(space.algebraic)
        V = transposed([vector for chain in space.chains for vector in chain])
        follows = [level > 0 for chain in space.chains for level in range(len(chain))]
        N = [[numbers.one if j == i + 1 and follows[j] else numbers.zero for j in places] for i in places]
        for root in space.roots:
            first = sum(len(share.columns) for share in shares)
            shares.append(Share(root, root.eigenvalue, [first + i for i in places], V, N, _inverse_rows(space, V)))
    return Decomposition(spaces[0].power.size, shares)


def _inverse_rows(space: Eigenspace, V: Rows) -> Callable[[], Rows]:
    """Returns a function that finds the eigenvalue's rows of S⁻¹, from the constant matrix of its λⁿ alone."""

    def solved() -> Rows:
        rows = Reduction(space.numbers, [left + right for left, right in zip(V, space.projection)]).rows
        return [row[space.algebraic :] for row in rows[: space.algebraic]]

    return cache(solved)


def given_decomposition(field: Field, S: Rows, T: Rows, inverse: Rows) -> Decomposition | None:
    """Splits T = S⁻¹PS into shares, if it is a diagonal matrix plus a nilpotent one that commutes with it."""
    size, shares = len(T), []
    for first in (i for i in range(size) if all(T[i][i] - T[j][j] for j in range(i))):
        columns = [i for i in range(size) if not T[i][i] - T[first][first]]
        N = [[field.zero if i == j else T[i][j] for j in columns] for i in columns]
        is_apart = not any(T[i][j] for j in columns for i in range(size) if i not in columns)
        if not is_apart or not (field.matrix(N) ** len(N)).is_zero_matrix:
            return None
        V = [[row[j] for j in columns] for row in S]
        shares.append(Share(field, T[first][first], columns, V, N, partial(list, [inverse[i] for i in columns])))
    return Decomposition(size, shares)


def rounded_basis(power: Power, found: Decomposition) -> acb_mat:
    """Evaluates S at the precision in force. A named root's first column is scaled to a largest entry of 1."""
    eigenvalues = (e for e in power.spectrum.eigenvalues() if e.factor.named_roots)
    values, columns = (z for e in eigenvalues for z in e.values), []
    for share in found.shares:
        root = share.numbers
        if isinstance(root, RootField) and root.factor.named_roots:
            z = next(values)
            balls = [[power.field.ball_poly(root.polynomial(x))(z) for x in column] for column in transposed(share.V)]
            with ctx.workprec(precision.ORDERING):  # So that equal sizes tie at every precision.
                largest = max(balls[0], key=lambda x: rounded_middle(abs(x)))
            columns += [[x / largest for x in column] for column in balls]
        else:
            columns += [[ball(root.expr(x)) for x in column] for column in transposed(share.V)]
    return acb_mat(columns).transpose()


def jordan(power: Power) -> tuple[sympy.ImmutableMatrix, sympy.ImmutableMatrix]:
    """Returns S and J, with a `CRootOf` for each root that has no short form.

    >>> [M.tolist() for M in jordan(Power(sympy.ImmutableMatrix([[2, 1], [1, 2]])))]
    [[[1, 1], [1, -1]], [[3, 0], [0, 1]]]
    """
    spaces = eigenspaces(power)
    for space in (space for space in spaces if space.factor.named_roots):
        for root, name in zip(space.roots, _root_objects(power.field, space.factor.f)):
            root.name = name
    found = decomposition(spaces)
    return found.S, found.J


def _root_objects(field: Field, f: Poly) -> list[Expr]:
    """Returns a `CRootOf` for each root of f, by way of its norm, since SymPy needs a rational polynomial."""
    x, coefficients = sympy.Symbol("x"), field.descending(f)
    if all(c.is_Rational for c in coefficients):
        return [sympy.CRootOf(Poly(coefficients, x), i) for i in range(f.degree())]
    if field.has_unknowns:
        raise TooHardError("Some eigenvalues have no short form, and depend on a letter or on π. Give exact numbers.")
    norm = Poly(f.norm().sqf_part().all_coeffs(), x)
    candidates = {root: acb(complex(root.eval_approx(20))) for root in norm.all_roots(radicals=False)}
    with ctx.workprec(precision.ROUGH):
        found = [
            min(candidates, key=lambda c: abs(candidates[c] - z).mid()) for z in root_balls(field, f, precision.ROUGH)
        ]
    if len(set(found)) < len(found):
        raise TooHardError(TOO_CLOSE)
    return found
