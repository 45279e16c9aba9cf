"""Expressions in P as polynomials in P, by arithmetic modulo a polynomial that P obeys."""

from collections.abc import Iterator, Mapping
from functools import reduce
from itertools import accumulate
from operator import add, mul
from typing import NamedTuple

import sympy
from sympy import Expr, Poly, Symbol

from matpow_core.applications.convergence import all_die_away
from matpow_core.applications.long_run import constant_term
from matpow_core.errors import TooHardError, UndefinedError
from matpow_core.exact import trees
from matpow_core.exact.arithmetic import n
from matpow_core.exact.field import Element, Field
from matpow_core.exact.residues import Residue
from matpow_core.exact.trees import IDENTITY, INDEX, MATRIX, Series
from matpow_core.method.closed_form import ClosedForm

MOST_BITS = 3_000_000  # In one remainder.
MOST_BITS_WITH_UNKNOWNS = 4_000_000
HIGHEST_ORDER = 100  # Of the recurrence that a sequence obeys.
HIGHEST_POWER_OF_SUM = 12
TOO_LONG = "The exact entries are too long to write out. Try a smaller power, or n for the exponent."
TOO_MANY_TERMS = f"Its formula would need over {HIGHEST_ORDER} terms. Use lower powers, or ask for one part at a time."
NO_FORMULA = (
    "This has no formula here. The letter n, or the index of a sum, can be a factor or an exponent, as in "
    "(n + 1)·2ⁿ·Aⁿ. It cannot be in a denominator, a root or a function, and an exponent must be like 2n + 1."
)

# A sequence is a sum of terms (a polynomial in n)·ratioⁿ. This holds each ratio, and that polynomial's degree plus 1.
Ratios = list[tuple[Residue, int]]


def constants(tree: Expr) -> Iterator[Expr]:
    """Yields the scalars that the field must hold, to work out the tree."""
    if not tree.has(MATRIX, IDENTITY, INDEX, n):
        yield tree
    elif trees.is_applied(tree):
        yield from constants(scale_and_matrix(tree).matrix)
    elif tree.is_Add or tree.is_Mul or tree.is_Pow or isinstance(tree, Series):
        branches = tree.args if tree.is_Add or tree.is_Mul else tree.args[:1]
        yield from (scalar for branch in branches for scalar in constants(branch))
    elif tree.func is sympy.exp:
        yield sympy.E


class Argument(NamedTuple):
    """The argument of exp, sin or cos: a real scale times an expression in the matrix."""

    scale: Expr
    matrix: Expr


def scale_and_matrix(applied: Expr) -> Argument:
    """Splits the argument of a function: exp(−2tA) has the scale −2t.

    That is real, and stays out of the field, so the eigenvalues are those of A.
    """
    scalar, matrices = trees.scalar_and_matrices(applied.args[0])
    real, rest = scalar.as_independent(sympy.I, as_Add=False)
    return Argument(real, trees.times(rest, *matrices))


