"""Sequences as the curves of a chart: dots found by multiplying, and lines from the formula."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from math import ceil, gcd

from flint import acb, arb
from sympy.polys.matrices import DomainMatrix

from matpow_core.document.pictures import GREY, Chart, Series, SeriesStyle
from matpow_core.document.plain import plain
from matpow_core.exact import precision
from matpow_core.exact.balls import sharpened
from matpow_core.exact.matrices import Place, rows_of
from matpow_core.method.closed_form import ClosedForm, Weights
from matpow_core.method.iteration import ball_products, exact_products
from matpow_core.method.spectrum import Eigenvalue
from matpow_core.typeset.decimals import DOTS, is_cut_short, rounded_complex
from matpow_core.working.subject import Subject

FLOAT_LIMIT = arb(10) ** 300
MOST_DOTS = 250
MOST_CURVES = 8  # As many as there are colours.
MOST_LINE_POINTS = 400
MOST_LINE_WORK = 40_000  # Terms that are worked out for all the lines of one chart.
LAST_EXACT = 200  # The last n whose hover text is exact.
MOST_EXACT = 150  # With more sequences than this, hover texts are rounded.


@dataclass(frozen=True)
class Curve:
    """A `Series` whose heights are still balls, so that it can be drawn on either scale."""

    x: tuple[float, ...]
    heights: Sequence[acb]
    style: SeriesStyle
    hover: tuple[str, ...] = ()
    name: str = ""
    colour: int = GREY
    panel: Place = (0, 0)

    def series(self, *, logarithmic: bool) -> Series:
        """With floats for its heights."""
        y = tuple(map(log_size if logarithmic else height, self.heights))
        return Series(self.name, self.x, y, self.style, self.colour, self.hover, self.panel)


def height(z: acb) -> float:
    """The real part, and exactly 0 if it may be."""
    return 0.0 if z.real.contains(0) else float(z.real)


def log_size(z: acb) -> float | None:
    """log₁₀|z|, or None for 0."""
    return None if z.contains(0) else float(abs(z).log() / arb(10).log())


def whole_numbers(first: int, last: int, most: int = MOST_DOTS) -> list[int]:
    """Every n, or every so many; the stride is coprime to short periods so that a cycle still shows."""
    stride = ceil((last - first + 1) / most)
    while gcd(stride, 2 * 3 * 5) > 1:
        stride += 1
    return sorted({*range(first, last + 1, stride), last})


def dots(subject: Subject, start: DomainMatrix, step: DomainMatrix, counts: Sequence[int]) -> list[Curve]:
    """One curve for each entry of start·step^n, row by row."""
    balls = ball_products(subject.power.field, start, step, counts)
    exact = list(exact_products(start, step, min(counts[-1], LAST_EXACT if len(balls[0]) <= MOST_EXACT else 0)))

    def hover(entry: int, n: int, z: acb) -> str:
        return _exact_and_rounded(subject.notation.element(exact[n][entry]) if n < len(exact) else DOTS, z)

    return [
        Curve(tuple(counts), heights, "dots", tuple(hover(entry, n, z) for n, z in zip(counts, heights)))
        for entry, heights in enumerate(zip(*balls))
    ]


def entry_dots(subject: Subject, places: Sequence[Place], counts: Sequence[int]) -> list[Curve]:
    """The same for some entries of P^n. Only their rows are multiplied."""
    m, rows = subject.size, sorted({i for i, _ in places})
    found = dots(subject, subject.power.field.identity(m).extract(rows, range(m)), subject.power.P, counts)
    return [found[rows.index(i) * m + j] for i, j in places]


def _exact_and_rounded(exact: str, z: acb) -> str:
    """Whichever of the two says something."""
    text, decimal = plain(exact), plain(rounded_complex(z, 7))
    if is_cut_short(exact):
        return f"≈ {decimal}"
    return text if text == decimal or text.lstrip("−").isdigit() else f"{text} ≈ {decimal}"


def lines(
    subject: Subject, sequences: Sequence[Weights], counts: Sequence[int], only: Eigenvalue | None = None
) -> list[Curve]:
    """One curve for each sequence, or for `only` the part of it that is due to one eigenvalue."""
    points = _points(subject.power.form, counts, len(sequences))
    values = sharpened(lambda: subject.power.spectrum.evaluate(sequences, points, only), precision.CHART_CURVE)
    return [Curve(points, heights, "line") for heights in rows_of(values, len(points))]


def _points(form: ClosedForm, counts: Sequence[int], sequences: int) -> tuple[float, ...]:
    """Up to eight for each n, while no n is skipped and there are few enough for a curve to help."""
    most = min(MOST_LINE_POINTS, MOST_LINE_WORK // (form.degree * max(4, sequences)))
    each = max(1, min(8, most // len(counts))) if counts[-1] - counts[0] < len(counts) else 1
    # Before the formula's start, or inside a negative power of a small root, the curve would only mislead.
    smooth_from = max(form.start, *(j for _, j in form.terms))
    return tuple(n + i / each for n in counts for i in range(each if smooth_from <= n < counts[-1] else 1))


def paired(names: Iterable[str], lines: Iterable[Curve], dots: Iterable[Curve]) -> list[Curve]:
    """Each line and then its dots, under one name and in one colour."""
    pairs = enumerate(zip(names, lines, dots))
    return [replace(curve, name=name, colour=colour) for colour, (name, *both) in pairs for curve in both]


def chart(subject: Subject, description: str, quantity: str, curves: Sequence[Curve], *, logarithmic: bool) -> Chart:
    """The curves against n. It turns to the log scale by itself when a value is too large for a float."""
    logarithmic = logarithmic or any(abs(z) > FLOAT_LIMIT for curve in curves for z in curve.heights)
    if logarithmic:
        y_title = f"Size of {quantity} (log scale)"
    elif subject.power.field.is_real:
        y_title = quantity[0].upper() + quantity[1:]
    else:
        y_title = f"Real part of {quantity}"
    return Chart(description, "n", y_title, tuple(c.series(logarithmic=logarithmic) for c in curves), logarithmic)
