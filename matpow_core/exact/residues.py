"""Numbers of the form p(x), where x is a root of a polynomial: an eigenvalue that is never solved for, or P itself."""

from dataclasses import dataclass
from typing import Any

from sympy import Poly

from matpow_core.exact.polynomials import inverse_mod


@dataclass(frozen=True, eq=False)
class Residue:
    """A polynomial of lower degree than the `modulus`, which counts as 0. With x² = x + 1:

    >>> from sympy.abc import x
    >>> golden = Residue(Poly(x, domain="QQ"), Poly(x**2 - x - 1, domain="QQ"))
    >>> (golden**5).polynomial.as_expr(), (golden**-1).polynomial.as_expr()
    (5*x + 3, x - 1)
    """

    polynomial: Poly
    modulus: Poly

    @staticmethod
    def of(polynomial: Poly, modulus: Poly) -> "Residue":
        """Returns the remainder of any polynomial."""
        return Residue(polynomial.rem(modulus), modulus)

    def __add__(self, other: Any) -> "Residue":
        return Residue(self.polynomial + other.polynomial, self.modulus)

    def __sub__(self, other: Any) -> "Residue":
        return Residue(self.polynomial - other.polynomial, self.modulus)

    def __neg__(self) -> "Residue":
        return Residue(-self.polynomial, self.modulus)

    def __mul__(self, other: Any) -> "Residue":
        return Residue.of(self.polynomial * other.polynomial, self.modulus)

    def __truediv__(self, other: Any) -> "Residue":
        return self * other**-1

    def __pow__(self, exponent: int) -> "Residue":
        """Raises the residue to a power. A negative power needs the polynomial to share no factor with the modulus."""
        base = inverse_mod(self.polynomial, self.modulus) if exponent < 0 else self.polynomial
        return Residue.of(base ** abs(exponent), self.modulus)

    def __bool__(self) -> bool:
        return not self.polynomial.is_zero
