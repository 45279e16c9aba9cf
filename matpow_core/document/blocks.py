"""What is shown, as plain data. The pages, the exports and the command line all render these.

Prose is our own words with `$LaTeX$` and `**bold**` in them. A user's text only ever enters
through `verbatim`, and every renderer escapes those runs in its own way.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

OPEN, CLOSE = "\ue000", "\ue001"

# CSS colour names, so that any renderer can show them, with our own shades for light and dark pages.
PALETTE = {
    "royalblue": ("#0b63b0", "#6db6ff"),
    "chocolate": ("#b34a00", "#ffa257"),
    "seagreen": ("#00744f", "#4fd1a5"),
    "orchid": ("#a23b86", "#f09ad6"),
    "goldenrod": ("#806300", "#e6cc4d"),
    "slateblue": ("#5b45c2", "#b3a6ff"),
    "teal": ("#006d7d", "#5fd4e6"),
    "crimson": ("#b81f3a", "#ff8f9e"),
}


def eigenvalue_colour(index: int) -> str:
    return list(PALETTE)[index % len(PALETTE)]


def power_colour(exponent: int) -> str:
    """From the other end of the palette, so that a power is not taken for an eigenvalue."""
    return eigenvalue_colour((5, 4, 6, 7, 3, 2, 1, 0)[exponent % len(PALETTE)])


def coloured(tex: str, colour: str) -> str:
    return rf"\textcolor{{{colour}}}{{{tex}}}" if tex and colour else tex


def verbatim(text: str) -> str:
    return OPEN + " ".join(re.sub(f"[{OPEN}{CLOSE}]", "", text).split()) + CLOSE


def runs(prose: str) -> Iterator[tuple[str, str]]:
    """Each run of the prose with its kind: verbatim, math, bold or plain."""
    pattern = rf"{OPEN}(?P<verbatim>.*?){CLOSE}|\$(?P<math>.+?)\$|\*\*(?P<bold>.+?)\*\*|(?P<plain>.[^{OPEN}$*]*)"
    for found in re.finditer(pattern, prose):
        kind = found.lastgroup or "plain"
        yield kind, found[kind]


@dataclass(frozen=True)
class Text:
    prose: str
    style: Literal["body", "heading", "caption", "note", "right", "wrong"] = "body"


@dataclass(frozen=True)
class Math:
    """A displayed formula. It may break at a top-level + or =."""

    tex: str


@dataclass(frozen=True)
class Grid:
    """A matrix whose rows and cells can be pointed at. Every string is LaTeX."""

    cells: tuple[tuple[str, ...], ...]
    title: str = ""
    header: tuple[str, ...] = ()
    colours: tuple[str, ...] = ()
    labels: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    boxed: frozenset[tuple[int, int]] = frozenset()
    shaded: frozenset[tuple[int, int]] = frozenset()
    bar: int = 0  # The number of columns left of the bar; 0 for none.


@dataclass(frozen=True)
class Grids:
    """Side by side, with an arrow from each to the next."""

    grids: tuple[Grid, ...]


@dataclass(frozen=True)
class Table:
    """Every string is prose."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Fold:
    title: str
    blocks: "Blocks"


@dataclass(frozen=True)
class Series:
    """`name` and `hover` are plain text. A None in `y` leaves a gap."""

    name: str
    x: tuple[float, ...]
    y: tuple[float | None, ...]
    style: Literal["dots", "line", "guide", "bold", "path", "marks"]
    colour: int = -1  # An index into the palette; −1 for grey.
    hover: tuple[str, ...] = ()
    panel: tuple[int, int] = (0, 0)


@dataclass(frozen=True)
class Chart:
    description: str
    x_title: str
    y_title: str
    series: tuple[Series, ...]
    logarithmic: bool = False  # `y` already holds log₁₀ of the size, so that nothing overflows.
    square: bool = False
    y_range: tuple[float, float] | None = None


@dataclass(frozen=True)
class Film:
    """Frames to play, one for each n: a heat map, or bars when each frame has one row."""

    description: str
    x_title: str
    y_title: str
    names: tuple[str, ...]
    steps: tuple[int, ...]
    frames: tuple[tuple[tuple[float, ...], ...], ...]
    hover: tuple[tuple[tuple[str, ...], ...], ...]
    bars: bool = False


@dataclass(frozen=True)
class Diagram:
    description: str
    names: tuple[str, ...]
    recurrent: frozenset[int]
    arrows: tuple[tuple[int, int, str], ...]
    drawn: int  # How many of the arrows, from the first; all of them are in the data.


@dataclass(frozen=True)
class Offer:
    """A button that puts `text` in place of the matrix, or of the recurrence's rule. Exports leave it out."""

    label: str
    text: str
    names: tuple[str, ...] = ()
    replaces: Literal["matrix", "rule"] = "matrix"


Block = Text | Math | Grid | Grids | Table | Fold | Chart | Film | Diagram | Offer
Blocks = tuple[Block, ...]


@dataclass(frozen=True)
class Step:
    """What is done, what comes of it, and the reason behind it."""

    title: str
    lead: Blocks
    result: Blocks = ()
    why: Blocks = ()
    given: Blocks = ()  # The part of the result that a room needs in order to work out the rest.
