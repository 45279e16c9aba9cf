"""Balls and exact values as the points and hover texts of a chart."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import ceil

from flint import acb, arb
from sympy.polys.matrices import DomainMatrix

from matpow_core.document.blocks import Chart, Series
from matpow_core.document.plain import plain
from matpow_core.exact.matrices import rows_of
from matpow_core.method.closed_form import Weights
from matpow_core.method.iteration import ball_products, exact_products
from matpow_core.method.numeric import sharpened
from matpow_core.typeset.printer import complex_decimal
from matpow_core.working.subject import Subject

FLOAT_LIMIT = arb(10) ** 300
MOST_DOTS = 250


@dataclass(frozen=True)
class Curve:
    """A series whose heights are still balls, so that it can be drawn on either scale."""

    series: Series
    heights: Sequence[acb]


def whole_numbers(first: int, last: int, most: int = MOST_DOTS) -> list[int]:
    """Every n, or every so many; the stride is coprime to short periods so that a cycle still shows."""
    stride = ceil((last - first + 1) / most)
    while stride > 1 and not all(stride % prime for prime in (2, 3, 5)):
        stride += 1
    return sorted({*range(first, last + 1, stride), last})


def multiplied(
    subject: Subject, start: DomainMatrix, P: DomainMatrix, counts: Sequence[int]
) -> tuple[Sequence[Sequence[acb]], list[list[str]]]:
    """For each n, the entries of start·P^n, and a text for each that is exact wherever that is short."""
    balls = ball_products(subject.power.field, start, P, counts)
    few = len(balls[0]) <= 150
    exact = list(exact_products(start, P, min(counts[-1], 200 if few else 0)))

    def text(n: int, index: int, z: acb) -> str:
        rounded = plain(complex_decimal(z, 7))
        whole = plain(subject.numbers.element(exact[n][index])) if n < len(exact) else "…"
        return (
            f"≈ {rounded}"
            if "…" in whole
            else whole
            if whole == rounded or whole.lstrip("−").isdigit()
            else f"{whole} ≈ {rounded}"
        )

    return balls, [[text(n, i, z) for i, z in enumerate(row)] for n, row in zip(counts, balls)]


def from_formula(
    subject: Subject, sequences: Sequence[Weights], counts: Sequence[int], colour: int | None = None
) -> tuple[tuple[float, ...], Sequence[Sequence[acb]]]:
    """Points between the whole numbers too, while there are few enough of those for a curve to help."""
    form, budget = subject.power.form, 40_000 // (subject.power.form.degree * max(4, len(sequences)))
    between = max(1, min(8, min(budget, 400) // len(counts))) if counts[-1] - counts[0] < len(counts) else 1
    # Before the formula's start, or inside a negative power of a small root, the curve would only mislead.
    smooth = max(form.start, *(j for _, j in form.slots))
    points = tuple(n + i / between for n in counts for i in range(between if smooth <= n < counts[-1] else 1))
    values = sharpened(lambda: subject.writer.spectrum.evaluate(sequences, points, colour), 24, 256)
    return points, rows_of(values, len(points))


def height(z: acb, logarithmic: bool = False) -> float | None:
    if not logarithmic:
        return 0.0 if z.real.contains(0) else float(z.real)
    return None if z.contains(0) else float(abs(z).log() / arb(10).log())


def chart(description: str, y_title: str, curves: Sequence[Curve], logarithmic: bool, real: bool = True) -> Chart:
    """Turns to the log scale by itself when a value is too large for a float."""
    logarithmic = logarithmic or any(abs(z) > FLOAT_LIMIT for curve in curves for z in curve.heights)
    series = tuple(replace(c.series, y=tuple(height(z, logarithmic) for z in c.heights)) for c in curves)
    y_title = (
        f"Size of {y_title} (log scale)"
        if logarithmic
        else y_title[0].upper() + y_title[1:]
        if real
        else f"Real part of {y_title}"
    )
    return Chart(description, "n", y_title, series, logarithmic)


def dots_and_line(
    name: str,
    colour: int,
    counts: Sequence[int],
    dots: Sequence[acb],
    texts: Sequence[str],
    points: Sequence[float],
    line: Sequence[acb],
    panel: tuple[int, int] = (0, 0),
) -> list[Curve]:
    return [
        Curve(Series(name, tuple(points), (), "line", colour, panel=panel), line),
        Curve(Series(name, tuple(counts), (), "dots", colour, tuple(texts), panel), dots),
    ]
