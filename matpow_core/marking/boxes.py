"""The boxes that an answer is typed in. The server draws them, so nothing here needs SymPy."""

from typing import Literal, NamedTuple

Texts = tuple[str, ...]  # What is typed in each box; in a row reduction, the operations so far.


class Boxes(NamedTuple):
    """The boxes that an answer is typed in: lines with a label in front, or a matrix in rows of this `width`."""

    kind: Literal["lines", "matrix", "row operations"]
    labels: tuple[str, ...]  # One for each box, in LaTeX. A matrix has them only for screen readers.
    example: str = ""  # Of the spelling.
    width: int = 1
