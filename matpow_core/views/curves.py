"""Sequences on a chart. They have values at whole n only: between those, a formula's curve would mislead."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from math import floor

from flint import acb, arb, ctx
from sympy.polys.matrices import DomainMatrix

from matpow_core.document.colours import sequence_colour
from matpow_core.document.pictures import Chart, Scale, Series, SeriesStyle
from matpow_core.document.plain import plain
from matpow_core.document.terms import FirstTerm
from matpow_core.exact import precision
from matpow_core.exact.balls import sharpened
from matpow_core.exact.field import Element
from matpow_core.exact.matrices import Place
from matpow_core.method.closed_form import Weights
from matpow_core.method.iteration import ball_products, exact_products
from matpow_core.method.power import Power
from matpow_core.method.spectrum import Eigenvalue
from matpow_core.typeset.decimals import rounded, rounded_complex
from matpow_core.typeset.tex import Tex
from matpow_core.views import chart_values, sampling
from matpow_core.working.subject import Subject

FLOAT_LIMIT = arb(10) ** 300
MOST_CURVES = 8  # As many as there are colours.
LAST_EXACT = 200  # The last n whose hover text is exact.
MOST_EXACT = 150  # With more sequences than this, hover texts are rounded.


@dataclass(frozen=True)
class Curve:
    """A `Series` whose heights are still balls, so that it can be drawn on any scale."""

    x: tuple[int, ...]
    heights: Sequence[acb]
    style: SeriesStyle
    hover: tuple[str, ...] = ()
    name: str = ""
    colour: str = ""
    panel: Place = (0, 0)

    def series(self, scale: Scale) -> Series:
        """Turns the heights into floats on this scale."""
        y = tuple(map({"log": log_size, "signed": signed_log}.get(scale, height), self.heights))
        return Series(self.name, self.x, y, self.style, self.colour, self.hover, self.panel)

    def relative_to(self, rate: arb) -> "Curve":
        """Divides the heights by rateⁿ."""
        return replace(self, heights=[z / rate**n for n, z in zip(self.x, self.heights)])


def height(z: acb) -> float:
    """Takes the real part, and exactly 0 if it may be."""
    return 0.0 if z.real.contains(0) else float(z.real)


def log_size(z: acb) -> float | None:
    """Returns log₁₀|z|, or None for 0."""
    return None if z.contains(0) else float(abs(z).log() / arb(10).log())


def signed_log(z: acb) -> float:
    """Returns log₁₀(1 + |x|) with the sign of x, the real part."""
    return 0.0 if z.real.contains(0) else float(z.real.sgn() * abs(z.real).log1p() / arb(10).log())


def dots(
    subject: Subject, start: DomainMatrix, step: DomainMatrix, counts: Sequence[int], only: Sequence[int] = ()
) -> list[Curve]:
    """Makes one curve for each entry of start·step^n, row by row; or `only` for those with these numbers."""
    balls = list(zip(*ball_products(subject.power.field, start, step, counts)))
    exact = list(exact_products(start, step, min(counts[-1], LAST_EXACT if len(balls) <= MOST_EXACT else 0)))
    products, x = chart_values.packed(subject.power.field, start, step), tuple(counts)

    def hover(entry: int, n: int, z: acb) -> str:
        return _exact_and_rounded(subject.notation.element(exact[n][entry]) if n < len(exact) else None, z)

    def curve(entry: int) -> Curve:
        first, *others = (hover(entry, n, z) for n, z in zip(counts, balls[entry]))
        return Curve(x, balls[entry], "dots", (FirstTerm.of(first, products, entry, x), *others))

    return list(map(curve, only or range(len(balls))))


def entry_dots(subject: Subject, places: Sequence[Place], counts: Sequence[int]) -> list[Curve]:
    """Makes a curve for each of these entries of P^n. Only their rows are multiplied."""
    m, rows = subject.size, sorted({i for i, _ in places})
    start = subject.power.field.identity(m).extract(rows, range(m))
    return dots(subject, start, subject.power.P, counts, [rows.index(i) * m + j for i, j in places])


def of_row(
    subject: Subject, row: Sequence[Element], start: Sequence[Element], counts: Sequence[int], first: int
) -> Curve:
    """Makes the curve of row·P^(n − first)·start. The row is taken as one more component, a step behind the others."""
    field, steps = subject.power.field, [n - first + 1 for n in counts]
    step = field.matrix([[*line, field.zero] for line in (*subject.power.small_power(1), row)])
    (curve,) = dots(subject, field.matrix([[*start, field.zero]]), step.transpose(), steps, [len(start)])
    return replace(curve, x=tuple(counts))


def _exact_and_rounded(exact: Tex | None, z: acb) -> str:
    """Writes the exact value, its decimal or both, whichever says something."""
    if z.is_zero():  # As most entries of a large chain are.
        return "0"
    decimal = plain(rounded_complex(z, 7))
    if exact is None or not exact.is_exact:
        return f"≈ {decimal}"
    text = plain(exact)
    return text if text == decimal or text.lstrip("−").isdigit() else f"{text} ≈ {decimal}"


def part(subject: Subject, weights: Weights, eigenvalue: Eigenvalue, counts: Sequence[int]) -> Curve:
    """Finds the part of a sequence that is due to one eigenvalue, from the formula."""
    values = sharpened(lambda: subject.power.spectrum.evaluate([weights], counts, eigenvalue), precision.CHART_CURVE)
    return Curve(tuple(counts), values, "part")


def named(names: Iterable[str], curves: Iterable[Curve]) -> list[Curve]:
    """Gives each curve its name and a colour. There are as many as there are names."""
    return [replace(curve, name=name, colour=sequence_colour(i)) for i, (name, curve) in enumerate(zip(names, curves))]


def chart(
    subject: Subject, words: str, quantity: str, curves: Sequence[Curve], scale: Scale, weights: Weights | None = None
) -> Chart:
    """Draws the curves against n. With `weights` they are one sequence, whose ρ may be less than that of P."""
    remarks = [] if subject.power.field.is_real or scale == "log" else ["real part"]
    words += sampling.omission(curves[0].x)
    if scale == "log" and any(z.contains(0) for curve in curves for z in curve.heights):
        words += " A value of 0 has no logarithm, so it is left out."
    if scale == "relative":
        curves, reason = _relative(subject, curves, weights)
        words += f" {reason}"
        remarks.append("divided by ρⁿ")
    if exponent := _unit_exponent(curves) if scale in ("linear", "relative") else 0:
        unit = plain(f"10^{{{exponent}}}")
        curves = [replace(curve, heights=[z / arb(10) ** exponent for z in curve.heights]) for curve in curves]
        words += f" The heights are in units of {unit}."
        remarks.append(f"in units of {unit}")
    remarks += {"log": ["size", "log scale"], "signed": ["signed log scale"]}.get(scale, [])
    title = f"{quantity} ({', '.join(remarks)})" if remarks else quantity
    series = tuple(curve.series(scale) for curve in curves)
    return Chart(words, "n", title, series, scale, exponent=exponent)


def largest(values: Iterable[acb]) -> arb:
    """Finds the largest size among the values, which is exactly 0 if they may all be 0."""
    return max(z.abs_lower() for z in values)


def fits_a_float(size: arb) -> bool:
    """Says whether numbers of up to this size can be drawn as they are."""
    return size.is_zero() or 1 / FLOAT_LIMIT < size < FLOAT_LIMIT


def _unit_exponent(curves: Sequence[Curve]) -> int:
    """Finds the power of 10 that brings the heights within a float's range; 0 if they are so already."""
    size = largest(z for curve in curves for z in curve.heights)
    return 0 if fits_a_float(size) else floor(float(size.log() / arb(10).log()))


