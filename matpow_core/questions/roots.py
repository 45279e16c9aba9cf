"""The eigenvalues as a question: one root at a time down to a quadratic, and then that."""

from collections.abc import Iterator
from functools import partial

import sympy
from sympy import Expr, Poly

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.exact.arithmetic import parameter
from matpow_core.exact.field import Element
from matpow_core.marking.answer import wrong
from matpow_core.marking.equivalence import same
from matpow_core.marking.numbers import Numbers
from matpow_core.marking.polynomials import Polynomial
from matpow_core.marking.roots import Roots, listed_roots
from matpow_core.questions.question import Hint, Question, divisor_line, divisor_name, unfinished
from matpow_core.typeset.sums import as_base, multiplied
from matpow_core.typeset.tex import atom
from matpow_core.working.by_hand import quadratics
from matpow_core.working.by_hand.factors import Factoring
from matpow_core.working.by_hand.polynomials import divided, division_rule, first_subtraction, in_factors, trial
from matpow_core.working.interpolation.eigenvalue_steps import EigenvalueSteps
from matpow_core.working.interpolation.route import Route

COUNTED_IN_CHARACTERISTIC = wrong(
    "Those are the multiplicities in the characteristic polynomial. Count them in the minimal polynomial."
)


def with_roots(roots: list[Expr]) -> list[Expr]:
    """Returns the coefficients, from the top, of the monic polynomial that has these roots."""
    k = parameter("k")
    return sympy.Poly(sympy.Mul(*(k - root for root in roots)), k).all_coeffs()


def _are_its_roots(polynomial: list[Expr], roots: list[Expr]) -> bool:
    return same(polynomial, [polynomial[0] * c for c in with_roots(roots)])


def eigenvalues(route: Route, *, has_matrix: bool = True) -> Question:
    """Asks for the roots of q or δ. Those of a recurrence have no matrix."""
    subject, form, search = route.subject, route.form, _Search(route)
    slips = [(COUNTED_IN_CHARACTERISTIC, listed_roots(subject.power.characteristic_form))]
    return Question(
        title="Find the eigenvalues" if has_matrix else "Find the roots",
        given=(divisor_line(route),),
        ask=f"List the roots of ${route.divisor}$, with commas between them. List a repeated root again.",
        answer=Roots(subject, form, divisor_name(route), slips),
        hints=search.hints(),
        working=partial(_working, route, has_matrix=has_matrix),
        smaller=lambda: list(search.questions()),
        follows=_are_its_roots,
    )


def _working(route: Route, *, has_matrix: bool) -> Blocks:
    factoring = Factoring(route.subject, route.form, has_matrix=has_matrix).worked([route.form.polynomial])
    return *factoring, factored(route), *(EigenvalueSteps(route).stated() if has_matrix else ())


def factored(route: Route) -> Math:
    """Writes the divisor in factors, as in q(k) = (k − 3)(k + 5)."""
    return Equation(divisor_name(route), route.subject.eigenvalue_notation.factored(route.form))


