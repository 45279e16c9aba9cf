"""A chain of equal things, which is how arithmetic is shown."""

import re
from dataclasses import dataclass

from matpow_core.document.maths import Math, Matrix
from matpow_core.document.plain import plain

Side = str | Matrix | Math
FRACTION = re.compile(r"\\frac\{((?:[^{}]|\{[^{}]*\})*)\}\{([^{}]*)\}")
LINE = 72  # Characters, past which the next side starts a new line.


@dataclass(frozen=True, init=False)
class Calculation:
    """Sides that are all equal, each a small move from the one before. None comes twice.

    >>> [line.tex for line in Calculation("x", "2 + 3", "5", "5").lines()]
    ['x = 2 + 3 = 5']
    """

    sides: tuple[Math, ...]

    def __init__(self, *sides: Side) -> None:
        first, *rest = map(Math, sides)
        kept = {_spelling(first): first}
        for side in rest:
            spelling = _spelling(side)
            while spelling in kept:  # It leads back to where it has been, so the detour goes.
                kept.popitem()
            kept[spelling] = side
        object.__setattr__(self, "sides", tuple(kept.values()))

    @property
    def whole(self) -> Math:
        """On one line."""
        return Math(self.sides[0], *(Math(" = ", side) for side in self.sides[1:]))

    def lines(self) -> list[Math]:
        """As many sides to a line as fit. Each later line starts with its equals sign."""
        lines = [self.sides[0]]
        for side in self.sides[1:]:
            longer = Math(lines[-1], " = ", side)
            if width(longer) <= LINE or (lines[-1] is self.sides[0] and width(lines[-1]) < LINE / 4):
                lines[-1] = longer
            else:
                lines.append(Math("= ", side))
        return lines


def width(formula: Math) -> int:
    """Roughly how many characters across it is."""
    between = "".join(part for part in formula.parts if isinstance(part, str))
    stacked = FRACTION.sub(lambda found: f" {max(found.groups(), key=len)}", between)  # Top and bottom share a place.
    return len(plain(stacked)) + sum(map(_across, formula.matrices))


def _across(matrix: Matrix) -> int:
    return sum(max(len(plain(cell).replace(" ", "")) + 3 for cell in column) for column in zip(*matrix.cells))


def _spelling(side: Math) -> str:
    """What a reader sees of it, but for the dots and brackets that change nothing between equal things."""
    return re.sub("[ ·()]", "", plain(side.tex))