def _relative(subject: Subject, curves: Sequence[Curve], weights: Weights | None) -> tuple[list[Curve], str]:
    """Divides the curves by ρⁿ, and adds a sentence that says what ρ is."""
    with ctx.workprec(precision.CHART):
        sizes = [abs(eigenvalue.value) for eigenvalue in largest_first(subject.power, weights)]
        if not sizes or sizes[0].is_zero():
            return list(curves), "Only the eigenvalue 0 appears, so there is no growth to divide out: ρ is taken as 1."
        rate = plain(rounded(sizes[0], subject.power.decimal_form.digits))
        words = f"Here ρ is the largest size of an eigenvalue, {rate}."
        if weights:
            words = f"Here ρ is the largest size of an eigenvalue in its formula, {rate}."
        return [curve.relative_to(sizes[0]) for curve in curves], words


def largest_first(power: Power, weights: Weights | None = None) -> list[Eigenvalue]:
    """Sorts the eigenvalues by size. With `weights`, it keeps only those that appear in that sequence."""
    absent = set(power.form.factors) - {f for (f, _), top in weights.items() if not top.is_zero} if weights else set()
    with ctx.workprec(precision.CHART):
        found = (eigenvalue for eigenvalue in power.spectrum.eigenvalues() if eigenvalue.factor not in absent)
        return sorted(found, key=lambda eigenvalue: -float(abs(eigenvalue.value)))
