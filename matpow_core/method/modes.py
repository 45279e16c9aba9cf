"""A formula is a list of modes, each with a coefficient. Text, plots and e^(tP) all read from it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

import sympy
from sympy import Expr

from matpow_core.exact.arithmetic import n
from matpow_core.method.eigenvalues import Named, Pair, Root, Single


class Part(Enum):
    WHOLE = "whole"
    COS = "cos"
    SIN = "sin"


@dataclass(frozen=True)
class Mode:
    """C(n, order) λ^(n − order), or for a complex pair its real or imaginary part."""

    root: Root
    order: int
    part: Part

    @staticmethod
    def parts(root: Root) -> tuple[Part, ...]:
        return (Part.COS, Part.SIN) if isinstance(root, Pair) else (Part.WHOLE,)

    @property
    def is_transient(self) -> bool:
        """The eigenvalue is 0, so the mode is 1 at n = order and 0 elsewhere."""
        return isinstance(self.root, Single) and self.root.value == 0

    @property
    def wave(self) -> Callable[..., Expr]:
        return sympy.cos if self.part is Part.COS else sympy.sin

    def of_n(self) -> Expr:
        if self.is_transient:
            return sympy.KroneckerDelta(n, self.order)
        count, shifted = sympy.binomial(n, self.order), n - self.order
        growth = count * self.root.base**shifted
        return growth * self.wave(shifted * self.root.angle, evaluate=False) if isinstance(self.root, Pair) else growth


Formula = dict[Mode, Expr]


@lru_cache(maxsize=16)
def _pure(root: Named) -> sympy.PurePoly:
    return sympy.PurePoly(root.polynomial, root.variable)


def as_expr(formula: Formula, shapes: dict[Mode, Expr]) -> Expr:
    """`shapes` holds each mode as an expression, so that a matrix of formulas builds them once."""
    terms = []
    for mode, coefficient in formula.items():
        term = coefficient * shapes[mode]
        if isinstance(root := mode.root, Named):
            # The public constructor would factor the polynomial again and try to sum in closed form.
            term = sympy.RootSum._new(_pure(root), sympy.Lambda(root.variable, term), auto=True)
        terms.append(term)
    return sympy.Add(*terms)


def conditions(formulas: Iterable[Formula]) -> list[Expr]:
    """What must not be 0 for the formulas to be defined. By continuity they hold wherever they are."""
    bottoms = set()
    for formula in formulas:
        for mode, coefficient in formula.items():
            root = mode.root
            bottoms |= denominators(coefficient)
            bottoms |= denominators(root.polynomial if isinstance(root, Named) else root.base)
            turning = isinstance(root, Pair) and root.angle.has(sympy.atan2)  # 0 has no angle.
            if mode.order or turning:
                bottoms.add(root.base)
    return nonzero_factors(bottom for bottom in bottoms if not bottom.has(sympy.Dummy))


def denominators(expr: Expr) -> set[Expr]:
    return {power.base for power in expr.atoms(sympy.Pow) if power.exp.is_negative} if expr.free_symbols else set()


def nonzero_factors(exprs: Iterable[Expr]) -> list[Expr]:
    """The distinct factors that a parameter could make 0."""
    found = set()
    for factor in (factor for expr in exprs for factor in sympy.Mul.make_args(expr)):
        base, exponent = factor.as_base_exp()
        if base.is_Mul:
            found |= set(nonzero_factors([base]))
        elif base.free_symbols and not exponent.is_negative and not base.is_nonzero:
            base = base.primitive()[1]
            found.add(-base if base.could_extract_minus_sign() else base)
    return sorted(found, key=sympy.default_sort_key)
