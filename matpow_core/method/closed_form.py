"""k^n modulo a polynomial, for all n at once, without solving the polynomial.

    v(k) = Σ_f Σ_{f(λ)=0} Σ_{j<μ} C(n,j) λ^(n−j) h_j(λ,k)

The Hermite basis h_j is worked out in K[λ]/(f). Any sequence that obeys the polynomial, such as
an entry of P^n, is this with its first values in place of 1, k, k², ….
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import comb

import sympy
from sympy import Expr, Poly
from sympy.polys.matrices import DomainMatrix

from matpow_core.exact.balls import ball
from matpow_core.exact.field import Element, Field
from matpow_core.method.eigenvalues import Named, Pair, Root, Roots, Single, power_mod, roots_of
from matpow_core.method.modes import Formula, Mode


@dataclass(frozen=True, eq=False)
class Block:
    """One factor f^μ, and h_j = Σ_i basis[j][i](λ) k^i / denominator(λ).

    Named roots keep their denominator, as in λ^n / q′(λ): dividing it out gives far longer numbers.
    """

    f: Poly
    multiplicity: int
    roots: Roots
    basis: list[list[Poly]]
    denominator: Poly

    @cached_property
    def tracer(self) -> Poly:
        """Σ c(λ)/denominator(λ) over the roots is the top coefficient of c·tracer modulo f."""
        slope = self.f.diff()
        return self.f.one if slope == self.denominator else (slope * inverse(self.denominator, self.f)).rem(self.f)


Weights = dict[tuple[Block, int], Poly]  # The numerator of the coefficient of each C(n,j) λ^(n−j).


def inverse(x: Poly, f: Poly) -> Poly:
    # Not `invert`: it compares with 1, which fails for fractions over a number field.
    if x.degree() == 0:
        return x.one.exquo(x)
    return x.invert(f) if f.domain.is_QQ else x.half_gcdex(f)[0]


def _divided(coefficients: list[Poly], root: Poly, f: Poly) -> tuple[list[Poly], Poly]:
    """Synthetic division by k − λ: the quotient and the remainder. Coefficients ascend."""
    found = [coefficients[-1]]
    for coefficient in coefficients[-2::-1]:
        found.append((coefficient + found[-1] * root).rem(f))
    return found[-2::-1], found[-1]


def _block(field: Field, polynomial: Poly, f: Poly, multiplicity: int) -> Block:
    root = field.poly([field.zero, field.one]).rem(f)
    quotients = [[field.poly([c]) for c in field.ascending(polynomial)]]
    for _ in range(multiplicity):
        quotients.append(_divided(quotients[-1], root, f)[0])
    taylor, rest = [], quotients[-1]  # Of g = polynomial/(k − λ)^μ, about λ.
    for _ in range(multiplicity):
        rest, value = _divided(rest or [f.zero], root, f)
        taylor.append(value)
    roots = roots_of(field, f)
    denominator = (taylor[0] ** multiplicity).rem(f) if isinstance(roots.written[0], Named) else f.one
    series = _reciprocal(taylor, denominator, f)
    basis = []
    for j in range(multiplicity):
        h = [f.zero] * polynomial.degree()
        for step, weight in enumerate(series[: multiplicity - j]):
            for i, c in enumerate(quotients[multiplicity - j - step]):
                h[i] += weight * c
        basis.append([c.rem(f) for c in h])
    return Block(f, multiplicity, roots, basis, denominator)


def _reciprocal(taylor: list[Poly], numerator: Poly, f: Poly) -> list[Poly]:
    """The power series numerator/g, to as many terms as g is given."""
    if len(taylor) == 1 and numerator == taylor[0]:
        return [f.one]
    first = inverse(taylor[0], f)
    series = [(numerator * first).rem(f)]
    for j in range(1, len(taylor)):
        series.append((-first * sum((taylor[i] * series[j - i] for i in range(1, j + 1)), f.zero)).rem(f))
    return series


def _prominence(block: Block) -> tuple[int, float, float]:
    """Numbers before formulas, then the largest modulus first; 0 comes last."""
    root = block.roots.written[0]
    value = None if isinstance(root, Named) else root.base
    if value is None or value.free_symbols:
        return 1, block.f.degree(), len(str(value))
    z = ball(value)
    return 2 * (value == 0), -float(abs(z)), isinstance(root, Pair) - float(z.real.sgn()) / 4


class ClosedForm:
    def __init__(self, field: Field, polynomial: Poly) -> None:
        self.field, self.polynomial, self.degree = field, polynomial, polynomial.degree()
        blocks = [_block(field, polynomial, f, count) for f, count in field.factors(polynomial)]
        self.blocks = sorted(blocks, key=lambda block: (_prominence(block), str(block.f.rep) * (block.f.degree() < 9)))
        self.slots = [(block, j) for block in self.blocks for j in range(block.multiplicity)]

    @cached_property
    def roots(self) -> list[tuple[Root, int]]:
        """The written eigenvalues with their multiplicities."""
        return [(root, block.multiplicity) for block in self.blocks for root in block.roots.written]

    @cached_property
    def modes(self) -> list[Mode]:
        return [Mode(root, j, part) for root, count in self.roots for j in range(count) for part in Mode.parts(root)]

    @cached_property
    def start(self) -> int:
        """The multiplicity of 0, which is the first n from which no Kronecker delta is needed."""
        return next((count for root, count in self.roots if root == Single(sympy.S.Zero)), 0)

    @cached_property
    def _transform(self) -> DomainMatrix:
        """Takes a sequence's first values to the coefficients of its weights."""
        rows: list[Sequence[Element]] = []
        for block, j in self.slots:
            rows += zip(*(self.field.ascending(c, block.f.degree()) for c in block.basis[j]))
        return self.field.matrix(rows)

    def weights(self, sequences: Sequence[Sequence[Element]]) -> list[Weights]:
        """Each sequence is given by its first `degree` values."""
        found = []
        for column in (self.field.matrix(sequences) * self._transform.transpose()).to_list():
            values = iter(column)
            found.append({s: self.field.poly([next(values) for _ in range(s[0].f.degree())]) for s in self.slots})
        return found

    @cached_property
    def coefficients(self) -> list[Weights]:
        """The coefficients of v, from the constant term up."""
        return [{(block, j): block.basis[j][i] for block, j in self.slots} for i in range(self.degree)]

    def formula(self, weights: Weights) -> Formula:
        found: dict[Mode, Expr] = {}
        for (block, j), top in weights.items():
            if not top.is_zero:
                for root, parts in zip(block.roots.written, block.roots.weights(top, block.denominator)):
                    found |= {Mode(root, j, part): c for part, c in zip(Mode.parts(root), parts) if c != 0}
        return {mode: found[mode] for mode in self.modes if mode in found}

    def values(self, sequences: Sequence[Weights], n: int) -> list[Element]:
        """The formulas at one n ≥ 0, exactly: each sum over the roots of f is a trace."""
        totals = [self.field.zero] * len(sequences)
        for block, j in self.slots:
            if j <= n:
                scale = (power_mod(n - j, block.f) * block.tracer * comb(n, j)).rem(block.f)
                for i, weights in enumerate(sequences):
                    totals[i] += self.field.ascending((weights[block, j] * scale).rem(block.f), block.f.degree())[-1]
        return totals
