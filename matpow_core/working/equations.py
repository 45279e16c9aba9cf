"""An interpolation equation in LaTeX."""

from matpow_core.document.maths import Math
from matpow_core.method.interpolation import Equation
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.sums import times
from matpow_core.typeset.writer import Writer


def falling(order: int) -> str:
    """n(n − 1)…, with `order` factors."""
    factors = ["n", *(f"(n - {i})" for i in range(1, order))][:order]
    return "".join(factors if order < 5 else [*factors[:2], r" \cdots ", factors[-1]])


def left_side(writer: Writer, equation: Equation) -> str:
    """The derivative of k^n at the root, as differentiating gives it."""
    mode = equation.mode
    if mode.is_transient:
        return writer.formula(equation.left)
    power, wave = writer.modes.power(mode.root.base, -mode.order), writer.modes.shape(mode).wave
    return writer.notation.paint(times(times(falling(mode.order), power), wave) or "1", mode.root)


def right_side(notation: Notation, equation: Equation) -> str:
    """The derivative of v(k) at the root, in the unknowns."""
    return notation.combination(zip(equation.row, notation.letters.unknowns(len(equation.row))))


def written(writer: Writer, equation: Equation) -> Math:
    """Both sides."""
    return Math(f"{left_side(writer, equation)} = {right_side(writer.notation, equation)}")
