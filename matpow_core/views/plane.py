"""What the powers of a real 2×2 matrix do to the plane, and the path of a point in it."""

from collections.abc import Sequence
from dataclasses import replace

from flint import ctx

from matpow_core.document.blocks import Blocks
from matpow_core.document.colours import eigenvalue_colour, sequence_colour
from matpow_core.document.pictures import AnimatedChart, Chart, Series, SeriesStyle
from matpow_core.document.plain import plain
from matpow_core.errors import MatpowError
from matpow_core.exact import precision
from matpow_core.method.spectrum import Eigenvalue
from matpow_core.views import curves, plots, sampling, stand_ins
from matpow_core.views.curves import FLOAT_LIMIT, height
from matpow_core.working.subject import Subject

Point = tuple[float, float]
LAST = 12
SQUARE = (0, 0), (1, 0), (1, 1), (0, 1), (0, 0)
LETTER_F = (0.3, 0.15), (0.3, 0.85), (0.75, 0.85), (0.3, 0.85), (0.3, 0.55), (0.62, 0.55)  # It shows a mirror image.
MARGIN = 0.25
BEYOND = 12  # So that a line runs off a chart that is wider than it is tall.


def is_plane(subject: Subject) -> bool:
    """Says whether the matrix is a real 2×2, whose vectors are points of the plane."""
    return subject.size == 2 and subject.numeric.power.field.is_real


def path(name: str, first: Series, second: Series, style: SeriesStyle, hover: tuple[str, ...] = ()) -> Chart:
    """Draws one component of the vector called `name` against the other, with its start marked."""
    omission = sampling.omission(first.x) if style == "path" else ""
    style = "marks" if omission else style  # A line would join points that are not one step apart.
    points = Series(name, tuple(x or 0.0 for x in first.y), second.y, style, sequence_colour(0), hover)
    start = Series("Start", points.x[:1], points.y[:1], "marks", sequence_colour(1), hover[:1])
    return Chart(f"The path of {name} in the plane.{omission}", first.name, second.name, (points, start), square=True)


def moved(subject: Subject) -> Blocks:
    """Draws the unit square under each power, over the lines that P keeps."""
    numeric, Pn = subject.numeric, plain(subject.letters.Pn)
    if not is_plane(subject):
        raise MatpowError("Only a real 2×2 matrix moves the plane.")
    entries = curves.entry_dots(numeric, numeric.power.places, range(LAST + 1))
    if any(abs(z) > FLOAT_LIMIT for entry in entries for z in entry.heights):
        raise MatpowError("These powers are too large to draw.")
    directions, remark = _eigenvectors(numeric)
    charts = tuple(_chart(Pn, entries, n, directions) for n in range(LAST + 1))
    words = f"What {Pn} does to the unit square. The arrows are its columns, and the view zooms out to fit. {remark}"
    return AnimatedChart(words, charts), *stand_ins.note(subject)


def _chart(Pn: str, entries: list[curves.Curve], n: int, directions: list[Series]) -> Chart:
    """Draws one frame. Its view holds the images so far, so that it never swings about."""

    def column(j: int) -> Series:
        hover = "(0, 0)", f"({entries[j].hover[n]}, {entries[2 + j].hover[n]})"
        tip = _image(entries, n, [(0, 0), (1 - j, j)])
        return Series(f"Column {j + 1}", *tip, "arrow", sequence_colour(j + 1), hover)

    xs, ys = (sum(values, ()) for values in zip(*(_image(entries, earlier, SQUARE) for earlier in range(n + 1))))
    reach = max(map(abs, xs + ys))
    x_range, y_range = ((min(values) - MARGIN * reach, max(values) + MARGIN * reach) for values in (xs, ys))
    series = (
        *(_stretched(line, BEYOND * reach) for line in directions),
        Series("Unit square", *_image(entries, 0, SQUARE), "guide"),
        Series("Its image", *_image(entries, n, SQUARE), "shape", sequence_colour(0)),
        Series("Its image", *_image(entries, n, LETTER_F), "bold", sequence_colour(0)),
        column(0),
        column(1),
    )
    return Chart(Pn, "x", "y", series, square=True, x_range=x_range, y_range=y_range)


def _image(entries: list[curves.Curve], n: int, points: Sequence[Point]) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Finds where Pⁿ takes the points: their first coordinates, and their second."""
    a, b, c, d = (height(entry.heights[n]) for entry in entries)
    return tuple(a * x + b * y for x, y in points), tuple(c * x + d * y for x, y in points)


def _stretched(line: Series, factor: float) -> Series:
    return replace(line, x=tuple(factor * x for x in line.x), y=tuple(factor * (y or 0) for y in line.y))


def _eigenvectors(subject: Subject) -> tuple[list[Series], str]:
    """Finds a direction for each real eigenvalue, and what there is to say about them."""
    if subject.power.minimal.degree() == 1:
        return [], "Every direction is an eigenvector's."
    with ctx.workprec(precision.CHART):
        real = [eigenvalue for eigenvalue in subject.power.spectrum.eigenvalues() if not eigenvalue.is_paired]
        directions = [_direction(subject, eigenvalue) for eigenvalue in real]
    if not real:
        return [], "The eigenvalues are complex, so every line through 0 is turned."
    return directions, "Along a dashed line lie the eigenvectors for λ, which each step only multiplies by λ."


def _direction(subject: Subject, eigenvalue: Eigenvalue) -> Series:
    """Finds the line at right angles to the rows of P − λI, of which one may be 0."""
    a, b, c, d = subject.power.field.ball_matrix(subject.power.P).entries()
    x, y = max((b, eigenvalue.value - a), (eigenvalue.value - d, c), key=lambda v: (abs(v[0]) + abs(v[1])).mid())
    length = (abs(x) ** 2 + abs(y) ** 2).sqrt()
    xs, ys = ((-height(z / length), height(z / length)) for z in (x, y))
    return Series(f"λ = {plots.label(subject, eigenvalue)}", xs, ys, "axis", eigenvalue_colour(eigenvalue.index))
