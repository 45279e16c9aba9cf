"""An interpolation equation in LaTeX, and numbered lines."""

from collections.abc import Sequence

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.calculation import width
from matpow_core.document.maths import Math, SideBySide
from matpow_core.method.interpolation import InterpolationEquation
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.tex import Tex, atom
from matpow_core.typeset.writer import Writer

WIDEST_IN_A_LIST = 38  # Characters. A list cannot break within a formula, and this much fits a phone.


def left_side(writer: Writer, equation: InterpolationEquation) -> Tex:
    """Writes the derivative of k^n at the root, as differentiating gives it."""
    mode = equation.mode
    if mode.is_transient:
        return writer.spread(equation.left)
    return writer.modes.derivative(mode) or writer.notation.paint(atom("1"), mode.root)


def right_side(notation: Notation, equation: InterpolationEquation) -> Tex:
    """Writes the derivative of v(k) at the root, in the unknowns."""
    return notation.combination(zip(equation.row, notation.letters.unknowns(len(equation.row))))


def together(lines: Sequence[Math]) -> Blocks:
    """Sets the lines side by side if they are short, and else one above another."""
    are_short = len(lines) > 1 and all(width(line) <= WIDEST_IN_A_LIST for line in lines)
    return (SideBySide(lines),) if are_short else tuple(lines)


def recalled(lines: Sequence[Math]) -> Blocks:
    """Repeats earlier lines, to keep them in sight."""
    return (Text("So far:", "caption"), *together(lines)) if lines else ()
