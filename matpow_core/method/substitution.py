"""A linear system solved as by hand: take any unknown that stands alone, and otherwise subtract to remove one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import sympy

from matpow_core.exact.field import Element, Field
from matpow_core.exact.products import size


@dataclass(frozen=True, eq=False)
class Line:
    """A numbered equation: `sides` times the given sides of the first equations = `row` times the unknowns."""

    number: int
    sides: Sequence[Element]
    row: Sequence[Element]


@dataclass(frozen=True)
class Subtraction:
    """The move result = (own · line − other · the removal's pivot) / divisor."""

    line: Line
    own: Element
    other: Element
    divisor: Element
    result: Line


@dataclass(frozen=True)
class Removal:
    """One equation, the pivot, removes an unknown from the others."""

    unknown: int
    pivot: Line
    subtractions: list[Subtraction]


@dataclass(frozen=True)
class Finding:
    """An equation in which all the other unknowns are known by now."""

    unknown: int
    line: Line


class Substitution:
    """The `moves` that solve the system, and the `solution`: each unknown as multiples of the given sides.

    `numbers` are those of the equations, and any new one is numbered after them.

    >>> field = Field([])
    >>> rows = [[field.integer(x) for x in row] for row in [[3, 1], [-5, 1]]]
    >>> system = Substitution(field, rows, numbers=[1, 2])
    >>> [(type(move).__name__, move.unknown) for move in system.moves], system.solution[0]
    ([('Removal', 1), ('Finding', 0), ('Finding', 1)], [1/8, -1/8])
    """

    def __init__(self, field: Field, rows: Sequence[Sequence[Element]], numbers: Sequence[int]) -> None:
        self.field = field
        self.given = [Line(*line) for line in zip(numbers, field.identity(len(rows)).to_list(), rows)]
        self.lines = list(self.given)  # All that have been written so far.
        self.solution: dict[int, list[Element]] = {}
        self.moves = list(self._moves())

    def _moves(self) -> Iterator[Removal | Finding]:
        waiting = list(self.given)
        while len(self.solution) < len(self.given):
            if alone := [line for line in self.lines if len(self._unknown_in(line)) == 1]:
                yield self._find(min(alone, key=lambda line: self._effort(line, self._unknown_in(line)[0])))
                continue
            unknown = max(unknown for line in waiting for unknown in self._unknown_in(line))
            pivot, *others = sorted((x for x in waiting if x.row[unknown]), key=lambda x: self._effort(x, unknown))
            subtractions = [self._subtract(line, pivot, unknown) for line in sorted(others, key=lambda x: x.number)]
            waiting = [line for line in waiting if not line.row[unknown]] + [found.result for found in subtractions]
            if subtractions:
                yield Removal(unknown, pivot, subtractions)

    def _unknown_in(self, line: Line) -> list[int]:
        return [i for i, x in enumerate(line.row) if x and i not in self.solution]

    def _effort(self, line: Line, unknown: int) -> tuple[bool, int, int]:
        """Ranks the line for this unknown: easiest with the coefficient ±1, few terms and short numbers."""
        row = [self.field.expr(x) for x in line.row if x]
        is_unit = self.field.expr(line.row[unknown]) in (1, -1)
        return not is_unit, len(row), sum(len(str(x)) + size(x) for x in row)

    def _find(self, line: Line) -> Finding:
        (unknown,), sides = self._unknown_in(line), list(line.sides)
        for known, value in self.solution.items():
            sides = [x - line.row[known] * y for x, y in zip(sides, value)]
        self.field.require_nonzero(line.row[unknown])
        self.solution[unknown] = [x / line.row[unknown] for x in sides]
        return Finding(unknown, line)

    def _subtract(self, line: Line, pivot: Line, unknown: int) -> Subtraction:
        own, other = self._multiples(line.row[unknown], pivot.row[unknown])
        row = [own * x - other * y for x, y in zip(line.row, pivot.row)]
        divisor = self._common_factor(row)
        sides = [(own * x - other * y) / divisor for x, y in zip(line.sides, pivot.sides)]
        self.lines.append(Line(max(x.number for x in self.lines) + 1, sides, [x / divisor for x in row]))
        return Subtraction(line, own, other, divisor, self.lines[-1])

    def _multiples(self, x: Element, pivot: Element) -> tuple[Element, Element]:
        """Returns two multipliers that make these coefficients equal, and bring in no fraction."""
        field, ratio = self.field, self.field.expr(x / pivot)
        if ratio.is_Rational:
            return field.integer(ratio.q), field.integer(ratio.p)
        return (field.one, x / pivot) if self._is_whole(x / pivot) else (pivot, x)

    def _common_factor(self, row: list[Element]) -> Element:
        """Returns the last coefficient, if it has letters and divides the others, as p − q does p² − q²; else 1."""
        *others, last = [x for x in row if x] or [self.field.one]
        divides = others and not self.field.is_constant(last) and all(self._is_whole(x / last) for x in others)
        return last if divides else self.field.one

    def _is_whole(self, x: Element) -> bool:
        return bool(sympy.fraction(self.field.expr(x))[1].is_Rational)
