"""The exact field K of a matrix's entries. All algebra happens in it; expressions are for its border."""

from collections.abc import Iterable, Sequence
from functools import reduce
from operator import add, mul
from typing import Any

import sympy
from sympy import QQ, Expr, Poly
from sympy.polys.matrices import DomainMatrix
from sympy.polys.polyclasses import DMP

from matpow_core.errors import TooHardError
from matpow_core.exact.balls import vanishes
from matpow_core.exact.number_field import NumberField
from matpow_core.exact.products import factors, product, size
from matpow_core.exact.unknowns import Unknowns, leaves

Element = Any  # A member of a SymPy domain; its class depends on the domain.
k = sympy.Dummy("k")


class Field:
    """Rationals, extended by any algebraic numbers, and then by any parameters and constants like π."""

    def __init__(self, entries: Iterable[Expr]) -> None:
        irrational = {entry for entry in entries if not entry.is_Rational}
        self.is_real = not any(entry.has(sympy.I) for entry in irrational)
        self.unknowns = Unknowns(irrational)
        atoms = {leaf for entry in irrational for leaf in leaves(self.unknowns.rewrite(entry))}
        atoms -= set(self.unknowns.symbols)
        self._numbers = NumberField(atoms) if atoms else None
        self._ground = self._numbers.domain if self._numbers else QQ
        self._images = dict(self._numbers.images) if self._numbers else {}
        self.domain = self._ground
        if self.unknowns.symbols:
            self.domain = self._ground.frac_field(*self.unknowns.symbols)
            self._images = {atom: self.domain.field.ground_new(x) for atom, x in self._images.items()}
            self._images.update(zip(self.unknowns.symbols, self.domain.gens))
        self._written: dict[Element, Expr] = {}
        self.zero, self.one = self.domain.zero, self.domain.one

    def element(self, expr: Expr) -> Element:
        """The expression must be made of the same parts as the entries."""
        return QQ(expr.p, expr.q) if self.domain is QQ else self._built(self.unknowns.rewrite(expr))

    def _built(self, expr: Expr) -> Element:
        if expr.is_Rational:
            return self.whole(expr.p) / self.whole(expr.q)
        if expr in self._images:
            return self._images[expr]
        if expr.is_Pow and expr.exp.is_Integer:
            value = self._built(expr.base) ** abs(int(expr.exp))
            return value if expr.exp > 0 else self.one / value
        return reduce({sympy.Add: add, sympy.Mul: mul}[expr.func], map(self._built, expr.args))

    def whole(self, number: int) -> Element:
        return self.domain.convert(number)

    def expr(self, x: Element) -> Expr:
        if self.domain is self._ground:
            return self._number(x)
        if x not in self._written:
            self._written[x] = self._quotient(x)
        return self._written[x]

    def _quotient(self, x: Element) -> Expr:
        """A fraction factored; a polynomial in its shorter form, factored or expanded."""
        parts = (self._polynomial(part.quo_ground(x.denom.LC)) for part in (x.numer, x.denom))
        top, bottom = self.unknowns.in_cos_and_sin(*parts)
        found = [*factors(top), *(1 / factor for factor in factors(bottom))]
        forms = [product(*(factor.xreplace(self.unknowns.values) for factor in found))]
        if bottom.is_Rational:
            forms.insert(0, sympy.expand_mul(top / bottom).xreplace(self.unknowns.values))
        return min(forms, key=size)

    def _number(self, x: Element) -> Expr:
        if self._numbers:
            return self._numbers.expr(x)
        return sympy.Rational.from_coprime_ints(int(x.numerator), int(x.denominator))

    def _polynomial(self, polynomial: Any) -> Expr:
        symbols = self.unknowns.symbols
        terms = (self._number(c) * sympy.Mul(*map(pow, symbols, powers)) for powers, c in polynomial.terms())
        return sympy.Add(*terms)

    def is_constant(self, x: Element) -> bool:
        """Whether it is the same number whatever the parameters are."""
        return self.domain is self._ground or not self.expr(x).free_symbols

    def require_nonzero(self, x: Element) -> None:
        """K cannot see a relation between its unknowns, but one shows as a non-zero element whose value is 0."""
        if x and self.unknowns.may_be_related and vanishes(self.expr(x)):
            raise TooHardError(
                "The entries are related in a way that cannot be followed exactly. "
                "Give the parameters values, or write a new letter for a root or a function."
            )

    def matrix(self, rows: Sequence[Sequence[Element]]) -> DomainMatrix:
        return DomainMatrix([list(row) for row in rows], (len(rows), len(rows[0])), self.domain)

    def identity(self, size: int) -> DomainMatrix:
        return DomainMatrix.eye(size, self.domain).to_dense()

    def exprs(self, matrix: DomainMatrix) -> sympy.ImmutableMatrix:
        return sympy.ImmutableMatrix([[self.expr(x) for x in row] for row in matrix.to_list()])

    def poly(self, ascending: Sequence[Element]) -> Poly:
        return Poly.new(DMP(_stripped(ascending)[::-1], self.domain), k)

    def ascending(self, poly: Poly, length: int = 0) -> list[Element]:
        found = poly.rep.to_list()[::-1]
        return found + [self.zero] * (length - len(found))

    def poly_expr(self, poly: Poly, at: Expr) -> Expr:
        terms = ((self.expr(c), at**i) for i, c in enumerate(self.ascending(poly)) if c)
        # A number times a power is already canonical, and checking that is most of the cost.
        return sympy.Add(*(sympy.Mul(c, x, evaluate=not c.is_Rational or 1 in (c, x)) for c, x in terms))

    def factors(self, poly: Poly) -> list[tuple[Poly, int]]:
        """Monic irreducible factors with their multiplicities."""
        return [(factor.monic(), count) for factor, count in poly.factor_list()[1]]

    def square_root(self, x: Element) -> Element | None:
        factor = self.factors(self.poly([-x, self.zero, self.one]))[0][0]
        return self.ascending(factor)[0] if factor.degree() == 1 else None


def _stripped(ascending: Sequence[Element]) -> list[Element]:
    return list(ascending[: max((i + 1 for i, c in enumerate(ascending) if c), default=0)])