class _Search:
    """A search for roots. Those `tried` are found by trial, each in what the last has left, and the `rest` remains."""

    def __init__(self, route: Route) -> None:
        self.subject, self.notation, self.field = route.subject, route.subject.notation, route.form.field
        self.k, self.rest = route.subject.letters.k, route.form.polynomial
        linear = (x for x in route.form.factors if x.f.degree() == 1 for _ in range(x.multiplicity))
        self.roots = sorted((-self.field.ascending(factor.f)[0] for factor in linear), key=self._order_of_trial)
        self.tried: list[tuple[Poly, Element]] = []
        while self.roots and self.rest.degree() > 1 and (self.rest.degree() > 2 or self._is_one_worth_trying()):
            self.tried.append((self.rest, self.roots[0]))
            self.rest = self.rest.quo(self._factor(self.roots.pop(0)))

    def _order_of_trial(self, root: Element) -> tuple[bool, int, bool]:
        value = self.field.expr(root)
        return not value.is_Integer, len(str(abs(value))) + (int(abs(value)) if value.is_Integer else 0), value != 1

    def _are_whole(self) -> bool:
        return bool(self.roots) and all(self.field.expr(root).is_Integer for root in self.roots)

    def _is_one_worth_trying(self) -> bool:
        """Says whether a quadratic with fractions has the root 1, as a chain's does, which makes it easier."""
        return self.field.expr(self.roots[0]) == 1 and not self._are_whole()

    def _factor(self, root: Element) -> Poly:
        return self.field.poly([-root, self.field.one])

    def hints(self) -> list[Hint]:
        if self.tried:
            return self._trial_hints(*self.tried[0])
        if self.rest.degree() != 2:
            return ["Try to write it as a product of two quadratics."] if self.rest.degree() == 4 else []
        return self._spotting_hints() if self._are_whole() else self._formula_hints()

    def _trial_hints(self, polynomial: Poly, root: Element) -> list[Hint]:
        factor, value = self._factor(root), self.notation.element(root)
        product = in_factors(self.notation, [factor, polynomial.quo(factor)])
        found = Text(f"That gives 0, so ${self.notation.polynomial(factor)}$ is a factor. Divide by it.")
        return [
            f"Look for one root by trying simple numbers. What does ${self.k} = {value}$ give?",
            (trial(self.notation, polynomial, root), found),
            (
                Equation(self.notation.polynomial(polynomial), product),
                Text("Now find the roots of the second factor."),
            ),
        ]

    def _spotting_hints(self) -> list[Hint]:
        product, middle, _ = self.field.ascending(self.rest)
        total, first = self.notation.element(-middle), self.notation.element(self.roots[0])
        return [
            f"Look for two numbers whose sum is ${total}$ and whose product is ${self.notation.element(product)}$.",
            f"Those are the roots, because $({self.k} - y)({self.k} - z) = {self.k}^{{2}} - (y + z){self.k} + yz$. "
            f"Go through the pairs with the product ${self.notation.element(product)}$, negative ones too.",
            f"One of them is ${first}$. What must be added to it to make ${total}$?",
        ]

    def _formula_hints(self) -> list[Hint]:
        c, b, a = map(self.notation.element, self.field.ascending(self._cleared))
        line = quadratics.by_formula(self.subject, self.rest)
        negative = self.field.expr(self._discriminant).is_negative
        ending = (
            r"Simplify the square root, with $\sqrt{-1} = i$." if negative else "Simplify, and take each sign in turn."
        )
        return [
            f"No two whole numbers solve ${self.notation.polynomial(self._cleared)} = 0$, "
            f"so use the quadratic formula, with the coefficients ${a}$, ${b}$ and ${c}$.",
            (unfinished(line, 2),),
            (line, Text(ending)),
        ]

    @property
    def _cleared(self) -> Poly:
        return quadratics.cleared(self.subject, self.rest)

    @property
    def _discriminant(self) -> Element:
        c, b, a = self.field.ascending(self._cleared)
        return b * b - self.field.integer(4) * a * c

    def questions(self) -> Iterator[Question]:
        for polynomial, root in self.tried:
            yield from (self._trial(polynomial, root), self._division(polynomial, root))
        if self.rest.degree() == 2:
            yield from [self._sum_and_product()] if self._are_whole() else self._square_root()

    def _trial(self, polynomial: Poly, root: Element) -> Question:
        line, name = trial(self.notation, polynomial, root), r"\text{value}"
        return Question(
            ask=f"Put ${self.k} = {self.notation.element(root)}$ into ${self.notation.polynomial(polynomial)}$.",
            answer=Numbers({name: sympy.S.Zero}, spellings={name: [f"q({self.field.expr(root)})"]}),
            hints=[(unfinished(line, 1),)],
            working=lambda: [line],
        )

    def _division(self, polynomial: Poly, root: Element) -> Question:
        factor, written = self._factor(root), self.notation.polynomial
        return Question(
            ask=f"So ${written(factor)}$ is a factor. Divide ${written(polynomial)}$ by it.",
            answer=Polynomial(
                self.subject, r"\text{quotient}", polynomial.quo(factor), advice="Multiply back to check."
            ),
            hints=[(division_rule(self.notation, factor), first_subtraction(self.notation, polynomial, factor))],
            working=lambda: divided(self.notation, polynomial, factor),
        )

    def _sum_and_product(self) -> Question:
        product, middle, _ = map(self.field.expr, self.field.ascending(self.rest))
        rule = f"The sum is minus the coefficient of ${self.k}$, and the product is the constant term."
        return Question(
            ask=f"What are the sum and the product of the two roots of ${self.notation.polynomial(self.rest)}$?",
            answer=Numbers({r"\text{sum}": -middle, r"\text{product}": product}, advice=[rule, rule]),
            hints=[rule],
            working=lambda: [Text(rule)],
        )

    def _square_root(self) -> list[Question]:
        (c, b, a), value = map(self.notation.element, self.field.ascending(self._cleared)), self._discriminant
        line = Calculation(f"{as_base(b)}^{{2}} - {multiplied(atom('4'), a, c)}", self.notation.element(value))
        inside = Question(
            ask=f"Solve ${self.notation.polynomial(self._cleared)} = 0$ by the quadratic formula. "
            "What goes under its square root?",
            answer=Numbers({r"b^{2} - 4ac": self.field.expr(value)}),
            hints=[(unfinished(line),)],
            working=lambda: [line],
        )
        root, name = sympy.sqrt(self.field.expr(value)), rf"\sqrt{{{self.notation.element(value)}}}"
        rule = r"The square root of a negative number is $i$ times that of its size: $\sqrt{-49} = 7i$."
        outside = Question(
            ask=f"Write ${name}$ with $i$. The formula then adds and subtracts it, as in "
            rf"$(-b \pm \sqrt{{b^{{2}} - 4ac}})/(2a)$.",
            answer=Numbers({name: root}, advice=[rule], example="7i, or sqrt(7) i"),
            hints=[rule],
            working=lambda: [Text(rule)],
        )
        return [inside, outside] if self.field.expr(value).is_negative else [inside]
