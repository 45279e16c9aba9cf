"""An expression in the matrix, such as (I + A)^n, kept as it was typed.

It is a SymPy tree that is never evaluated, so A·A⁻¹ does not cancel before we know that A has an inverse. Any part
without the matrix in it is an ordinary SymPy expression, and is called a scalar.
"""

from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core.exact.arithmetic import n

MATRIX, IDENTITY = sympy.Dummy("A"), sympy.Dummy("I")
INDEX = sympy.Symbol("index", integer=True)  # Of a sum. No parameter has so long a name.
# The functions that the matrix may be put into, each with the sign and the function in its derivative.
DERIVATIVES = {
    sympy.exp: (1, sympy.exp),
    sympy.sin: (1, sympy.cos),
    sympy.cos: (-1, sympy.sin),
    sympy.sinh: (1, sympy.cosh),
    sympy.cosh: (1, sympy.sinh),
}


class Series(Expr):
    """A sum, whose arguments are a term in `INDEX`, and the first and the last value of that. The last may be ∞."""

    is_commutative = True

    @property
    def is_endless(self) -> bool:
        return self.args[2] is sympy.oo


def is_scalar(tree: Expr) -> bool:
    return not tree.has(MATRIX, IDENTITY)


def is_whole(x: Expr) -> bool:
    """Says whether x is like 7 or 2n + 1, and so can be an exponent of the matrix. A sum's index may stand for n."""
    if not is_scalar(x):
        return False
    counts = x.as_coefficients_dict()
    return set(counts) <= {1, n, INDEX} and all(sympy.S(count).is_Integer for count in counts.values())


def is_applied(tree: Expr) -> bool:
    """Says whether the tree is exp, sin or the like, of a matrix."""
    return tree.func in DERIVATIVES and not is_scalar(tree)


def has_function(tree: Expr) -> bool:
    """Says whether the tree has exp, sin or the like of a matrix anywhere in it."""
    return any(map(is_applied, parts(tree)))


def parts(tree: Expr) -> list[Expr]:
    """Returns the tree and all its branches that are not scalars, innermost first, and each once."""
    return list(dict.fromkeys(part for part in sympy.postorder_traversal(tree) if not is_scalar(part)))


def plus(*terms: Expr) -> Expr:
    """Adds the terms, in the order given. A scalar among matrices is that multiple of I."""
    if all(map(is_scalar, terms)):
        return sympy.Add(*terms)
    return sympy.Add(*(times(term, IDENTITY) for term in terms if term != 0), evaluate=False)


def times(*factors: Expr) -> Expr:
    """Multiplies the factors, with the scalars gathered in front."""
    scalars, matrices = zip(*map(scalar_and_matrices, factors))
    scalar, found = sympy.Mul(*scalars), [matrix for group in matrices for matrix in group]
    if scalar == 0 or not found:
        return scalar
    found = [matrix for matrix in found if matrix != IDENTITY] or [IDENTITY]
    return sympy.Mul(*(found if scalar == 1 else [scalar, *found]), evaluate=False)


class Factors(NamedTuple):
    """A product, as its scalar and its other factors."""

    scalar: Expr
    matrices: list[Expr]


def scalar_and_matrices(tree: Expr) -> Factors:
    """Returns the factors of a product.

    >>> scalar_and_matrices(times(MATRIX, sympy.Integer(3), MATRIX))
    Factors(scalar=3, matrices=[_A, _A])
    """
    if is_scalar(tree):
        return Factors(tree, [])
    factors = sympy.Mul.make_args(tree)
    return Factors(sympy.Mul(*filter(is_scalar, factors)), [factor for factor in factors if not is_scalar(factor)])


def raised(base: Expr, exponent: Expr) -> Expr:
    """Raises a matrix to a power, without working it out."""
    if exponent in (0, 1):
        return base if exponent else IDENTITY
    return sympy.Pow(base, exponent, evaluate=False)


def derivative(tree: Expr) -> Expr:
    """Differentiates the tree, with the matrix taken for a variable."""
    if not tree.has(MATRIX) or tree == MATRIX:
        return sympy.Integer(tree == MATRIX)
    if tree.is_Add:
        return plus(*map(derivative, tree.args))
    if tree.is_Mul:  # The product rule.
        scalar, factors = scalar_and_matrices(tree)
        terms = (times(*factors[:i], derivative(x), *factors[i + 1 :]) for i, x in enumerate(factors))
        return times(scalar, plus(*terms))
    inside = tree.args[0]
    if isinstance(tree, Series):
        return Series(times(derivative(inside), IDENTITY), *tree.args[1:])
    if tree.is_Pow:
        return times(tree.exp, derivative(inside), raised(inside, tree.exp - 1))
    sign, function = DERIVATIVES[tree.func]
    return times(sympy.Integer(sign), derivative(inside), function(inside, evaluate=False))


def term_of(series: Series, index: Expr) -> Expr:
    """Returns the term of the series at this index."""

    def put_in(tree: Expr) -> Expr:
        if is_scalar(tree) or not tree.has(INDEX):
            return tree.xreplace({INDEX: index})
        join = plus if tree.is_Add else times if tree.is_Mul else raised
        return join(*map(put_in, tree.args))

    return put_in(series.args[0])


def common_ratio(series: Series) -> Expr | None:
    """Returns what each term is multiplied by to give the next; None if the series is not plainly geometric."""
    scalar, matrices = scalar_and_matrices(series.args[0])
    ratios = []
    for factor in (factor for factor in (*sympy.Mul.make_args(scalar), *matrices) if factor.has(INDEX)):
        if not factor.is_Pow or factor.base.has(INDEX):
            return None
        step = factor.exp.diff(INDEX)
        ratios.append(factor.base**step if is_scalar(factor) else raised(factor.base, step))
    return times(*ratios, IDENTITY)


def geometric_sum(series: Series) -> Expr | None:
    """Writes a geometric series as a(1 − rᵐ)/(1 − r), or as a/(1 − r) if it is endless.

    It is the series wherever it is defined and that converges.
    """
    if (ratio := common_ratio(series)) is None:
        return None
    _, first, last = series.args

    def one_minus(tree: Expr) -> Expr:
        return plus(IDENTITY, times(sympy.S.NegativeOne, tree))

    top = IDENTITY if series.is_endless else one_minus(raised(ratio, last - first + 1))
    return times(term_of(series, first), top, raised(one_minus(ratio), sympy.S.NegativeOne))


def replaced(tree: Expr, branches: dict[Expr, Expr]) -> Expr:
    """Returns the tree with other trees in place of some of its branches."""
    if tree in branches or not tree.has(*branches):
        return branches.get(tree, tree)
    inside = [replaced(branch, branches) for branch in tree.args]
    if tree.is_Add or tree.is_Mul:
        return plus(*inside) if tree.is_Add else times(*inside)
    return Series(*inside) if isinstance(tree, Series) else tree.func(*inside, evaluate=False)
