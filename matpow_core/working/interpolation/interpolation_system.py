"""The interpolation equations made ready for solving by hand: free of surds, with short names for long sides."""

from collections.abc import Iterator, Sequence

import sympy

from matpow_core.document.blocks import Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation
from matpow_core.document.plain import plain
from matpow_core.exact.field import Element
from matpow_core.exact.products import product
from matpow_core.method.closed_form import Factor
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.factor_roots import Quadratic
from matpow_core.method.interpolation import rows_without_surds
from matpow_core.typeset.letters import subscripted
from matpow_core.typeset.sums import added, bracketed, multiplied, negated, operand, over
from matpow_core.typeset.tex import Tex
from matpow_core.working import conditions
from matpow_core.working.by_hand.system import Given, System
from matpow_core.working.interpolation.route import Route

LONGEST_UNNAMED = 9  # Characters in the left side of an equation.


class InterpolationSystem(System):
    def __init__(self, route: Route) -> None:
        super().__init__(route.subject.eigenvalue_notation, route.form.field, route.unknowns)
        self.route, self.form, self._last_number = route, route.form, len(route.equations)
        self.given = [given for factor, j in self.form.terms for given in self._without_surds(factor, j)]
        self.numbers = [x for given in self.given if (x := route.number(given.row)) is not None]
        self.short = [self._short_name(given) for given in self.given]

    def _short_name(self, given: Given) -> Tex:
        is_long = len(plain(given.left).replace(" ", "")) > LONGEST_UNNAMED and self.form.degree > 1
        return subscripted(self.notation.letters.side, given.number) if is_long and not self.numbers else given.left

    def _without_surds(self, factor: Factor, j: int) -> Iterator[Given]:
        found = enumerate(self.route.equations, 1)
        numbers = [i for i, x in found if x.mode.root in factor.roots.written and x.mode.order == j]
        rows, roots = rows_without_surds(self.form, factor, j), factor.roots
        if not isinstance(roots, Quadratic):
            yield Given(numbers[0], self._left(numbers[0]), rows[0])
        elif isinstance(pair := roots.written[0], Pair):
            yield Given(numbers[0], self._left(numbers[0]), rows[0])
            yield self._imaginary_part(roots, pair, numbers[1], rows[1])
        else:
            yield from self._sum_and_difference(roots, numbers, rows)

    def _left(self, number: int) -> Tex:
        return self.route.left(number - 1)

    def _derived(self, words: str, left: Tex, row: Sequence[Element], *arithmetic: Calculation) -> Given:
        self._last_number += 1
        value = [] if (x := self.route.number(row)) is None else [self.notation.element(x)]
        line = Equation(left, *value, self.in_unknowns(row), number=self._last_number)
        working = [how("The right side", *arithmetic)] if arithmetic else []
        return Given(self._last_number, left, row, (Text(words), line, *working))

    def _choose_words(self, divisor: sympy.Expr, dividing: str, multiplying: str) -> str:
        """Takes the sentence about `multiplying` for a surd with a plain reciprocal, and else that about `dividing`."""
        if divisor.is_number and not sympy.fraction(1 / divisor)[1].is_Add and not divisor.is_Rational:
            return multiplying
        return conditions.qualified(dividing, conditions.nonzero(self.notation, [divisor]))

    def _divided(self, left: Tex, divisor: sympy.Expr) -> Tex:
        return over(self.notation.expr, product(1 / divisor), left)

    def _imaginary_part(self, roots: Quadratic, pair: Pair, number: int, row: list[Element]) -> Given:
        if roots.surd == 1 and self.field.is_constant(roots.multiple):
            return Given(number, self._left(number), [x * roots.multiple for x in row])
        divisor, inverse = map(self.notation.expr, (pair.imaginary, 1 / pair.imaginary))
        words = self._choose_words(
            pair.imaginary,
            f"Divide ({number}) by ${divisor}$:",
            f"Divide ({number}) by ${divisor}$, which is to multiply by ${inverse}$, since their product is 1:",
        )
        return self._derived(words, self._divided(self._left(number), pair.imaginary), row)

    def _sum_and_difference(self, roots: Quadratic, numbers: list[int], rows: list[list[Element]]) -> Iterator[Given]:
        """Adds and subtracts two equations: conjugate surds cancel in the sum, and are a factor of the difference."""
        first, second = self._left(numbers[0]), operand(self._left(numbers[1]))
        upper, lower = (self.route.equations[number - 1].row for number in numbers)
        gap, doubled = product(sympy.Integer(2), roots.offset), [x + x for x in rows[0]]

        def term_by_term(sign: str) -> Tex:
            pairs = zip(upper, lower, self.route.unknowns)
            operands = ((*map(self.notation.operand, (x, y)), name) for x, y, name in pairs if x != 0 or y != 0)
            return added(Tex(f"{bracketed(f'{x} {sign} {y}')} {name}") for x, y, name in operands)

        words = f"Add ({numbers[0]}) and ({numbers[1]}), so that the surds on the right cancel:"
        yield self._derived(
            words, added([first, second]), doubled, Calculation(term_by_term("+"), self.in_unknowns(doubled))
        )
        divisor, inverse = map(self.notation.expr, (gap, 1 / gap))
        words = self._choose_words(
            gap,
            f"Subtract ({numbers[1]}) from ({numbers[0]}), and divide by ${divisor}$:",
            f"Subtract ({numbers[1]}) from ({numbers[0]}), and divide by ${divisor}$, "
            f"which is to multiply by ${inverse}$, since their product is 1:",
        )
        difference = Calculation(term_by_term("-"), multiplied(divisor, self.in_unknowns(rows[1])))
        yield self._derived(words, self._divided(added([first, negated(second)]), gap), rows[1], difference)
