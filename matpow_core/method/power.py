"""One matrix and everything the method finds out about it, each worked out when first asked for."""

from collections.abc import Sequence
from functools import cached_property, reduce
from operator import mul

import sympy
from flint import fmpq_mat
from sympy import Expr, Poly
from sympy.polys.matrices import DomainMatrix

from matpow_core import limits
from matpow_core.errors import MatpowError, TooHardError
from matpow_core.exact.field import Element, Field
from matpow_core.exact.matrices import Place
from matpow_core.method.closed_form import ClosedForm, Weights
from matpow_core.method.decimal_form import DecimalForm
from matpow_core.method.elimination import Elimination
from matpow_core.method.modes import Formula, Mode, as_exprs, conditions, denominators, nonzero_factors
from matpow_core.method.spectrum import Spectrum

EXACT_BITS = 30_000_000  # The most that all the entries of one exact power may take.


class Power:
    """The powers of P. The field is built to hold the entries of any `vector` that they are to multiply.

    >>> power = Power(sympy.ImmutableMatrix([[-3, 6, 0], [2, 1, 0], [0, 0, 3]]))
    >>> power.field.descending(power.minimal)
    [1, 2, -15]
    >>> power.form.roots
    [(Single(value=-5), 1), (Single(value=3), 1)]
    >>> power.closed_form()[0, 0]
    3*(-5)**n/4 + 3**n/4
    """

    def __init__(self, matrix: sympy.ImmutableMatrix, vector: Sequence[Expr] = ()) -> None:
        self.matrix, self.size = matrix, matrix.rows
        self.symbols = matrix.free_symbols.union(*(x.free_symbols for x in vector))
        self.field = Field([*matrix.flat(), *vector])
        self.P = self.field.matrix([[self.field.element(x) for x in row] for row in matrix.tolist()])
        self.origin = self  # The matrix whose eigenvalues have colours.
        self._rows: dict[int, list[list[Element]]] = {}

    def _require_formula_size(self) -> None:
        if self.size > limits.FORMULA_SIZE:
            raise TooHardError(
                f"The steps and the formula go up to {limits.FORMULA_SIZE}×{limits.FORMULA_SIZE}. This "
                f"{self.size}×{self.size} matrix can still be raised to any one power, and studied as a Markov chain."
            )

    @cached_property
    def _powers(self) -> list[DomainMatrix]:
        return [self.field.identity(self.size), self.P]

    def small_power(self, exponent: int) -> list[list[Element]]:
        """Returns P^exponent, which is found by repeated multiplication and remembered."""
        while len(self._powers) <= exponent:
            self._powers.append(self._powers[-1] * self.P)
        if exponent not in self._rows:
            self._rows[exponent] = self._powers[exponent].to_list()
        return self._rows[exponent]

    def polynomial_at(self, ascending: list[Element]) -> DomainMatrix:
        """Returns the polynomial with these coefficients, with P in place of k."""
        self.small_power(len(ascending) - 1)
        return sum((power * c for power, c in zip(self._powers[1:], ascending[1:])), self._powers[0] * ascending[0])

    def polynomial_of(self, polynomial: Poly) -> DomainMatrix:
        """Returns the polynomial with P in place of k."""
        return self.polynomial_at(self.field.ascending(polynomial, 1))

    @cached_property
    def elimination(self) -> Elimination:
        """The row reduction of B, whose column j is P^j read down its columns."""
        self._require_formula_size()
        powers, m = [self.small_power(j) for j in range(self.size + 1)], self.size
        return Elimination(self.field, [[power[i][j] for power in powers] for j in range(m) for i in range(m)])

    @cached_property
    def plain_elimination(self) -> Elimination:
        """The row reduction of B with no search for a pivot of ±1, on which old links and seeds depend."""
        return Elimination(self.field, self.elimination.start, seeks_ones=False)

    @cached_property
    def characteristic(self) -> Poly:
        """The characteristic polynomial δ(k) = det(kI − P)."""
        self._require_formula_size()
        return self.field.poly(self.P.charpoly()[::-1])

    @cached_property
    def minimal(self) -> Poly:
        """The minimal polynomial q, which the elimination shows, but found in the quickest sound way."""
        self._require_formula_size()
        if self.field.is_rational:
            return self.field.poly(fmpq_mat(self.P.to_list()).minpoly().coeffs())
        once_each = reduce(mul, (factor for factor, _ in self.field.factors(self.characteristic)))
        if self.field.unknowns.may_be_related:  # Eigenvalues that differ in K, from each other or 0, must truly differ.
            self.field.require_nonzero(once_each.rep.discriminant())
            self.field.require_nonzero(next(filter(None, self.field.ascending(once_each))))
        if once_each.degree() == self.size or self.polynomial_of(once_each).is_zero_matrix:
            return once_each
        return self.minimal_by_elimination()

    @property
    def reduction(self) -> Poly:
        """The polynomial k^r − q(k), which gives P^r in lower powers."""
        return self.field.poly([-c for c in self.field.ascending(self.minimal)[:-1]])

    def minimal_by_elimination(self) -> Poly:
        """Finds q as the paper does, from the first column of B that has no pivot."""
        r = len(self.elimination.pivots)
        return self.field.poly([*(-row[r] for row in self.elimination.rows(r, range(r))), self.field.one])

    @cached_property
    def form(self) -> ClosedForm:
        """The closed form that comes of dividing k^n by q."""
        return ClosedForm(self.field, self.minimal)

    @cached_property
    def spectrum(self) -> Spectrum:
        """The closed form with proven error bounds, for a matrix without parameters."""
        return Spectrum(self.form)

    @cached_property
    def decimal_form(self) -> DecimalForm:
        """The closed form rounded to decimals, for a matrix without parameters."""
        return DecimalForm(self.spectrum)

    @cached_property
    def characteristic_form(self) -> ClosedForm:
        """The closed form that comes of dividing by δ. It gives the same P^n, from more equations."""
        same = self.characteristic.degree() == self.minimal.degree()
        return self.form if same else ClosedForm(self.field, self.characteristic)

    def form_by(self, *, characteristic: bool) -> ClosedForm:
        """Returns the closed form of one route."""
        return self.characteristic_form if characteristic else self.form

    def in_decimals(self, form: ClosedForm) -> DecimalForm:
        """Rounds a closed form, of either route, to decimals."""
        return self.decimal_form if form is self.form else DecimalForm(Spectrum(form))

    @property
    def has_named_roots(self) -> bool:
        """True if some eigenvalues have no short exact form."""
        return any(factor.named_roots for factor in self.form.factors)

    @property
    def places(self) -> list[Place]:
        """The place of every entry, row by row."""
        return [(i, j) for i in range(self.size) for j in range(self.size)]

    def weights(self, places: Sequence[Place], shift: int = 0) -> list[Weights]:
        """Returns the entries of P^(n + shift) at these places, each as a sequence in n."""
        powers = [self.small_power(t + shift) for t in range(self.form.degree)]
        return self.form.weights([[power[i][j] for power in powers] for i, j in places])

    @cached_property
    def all_weights(self) -> list[Weights]:
        """The weights of every entry, row by row."""
        return self.weights(self.places)

    @cached_property
    def formulas(self) -> list[Formula]:
        """Every entry of P^n, row by row."""
        return [self.form.formula(weights) for weights in self.all_weights]

    @property
    def fullest_place(self) -> Place:
        """The first of the entries with most modes, which has most to show."""
        return max(zip(self.places, self.formulas), key=lambda entry: len(entry[1]))[0]

    @cached_property
    def next_formulas(self) -> list[Formula]:
        """Every entry of P^(n + 1), in the modes at n."""
        return [self.form.formula(weights) for weights in self.weights(self.places, shift=1)]

    def mode_entries(self, mode: Mode) -> list[Expr]:
        """Returns the constant matrix of one mode, row by row, without writing out the others."""
        term = self.form.factor_of(mode.root), mode.order
        tops = [weights[term] for weights in self.all_weights]
        written = {top: self.form.formula({term: top}).get(mode, sympy.S.Zero) for top in set(tops)}
        return [written[top] for top in tops]

    def closed_form(self) -> sympy.ImmutableMatrix:
        """Returns P^n as a SymPy matrix in n."""
        return sympy.ImmutableMatrix(self.size, self.size, as_exprs(self.formulas))

    def conditions(self, formulas: list[Formula]) -> list[Expr]:
        """Returns the expressions in the parameters that must not be 0."""
        if not self.symbols:
            return []
        return nonzero_factors([*conditions(formulas), *(d for x in self.matrix for d in denominators(x))])

    @property
    def radicands(self) -> list[Expr]:
        """The expressions that must not be negative, for the entries to be real, as they were taken to be."""
        found = {x.base for x in self.matrix.atoms(sympy.Pow) if not x.exp.is_Integer}
        return sorted((x for x in found if x.free_symbols and not x.is_nonnegative), key=str)

    @property
    def logarithm_arguments(self) -> list[Expr]:
        """The expressions that must be positive, for the logarithms among the entries to be real."""
        found = {x.args[0] for x in self.matrix.atoms(sympy.log)}
        return sorted((x for x in found if x.free_symbols and not x.is_positive), key=str)

    @property
    def is_invertible(self) -> bool:
        if self.field.is_rational:
            return bool(fmpq_mat(self.P.to_list()).rank() == self.size)
        return bool(self.field.ascending(self.minimal)[0])

    def base_for(self, n: int) -> DomainMatrix:
        """Returns the matrix whose |n|-th power is P^n."""
        if abs(n) > limits.N:
            raise MatpowError(f"n is too large: the limit is ±{limits.N:,}.")
        if n < 0 and not self.is_invertible:
            raise MatpowError("The matrix is not invertible (0 is an eigenvalue), so it has no negative powers.")
        return self.P.inv() if n < 0 else self.P

    def exact(self, n: int, bits: int = EXACT_BITS) -> DomainMatrix:
        """Finds P^n by squaring, and gives up as soon as the result would outgrow `bits`."""
        base, result = self.base_for(n), self.field.identity(self.size)
        for bit in bin(abs(n))[2:]:
            if 2 * sum(map(self.field.bits, result.to_list_flat())) > bits + 64 * self.size**2:
                raise TooHardError(f"The exact entries at n = {n:,} are too long to write out. Try a smaller n.")
            result = result * result * base if bit == "1" else result * result
        return result


class Companion(Power):
    """A matrix with a given minimal polynomial, over the field of another. It stands for sequences that obey that."""

    def __init__(self, origin: Power, polynomial: Poly) -> None:
        self.origin, self.field, self.symbols = origin, origin.field, origin.symbols
        self.size, self.minimal = polynomial.degree(), polynomial
        shifts = self.field.identity(self.size).to_list()[1:]
        self.P = self.field.matrix([*shifts, [-c for c in self.field.ascending(polynomial)[:-1]]])
        self.matrix, self._rows = self.field.exprs(self.P), {}
