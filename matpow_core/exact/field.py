"""The exact field K of a matrix's entries. All algebra happens in it; expressions are for its border."""

from collections.abc import Iterable, Sequence
from functools import reduce
from operator import add, mul
from typing import Any, Protocol

import sympy
from flint import acb, acb_mat, acb_poly, fmpq_mpoly_ctx
from sympy import QQ, Expr, Poly
from sympy.polys.densebasic import dup_strip
from sympy.polys.fields import FracElement
from sympy.polys.matrices import DomainMatrix
from sympy.polys.polyclasses import DMP
from sympy.polys.rings import PolyElement

from matpow_core.errors import TooHardError
from matpow_core.exact.balls import ball, vanishes
from matpow_core.exact.number_field import NumberField
from matpow_core.exact.products import factors, product, size
from matpow_core.exact.unknowns import Unknowns, leaves

k = sympy.Dummy("k")
TERM_BITS = 5000  # A term of a polynomial in the unknowns costs about as much time as a number this long.


class Element(Protocol):
    """A member of K, whose class is SymPy's or FLINT's. Test `if x` or `if x - y`: equality with 0 or 1 can fail."""

    def __add__(self, other: "Element") -> "Element": ...
    def __sub__(self, other: "Element") -> "Element": ...
    def __mul__(self, other: "Element") -> "Element": ...
    def __truediv__(self, other: "Element") -> "Element": ...
    def __pow__(self, exponent: int) -> "Element": ...
    def __neg__(self) -> "Element": ...
    def __bool__(self) -> bool: ...


class Numbers(Protocol):
    """The arithmetic that row reduction needs of K, or of K with an eigenvalue added. `Field` explains each method."""

    zero: Element
    one: Element

    def expr(self, x: Element) -> Expr: ...
    def is_constant(self, x: Element) -> bool: ...
    def bits(self, x: Element) -> int: ...
    def require_nonzero(self, x: Element) -> None: ...


