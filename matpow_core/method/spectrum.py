"""The eigenvalues and the closed form as balls. Floats in the closed form would cancel and overflow."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import sympy
from flint import acb, acb_mat, ctx

from matpow_core.exact.balls import ball, binomial
from matpow_core.exact.roots import root_balls
from matpow_core.method.closed_form import ClosedForm, Factor, Weights
from matpow_core.method.eigenvalues import Named, Single


@dataclass(frozen=True)
class Eigenvalue:
    """A root of `factor`. For a real matrix, the upper root of a complex pair stands for both."""

    factor: Factor
    value: acb
    index: int  # Its place among all the eigenvalues, which decides its colour.
    is_paired: bool

    @property
    def values(self) -> list[acb]:
        """The eigenvalue, and its conjugate if it is paired."""
        return [self.value, self.value.conjugate()] if self.is_paired else [self.value]


class Spectrum:
    """The closed form of a matrix of numbers, in balls. Every result has the precision that is in force."""

    def __init__(self, form: ClosedForm) -> None:
        self.form, self.field = form, form.field
        self._by_precision: dict[int, list[Eigenvalue]] = {}

    def eigenvalues(self) -> list[Eigenvalue]:
        """Lists the eigenvalues in the order in which the formulas write them."""
        if ctx.prec not in self._by_precision:
            self._by_precision[ctx.prec] = [
                Eigenvalue(factor, z, index, is_paired=self.field.is_real and not z.imag.is_zero())
                for index, (factor, z) in enumerate(self._roots())
            ]
        return self._by_precision[ctx.prec]

    def has_complex_pair(self) -> bool:
        """Says whether the matrix is real and some of its eigenvalues are not."""
        return any(eigenvalue.is_paired for eigenvalue in self.eigenvalues())

    def _roots(self) -> Iterator[tuple[Factor, acb]]:
        for factor in self.form.factors:
            roots = root_balls(self.field, factor.f, ctx.prec)
            upper = [z for z in roots if not (self.field.is_real and z.imag < 0)]
            yield from ((factor, z) for z in _in_written_order(factor, upper))

    def terms(self) -> list[tuple[Eigenvalue, int]]:
        """Returns the λ and the j of each term C(n, j) λ^(n − j)."""
        return [(eigenvalue, j) for eigenvalue in self.eigenvalues() for j in range(eigenvalue.factor.multiplicity)]

    def coefficients(self, weights: Weights) -> list[acb]:
        """Returns each term's coefficient, doubled for a pair so that the real part of the sum is the whole."""
        tops = {term: self.field.ball_poly(top) for term, top in weights.items()}
        bottoms = {factor: self.field.ball_poly(factor.denominator) for factor in self.form.factors}
        return [
            tops[e.factor, j](e.value) / bottoms[e.factor](e.value) * (2 if e.is_paired else 1) for e, j in self.terms()
        ]

    def coefficient(self, weights: Weights, eigenvalue: Eigenvalue, order: int) -> acb:
        """Returns the coefficient of this eigenvalue's term with j = `order`."""
        terms = [(other.index, j) for other, j in self.terms()]
        return self.coefficients(weights)[terms.index((eigenvalue.index, order))]

    def _modes_at(self, x: acb) -> list[acb]:
        """Returns C(x, j) λ^(x − j) for each term, where x need not be a whole number."""
        return [acb(int(x == j)) if e.value.is_zero() else binomial(x, j) * e.value ** (x - j) for e, j in self.terms()]

    def evaluate(
        self, sequences: Sequence[Weights], points: Sequence[float], only: Eigenvalue | None = None
    ) -> list[acb]:
        """Evaluates the first sequence at every point, then the second, and so on; or `only` one eigenvalue's part."""
        is_wanted = [only is None or e.index == only.index for e, _ in self.terms()]
        coefficients = [[c if wanted else 0 for c, wanted in zip(self.coefficients(w), is_wanted)] for w in sequences]
        modes = acb_mat([self._modes_at(acb(x)) for x in points])
        values = (acb_mat(coefficients) * modes.transpose()).entries()
        return [acb(z.real) for z in values] if self.field.is_real else values


def _in_written_order(factor: Factor, roots: list[acb]) -> list[acb]:
    explicit = [root for root in factor.roots.written if not isinstance(root, Named)]
    if len(explicit) < 2:
        return roots
    targets = [ball(r.value if isinstance(r, Single) else r.real + sympy.I * r.imaginary) for r in explicit]
    return [min(roots, key=lambda z: abs(z - target).mid()) for target in targets]
