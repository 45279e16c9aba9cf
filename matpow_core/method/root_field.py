"""K with an eigenvalue added. Its members are polynomials in that, so one calculation serves all a factor's roots."""

from typing import Any

import sympy
from sympy import Expr, Poly

from matpow_core.exact.field import Element, Field
from matpow_core.exact.residues import Residue
from matpow_core.method.closed_form import Factor
from matpow_core.method.eigenvalues import Named, Pair, Root
from matpow_core.method.interpolation import at_roots

POWER_BITS = 64  # What each power of the root adds to the length of a number.


class RootField:
    """The field K with one root added, its `eigenvalue`. One of a pair has a `sign`, and a named one a `name`."""

    def __init__(self, field: Field, factor: Factor, root: Root, sign: int = 1) -> None:
        self.field, self.factor, self.root, self.sign = field, factor, root, sign
        self.name = sympy.Dummy("lambda")
        self.zero, self.one, self.eigenvalue = map(self.of, (factor.f.zero, factor.f.one, field.k))

    def of(self, polynomial: Poly) -> Element:
        """Evaluates the polynomial at the root. That of a linear factor is in K, where it is far quicker."""
        residue = Residue.of(polynomial, self.factor.f)
        return self.field.ascending(residue.polynomial, 1)[0] if self.factor.f.degree() == 1 else residue

    def lift(self, x: Element) -> Element:
        """Returns a member of K as a member of this larger field."""
        return x if self.factor.f.degree() == 1 else Residue(self.field.poly([x]), self.factor.f)

    def polynomial(self, x: Any) -> Poly:
        return x.polynomial if isinstance(x, Residue) else self.field.poly([x])

    def expr(self, x: Element) -> Expr:
        if not isinstance(x, Residue):
            return self.field.expr(x)
        if isinstance(self.root, Named):
            return self.field.poly_expr(x.polynomial, self.name)
        real, *imaginary = at_roots(self.factor, x.polynomial)[self.root]
        return real + sympy.expand_mul(self.sign * sympy.I * sum(imaginary), deep=False)

    def conjugate(self, x: Element) -> Element:
        """Returns what x is at the other root of a quadratic. The two roots add up to minus its second coefficient."""
        constant, slope = self.field.ascending(self.polynomial(x), 2)
        return self.of(self.field.poly([constant - slope * self.field.ascending(self.factor.f)[1], -slope]))

    def is_constant(self, x: Element) -> bool:
        polynomial = self.polynomial(x)
        is_fixed = polynomial.degree() < 1 or self.field.has_constant_coefficients(self.factor.f)
        return is_fixed and self.field.has_constant_coefficients(polynomial)

    def bits(self, x: Element) -> int:
        """Says roughly how long x is. A power of the root counts as long, so that a plain number is preferred."""
        return sum(self.field.bits(c) + POWER_BITS * j for j, c in enumerate(self.field.ascending(self.polynomial(x))))

    def require_nonzero(self, x: Element) -> None:
        if self.field.unknowns.may_be_related:
            self.field.require_nonzero(self.factor.f.rep.resultant(self.polynomial(x).rep))


def root_fields(field: Field, factor: Factor) -> list[RootField]:
    """Makes a field for each root of the factor."""
    found = []
    for root in factor.roots.written:
        signs = [1] * root.degree if isinstance(root, Named) else [1, -1] if isinstance(root, Pair) else [1]
        found += [RootField(field, factor, root, sign) for sign in signs]
    return found
