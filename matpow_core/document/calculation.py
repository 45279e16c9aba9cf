"""A chain of equal things, which is how arithmetic is shown."""

import re
from dataclasses import dataclass

from matpow_core.document.maths import BREAK, Equation, Math, Matrix, Side
from matpow_core.document.plain import plain

FRACTION = re.compile(r"\\frac\{((?:[^{}]|\{[^{}]*\})*)\}\{([^{}]*)\}")
UNBROKEN = 32  # Characters that fit across a phone.
SLIDE_LINE = 80  # Characters. A slide has room across and none down.
LINE = 72  # Characters, past which the next side starts a new line.


@dataclass(frozen=True, init=False)
class Calculation:
    """Sides that are all equal, each a small move from the one before. None comes twice.

    >>> [plain(line.tex) for line in Calculation("x", "2 + 3", "5", "5").lines()]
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
    def whole(self) -> Equation:
        """Sets it on one line."""
        return Equation(*self.sides)

    def lines(self, line: int = LINE) -> list[Math]:
        """Sets as many sides to a line as fit in so many characters. Each later line starts with its equals sign."""
        lines = [self.sides[0]]
        for side in self.sides[1:]:
            so_far = width(lines[-1])
            if so_far + 3 + width(side) <= line or (lines[-1] is self.sides[0] and so_far < line / 4):
                lines[-1] = Math(lines[-1], _continued(side))
            else:
                lines.append(Math("= ", side))
        return lines


def _continued(side: Math) -> Math:
    """Puts an equals sign before a side. A short side is held to it, so that a narrow screen breaks the line there."""
    return Math(BREAK, "{{} = ", side, "}") if width(side) <= UNBROKEN else Math(" = ", side)


def width(formula: Math) -> int:
    """Estimates how many characters across the formula is."""
    between = "".join(part for part in formula.parts if isinstance(part, str))
    stacked = FRACTION.sub(lambda found: f" {max(found.groups(), key=len)}", between)  # Top and bottom share a place.
    return len(plain(stacked)) + sum(map(_across, formula.matrices))


def _across(matrix: Matrix) -> int:
    return sum(max(len(plain(cell).replace(" ", "")) + 3 for cell in column) for column in zip(*matrix.cells))


def _spelling(side: Math) -> tuple[str, ...]:
    """Lists the numbers and signs that a reader sees, without the dots of products or the brackets of an added term.

    So 2·x is spelt as 2x, and a + (b − c) as a + b − c. But 2·3 is not 23, and −(a + b) is not −a + b.
    """
    tokens = ["+", *re.findall(r"[0-9.]+|[^ ·]|·(?= *[−+])", plain(side.tex)), "+"]
    opened, idle = [], set()
    for i, token in enumerate(tokens):
        if token == "(":
            opened.append(i)
        elif token == ")" and opened:
            start = opened.pop()
            if tokens[start - 1] in "+(" and tokens[i + 1] in "+−)":
                idle |= {start, i}
    return tuple(token for i, token in enumerate(tokens) if i not in idle)
