"""The three ways in which eigenvalues are written: singly, as a complex pair, or by name alone."""

from dataclasses import dataclass

import sympy
from sympy import Expr


@dataclass(frozen=True)
class Single:
    """One eigenvalue, written out. With parameters it may be complex at some values, as √p is."""

    value: Expr

    @property
    def base(self) -> Expr:
        """The number that a mode raises to the power n. Every kind of root has one."""
        return self.value


@dataclass(frozen=True)
class Pair:
    """Two conjugate eigenvalues: real ± i·imaginary = modulus·(cos angle ± i sin angle)."""

    real: Expr
    imaginary: Expr
    modulus: Expr
    angle: Expr

    @property
    def base(self) -> Expr:
        return self.modulus


@dataclass(frozen=True)
class Named:
    """All the roots of a polynomial, which are left unsolved and called λ₁, λ₂, …."""

    polynomial: Expr
    variable: sympy.Symbol
    degree: int

    @property
    def base(self) -> Expr:
        return self.variable


Root = Single | Pair | Named
ROOT = sympy.Dummy("lambda")  # Stands for any one of some named roots.
