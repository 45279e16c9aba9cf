"""Charts and diagrams as data. The pages draw them all. Of the exports, HTML and LaTeX draw an Argand sketch."""

from dataclasses import dataclass
from typing import Literal

SeriesStyle = Literal["dots", "line", "guide", "bold", "path", "marks"]
GREY = -1  # In place of an index into the palette.


@dataclass(frozen=True)
class Series:
    """One curve or set of points. `name` and `hover` are plain text, and a None in `y` leaves a gap."""

    name: str
    x: tuple[float, ...]
    y: tuple[float | None, ...]
    style: SeriesStyle
    colour: int = GREY
    hover: tuple[str, ...] = ()
    panel: tuple[int, int] = (0, 0)  # Its row and column, in a chart that is a grid of small ones.


@dataclass(frozen=True)
class Chart:
    """Series on shared axes. The description is both its caption and its text for a screen reader."""

    description: str
    x_title: str
    y_title: str
    series: tuple[Series, ...]
    logarithmic: bool = False  # `y` already holds log₁₀ of the size, so that nothing overflows.
    square: bool = False  # Both axes have the same scale.
    y_range: tuple[float, float] | None = None

    @property
    def dotted_names(self) -> set[str]:
        """The names of the series of dots. A line of the same name only joins those dots."""
        return {series.name for series in self.series if series.style == "dots"}


@dataclass(frozen=True)
class Film:
    """Frames to play, one for each n in `steps`: a heat map, or bars when each frame has one row."""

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
    """The states of a chain. Each arrow is the state it leaves, the state it reaches, and its label."""

    description: str
    names: tuple[str, ...]
    recurrent: frozenset[int]
    arrows: tuple[tuple[int, int, str], ...]
    drawn: int  # How many of the arrows, from the first; all of them are in the data.


@dataclass(frozen=True)
class Argand:
    """A sketch of one complex number, with no scale. The angle is in radians, and the labels are LaTeX."""

    description: str
    angle: float
    modulus_name: str
    angle_name: str
    number: str


Picture = Chart | Film | Diagram