class Field:
    """The rationals, extended by any algebraic numbers, and then by any parameters and constants like π.

    `element` brings an expression into the field, and `expr` takes it out again in its simplest form.

    >>> field = Field([sympy.sqrt(2)])
    >>> field.expr(field.one / field.element(1 + sympy.sqrt(2)))
    -1 + sqrt(2)
    """

    def __init__(self, entries: Iterable[Expr]) -> None:
        irrational = {entry for entry in entries if not entry.is_Rational}
        self.unknowns = Unknowns(irrational)
        atoms = {leaf for entry in irrational for leaf in leaves(self.unknowns.rewrite(entry))}
        atoms -= set(self.unknowns.symbols)
        self._numbers = NumberField(atoms) if atoms else None
        self._images: dict[Expr, Element] = dict(self._numbers.images) if self._numbers else {}
        self._written: dict[Element, Expr] = {}
        self.domain = self._numbers.domain if self._numbers else QQ
        self.has_unknowns = bool(self.unknowns.symbols)
        if self.has_unknowns:
            self.domain = self.domain.frac_field(*self.unknowns.symbols)
            self._images = {atom: self.domain.field.ground_new(x) for atom, x in self._images.items()}
            self._images.update(zip(self.unknowns.symbols, self.domain.gens))
        self.is_real = not any(entry.has(sympy.I) for entry in irrational)
        self.is_rational = self.domain is QQ
        self.zero: Element = self.domain.zero
        self.one: Element = self.domain.one

    def element(self, expr: Expr) -> Element:
        """Returns the expression as a member of K. It must be made of the same roots and letters as the entries."""
        return QQ(expr.p, expr.q) if self.is_rational else self._built(self.unknowns.rewrite(expr))

    def _built(self, expr: Expr) -> Element:
        if expr.is_Rational:
            return self.integer(expr.p) / self.integer(expr.q)
        if expr in self._images:
            return self._images[expr]
        if expr.is_Pow and expr.exp.is_Integer:
            return self.power(self._built(expr.base), int(expr.exp))
        return reduce({sympy.Add: add, sympy.Mul: mul}[expr.func], map(self._built, expr.args))

    def integer(self, number: int) -> Element:
        return self.domain.convert(number)

    def power(self, x: Element, exponent: int) -> Element:
        """Returns x^exponent, where the exponent may be negative."""
        return x**exponent if exponent >= 0 else self.one / x**-exponent

    def dot(self, row: Iterable[Element], column: Iterable[Element]) -> Element:
        """Returns the row times the column."""
        return sum((x * y for x, y in zip(row, column) if x), self.zero)

    def expr(self, x: Element) -> Expr:
        """Writes a member of K as a SymPy expression, in its shortest form."""
        if not self.has_unknowns:
            return self._number(x)
        if x not in self._written:
            self._written[x] = self._quotient(x)
        return self._written[x]

    def _quotient(self, x: FracElement) -> Expr:
        """Writes a fraction factored, and a polynomial in its shorter form, factored or expanded."""
        parts = (self._polynomial(part.quo_ground(x.denom.LC)) for part in (x.numer, x.denom))
        top, bottom = self.unknowns.in_cos_and_sin(*parts)
        found = [*factors(top), *(1 / factor for factor in factors(bottom))]
        forms = [product(*(factor.xreplace(self.unknowns.values) for factor in found))]
        if bottom.is_Rational:
            forms.insert(0, sympy.expand_mul(top / bottom).xreplace(self.unknowns.values))
        return min(forms, key=size)

    def _number(self, x: Any) -> Expr:
        if self._numbers:
            return self._numbers.expr(x)
        return sympy.Rational.from_coprime_ints(int(x.numerator), int(x.denominator))

    def _polynomial(self, polynomial: PolyElement) -> Expr:
        symbols = self.unknowns.symbols
        terms = (self._number(c) * sympy.Mul(*map(pow, symbols, powers)) for powers, c in polynomial.terms())
        return sympy.Add(*terms)

    def common_denominator(self, fractions: Iterable[Any]) -> Element:
        """Returns what clears the denominators of all these fractions in the unknowns."""
        found = self.one
        for x in fractions:
            found *= self.domain.field((x * found).denom)
        return found

    def is_constant(self, x: Element) -> bool:
        """Says whether x is the same number whatever the parameters are."""
        return not self.has_unknowns or not self.expr(x).free_symbols

    def has_constant_coefficients(self, poly: Poly) -> bool:
        return all(map(self.is_constant, self.ascending(poly)))

    def bits(self, x: Any) -> int:
        """Says roughly how long a member of K is, and so what it costs to multiply."""
        if not self.has_unknowns:
            return _height(x)
        return TERM_BITS * (len(x.numer) + len(x.denom) - 1) + sum(map(_height, x.numer.values()))

    def require_nonzero(self, x: Element) -> None:
        """Raises if x is not 0 in K but its value is, which shows a relation among the unknowns that K cannot see."""
        if x and self.unknowns.may_be_related and vanishes(self.expr(x)):
            raise TooHardError(
                "The entries are related in a way that cannot be followed exactly. "
                "Give the parameters values, or write a new letter for a root or a function."
            )

    def matrix(self, rows: Sequence[Sequence[Element]]) -> DomainMatrix:
        return DomainMatrix([list(row) for row in rows], (len(rows), len(rows[0])), self.domain)

    def identity(self, size: int) -> DomainMatrix:
        return DomainMatrix.eye(size, self.domain).to_dense()

    def solved(self, matrix: DomainMatrix, right: DomainMatrix) -> DomainMatrix:
        """Finds the X for which the invertible matrix times X is `right`."""
        return matrix.to_dense().lu_solve(right.to_dense())

    def exprs(self, matrix: DomainMatrix) -> sympy.ImmutableMatrix:
        """Writes a matrix over K as a SymPy matrix."""
        return sympy.ImmutableMatrix([[self.expr(x) for x in row] for row in matrix.to_list()])

    def poly(self, ascending: Sequence[Element]) -> Poly:
        """Makes the polynomial in k with these coefficients, from the constant term up."""
        return Poly.new(DMP(dup_strip(list(ascending)[::-1]), self.domain), k)

    @property
    def k(self) -> Poly:
        """The polynomial k itself."""
        return self.poly([self.zero, self.one])

    def is_k_minus_one(self, f: Poly) -> bool:
        """Says whether f is the factor of the eigenvalue 1."""
        return bool((f - self.k + f.one).is_zero)

    def ascending(self, poly: Poly, length: int = 0) -> list[Element]:
        """Returns the coefficients from the constant term up, padded with zeros to `length`."""
        found = poly.rep.to_list()[::-1]
        return found + [self.zero] * (length - len(found))

    def descending(self, poly: Poly) -> list[Expr]:
        """Returns the coefficients as they are written: as expressions, from the highest power down."""
        return [self.expr(c) for c in self.ascending(poly)[::-1]]

    def poly_expr(self, poly: Poly, at: Expr) -> Expr:
        """Writes the polynomial as an expression, with `at` in place of k."""
        terms = ((self.expr(c), at**i) for i, c in enumerate(self.ascending(poly)) if c)
        # A number times a power of a letter is already canonical, and checking that is most of the cost.
        return sympy.Add(
            *(sympy.Mul(c, x, evaluate=not (c.is_Rational and at.is_Symbol) or 1 in (c, x)) for c, x in terms)
        )

    def factors(self, poly: Poly) -> list[tuple[Poly, int]]:
        """Returns the monic irreducible factors with their multiplicities."""
        found = self._factors_by_flint(poly) if self.has_unknowns and not self._numbers else poly.factor_list()[1]
        return [(factor.monic(), count) for factor, count in found]

    def _factors_by_flint(self, poly: Poly) -> list[tuple[Poly, int]]:
        """Factors with FLINT, since SymPy's random search for several letters can take many seconds."""
        fractions, coefficients = self.domain.field, self.ascending(poly)
        scale = self.common_denominator(coefficients)
        whole: list[Any] = [c * scale for c in coefficients]
        terms = {(j, *powers): x for j, c in enumerate(whole) for powers, x in c.numer.quo_ground(c.denom.LC).items()}
        found = []
        for factor, count in fmpq_mpoly_ctx.get(("x", 1 + fractions.ngens)).from_dict(terms).factor()[1]:
            parts: list[dict[tuple[int, ...], Any]] = [{} for _ in range(factor.degrees()[0] + 1)]
            for (j, *powers), x in factor.to_dict().items():
                parts[j][tuple(map(int, powers))] = x
            found.append((self.poly([fractions(fractions.ring(part)) for part in parts]), int(count)))
        return [(factor, count) for factor, count in found if factor.degree()]

    def square_root(self, x: Element) -> Element | None:
        """Returns a square root of x, if K has one."""
        factor = self.factors(self.poly([-x, self.zero, self.one]))[0][0]
        return self.ascending(factor)[0] if factor.degree() == 1 else None

    def ball(self, x: Element) -> acb:
        """Evaluates a member of K that has no parameters, at the precision in force."""
        return acb(x) if self.is_rational else ball(self.expr(x))

    def ball_poly(self, poly: Poly) -> acb_poly:
        return acb_poly([self.ball(c) for c in self.ascending(poly)])

    def ball_matrix(self, matrix: DomainMatrix) -> acb_mat:
        return acb_mat([[self.ball(x) for x in row] for row in matrix.to_list()])


def _height(number: Any) -> int:
    """Counts the bits in a fraction, or in the fractions that make up an algebraic number."""
    fractions = number.to_list() if hasattr(number, "to_list") else [number]
    return sum(int(fraction.height_bits()) for fraction in fractions)
