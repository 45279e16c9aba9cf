"""exp, sin and cos of a matrix, in real form.

Where R·Qⁿ has the mode C(n, j) λⁿ⁻ʲ, which is the jth derivative of kⁿ over j!, R·exp(tQ) has that of exp(tk).
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from math import factorial
from operator import mul
from typing import NamedTuple

import sympy
from flint import acb, acb_mat
from sympy import Expr, cos, cosh, exp, sin, sinh

from matpow_core.applications.functions.algebra import Algebra, scale_and_matrix
from matpow_core.applications.functions.sequences import Sequences
from matpow_core.errors import TooHardError
from matpow_core.exact import trees
from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import ball, vanishes
from matpow_core.exact.field import Element
from matpow_core.exact.number_field import is_algebraic
from matpow_core.exact.products import product
from matpow_core.exact.trees import IDENTITY
from matpow_core.method.eigenvalues import Named, Pair, Root
from matpow_core.method.modes import Mode, ModePart, summed
from matpow_core.method.power import Power

# The real and the imaginary part of each function at x + iy.
PARTS: dict[type, Callable[[Expr, Expr], tuple[Expr, Expr]]] = {
    exp: lambda x, y: (exp(x) * cos(y), exp(x) * sin(y)),
    sin: lambda x, y: (sin(x) * cosh(y), cos(x) * sinh(y)),
    cos: lambda x, y: (cos(x) * cosh(y), -sin(x) * sinh(y)),
    sinh: lambda x, y: (sinh(x) * cos(y), cosh(x) * sin(y)),
    cosh: lambda x, y: (cosh(x) * cos(y), sinh(x) * sin(y)),
}
# Each function of a matrix, from the exponential of a multiple of it.
BY_EXPONENTIALS: dict[type, Callable[[Callable[[complex], acb_mat]], acb_mat]] = {
    exp: lambda e: e(1),
    sin: lambda e: (e(1j) - e(-1j)) / acb(2j),
    cos: lambda e: (e(1j) + e(-1j)) / 2,
    sinh: lambda e: (e(1) - e(-1)) / 2,
    cosh: lambda e: (e(1) + e(-1)) / 2,
}
NOT_LINEAR = (
    "exp, sin and cos may be added, and multiplied by powers, but not multiplied together or put inside others."
)
ONE = exp(sympy.Mul(0, IDENTITY, evaluate=False), evaluate=False)  # Stands beside the terms that have no function.


class FunctionTerm(NamedTuple):
    """A coefficient times a shape such as t·e^(2t), which comes from a root. It is summed over named roots."""

    coefficient: Expr
    shape: Expr
    root: Root

    @property
    def key(self) -> tuple[Expr, Root | None]:
        """The key that like terms share."""
        return self.shape, self.root if isinstance(self.root, Named) else None


class Summand(Sequences):
    """A term R·function(scale·Q), held as the sequence R·Qⁿ."""

    def __init__(self, power: Power, algebra: Algebra, applied: Expr, multiplier: Expr) -> None:
        self.function, (self.scale, inside) = applied.func, scale_and_matrix(applied)
        self.R, self.Q = algebra.value(multiplier), algebra.value(inside)
        polynomial = algebra.obeyed_by(self.Q)
        values = accumulate([self.Q] * (polynomial.degree() - 1), mul, initial=self.R)
        super().__init__(power, polynomial, list(values))

    def terms(self, rows: Sequence[Sequence[Element]], *, decimal: bool) -> list[list[FunctionTerm]]:
        """Returns, for each row, the terms of that row times the coefficients of the remainder."""
        weights = self.weights(rows)
        formulas = self.power.decimal_form.formulas(weights) if decimal else list(map(self.power.form.formula, weights))
        units = {mode: self._unit(mode) for mode in set().union(*formulas)}
        return [[_scaled(units[mode], c) for mode, c in formula.items()] for formula in formulas]

    def _unit(self, mode: Mode) -> FunctionTerm:
        """Returns the mode, with this function in place of kⁿ."""
        value, function, root = self.scale**mode.order / factorial(mode.order), self.function, mode.root
        for _ in range(mode.order):
            sign, function = trees.DERIVATIVES[function]
            value *= sign
        if isinstance(root, Pair):
            value *= PARTS[function](self.scale * root.real, self.scale * root.imaginary)[mode.part is ModePart.SIN]
        else:
            value *= function(self.scale * root.base)
        numbers = [x for x in sympy.Mul.make_args(value) if x.is_Float or is_algebraic(x)]
        return FunctionTerm(
            sympy.Mul(*numbers), sympy.Mul(*(x for x in sympy.Mul.make_args(value) if x not in numbers)), root
        )


class Transcendental:
    """An expression with exp, sin or cos of the matrix in it, as a sum of `Summand`s."""

    def __init__(self, power: Power, algebra: Algebra, tree: Expr) -> None:
        multipliers = _multipliers(tree)
        if any(x.has(n) for applied, multiplier in multipliers for x in (multiplier, scale_and_matrix(applied).matrix)):
            raise TooHardError("Ask for the powers in n and for exp, sin or cos one at a time.")
        self.origin, self.summands = power, [Summand(power, algebra, *pair) for pair in multipliers]

    def terms(self, rows: Sequence[Sequence[Element]], *, decimal: bool = False) -> list[list[FunctionTerm]]:
        """Returns, for each row, the terms that all the summands give, with like ones collected."""
        found = zip(*(summand.terms(rows, decimal=decimal) for summand in self.summands))
        return [collected(term for terms in row for term in terms) for row in found]

    def exprs(self, rows: Sequence[Sequence[Element]]) -> list[Expr]:
        """Returns each row times the coefficients of the remainder, as an expression."""
        return [sympy.Add(*(summed(root, c * shape) for c, shape, root in terms)) for terms in self.terms(rows)]

    def balls(self) -> acb_mat:
        """Evaluates the whole matrix at the precision in force, if it has no letters."""
        first, *rest = map(self._balls, self.summands)
        return sum(rest, first)

    def _balls(self, summand: Summand) -> acb_mat:
        field = self.origin.field
        R, Q = (field.ball_matrix(self.origin.polynomial_of(x.polynomial)) for x in (summand.R, summand.Q))
        return R * BY_EXPONENTIALS[summand.function](lambda z: (Q * (ball(summand.scale) * acb(z))).exp())


def collected(terms: Iterable[FunctionTerm]) -> list[FunctionTerm]:
    """Adds up terms of one shape, such as those of cos 2t and cos(−2t)."""
    found: dict[tuple[Expr, Root | None], FunctionTerm] = {}
    for term in terms:
        if earlier := found.get(term.key):
            term = earlier._replace(coefficient=sum_of(earlier.coefficient, term.coefficient))
        found[term.key] = term
    return [term for term in found.values() if term.coefficient != 0]


def sum_of(x: Expr, y: Expr) -> Expr:
    """Returns the sum of two coefficients, tidied."""
    if (x + y).has(sympy.Float, sympy.Dummy):
        return x + y
    if vanishes(x + y):
        return sympy.S.Zero
    return sympy.expand(x + y) if (x + y).is_number else product(sympy.factor(x + y))


def _scaled(unit: FunctionTerm, c: Expr) -> FunctionTerm:
    coefficient = product(c, unit.coefficient)
    return unit._replace(coefficient=sympy.expand(coefficient) if coefficient.is_number else coefficient)


def _multipliers(tree: Expr) -> list[tuple[Expr, Expr]]:
    """Multiplies out the tree, into each exp, sin or cos in it with what multiplies that."""
    if not trees.has_function(tree):
        return [(ONE, tree)]
    if trees.is_applied(tree) and not trees.has_function(tree.args[0]):
        return [(tree, IDENTITY)]
    if tree.is_Add:
        return [pair for term in tree.args for pair in _multipliers(term)]
    functions = list(filter(trees.has_function, tree.args))
    if not tree.is_Mul or len(functions) > 1:
        raise TooHardError(NOT_LINEAR)
    others = [factor for factor in tree.args if factor != functions[0]]
    return [(applied, trees.times(*others, multiplier)) for applied, multiplier in _multipliers(functions[0])]
