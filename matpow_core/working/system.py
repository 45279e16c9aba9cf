"""The interpolation equations made ready for solving by hand: free of surds, with short names for long sides."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import sympy

from matpow_core.document.blocks import Blocks, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math
from matpow_core.document.plain import plain
from matpow_core.exact.field import Element
from matpow_core.exact.products import product
from matpow_core.method.closed_form import Factor
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.factor_roots import Quadratic
from matpow_core.method.interpolation import rows_without_surds
from matpow_core.method.substitution import Line, Substitution
from matpow_core.typeset.printer import sign_and_size
from matpow_core.typeset.sums import Term, added, bracketed, multiplied, operand, over, scaled_by_dot
from matpow_core.working import conditions
from matpow_core.working.equations import left_side, numbered
from matpow_core.working.route import Route

LONGEST_UNNAMED = 9  # Characters in the left side of an equation.


class Given(NamedTuple):
    """An equation to start from, and the working that made it from the interpolation equations, if any did."""

    number: int
    left: str
    row: Sequence[Element]
    working: Blocks = ()


class System:
    """Every line of the solution is some multiples of the given left sides = some multiples of the unknowns."""

    def __init__(self, route: Route) -> None:
        self.route, self.form, self.field = route, route.form, route.form.field
        self.writer, self.notation = route.subject.writer, route.subject.eigenvalue_notation
        self._last_number = len(route.equations)
        self.given = [given for factor, j in self.form.terms for given in self._without_surds(factor, j)]
        self.solved = Substitution(self.field, [x.row for x in self.given], [x.number for x in self.given])
        self.short = [self._short_name(given) for given in self.given]

    def _short_name(self, given: Given) -> str:
        is_long = len(plain(given.left).replace(" ", "")) > LONGEST_UNNAMED and self.form.degree > 1
        return f"{self.notation.letters.side}_{{{given.number}}}" if is_long else given.left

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

    def _left(self, number: int) -> str:
        return left_side(self.writer, self.route.equations[number - 1])

    def _new(self, words: str, left: str, row: Sequence[Element], *arithmetic: Calculation) -> Given:
        self._last_number += 1
        line = numbered(self._last_number, f"{left} = {self.in_unknowns(row)}")
        working = [how("The right side", *arithmetic)] if arithmetic else []
        return Given(self._last_number, left, row, (Text(words), line, *working))

    def _by(self, divisor: sympy.Expr) -> str:
        expr = self.notation.expr
        if divisor.is_number and not sympy.fraction(1 / divisor)[1].is_Add and not divisor.is_Rational:
            return f"by ${expr(divisor)}$, which is to multiply by ${expr(1 / divisor)}$, since their product is 1"
        return f"by ${expr(divisor)}${conditions.provided(conditions.nonzero(self.notation, [divisor]))}"

    def _divided(self, left: str, divisor: sympy.Expr) -> str:
        return over(self.notation.expr, product(1 / divisor), left)

    def _imaginary_part(self, roots: Quadratic, pair: Pair, number: int, row: list[Element]) -> Given:
        if roots.surd == 1 and self.field.is_constant(roots.multiple):
            return Given(number, self._left(number), [x * roots.multiple for x in row])
        words = f"Divide ({number}) {self._by(pair.imaginary)}:"
        return self._new(words, self._divided(self._left(number), pair.imaginary), row)

    def _sum_and_difference(self, roots: Quadratic, numbers: list[int], rows: list[list[Element]]) -> Iterator[Given]:
        """Conjugate surds cancel in the sum, and are a common factor of the difference."""
        first, second = map(self._left, numbers)
        upper, lower = (self.route.equations[number - 1].row for number in numbers)
        gap, doubled = product(sympy.Integer(2), roots.offset), [x + x for x in rows[0]]

        def term_by_term(sign: str) -> str:
            pairs = zip(upper, lower, self.route.unknowns)
            operands = ((*map(self.notation.operand, (x, y)), name) for x, y, name in pairs if x != 0 or y != 0)
            return " + ".join(f"{bracketed(f'{x} {sign} {y}')} {name}" for x, y, name in operands)

        words = f"Add ({numbers[0]}) and ({numbers[1]}), so that the surds on the right cancel:"
        yield self._new(
            words, f"{first} + {second}", doubled, Calculation(term_by_term("+"), self.in_unknowns(doubled))
        )
        words = f"Subtract ({numbers[1]}) from ({numbers[0]}), and divide {self._by(gap)}:"
        difference = Calculation(term_by_term("-"), multiplied(self.notation.expr(gap), self.in_unknowns(rows[1])))
        yield self._new(words, self._divided(f"{first} - {second}", gap), rows[1], difference)

    def in_unknowns(self, row: Sequence[Element]) -> str:
        """16a − 8b"""
        return self.notation.combination(zip(map(self.field.expr, row), self.route.unknowns))

    def terms(self, sides: Sequence[Element], *, in_full: bool = False) -> list[Term]:
        """These multiples of the given left sides, by their short names unless `in_full`."""
        names = [given.left for given in self.given] if in_full else self.short
        is_alone = [self.field.expr(x) for x in sides if x] == [1]
        names = [name if is_alone else operand(name) for name in names]
        return [(self.field.expr(x), "" if plain(name) == "1" else name) for x, name in zip(sides, names)]

    def in_sides(self, sides: Sequence[Element], *, in_full: bool = False) -> str:
        """Their sum. Of two terms, a positive one comes first."""
        terms = [(c, name) for c, name in self.terms(sides, in_full=in_full) if c != 0]
        if len(terms) == 2:
            terms.sort(key=lambda term: sign_and_size(term[0])[0])
        return self.notation.combination(terms)

    def written(self, line: Line) -> Math:
        """The whole equation, with its number."""
        return numbered(line.number, f"{self.in_sides(line.sides)} = {self.in_unknowns(line.row)}")

    def definitions(self) -> list[Math]:
        """What each short name stands for."""
        return [Math(f"{name} = {given.left}") for name, given in zip(self.short, self.given) if name != given.left]

    def substituted(self, row: Sequence[Element], start: Sequence[Element] = ()) -> list[str]:
        """The sides of a calculation of `start`, in the given sides, plus `row` times the unknowns."""
        used, solution = {unknown: x for unknown, x in enumerate(row) if x}, self.solved.solution
        front = self.terms(start)
        values = ((self.field.expr(x), operand(self.in_sides(solution[i]))) for i, x in used.items())
        in_brackets = [scaled_by_dot(self.notation.expr, c, value) for c, value in values]
        spread = [term for i, x in used.items() for term in self.terms([x * y for y in solution[i]])]
        opening = [self.notation.combination(front)] if start else []
        return [added([*opening, *in_brackets]), self.notation.combination(front + spread)]

    def total(self, row: Sequence[Element]) -> list[Element]:
        """`row` times the unknowns, as multiples of the given sides."""
        values = (self.solved.solution[unknown] for unknown in range(len(row)))
        return [sum((x * y for x, y in zip(row, column)), self.field.zero) for column in zip(*values)]
