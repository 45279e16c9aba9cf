"""Linear equations to be solved by hand, and how each line of the solution is written."""

from collections.abc import Collection, Sequence
from functools import cached_property
from operator import mul
from typing import NamedTuple

from sympy import Expr

from matpow_core.document.blocks import Blocks
from matpow_core.document.maths import Equation, Math
from matpow_core.document.plain import plain
from matpow_core.exact.field import Element, Field
from matpow_core.method.modes import nonzero_factors
from matpow_core.method.substitution import Line, Substitution
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.printer import sign_and_size
from matpow_core.typeset.sums import Multiple, added, operand, scaled_by_dot
from matpow_core.typeset.tex import NOTHING, Tex
from matpow_core.working import conditions


class Given(NamedTuple):
    """An equation to start from, and any working that made it. `left` is the side that has no unknown."""

    number: int
    left: Tex
    row: Sequence[Element]
    working: Blocks = ()


class System:
    """A linear system, in which each line equates multiples of the given left sides to multiples of the unknowns.

    A subclass supplies the equations.
    """

    def __init__(self, notation: Notation, field: Field, unknowns: Sequence[str]) -> None:
        self.notation, self.field, self.unknowns = notation, field, unknowns
        self.given: list[Given] = []
        self.short: list[Tex] = []  # What each left side is called.
        self.numbers: list[Element] = []  # The left sides, if they are all plain numbers; or multiples of a `unit`.
        self.unit = ""

    @cached_property
    def solved(self) -> Substitution:
        return Substitution(self.field, [x.row for x in self.given], [x.number for x in self.given])

    def in_unknowns(self, row: Sequence[Element]) -> Tex:
        """Writes the row times the unknowns, as in 16a − 8b."""
        return self.notation.combination(zip(map(self.field.expr, row), self.unknowns))

    def terms(self, sides: Sequence[Element], *, in_full: bool = False) -> list[Multiple]:
        """Lists these multiples of the given left sides, by short names unless `in_full`, with numbers added up."""
        if self.numbers and sides:
            return [(self._number(sides), self.unit)]
        names = [given.left for given in self.given] if in_full else self.short
        is_alone = [self.field.expr(x) for x in sides if x] == [1]
        names = [name if is_alone else operand(name) for name in names]
        return [
            (self.field.expr(x), "" if plain(name) == "1" else name) for x, name in zip(sides, names) if name != "0"
        ]

    def _number(self, sides: Sequence[Element]) -> Expr:
        return self.field.expr(sum(map(mul, sides, self.numbers), self.field.zero))

    def in_sides(self, sides: Sequence[Element], *, in_full: bool = False) -> Tex:
        """Adds up these multiples of the given left sides. Of two terms, a positive one comes first."""
        terms = [(c, name) for c, name in self.terms(sides, in_full=in_full) if c != 0]
        if len(terms) == 2:
            terms.sort(key=lambda term: sign_and_size(term[0])[0])
        return self.notation.combination(terms)

    def written(self, line: Line) -> Equation:
        return Equation(self.in_sides(line.sides), self.in_unknowns(line.row), number=line.number)

    def assumed(self, x: Element) -> list[str]:
        """Lists what must hold for dividing by x."""
        return conditions.nonzero(self.notation, [self.field.expr(x)])

    def definitions(self) -> list[Math]:
        """Says what each short name stands for."""
        return [Equation(name, given.left) for name, given in zip(self.short, self.given) if name != given.left]

    def substituted(self, row: Sequence[Element], start: Sequence[Element] = ()) -> list[str]:
        """Lists the sides of a calculation of `start`, in the given sides, plus `row` times the unknowns."""
        used, solution = {unknown: x for unknown, x in enumerate(row) if x}, self.solved.solution
        front = self.terms(start)
        values = ((self.field.expr(x), operand(self.in_sides(solution[i]))) for i, x in used.items())
        in_brackets = [scaled_by_dot(self.notation.expr, c, value) for c, value in values]
        spread = [term for i, x in used.items() for term in self.terms([x * y for y in solution[i]])]
        opening = [self.notation.combination(front)] if any(c != 0 for c, _ in front) else []
        return [added([*opening, *in_brackets]), self.notation.combination(front + spread)]

    def put_in(self, row: Sequence[Element]) -> list[str]:
        """Lists the sides of a calculation of `row` times the unknowns, which end with the given sides in full."""
        total = self._total(row)
        return [*self.substituted(row), self.in_sides(total), self.in_sides(total, in_full=True)]

    def _total(self, row: Sequence[Element]) -> list[Element]:
        """Returns `row` times the unknowns, as multiples of the given sides."""
        values = (self.solved.solution[unknown] for unknown in range(len(row)))
        return [self.field.dot(row, column) for column in zip(*values)]


class Equations(System):
    """A system in which each row times the unknowns is a number, times any `unit`.

    The unknowns are written on the left.

    There is no need to assume that one of the `positive` things is not 0.
    """

    def __init__(
        self,
        notation: Notation,
        field: Field,
        unknowns: Sequence[str],
        equations: Sequence[tuple[Sequence[Element], Element]],
        *,
        unit: str = "",
        positive: Collection[Expr] = (),
    ) -> None:
        super().__init__(notation, field, unknowns)
        self.given = [Given(number, NOTHING, row) for number, (row, _) in enumerate(equations, 1)]
        self.numbers, self.unit, self._known = [x for _, x in equations], unit, nonzero_factors(positive)

    def written(self, line: Line) -> Equation:
        return Equation(self.in_unknowns(line.row), self.in_sides(line.sides), number=line.number)

    def assumed(self, x: Element) -> list[str]:
        return conditions.nonzero(self.notation, set(nonzero_factors([self.field.expr(x)])) - set(self._known))

    @property
    def lines(self) -> list[Math]:
        """The equations to start from."""
        return list(map(self.written, self.solved.given))

    @property
    def values(self) -> list[Expr]:
        """The values of the unknowns, in units."""
        return [self._number(self.solved.solution[i]) for i in range(len(self.unknowns))]
