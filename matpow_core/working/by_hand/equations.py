"""An interpolation equation in LaTeX, and numbered lines."""

import re
from collections.abc import Sequence

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.calculation import width
from matpow_core.document.maths import Math
from matpow_core.method.interpolation import InterpolationEquation
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.writer import Writer

WIDEST_IN_A_LIST = 38  # Characters. A list cannot break within a formula, and this much fits a phone.


def left_side(writer: Writer, equation: InterpolationEquation) -> str:
    """The derivative of k^n at the root, as differentiating gives it."""
    mode = equation.mode
    if mode.is_transient:
        return writer.spread(equation.left)
    return writer.modes.derivative(mode) or writer.notation.paint("1", mode.root)


def right_side(notation: Notation, equation: InterpolationEquation) -> str:
    """The derivative of v(k) at the root, in the unknowns."""
    return notation.combination(zip(equation.row, notation.letters.unknowns(len(equation.row))))


def numbered(number: int, equation: str) -> Math:
    """With its number in front. Braces keep a first minus from being spaced as a subtraction."""
    return Math(rf"\text{{({number})}}\quad ", re.sub("^-", "{-}", equation))


def together(lines: Sequence[Math]) -> Blocks:
    """Side by side if they are short, and else one above another."""
    are_short = len(lines) > 1 and all(width(line) <= WIDEST_IN_A_LIST for line in lines)
    return (Math.side_by_side(lines),) if are_short else tuple(lines)


def recalled(lines: Sequence[Math]) -> Blocks:
    """Earlier lines, to keep them in sight."""
    return (Text("So far:", "caption"), *together(lines)) if lines else ()
