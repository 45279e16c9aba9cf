"""A formula is a sum of modes, each with a coefficient. Text, plots and e^(tP) all read from it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import cmp_to_key, lru_cache
from itertools import groupby, starmap

import sympy
from sympy import Expr

from matpow_core.exact.arithmetic import n
from matpow_core.method.eigenvalues import Named, Pair, Root, Single


class ModePart(Enum):
    """The part of a power of an eigenvalue that a mode is."""

    WHOLE = "whole"
    COS = "cos"
    SIN = "sin"

    @staticmethod
    def of(root: Root) -> tuple["ModePart", ...]:
        """Returns the cosine and the sine for a complex pair, and the whole for any other root."""
        return (ModePart.COS, ModePart.SIN) if isinstance(root, Pair) else (ModePart.WHOLE,)


@dataclass(frozen=True)
class Mode:
    """The function C(n, order) λ^(n − order), or for a complex pair its real or imaginary part."""

    root: Root
    order: int
    part: ModePart

    @property
    def is_transient(self) -> bool:
        """True if the eigenvalue is 0, so that the mode is 1 at n = order and 0 elsewhere."""
        return isinstance(self.root, Single) and self.root.value == 0

    def of_n(self) -> Expr:
        """Writes the mode as an expression in n.

        >>> Mode(Single(sympy.Integer(3)), 1, ModePart.WHOLE).of_n()
        3**(n - 1)*n
        """
        if self.is_transient:
            return sympy.KroneckerDelta(self.order, n, evaluate=False)
        growth = self.root.base ** (n - self.order if self.order else n)
        if self.order:
            growth *= sympy.binomial(n, self.order)
        if not isinstance(self.root, Pair):
            return growth
        wave = sympy.cos if self.part is ModePart.COS else sympy.sin
        return growth * wave((n - self.order) * self.root.angle, evaluate=False)


Formula = dict[Mode, Expr]  # The coefficient of each mode. Modes with the coefficient 0 are left out.


def next_mode(mode: Mode) -> Formula:
    """Writes the mode at n + 1, in the modes at n.

    >>> {other.of_n(): c for other, c in next_mode(Mode(Single(sympy.Integer(3)), 1, ModePart.WHOLE)).items()}
    {3**(n - 1)*n: 3, 3**n: 1}
    """
    root = mode.root
    if not isinstance(root, Pair):
        found = {mode: root.base}
    elif mode.part is ModePart.COS:
        found = {mode: root.real, replace(mode, part=ModePart.SIN): -root.imaginary}
    else:
        found = {mode: root.real, replace(mode, part=ModePart.COS): root.imaginary}
    if mode.order:
        found[replace(mode, order=mode.order - 1)] = sympy.S.One
    return {other: c for other, c in found.items() if c != 0}


def by_root(formula: Formula) -> list[Formula]:
    """Returns the part of the formula that each root gives."""
    return [{mode: formula[mode] for mode in modes} for _, modes in groupby(formula, key=lambda mode: mode.root)]


def without_transients(formula: Formula) -> Formula:
    """Returns the formula from the n at which its Kronecker deltas have ended."""
    return {mode: c for mode, c in formula.items() if not mode.is_transient}


def sums_over_roots(formulas: Iterable[Formula]) -> bool:
    """Says whether any of the formulas has a sum over named roots."""
    return any(isinstance(mode.root, Named) for formula in formulas for mode in formula)


@lru_cache(maxsize=16)
def _polynomial_of(root: Named) -> sympy.PurePoly:
    return sympy.PurePoly(root.polynomial, root.variable)


def as_exprs(formulas: Sequence[Formula]) -> list[Expr]:
    """Writes each formula as an expression in n. The modes are built once for them all."""
    modes = {mode for formula in formulas for mode in formula}
    numbers = [*(mode.root.base for mode in modes), *(c for formula in formulas for c in formula.values())]
    if all(x.is_Rational for x in numbers) and all(mode.part is ModePart.WHOLE for mode in modes):
        return _rational_exprs(formulas, modes)
    shapes = {mode: mode.of_n() for mode in modes}
    return [sympy.Add(*(summed(mode.root, c * shapes[mode]) for mode, c in formula.items())) for formula in formulas]


def _rational_exprs(formulas: Sequence[Formula], modes: Iterable[Mode]) -> list[Expr]:
    """Writes rational formulas straight in SymPy's order, since its simplifying would outlast the algebra."""
    order, factors = cmp_to_key(sympy.Basic.compare), {mode: _factors(mode) for mode in modes}

    def term(mode: Mode, c: Expr) -> Expr:
        if c == 1 and not mode.order:
            return mode.of_n()
        return sympy.Mul(*sorted(factors[mode] + ([] if c == 1 else [c]), key=order), evaluate=False)

    return [sympy.Add(*sorted(starmap(term, formula.items()), key=order), evaluate=False) for formula in formulas]


def _factors(mode: Mode) -> list[Expr]:
    """Returns the factors of a rational eigenvalue's mode. Within a product, SymPy writes 2⁻ⁿ for (1/2)ⁿ."""
    if mode.is_transient:
        return [mode.of_n()]
    base, exponent = mode.root.base, n - mode.order if mode.order else n
    if base.p == 1:
        base, exponent = 1 / base, -exponent
    found = [] if base == 1 else [sympy.Pow(base, exponent, evaluate=False)]
    if mode.order:
        found.append(n if mode.order == 1 else sympy.binomial(n, mode.order, evaluate=False))
    return found


def summed(root: Root, term: Expr) -> Expr:
    """Adds up the term over named roots; for any other root, returns the term itself."""
    if not isinstance(root, Named):
        return term
    # The public constructor would factor the polynomial again and try to sum in closed form.
    return sympy.RootSum._new(_polynomial_of(root), sympy.Lambda(root.variable, term), auto=True)


def conditions(formulas: Iterable[Formula]) -> list[Expr]:
    """Returns what must not be 0 for the formulas to be defined. By continuity they hold wherever they are."""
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
    """Returns whatever stands below a line, if the expression has parameters."""
    return {power.base for power in expr.atoms(sympy.Pow) if power.exp.is_negative} if expr.free_symbols else set()


def nonzero_factors(exprs: Iterable[Expr]) -> list[Expr]:
    """Returns the distinct factors that a parameter could make 0."""
    found = set()
    for factor in (factor for expr in exprs for factor in sympy.Mul.make_args(expr)):
        base, exponent = factor.as_base_exp()
        if base.is_Mul:
            found |= set(nonzero_factors([base]))
        elif base.free_symbols and not exponent.is_negative and not base.is_nonzero:
            base = base.primitive()[1]
            found.add(-base if base.could_extract_minus_sign() else base)
    return sorted(found, key=sympy.default_sort_key)
