"""Factoring a polynomial that P obeys, as by hand. The closed form knows the factors; this shows how to find them."""

from collections.abc import Iterator, Sequence
from itertools import count

from sympy import Poly

from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Blocks, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.exact.balls import sign
from matpow_core.exact.field import Element
from matpow_core.exact.polynomials import power_mod
from matpow_core.method.closed_form import ClosedForm, Factor
from matpow_core.method.factor_roots import Cyclic
from matpow_core.typeset.sums import operand
from matpow_core.words import listed
from matpow_core.working.by_hand import quadratics, root_search
from matpow_core.working.by_hand.polynomials import in_factors, long_division, multiplied_out, trial
from matpow_core.working.subject import Subject


class Factoring:
    """Takes one factor out at a time, and goes on with what is left. Without `has_matrix`, it never speaks of P."""

    def __init__(self, subject: Subject, form: ClosedForm, *, has_matrix: bool = True) -> None:
        self.subject, self.form, self.field, self.has_matrix = subject, form, form.field, has_matrix
        self.notation, self.k = subject.notation, subject.letters.k
        self._seen: list[Poly] = []  # Factors whose roots have been given.

    def worked(self, pieces: Sequence[Poly]) -> Blocks:
        """Factors the form's polynomial, which is the product of these pieces."""
        self._seen = []
        return tuple(block for piece in sorted(pieces, key=Poly.degree) for block in self._factored(piece))

    def _factored(self, polynomial: Poly) -> Iterator[Block]:
        is_new = not self._has_seen(polynomial)
        self._seen.append(polynomial)
        if polynomial.degree() < 2 or not is_new:
            return
        factors = [factor for factor in self.form.factors if polynomial.rem(factor.f).is_zero]
        roots = [-self.field.ascending(factor.f)[0] for factor in factors if factor.f.degree() == 1]
        if not sizes.is_by_hand(polynomial.degree()):
            yield Text(f"Nobody would factor a polynomial of degree {polynomial.degree()} by hand. A computer does it.")
        elif any(factor.is_k for factor in factors):
            yield from self._common_factor(polynomial)
        elif self.has_matrix and (found := self._by_line_sums(polynomial, roots)):
            yield from found
        elif polynomial.degree() == 2:
            yield from self._quadratic(polynomial, factors, roots)
        elif len(factors) == 1 and isinstance(factors[0].roots, Cyclic):
            yield from self._on_a_circle(factors[0])
        else:
            yield from self._by_search(polynomial, factors, roots)

    def _has_seen(self, polynomial: Poly) -> bool:
        return any((polynomial - other).is_zero for other in self._seen)

    def _linear(self, root: Element) -> Poly:
        return self.field.poly([-root, self.field.one])

    def _equation(self, polynomial: Poly, *factors: Poly) -> Math:
        return Equation(self.notation.polynomial(polynomial), in_factors(self.notation, factors))

    def _common_factor(self, polynomial: Poly) -> Iterator[Block]:
        common = self.field.k ** next(j for j, c in enumerate(self.field.ascending(polynomial)) if c)
        if common.degree() < polynomial.degree():
            yield Text(f"Every term has the factor ${self.notation.polynomial(common)}$, so take it out:")
            yield self._equation(polynomial, common, polynomial.quo(common))
            yield from self._factored(polynomial.quo(common))

    def _by_line_sums(self, polynomial: Poly, roots: list[Element]) -> Blocks:
        """Tries the sum that all rows or all columns share, as in a chain. For a quadratic, only a sum of 1 helps."""
        rows = self.subject.power.small_power(1)
        for lines in (rows, zip(*rows)):
            total, *others = (sum(entries, self.field.zero) for entries in lines)
            is_root = not any(total - x for x in others) and any(not total - root for root in roots)
            helps = polynomial.degree() > 2 or not total - self.field.one
            if is_root and helps and not self._has_seen(self._linear(total)):
                words = self._equal_sums(self.notation.element(total), by_rows=lines is rows)
                return words, trial(self.notation, polynomial, total), *self._divided(polynomial, total)
        return ()

    def _equal_sums(self, value: str, *, by_rows: bool) -> Text:
        P = self.subject.letters.P
        if by_rows:
            return Text(
                f"Every row of ${P}$ sums to ${value}$. So ${P}$ times a column of ones has ${value}$ in every place, "
                f"which makes ${value}$ an eigenvalue. Try ${self.k} = {value}$:"
            )
        return Text(
            f"Every column of ${P}$ sums to ${value}$. So a row of ones times ${P}$ has ${value}$ in every place, "
            f"which makes ${value}$ an eigenvalue. Try ${self.k} = {value}$:"
        )

    def _divided(self, polynomial: Poly, root: Element) -> Iterator[Block]:
        divisor = self._linear(root)
        self._seen.append(divisor)
        yield Text(f"So ${self.notation.polynomial(divisor)}$ is a factor. Divide by it:")
        yield self._equation(polynomial, divisor, polynomial.quo(divisor))
        yield long_division(self.notation, polynomial, divisor)
        yield from self._factored(polynomial.quo(divisor))

    def _quadratic(self, polynomial: Poly, factors: list[Factor], roots: list[Element]) -> Blocks:
        if roots:
            return quadratics.reducible(self.subject, polynomial, roots[0], roots[-1])
        return quadratics.irreducible(self.subject, factors[0])

    def _by_search(self, polynomial: Poly, factors: list[Factor], roots: list[Element]) -> Iterator[Block]:
        root, search = root_search.search(self.notation, polynomial, roots)
        yield from search
        if root is not None:
            yield from self._divided(polynomial, root)
        elif factors[0].f.degree() == 2:
            yield from self._two_quadratics(factors[0].f, factors[-1].f)
        else:
            reason = "A cubic that factors has a factor of degree 1, which gives such a root. So this one does not."
            if polynomial.degree() == 4:
                reason = "It could still be a product of two quadratics, but exact factoring by computer finds none."
            yield Text(f"{reason} Its roots have no short form, so we give them names and never solve for them.")

    def _two_quadratics(self, f: Poly, g: Poly) -> Iterator[Block]:
        element, k = self.notation.element, self.k
        (c, b, _), (d, a, _), whole = self.field.ascending(f), self.field.ascending(g), self.field.ascending(f * g)
        yield Text(
            f"It may still be a product of two quadratics. Their constant terms multiply to ${element(c * d)}$; "
            f"try ${element(c)}$ and ${element(d)}$. To give the terms in ${k}^{{3}}$ and ${k}^{{2}}$, "
            f"their coefficients of ${k}$ must then have the sum ${element(whole[3])}$ "
            f"and the product ${' - '.join(operand(element(x)) for x in (whole[2], c, d))} = {element(a * b)}$. "
            f"So they are ${element(b)}$ and ${element(a)}$, and the term in ${k}$ comes out right too:"
        )
        yield self._equation(f * g, f, g)
        yield how("Multiply out", Calculation(*multiplied_out(self.notation, [f, g])))
        yield from (*self._factored(f), *self._factored(g))

    def _on_a_circle(self, factor: Factor) -> Iterator[Block]:
        """Finds the roots of a factor that are roots of unity times a constant."""
        notation, f, k = self.subject.eigenvalue_notation, factor.f, self.k
        order = next(d for d in count(f.degree()) if power_mod(d, f).degree() == 0)
        binomial, constant = self.field.k**order - power_mod(order, f), self.field.descending(power_mod(order, f))[0]
        if order > f.degree():
            yield Text(f"${notation.polynomial(f)}$ is a factor of something simpler:")
            yield self._equation(binomial, f, binomial.quo(f))
        base = factor.roots.written[0].base
        modulus = notation.expr(sign(base) * base)
        power = f"Each root of ${notation.polynomial(f)}$ has ${k}^{{{order}}} = {notation.expr(constant)}$."
        polar = (
            rf"By De Moivre's theorem its modulus is ${modulus}$, and {order} times its angle is a multiple of $2\pi$."
            if sign(constant) > 0
            else f"By De Moivre's theorem its modulus is ${modulus}$, "
            rf"and {order} times its angle is an odd multiple of $\pi$."
        )
        roots = listed([f"${notation.eigenvalue(root)}$" for root in factor.roots.written])
        is_shared = order > f.degree()
        found = f"Those that are not roots of the other factor are {roots}." if is_shared else f"That gives {roots}."
        yield Text(f"{power} {polar} {found}")
