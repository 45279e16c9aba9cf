"""A displayed formula. Its matrices stay data, so that each format can lay them out in its own way."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

Cells = tuple[tuple[str, ...], ...]  # The rows of a matrix, with each entry in LaTeX.

BREAK = r"\allowbreak"
OPERATORS = (" + ", " - ", BREAK)
RELATIONS = (" = ", r" \approx ")
NESTING = {"{": 1, r"\left": 1, "}": -1, r"\right": -1}
TOKEN = re.compile(r"(\\(?:left|right)(?![a-z])|\\allowbreak| [-+=] | \\approx |\\?[{}])")


class RowEnds(NamedTuple):
    """A format's ends for the rows of a matrix: the usual one, and one for rows with fractions, with their style."""

    usual: str = r" \\ "
    tall: str = r" \\ "
    tall_style: str = ""


@dataclass(frozen=True)
class Matrix:
    """A matrix within a formula; or, between bars, its determinant."""

    cells: Cells
    has_bars: bool = False

    @staticmethod
    def column(cells: Iterable[str]) -> "Matrix":
        return Matrix(tuple((cell,) for cell in cells))

    def latex(self, ends: RowEnds) -> str:
        is_tall = any(r"\frac" in cell or r"\binom" in cell for row in self.cells for cell in row)
        end, style = (ends.tall, ends.tall_style) if is_tall else (ends.usual, "")
        body = end.join(" & ".join(style + cell for cell in row) for row in self.cells)
        kind = "vmatrix" if self.has_bars else "pmatrix"
        return rf"\begin{{{kind}}} {body} \end{{{kind}}}"


@dataclass(frozen=True, init=False)
class Math:
    r"""A formula on a line of its own, made of LaTeX, matrices and other formulas, one after another.

    >>> formula = Math("P = 2", Matrix.column("ab"), " + I")
    >>> print(formula.tex)
    P = 2\begin{pmatrix} a \\ b \end{pmatrix} + I
    >>> [piece.parts[0] for piece in formula.pieces()]
    ['P', ' = 2', ' + I']
    """

    parts: tuple[str | Matrix, ...]

    def __init__(self, *parts: "str | Matrix | Math") -> None:
        flat = (inner for part in parts for inner in (part.parts if isinstance(part, Math) else [part]))
        object.__setattr__(self, "parts", tuple(_joined(flat)))

    @property
    def matrices(self) -> list[Matrix]:
        return [part for part in self.parts if isinstance(part, Matrix)]

    @property
    def tex(self) -> str:
        return self.latex(RowEnds())

    def latex(self, ends: RowEnds) -> str:
        """Writes the formula in LaTeX, with a format's own ends for the rows of matrices."""
        return "".join(part if isinstance(part, str) else part.latex(ends) for part in self.parts)

    def pieces(self, before: tuple[str, ...] = OPERATORS + RELATIONS) -> list["Math"]:
        """Cuts the formula where a line may break: before each of these signs that is in no brace or tall bracket."""
        found: list[list[str | Matrix]] = [[]]
        depth = 0
        for part in self.parts:
            if isinstance(part, Matrix):
                found[-1].append(part)
                continue
            for token in TOKEN.split(part):
                depth += NESTING.get(token, 0)
                if token in before and not depth:
                    found.append([])
                found[-1].append("" if token == BREAK else token)
        pieces = (Math(*parts) for parts in found)
        return [piece for piece in pieces if piece.tex.strip()]


Side = str | Matrix | Math


@dataclass(frozen=True, init=False)
class Equation(Math):
    r"""A formula that keeps its sides, its number and its reason apart, so that a format can align them.

    The `reason` stands before it and says where it comes from. A `condition` follows it and says when it holds.
    Both are LaTeX. If it `is_rounded`, the last sign is ≈.

    >>> print(Equation("a + b", "2^{n}", number=3, reason="(2) - (1):").tex)
    (2) - (1):\quad \text{(3)}\quad a + b = 2^{n}
    """

    sides: tuple[Math, ...]
    number: int  # 0 if it has none.
    reason: str
    is_rounded: bool
    condition: str

    def __init__(
        self, *sides: Side, number: int = 0, reason: str = "", is_rounded: bool = False, condition: str = ""
    ) -> None:
        first, *others = map(Math, sides)
        fields = {"number": number, "reason": reason, "is_rounded": is_rounded, "condition": condition}
        vars(self).update(fields, sides=(first, *others))  # It is frozen, so nothing can be assigned.
        signs = [" = "] * (len(others) - 1) + [r" \approx " if is_rounded else " = "]
        opening = Math(reason and rf"{reason}\quad ", _numbered(number, first) if number else first)
        super().__init__(*filter(None, opening.parts), *map(Math, signs, others), *filter(None, [condition]))

    def because(self, reason: str) -> "Equation":
        """Returns it with this reason in place of any that it had."""
        number, is_rounded, condition = self.number, self.is_rounded, self.condition
        return Equation(*self.sides, number=number, reason=reason, is_rounded=is_rounded, condition=condition)


@dataclass(frozen=True, init=False)
class SideBySide(Math):
    """Formulas in a list with commas, whose line may break between them but not within one."""

    formulas: tuple[Math, ...]

    def __init__(self, formulas: Iterable[Math]) -> None:
        object.__setattr__(self, "formulas", tuple(formulas))
        parts = [part for formula in self.formulas for part in (rf",{BREAK}\quad ", "{", formula, "}")]
        super().__init__(*parts[1:])


def _numbered(number: int, side: Math) -> Math:
    """Puts the number in front. Braces keep a first minus from being spaced as a subtraction."""
    start, *rest = side.parts
    return Math(rf"\text{{({number})}}\quad ", re.sub("^-", "{-}", start) if isinstance(start, str) else start, *rest)


def _joined(parts: Iterable[str | Matrix]) -> list[str | Matrix]:
    """Joins each run of LaTeX into one string."""
    joined: list[str | Matrix] = []
    for part in parts:
        if joined and isinstance(joined[-1], str) and isinstance(part, str):
            joined[-1] += part
        else:
            joined.append(part)
    return joined