class Algebra:
    """The remainders on division by the `modulus`. With parameters, they hold where nothing in `assumed` is 0.

    >>> field = Field([])
    >>> fibonacci = Algebra(field, field.poly([-field.one, -field.one, field.one]))
    >>> field.descending(fibonacci.value(trees.raised(MATRIX, n - 1), {n: 11}).polynomial)
    [55, 34]
    """

    def __init__(self, field: Field, modulus: Poly) -> None:
        self.field, self.modulus = field, modulus
        self.one, self.zero, self.k = self.number(field.one), self.number(field.zero), Residue.of(field.k, modulus)
        self.assumed: list[Expr] = []
        self.assumes_convergence = False
        self.failed_at: Expr | None = None  # What had no inverse, or the series that did not converge.

    def number(self, x: Element) -> Residue:
        return Residue(self.field.poly([x]), self.modulus)

    def value(self, tree: Expr, counts: Mapping[Symbol, int] | None = None) -> Residue:
        """Returns the remainder of a tree with no exp, sin or cos of P, at these values of n or a sum's index."""
        counts = counts or {}
        if tree in (MATRIX, IDENTITY):
            return self.k if tree == MATRIX else self.one
        if tree in counts:
            return self.number(self.field.integer(counts[tree]))
        if not tree.has(MATRIX, IDENTITY, INDEX, n):
            return self.number(self.field.element(tree))
        if tree.is_Add or tree.is_Mul:
            return reduce(add if tree.is_Add else mul, (self.value(branch, counts) for branch in tree.args))
        if isinstance(tree, Series):
            return self._endless(tree) if tree.is_endless else self._sum(tree, int(tree.args[2].xreplace(counts)))
        base, exponent = _base_and_exponent(tree)
        return self.power(self.value(base, counts), int(exponent.xreplace(counts)), base)

    def power(self, base: Residue, exponent: int, tree: Expr = MATRIX) -> Residue:
        """Finds a power of the `tree`'s value by squaring, and gives up as soon as it would be too long."""
        if exponent < 0:
            base = self._inverse(base, tree)
        most = MOST_BITS_WITH_UNKNOWNS if self.field.has_unknowns else MOST_BITS
        result = self.one
        for bit in bin(abs(exponent))[2:]:
            if 2 * sum(map(self.field.bits, self.field.ascending(result.polynomial))) > most:
                raise TooHardError(TOO_LONG)
            result = result * result * base if bit == "1" else result * result
        return result

    def inverse(self, tree: Expr) -> Poly:
        return self._inverse(self.value(tree), tree).polynomial

    def _inverse(self, x: Residue, tree: Expr) -> Residue:
        """Returns the inverse of x, which has one unless it is 0 at an eigenvalue."""
        if not (determinant := self.field.ascending(self.obeyed_by(x), 1)[0]):
            self.failed_at = tree
            shared = x.polynomial.gcd(self.modulus)
            roots = [-self.field.ascending(f)[0] for f, _ in self.field.factors(shared) if f.degree() == 1]
            if not roots:
                raise UndefinedError("There is no inverse, because it is 0 at an eigenvalue.")
            eigenvalue = self.field.expr(roots[0])
            raise UndefinedError(f"There is no inverse, because the matrix has the eigenvalue {eigenvalue}.")
        self.field.require_nonzero(determinant)
        self.assumed.append(self.field.expr(determinant))
        return x**-1

    def obeyed_by(self, x: Residue) -> Poly:
        """Returns a polynomial that gives 0 at x: the characteristic one of multiplying by x."""
        field, degree = self.field, self.modulus.degree()
        if x.polynomial.degree() < 1:
            return field.k - x.polynomial
        if not x - self.k:
            return self.modulus
        multiples = accumulate([self.k] * (degree - 1), mul, initial=x)
        return field.poly(field.matrix([field.ascending(y.polynomial, degree) for y in multiples]).charpoly()[::-1])

    def recurrence(self, tree: Expr, count: Symbol) -> Poly:
        """Returns a polynomial that the tree obeys, as a sequence in n or in a sum's index."""
        polynomials = (self.obeyed_by(ratio) ** repeats for ratio, repeats in self._ratios(tree, count))
        found = reduce(lambda f, g: (f * g).quo(f.gcd(g)).monic(), polynomials)
        if found.degree() > max(HIGHEST_ORDER, self.modulus.degree()):
            raise TooHardError(TOO_MANY_TERMS)
        return found

    def _ratios(self, tree: Expr, count: Symbol) -> Ratios:
        if not (tree.args[2] if isinstance(tree, Series) else tree).has(count):
            return [(self.one, 1)]
        if tree == count:
            return [(self.one, 2)]
        if tree.is_Add:
            return _merged([ratio for term in tree.args for ratio in self._ratios(term, count)])
        if tree.is_Mul:
            return reduce(_of_product, (self._ratios(factor, count) for factor in tree.args))
        if isinstance(tree, Series):
            return self._ratios_of_sum(tree, int(tree.args[2].diff(count)))
        return self._ratios_of_power(*_base_and_exponent(tree), count)

    def _ratios_of_power(self, base: Expr, exponent: Expr, count: Symbol) -> Ratios:
        if not base.has(count):
            return [(self.power(self.value(base), int(exponent.diff(count)), base), 1)]
        ratios = self._ratios(base, count)
        if exponent.is_Integer and len(ratios) == ratios[0][1] == 1:
            return [(self.power(ratios[0][0], int(exponent), base), 1)]
        if not exponent.is_Integer or exponent < 0:
            raise TooHardError(NO_FORMULA)
        if exponent > HIGHEST_POWER_OF_SUM:
            most = HIGHEST_POWER_OF_SUM
            limit = (
                f"A power of n, or of a bracket that holds it, can have an exponent up to {most}."
                if count == n
                else f"A power of the index of a sum, or of a bracket that holds it, can have an exponent up to {most}."
            )
            raise TooHardError(f"The exponent {exponent} is too large. {limit}")
        return reduce(_of_product, [ratios] * int(exponent))

    def _ratios_of_sum(self, series: Series, step: int) -> Ratios:
        """Returns the ratios of a series: those of its terms, and 1. A ratio that is 1 already gains a degree."""
        factors = self.field.factors(self.recurrence(series.args[0], INDEX))
        ones = sum(repeats for f, repeats in factors if self.field.is_k_minus_one(f))
        ratios = [(self.power(ratio, step), repeats) for ratio, repeats in self._ratios(series.args[0], INDEX)]
        return _merged([*ratios, (self.one, ones + 1)])

    def _partial_sums(self, series: Series) -> tuple[Poly, list[Residue]]:
        """Returns a polynomial that the partial sums obey, and as many as that needs, from the sum of no term."""
        body, first, _ = series.args
        polynomial = self.recurrence(body, INDEX)
        terms = (self.value(body, {INDEX: int(first) + i}) for i in range(polynomial.degree()))
        return polynomial * (self.field.k - polynomial.one), list(accumulate(terms, initial=self.zero))

    def _sum(self, series: Series, last: int) -> Residue:
        """Sums the series up to `last`, from its early partial sums, as k^count is made of 1, k, k², …."""
        if (count := last - int(series.args[1]) + 1) < 0:
            raise UndefinedError("For small n the sum would end before it starts. Let it start earlier.")
        polynomial, sums = self._partial_sums(series)
        counting = Algebra(self.field, polynomial)
        weights = self.field.ascending(counting.power(counting.k, count).polynomial)
        return sum((self.number(weight) * early for weight, early in zip(weights, sums)), self.zero)

    def _endless(self, series: Series) -> Residue:
        polynomial, sums = self._partial_sums(series)
        form = ClosedForm(self.field, polynomial)
        coefficients = form.weights(
            list(zip(*(self.field.ascending(x.polynomial, self.modulus.degree()) for x in sums)))
        )
        present = []
        for factor, j in form.terms:
            is_the_limit = j == 0 and self.field.is_k_minus_one(factor.f)
            if not is_the_limit and any(not weights[factor, j].is_zero for weights in coefficients):
                present.append(factor.f)
        self.assumes_convergence |= (dies := all_die_away(self.field, present)) is None
        if dies is False:
            self.failed_at = series
            raise UndefinedError(
                "The sum does not converge: its terms hold the powers of a number whose modulus is 1 or more, "
                "so they do not tend to 0."
            )
        return Residue(self.field.poly([constant_term(form, weights) for weights in coefficients]), self.modulus)


def _base_and_exponent(tree: Expr) -> tuple[Expr, Expr]:
    """Splits a power whose exponent is like 2n + 1. SymPy's own `as_base_exp` would turn (1/2)ⁿ into 2⁻ⁿ."""
    base, exponent = tree.args if tree.is_Pow else tree.as_base_exp()
    if base == tree or not trees.is_whole(exponent):
        raise TooHardError(NO_FORMULA)
    return base, exponent


def _of_product(left: Ratios, right: Ratios) -> Ratios:
    return _merged([(x * y, a + b - 1) for x, a in left for y, b in right])


def _merged(ratios: Ratios) -> Ratios:
    """Keeps each ratio once, with its highest degree."""
    found: Ratios = []
    for ratio, repeats in sorted(ratios, key=lambda term: -term[1]):
        if all(ratio - other for other, _ in found):
            found.append((ratio, repeats))
    if len(found) > HIGHEST_ORDER:
        raise TooHardError(TOO_MANY_TERMS)
    return found
