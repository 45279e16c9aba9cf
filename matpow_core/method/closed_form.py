"""k^n modulo a polynomial, for all n at once, without solving the polynomial.

    v(k) = Σ_f Σ_{f(λ)=0} Σ_{j<μ} C(n,j) λ^(n−j) h_j(λ,k)

The Hermite basis h_j is worked out in K[λ]/(f). Any sequence that obeys the polynomial, such as
an entry of P^n, is this with its first values in place of 1, k, k², ….
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import islice
from math import comb
from operator import add

from sympy import Expr, Poly
from sympy.polys.matrices import DomainMatrix
from sympy.polys.polyclasses import DMP

from matpow_core.exact.balls import ball
from matpow_core.exact.field import Element, Field
from matpow_core.exact.polynomials import inverse_mod, power_mod
from matpow_core.method.eigenvalues import Named, Pair, Root
from matpow_core.method.factor_roots import Roots, roots_of
from matpow_core.method.modes import Formula, Mode, ModePart


@dataclass(frozen=True, eq=False)
class Factor:
    """One irreducible factor f, with its part of the Hermite basis: h_j = Σ_i basis[j][i](λ) k^i / denominator(λ).

    Named roots keep their denominator, as in λ^n / q′(λ): dividing it out gives far longer numbers.
    """

    f: Poly
    multiplicity: int
    roots: Roots
    basis: list[list[Poly]]
    denominator: Poly

    @property
    def named_roots(self) -> Named | None:
        """The roots of f, if they are left unsolved."""
        first = self.roots.written[0]
        return first if isinstance(first, Named) else None

    @property
    def is_k(self) -> bool:
        """True if f is k itself, the factor of the eigenvalue 0."""
        return bool(self.f.length() == 1)

    @cached_property
    def tracer(self) -> Poly:
        """The polynomial f′/denominator modulo f, which gives sums over the roots without finding them.

        Σ c(λ)/denominator(λ) is the top coefficient of c times this, modulo f.
        """
        slope = self.f.diff()
        return self.f.one if slope == self.denominator else (slope * inverse_mod(self.denominator, self.f)).rem(self.f)


# A sequence in n, before it is written out. For each factor and each j it holds a polynomial w, and the sequence is the
# sum of w(λ)/denominator(λ) · C(n, j) λ^(n − j) over the factor's roots. For Fibonacci's, w(λ) = (2λ − 1)/5.
Weights = dict[tuple[Factor, int], Poly]


def first_without_deltas(weights: Weights) -> int:
    """Returns the first n from which a sequence's formula needs no Kronecker delta."""
    return max((j + 1 for (factor, j), top in weights.items() if factor.is_k and not top.is_zero), default=0)


def _divided(coefficients: list[DMP], root: DMP, f: DMP) -> tuple[list[DMP], DMP]:
    """Divides by k − λ synthetically, and returns the quotient and the remainder. Coefficients ascend."""
    found = [coefficients[-1]]
    for coefficient in coefficients[-2::-1]:
        found.append((coefficient + found[-1] * root).rem(f))
    return found[-2::-1], found[-1]


def _factor(field: Field, polynomial: Poly, factor: Poly, multiplicity: int) -> Factor:
    """Works out one factor's part of the Hermite basis.

    With g = polynomial/(k − λ)^μ, h_j is (k − λ)^j · g times the first μ − j terms of the series of 1/g about λ.

    The work is done on the DMP within each Poly, since Poly's checks would take most of the time.
    """
    f, one, roots = factor.rep, factor.one.rep, roots_of(field, factor)
    root = field.k.rep.rem(f)
    quotients = [[one.mul_ground(c) for c in field.ascending(polynomial)]]  # By (k − λ)^0, …, (k − λ)^μ.
    for _ in range(multiplicity):
        quotients.append(_divided(quotients[-1], root, f)[0])
    taylor = _taylor_series(quotients[-1], root, f, multiplicity)
    denominator = (taylor[0] ** multiplicity).rem(f) if isinstance(roots.written[0], Named) else one
    series = _reciprocal(taylor, denominator, factor)
    basis = []
    for j in range(multiplicity):
        h = [one - one] * polynomial.degree()
        for step, weight in enumerate(series[: multiplicity - j]):
            for i, c in enumerate(quotients[multiplicity - j - step]):
                h[i] += weight * c
        basis.append([factor.per(c.rem(f)) for c in h])
    return Factor(factor, multiplicity, roots, basis, factor.per(denominator))


def _taylor_series(g: list[DMP], root: DMP, f: DMP, count: int) -> list[DMP]:
    """Returns the first coefficients of g in powers of k − λ, which are the remainders of repeated division."""
    series = []
    for _ in range(count):
        g, remainder = _divided(g or [f - f], root, f)
        series.append(remainder)
    return series


def _reciprocal(taylor: list[DMP], numerator: DMP, factor: Poly) -> list[DMP]:
    """Returns the power series numerator/g, to as many terms as g is given."""
    if len(taylor) == 1 and numerator == taylor[0]:
        return [factor.one.rep]
    f, first = factor.rep, inverse_mod(factor.per(taylor[0]), factor).rep
    series = [(numerator * first).rem(f)]
    for j in range(1, len(taylor)):
        series.append((-first * reduce(add, (taylor[i] * series[j - i] for i in range(1, j + 1)))).rem(f))
    return series


