"""One matrix and everything the method finds out about it, each worked out when first asked for."""

from collections.abc import Sequence
from functools import cached_property

import sympy
from flint import fmpq_mat
from sympy import Expr, Poly
from sympy.polys.matrices import DomainMatrix

from matpow_core import limits
from matpow_core.errors import MatpowError, TooHardError
from matpow_core.exact.field import Element, Field
from matpow_core.method.closed_form import ClosedForm, Weights
from matpow_core.method.elimination import Elimination
from matpow_core.method.modes import Formula, Mode, as_expr, conditions, denominators, nonzero_factors

EXACT_BITS = 30_000_000


class Power:
    def __init__(self, matrix: sympy.ImmutableMatrix, vector: Sequence[Expr] = ()) -> None:
        self.matrix, self.size = matrix, matrix.rows
        self.symbols = matrix.free_symbols.union(*(x.free_symbols for x in vector))
        self.field = Field([*matrix.flat(), *vector])
        self.P = self.field.matrix([[self.field.element(x) for x in row] for row in matrix.tolist()])
        self._powers = [self.field.identity(self.size), self.P]
        self._rows: dict[int, list[list[Element]]] = {}

    def small_power(self, exponent: int) -> list[list[Element]]:
        """P^exponent by repeated multiplication, remembered."""
        while len(self._powers) <= exponent:
            self._powers.append(self._powers[-1] * self.P)
        if exponent not in self._rows:
            self._rows[exponent] = self._powers[exponent].to_list()
        return self._rows[exponent]

    def polynomial_at(self, ascending: list[Element]) -> DomainMatrix:
        self.small_power(len(ascending) - 1)
        return sum((power * c for power, c in zip(self._powers[1:], ascending[1:])), self._powers[0] * ascending[0])

    @cached_property
    def elimination(self) -> Elimination:
        """Of B, whose column j is P^j read down its columns."""
        powers, m = [self.small_power(j) for j in range(self.size + 1)], self.size
        return Elimination(self.field, [[power[i][j] for power in powers] for j in range(m) for i in range(m)])

    @cached_property
    def characteristic(self) -> Poly:
        return self.field.poly(self.P.charpoly()[::-1])

    @cached_property
    def minimal(self) -> Poly:
        """The same polynomial that the elimination shows, by the quickest sound way."""
        if self.field.domain.is_QQ:
            return self.field.poly(fmpq_mat(self.P.to_list()).minpoly().coeffs())
        if self.field.unknowns.may_be_related:  # Eigenvalues that differ in K, from each other or 0, must truly differ.
            simple = self.characteristic.sqf_part()
            self.field.require_nonzero(simple.rep.discriminant())
            self.field.require_nonzero(next(filter(None, self.field.ascending(simple))))
        if all(count == 1 for _, count in self.field.factors(self.characteristic)):
            return self.characteristic
        return self.minimal_by_elimination()

    @property
    def reduction(self) -> Poly:
        """What P^r equals in lower powers: k^r − q(k)."""
        return self.field.poly([-c for c in self.field.ascending(self.minimal)[:-1]])

    def minimal_by_elimination(self) -> Poly:
        r = len(self.elimination.pivots)
        return self.field.poly([*(-row[r] for row in self.elimination.rows(r, range(r))), self.field.one])

    @cached_property
    def form(self) -> ClosedForm:
        return ClosedForm(self.field, self.minimal)

    @cached_property
    def characteristic_form(self) -> ClosedForm:
        same = self.characteristic.degree() == self.minimal.degree()
        return self.form if same else ClosedForm(self.field, self.characteristic)

    @property
    def places(self) -> list[tuple[int, int]]:
        return [(i, j) for i in range(self.size) for j in range(self.size)]

    def weights(self, places: list[tuple[int, int]]) -> list[Weights]:
        powers = [self.small_power(t) for t in range(self.form.degree)]
        return self.form.weights([[power[i][j] for power in powers] for i, j in places])

    @cached_property
    def all_weights(self) -> list[Weights]:
        return self.weights(self.places)

    @cached_property
    def formulas(self) -> list[Formula]:
        """Every entry of P^n, row by row."""
        return [self.form.formula(weights) for weights in self.all_weights]

    def mode_entries(self, mode: Mode) -> list[Expr]:
        """The constant matrix of one mode, row by row, without writing out the others."""
        slot = next((block, mode.order) for block in self.form.blocks if mode.root in block.roots.written)
        tops = [weights[slot] for weights in self.all_weights]
        written = {top: self.form.formula({slot: top}).get(mode, sympy.S.Zero) for top in set(tops)}
        return [written[top] for top in tops]

    def closed_form(self) -> sympy.ImmutableMatrix:
        shapes = {mode: mode.of_n() for mode in self.form.modes}
        return sympy.ImmutableMatrix(self.size, self.size, [as_expr(formula, shapes) for formula in self.formulas])

    def conditions(self, formulas: list[Formula]) -> list[Expr]:
        """Expressions in the parameters that must not be 0."""
        if not self.symbols:
            return []
        return nonzero_factors([*conditions(formulas), *(d for x in self.matrix for d in denominators(x))])

    @property
    def radicands(self) -> list[Expr]:
        """What must not be negative, for the entries to be the real numbers that they were taken for."""
        found = {x.base for x in self.matrix.atoms(sympy.Pow) if not x.exp.is_Integer}
        found |= {x.args[0] for x in self.matrix.atoms(sympy.log)}
        return sorted((x for x in found if x.free_symbols and not x.is_nonnegative), key=str)

    @property
    def is_invertible(self) -> bool:
        return bool(self.field.ascending(self.minimal)[0])

    def base_for(self, n: int) -> DomainMatrix:
        """The matrix whose |n|-th power is P^n."""
        if abs(n) > limits.N:
            raise MatpowError(f"n is too large: the limit is ±{limits.N:,}.")
        if n < 0 and not self.is_invertible:
            raise MatpowError("P is not invertible (0 is an eigenvalue), so it has no negative powers.")
        return self.P.inv() if n < 0 else self.P

    def exact(self, n: int, bits: int = EXACT_BITS) -> DomainMatrix:
        """P^n by squaring, given up as soon as the result would outgrow `bits`."""
        base, result = self.base_for(n), self.field.identity(self.size)
        for bit in bin(abs(n))[2:]:
            if 2 * sum(map(self._bits, result.to_list_flat())) > bits + 64 * self.size**2:
                raise TooHardError(f"The exact entries at n = {n:,} are too long to write out. Try a smaller n.")
            result = result * result * base if bit == "1" else result * result
        return result

    def _bits(self, x: Element) -> int:
        if self.field.domain.is_QQ:
            return int(x.height_bits())
        if self.field.unknowns.symbols:  # Each term costs about as much time as this many bits do.
            return 5000 * (len(x.numer) + len(x.denom) - 1) + sum(_height(c) for c in x.numer.values())
        return _height(x)


def _height(x: Element) -> int:
    return sum(int(c.height_bits()) for c in (x.to_list() if hasattr(x, "to_list") else [x]))
