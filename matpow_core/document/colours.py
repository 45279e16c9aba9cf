"""One colour for each eigenvalue and one for each power of P, the same on every page; and others for sequences."""

import re
from typing import NamedTuple


class Shades(NamedTuple):
    """One colour, for a light page and for a dark one."""

    light: str
    dark: str


# The names are CSS's, so that any renderer can show something like them.
EIGENVALUES = {
    "royalblue": Shades("#0b63b0", "#6db6ff"),
    "chocolate": Shades("#b34a00", "#ffa257"),
    "seagreen": Shades("#00744f", "#4fd1a5"),
    "orchid": Shades("#a23b86", "#f09ad6"),
    "goldenrod": Shades("#806300", "#e6cc4d"),
    "slateblue": Shades("#5b45c2", "#b3a6ff"),
    "teal": Shades("#006d7d", "#5fd4e6"),
    "crimson": Shades("#b81f3a", "#ff8f9e"),
}
SEQUENCES = {
    "darkslategray": Shades("#22262b", "#e8ebef"),
    "deeppink": Shades("#d1006c", "#ff6bb5"),
    "olive": Shades("#587500", "#b5e04a"),
    "darkviolet": Shades("#8a1be0", "#d68bff"),
    "gray": Shades("#667085", "#9aa4b5"),
    "saddlebrown": Shades("#6b3e26", "#d2a688"),
    "navy": Shades("#14217a", "#8f9bff"),
    "cadetblue": Shades("#47736c", "#9cc7c0"),
}
PALETTE = EIGENVALUES | SEQUENCES
BLUE, RED = (47, 134, 214), (214, 69, 80)  # Positive and negative in a heat map, as in grid.css. 0 is clear.


def eigenvalue_colour(index: int) -> str:
    return list(EIGENVALUES)[index % len(EIGENVALUES)]


def sequence_colour(index: int) -> str:
    """Picks the colour of an entry, a component or a state. No eigenvalue has it."""
    return list(SEQUENCES)[index % len(SEQUENCES)]


def power_colour(exponent: int) -> str:
    """Picks from the other end of the palette, so that a power is not taken for an eigenvalue."""
    return eigenvalue_colour((5, 4, 6, 7, 3, 2, 1, 0)[exponent % len(EIGENVALUES)])


def coloured(tex: str, colour: str) -> str:
    """Gives the LaTeX a colour of the palette, unless the colour is empty."""
    return rf"\textcolor{{{colour}}}{{{tex}}}" if tex and colour else tex


def uncoloured(tex: str) -> str:
    """Removes the commands for colour. Their braces stay, and do no harm."""
    return re.sub(r"\\textcolor\{\w+\}", "", tex)