def _prominence(factor: Factor) -> tuple[float, float, float, float, str]:
    """Gives the order of writing: numbers by falling modulus, real before complex; then formulas; and 0 last."""
    root, degree = factor.roots.written[0], factor.f.degree()
    spelling = str(factor.f.rep) if degree < 9 else ""  # Settles any tie, unless it is too long to be worth it.
    if isinstance(root, Named):
        return 1, degree, 0, 0, spelling
    if root.base.free_symbols:
        return 1, degree, len(str(root.base)), 0, spelling
    z = ball(root.base)
    return 2 if root.base == 0 else 0, -float(abs(z)), isinstance(root, Pair), -float(z.real.sgn()), spelling


class ClosedForm:
    """The formulas in n for the sequences that obey one polynomial. Here are the Fibonacci numbers:

    >>> field = Field([])
    >>> form = ClosedForm(field, field.poly([-field.one, -field.one, field.one]))
    >>> (fibonacci,) = form.weights([[field.zero, field.one]])
    >>> {mode.of_n(): c for mode, c in form.formula(fibonacci).items()}
    {(1/2 + sqrt(5)/2)**n: sqrt(5)/5, (1/2 - sqrt(5)/2)**n: -sqrt(5)/5}
    >>> form.values([fibonacci], 10)
    [55]
    """

    def __init__(self, field: Field, polynomial: Poly) -> None:
        self.field, self.polynomial, self.degree = field, polynomial, polynomial.degree()
        factors = (_factor(field, polynomial, f, multiplicity) for f, multiplicity in field.factors(polynomial))
        self.factors = sorted(factors, key=_prominence)
        self.terms = [(factor, j) for factor in self.factors for j in range(factor.multiplicity)]

    @cached_property
    def roots(self) -> list[tuple[Root, int]]:
        """The written eigenvalues with their multiplicities."""
        return [(root, factor.multiplicity) for factor in self.factors for root in factor.roots.written]

    @property
    def pairs(self) -> list[Pair]:
        """The complex pairs among the written eigenvalues."""
        return [root for root, _ in self.roots if isinstance(root, Pair)]

    def factor_of(self, root: Root) -> Factor:
        return next(factor for factor in self.factors if root in factor.roots.written)

    @cached_property
    def modes(self) -> list[Mode]:
        """Every mode that a formula can have, in the order in which they are written."""
        return [Mode(root, j, part) for root, count in self.roots for j in range(count) for part in ModePart.of(root)]

    @cached_property
    def start(self) -> int:
        """The multiplicity of 0, which is the first n from which no Kronecker delta is needed."""
        return next((factor.multiplicity for factor in self.factors if factor.is_k), 0)

    @cached_property
    def _transform(self) -> DomainMatrix:
        """The matrix that takes a sequence's first values to the coefficients of its weights."""
        rows: list[Sequence[Element]] = []
        for factor, j in self.terms:
            rows += zip(*(self.field.ascending(c, factor.f.degree()) for c in factor.basis[j]))
        return self.field.matrix(rows)

    def weights(self, sequences: Sequence[Sequence[Element]]) -> list[Weights]:
        """Returns the weights of each sequence, which is given by its first `degree` values."""
        found = []
        for column in (self.field.matrix(sequences) * self._transform.transpose()).to_list():
            values = iter(column)
            found.append(
                {(factor, j): self.field.poly(list(islice(values, factor.f.degree()))) for factor, j in self.terms}
            )
        return found

    @cached_property
    def coefficients(self) -> list[Weights]:
        """The coefficients of v, from the constant term up."""
        return [{(factor, j): factor.basis[j][i] for factor, j in self.terms} for i in range(self.degree)]

    def combination(self, row: Sequence[Element]) -> Formula:
        """Adds up these multiples of the coefficients of v, from the top."""
        return self.formula(self.weights([row[::-1]])[0])

    def formula(self, weights: Weights) -> Formula:
        """Writes out a sequence, as the coefficient of each mode that appears in it."""
        found: dict[Mode, Expr] = {}
        for (factor, j), top in weights.items():
            if not top.is_zero:
                for root, parts in zip(factor.roots.written, factor.roots.coefficients(top, factor.denominator)):
                    found |= {Mode(root, j, part): c for part, c in zip(ModePart.of(root), parts) if c != 0}
        return {mode: found[mode] for mode in self.modes if mode in found}

    def values(self, sequences: Sequence[Weights], n: int) -> list[Element]:
        """Evaluates the formulas at one n ≥ 0, exactly: each sum over the roots of f is a trace."""
        totals = [self.field.zero] * len(sequences)
        for factor, j in self.terms:
            if j <= n:
                scale = (power_mod(n - j, factor.f) * factor.tracer * comb(n, j)).rem(factor.f)
                for i, weights in enumerate(sequences):
                    totals[i] += self.field.ascending((weights[factor, j] * scale).rem(factor.f), factor.f.degree())[-1]
        return totals
