"""Charts and diagrams as data. The pages draw them all. HTML draws a diagram, and it and LaTeX an Argand sketch."""

from dataclasses import dataclass
from typing import Literal

# Against n: "dots" are a sequence, "samples" a simulation of it, and a "part" one of its terms.
# Elsewhere: a "path" is points in order, "marks" are lone points, and a "shape" is filled.
SeriesStyle = Literal["dots", "samples", "part", "guide", "bold", "path", "marks", "shape", "arrow", "axis"]
# "signed" is log₁₀(1 + size) with the value's sign, "log" is log₁₀ of the size, and "relative" divides by ρⁿ.
Scale = Literal["linear", "signed", "log", "relative"]


@dataclass(frozen=True)
class Series:
    """One curve or set of points. `name` and `hover` are plain text, and a None in `y` leaves a gap."""

    name: str
    x: tuple[float, ...]
    y: tuple[float | None, ...]
    style: SeriesStyle
    colour: str = ""  # A name in the palette, or none for grey.
    hover: tuple[str, ...] = ()
    panel: tuple[int, int] = (0, 0)  # Its row and column, in a chart that is a grid of small ones.


@dataclass(frozen=True)
class Chart:
    """Series on shared axes. The description is both its caption and its text for a screen reader."""

    description: str
    x_title: str
    y_title: str
    series: tuple[Series, ...]
    scale: Scale = "linear"  # `y` is on it already, so that nothing overflows.
    square: bool = False  # Both axes have the same scale.
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    exponent: int = 0  # `y` is in units of this power of 10, where no float could hold the values.


@dataclass(frozen=True)
class AnimatedChart:
    """A chart for each n from 0, with a slider to move between them."""

    description: str
    charts: tuple[Chart, ...]


@dataclass(frozen=True)
class AnimatedValues:
    """A frame for each n in `steps`: a heat map, or bars when each frame has one row. A lone frame is a still."""

    description: str
    x_title: str
    y_title: str
    names: tuple[str, ...]
    steps: tuple[int, ...]
    frames: tuple[tuple[tuple[float, ...], ...], ...]
    hover: tuple[tuple[tuple[str, ...], ...], ...]
    bars: bool = False
    imaginary: tuple[tuple[tuple[float, ...], ...], ...] = ()  # Of a complex matrix; `frames` has the real parts.
    labels: tuple[tuple[tuple[str, ...], ...], ...] = ()  # The values in a small heat map; imaginary rows come last.


@dataclass(frozen=True)
class Diagram:
    """The states of a chain. Each arrow is the state it leaves, the state it reaches, and its label."""

    description: str
    names: tuple[str, ...]
    recurrent: frozenset[int]
    arrows: tuple[tuple[int, int, str], ...]
    drawn: int  # How many of the arrows, from the first; all of them are in the data.
    marked: frozenset[int] = frozenset()  # States that are shaded.
    shares: tuple[tuple[float, ...], ...] = ()  # A distribution at n = 0, 1, …, for a player to move through.


@dataclass(frozen=True)
class Argand:
    """A sketch of one complex number, with no scale. The angle is in radians, and the labels are LaTeX."""

    description: str
    angle: float
    modulus_name: str
    angle_name: str
    number: str


Picture = Chart | AnimatedChart | AnimatedValues | Diagram
