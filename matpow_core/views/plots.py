"""Pictures of P^n: its entries, the modes of one entry, its eigenvalues, and v beside k^n."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import cos, pi, sin

from flint import acb, arb, ctx

from matpow_core.applications.long_run import constant_term, long_run
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.colours import coloured, eigenvalue_colour, sequence_colour
from matpow_core.document.pictures import AnimatedValues, Chart, Series
from matpow_core.document.plain import plain
from matpow_core.errors import MatpowError
from matpow_core.exact import precision
from matpow_core.exact.balls import sharpened
from matpow_core.exact.matrices import Place, rows_of
from matpow_core.exact.polynomials import power_mod
from matpow_core.method.closed_form import Weights
from matpow_core.method.spectrum import Eigenvalue, Spectrum
from matpow_core.typeset.decimals import rounded, rounded_eigenvalue
from matpow_core.views import behaviour, curves, sampling, stand_ins
from matpow_core.views.curves import FLOAT_LIMIT, MOST_CURVES, Curve, height
from matpow_core.views.request import Window
from matpow_core.working import results
from matpow_core.working.subject import Subject

FEWEST_FRAMES, MOST_FRAMES = 5, 61
MOST_CELLS_IN_ALL = 20_000


def entries(subject: Subject, places: tuple[Place, ...], window: Window, *, panels: bool = False) -> Blocks:
    """Draws some entries against n, and their formulas. `panels` gives each its own axes, as in the matrix."""
    chart = entries_chart(subject, places, window, panels=panels)
    if not subject.has_formula:
        return (chart,)
    if len(places) > 1 and not subject.is_shown_whole:
        return chart, *stand_ins.note(subject), Text("Pick one entry alone to see its formula.", "caption")
    names = (coloured(subject.letters.entry(place), series.colour) for place, series in zip(places, chart.series))
    formulas = results.sequences(subject.numeric, dict(zip(names, subject.numeric.power.weights(places))))
    return chart, *stand_ins.note(subject), *formulas


def entries_chart(subject: Subject, places: Sequence[Place], window: Window, *, panels: bool = False) -> Chart:
    counts = sampling.whole_numbers(window, sampling.room(len(places), subject.size))
    names = (f"({subject.names[i]}, {subject.names[j]})" for i, j in places)
    dots = curves.named(names, curves.entry_dots(subject.numeric, places, counts))
    if panels:
        dots = [replace(curve, panel=place) for curve, place in zip(dots, places)]
    Pn = plain(subject.letters.Pn)
    words = f"Entries of {Pn} by row and column, with a dot for each power."
    if sampling.omission(counts):
        words = f"Entries of {Pn} by row and column."
    return curves.chart(subject.numeric, words, f"The entry of {Pn}", dots, window.scale)


def modes(subject: Subject, place: Place, window: Window) -> Blocks:
    """Draws one entry as the sum of its parts, with its formula and its long run."""
    numeric, power = subject.numeric, subject.numeric.power
    counts = sampling.whole_numbers(window, sampling.room(1 + min(subject.size, MOST_CURVES), subject.size))
    (weights,), dots = power.weights([place]), curves.entry_dots(numeric, [place], counts)
    run, limit = long_run(power.form, weights), constant_term(power.form, weights)
    name, present = numeric.letters.entry(place), curves.largest_first(power, weights)
    drawn = [*curves.named(["The entry"], dots), *_parts(numeric, weights, present[:MOST_CURVES], counts)]
    if run.has_limit and window.scale != "relative":
        drawn.append(Curve((window.first, window.last), [power.field.ball(limit)] * 2, "guide", name="Limit"))
    description = f"Entry ({place[0] + 1}, {place[1] + 1}) as a sum of parts, one for each eigenvalue or complex pair."
    if len(present) > MOST_CURVES:
        description += f" The {MOST_CURVES} largest of its {len(present)} parts are drawn."
    return (
        curves.chart(numeric, description, "The entry and its parts", drawn, window.scale, weights),
        *results.entry(numeric, place),
        *behaviour.preface(subject),
        Text(behaviour.of_sequence(numeric, run, name, numeric.notation.element(limit), power.form.start)),
    )


def _parts(subject: Subject, weights: Weights, present: list[Eigenvalue], counts: list[int]) -> Iterator[Curve]:
    for eigenvalue in present:
        with ctx.workprec(precision.CHART):
            is_dominant = abs(eigenvalue.value).overlaps(abs(present[0].value))
        name = ("λ = {} (dominant)" if is_dominant else "λ = {}").format(label(subject, eigenvalue))
        part = curves.part(subject, weights, eigenvalue, counts)
        yield replace(part, name=name, colour=eigenvalue_colour(eigenvalue.index))


def label(subject: Subject, eigenvalue: Eigenvalue) -> str:
    """Writes the eigenvalue in a few digits, for a legend."""
    return re.sub("^± ", "±", plain(rounded_eigenvalue(eigenvalue, subject.power.decimal_form.digits - 2)))


def eigenvalues(subject: Subject) -> Blocks:
    """Draws the eigenvalues beside the unit circle."""
    turns = [2 * pi * i / 120 for i in range(121)]
    circle = Series("Unit circle", tuple(map(cos, turns)), tuple(map(sin, turns)), "guide")
    with ctx.workprec(precision.CHART):
        marks = [_mark(subject.numeric, eigenvalue) for eigenvalue in subject.numeric.power.spectrum.eigenvalues()]
    words = (
        "The eigenvalues in the complex plane; ×2 marks multiplicity 2. "
        "Modes from inside the unit circle die away, and those from outside grow."
    )
    return Chart(words, "Real part", "Imaginary part", (circle, *marks), square=True), *stand_ins.note(subject)


def _mark(subject: Subject, eigenvalue: Eigenvalue) -> Series:
    power, factor, points = subject.power, eigenvalue.factor, eigenvalue.values
    if abs(eigenvalue.value) > FLOAT_LIMIT:
        raise MatpowError("The eigenvalues are too large to draw.")
    count = next(other.multiplicity for other in power.characteristic_form.factors if (other.f - factor.f).is_zero)
    size = plain(rounded(abs(eigenvalue.value), power.decimal_form.digits))
    hover = f"size {size}, multiplicity {count} ({factor.multiplicity} in the minimal polynomial)"
    name = f"{label(subject, eigenvalue)} (×{count})" if count > 1 else label(subject, eigenvalue)
    x, y = tuple(float(z.real) for z in points), tuple(float(z.imag) for z in points)
    return Series(name, x, y, "marks", eigenvalue_colour(eigenvalue.index), (hover,) * len(points))


def heat_map(subject: Subject, window: Window) -> Blocks:
    """Animates P^n as a heat map. If the entries grow, each frame is scaled, or the early ones would all look alike."""
    numeric, m, Pn = subject.numeric, subject.size, plain(subject.letters.Pn)
    room = min(MOST_FRAMES, MOST_CELLS_IN_ALL // m**2)
    counts = sampling.whole_numbers(window, room) if sizes.has_formula(m) else sampling.spreading(window, FEWEST_FRAMES)
    cells = curves.entry_dots(numeric, numeric.power.places, counts)
    frames = list(zip(*(cell.heights for cell in cells)))
    words = f"{Pn} as a heat map, one frame for each n on the slider: blue is positive, and red is negative."
    labels = tuple(_labels(numeric, frame) for frame in frames) if subject.is_shown_whole else ()
    largest = list(map(curves.largest, frames))
    if max(largest) > 4 * largest[0] or not curves.fits_a_float(max(largest)):
        frames = [tuple(z / size for z in frame) if size > 0 else frame for frame, size in zip(frames, largest)]
        words += " For the colours, each frame is divided by the size of its largest entry."
    real = tuple(rows_of(list(map(height, frame)), m) for frame in frames)
    hover = tuple(rows_of(frame, m) for frame in zip(*(cell.hover for cell in cells)))
    words += sampling.omission(counts)
    animation = AnimatedValues(words, "Column", "Row", subject.names, tuple(counts), real, hover, labels=labels)
    if not numeric.power.field.is_real:
        animation = replace(
            animation, imaginary=tuple(rows_of([height(acb(z.imag)) for z in frame], m) for frame in frames)
        )
    return animation, *stand_ins.note(subject)


def _labels(subject: Subject, frame: Sequence[acb]) -> tuple[tuple[str, ...], ...]:
    parts = [z.real for z in frame] + ([] if subject.power.field.is_real else [z.imag for z in frame])
    return rows_of([plain(rounded(x, 3)) for x in parts], subject.size)


def remainder(subject: Subject, n: int, *, characteristic: bool = False) -> Blocks:
    """Draws k^n and v(k), which meet at the real eigenvalues and touch at the repeated ones."""
    power, letters = subject.numeric.power, subject.letters
    form = power.form_by(characteristic=characteristic)
    with ctx.workprec(precision.CHART):
        eigenvalues = list(Spectrum(form).eigenvalues())
        real = [eigenvalue for eigenvalue in eigenvalues if eigenvalue.value.imag.contains(0)]
        points = _around([float(eigenvalue.value.real) for eigenvalue in real] or [-1.0, 1.0], max(n, form.degree))
    k, v, powers = plain(letters.k), power_mod(n, form.polynomial), tuple(x**n for x in points)
    values = sharpened(lambda: list(map(power.field.ball_poly(v), map(acb, points))), precision.CHART_CURVE)
    series = (
        Series(plain(f"{letters.k}^{{{n}}}"), points, powers, "guide"),
        Series(f"{plain(letters.v)}({k})", points, tuple(map(height, values)), "bold", sequence_colour(1)),
        *(_meeting(subject.numeric, eigenvalue, n) for eigenvalue in real),
    )
    words = "The two graphs meet at each real eigenvalue."
    if any(not eigenvalue.value.imag.contains(0) for eigenvalue in eigenvalues):
        words += " They agree at the complex ones too, off this graph."
    if not real:
        words = "There is no real eigenvalue, so the points where the two must agree are off this graph."
    if n < form.degree:
        words += " For this n they are the same polynomial."
    low, high = min(*powers, 0), max(*powers, 0)
    y_range = low - (high - low) / 4, high + (high - low) / 8
    return *stand_ins.note(subject), Chart(
        words, k, "Value" if power.field.is_real else "Real part", series, y_range=y_range
    )


def _around(xs: list[float], degree: int) -> tuple[float, ...]:
    """Picks evenly spaced points that reach a little past these, provided that floats can hold their powers."""
    margin = max(max(xs) - min(xs), *map(abs, xs), 1e-9) / (8 if len(xs) > 1 else 2) if any(xs) else 1
    if arb(max(map(abs, xs)) + margin) ** degree > FLOAT_LIMIT:
        raise MatpowError("These values are too large to draw. Choose a smaller n.")
    return tuple(min(xs) - margin + (max(xs) - min(xs) + 2 * margin) * i / 160 for i in range(161))


def _meeting(subject: Subject, eigenvalue: Eigenvalue, n: int) -> Series:
    x, count = float(eigenvalue.value.real), eigenvalue.factor.multiplicity
    name = ("{}: they touch" if count > 1 else "{}: they meet").format(label(subject, eigenvalue))
    return Series(name, (x,), (x**n,), "marks", eigenvalue_colour(eigenvalue.index), (f"multiplicity {count}",))
