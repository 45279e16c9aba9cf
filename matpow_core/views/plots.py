"""Pictures of P^n: its entries, the modes of one entry, its eigenvalues, and v beside k^n."""

from dataclasses import replace
from math import cos, pi, sin

from flint import acb, ctx

from matpow_core import limits
from matpow_core.applications.long_run import average, constant_term, long_run
from matpow_core.document.blocks import Blocks, Chart, Film, Series, Step, Text
from matpow_core.document.plain import plain
from matpow_core.document.sizes import SMALL
from matpow_core.errors import MatpowError
from matpow_core.exact.matrices import rows_of
from matpow_core.exact.roots import as_ball, ball_poly
from matpow_core.method.eigenvalues import power_mod
from matpow_core.method.numeric import Eigenvalue, Spectrum, sharpened
from matpow_core.typeset.printer import complex_decimal
from matpow_core.views import curves
from matpow_core.views.behaviour import sentence
from matpow_core.views.curves import Curve, height
from matpow_core.views.rounding import caution
from matpow_core.working import results as answer
from matpow_core.working.subject import Subject

Place = tuple[int, int]


def _counts(first: int, last: int, series: int = 1) -> list[int]:
    if not 0 <= first < last <= limits.PLOT_N:
        raise MatpowError(f"The range of n must go upwards, from 0 at the least to {limits.PLOT_N:,} at the most.")
    return curves.whole_numbers(first, last, min(curves.MOST_DOTS, 4000 // series))


def _entry_curves(subject: Subject, places: list[Place], counts: list[int], panels: bool = False) -> list[Curve]:
    power, m = subject.power, subject.size
    rows = sorted({i for i, _ in places})
    start = power.field.identity(m).extract(rows, range(m))
    dots, texts = curves.multiplied(subject, start, power.P, counts)
    points, lines = curves.from_formula(subject, power.weights(places), counts)
    found = []
    for colour, ((i, j), line) in enumerate(zip(places, lines)):
        index, name = rows.index(i) * m + j, f"({subject.names[i]}, {subject.names[j]})"
        column = [row[index] for row in dots], [row[index] for row in texts]
        found += curves.dots_and_line(name, colour, counts, *column, points, line, (i, j) if panels else (0, 0))
    return found


def entries(
    subject: Subject,
    places: tuple[Place, ...],
    first: int,
    last: int,
    logarithmic: bool = False,
    panels: bool = False,
) -> Blocks:
    subject, counts = subject.numeric, _counts(first, last, len(places))
    words = "Entries of Pⁿ. The dots are the powers, by multiplying; the formula's curves only join them."
    found = _entry_curves(subject, list(places), counts, panels)
    picture = curves.chart(words, "the entry of Pⁿ", found, logarithmic, subject.power.field.is_real)
    return *subject.stand_in_note(), picture


def _preface(subject: Subject) -> Blocks:
    """What must be known before any statement about the long run."""
    return *subject.numeric.stand_in_note(), *caution(subject)


def verdict(subject: Subject) -> Blocks:
    preface, subject = _preface(subject), subject.numeric
    run = long_run(subject.power.form)
    if not run.has_limit:
        return *preface, Text(sentence(subject, run))
    cells = list(map(subject.writer.expr, average(subject.power)))
    return *preface, Text(sentence(subject, run)), answer.named_matrix(r"\lim_{n \to \infty} P^{n}", "=", cells)


def _label(subject: Subject, eigenvalue: Eigenvalue) -> str:
    value = plain(complex_decimal(eigenvalue.value, subject.digits - 2))
    paired = subject.writer.spectrum.is_paired(eigenvalue)
    return (value.replace(" + ", " ± ") if " + " in value else f"±{value}") if paired else value


def modes(subject: Subject, place: Place, first: int, last: int, logarithmic: bool = False) -> Blocks:
    preface, subject, counts = _preface(subject), subject.numeric, _counts(first, last, subject.size)
    power, writer = subject.power, subject.writer
    (weights,) = power.weights([place])
    run = long_run(power.form, weights)
    total = _entry_curves(subject, [place], counts)[1]
    found = [Curve(replace(total.series, name="The entry", colour=-1), total.heights)]
    with ctx.workprec(256):
        present = [
            e
            for e in writer.spectrum.upper()
            if any(not top.is_zero for (block, _), top in weights.items() if block is e.block)
        ]
        present.sort(key=lambda e: -float(abs(e.value)))
        tied = [e for e in present if abs(e.value).overlaps(abs(present[0].value))]
    for eigenvalue in present[:8]:
        points, (line,) = curves.from_formula(subject, [weights], counts, eigenvalue.colour)
        name = f"λ = {_label(subject, eigenvalue)}" + " (dominant)" * (eigenvalue in tied)
        found.append(Curve(Series(name, points, (), "bold" if eigenvalue in tied else "line", eigenvalue.colour), line))
    limit = constant_term(power.form, weights)
    if run.has_limit:
        found.append(Curve(Series("Limit", (first, last), (), "guide"), [as_ball(power.field, limit)] * 2))
    words = sentence(subject, run, "This entry", f"${writer.element(limit)}$")
    more = f" The 8 largest of its {len(present)} parts are drawn." * (len(present) > 8)
    description = (
        f"Entry ({place[0] + 1}, {place[1] + 1}) as a sum of parts, one for each eigenvalue or complex pair.{more}"
    )
    picture = curves.chart(description, "the entry and its parts", found, logarithmic, power.field.is_real)
    return *preface, Text(words), picture, *answer.entry(subject, *place)


def eigenvalues(subject: Subject) -> Blocks:
    subject = subject.numeric
    turns = [2 * pi * i / 120 for i in range(121)]
    series = [Series("Unit circle", tuple(map(cos, turns)), tuple(map(sin, turns)), "guide")]
    in_delta = subject.power.characteristic_form
    with ctx.workprec(256):
        for found in subject.writer.spectrum.upper():
            z, minimal = found.value, found.block.multiplicity
            full = next(block.multiplicity for block in in_delta.blocks if (block.f - found.block.f).is_zero)
            points = [z, z.conjugate()] if subject.writer.spectrum.is_paired(found) else [z]
            if abs(z) > curves.FLOAT_LIMIT:
                raise MatpowError("The eigenvalues are too large to draw.")
            hover = (
                f"size {plain(complex_decimal(acb(abs(z)), subject.digits))}, multiplicity {full} ({minimal} "
                f"in the minimal polynomial)"
            )
            name = _label(subject, found) + f" (×{full})" * (full > 1)
            x, y = tuple(float(w.real) for w in points), tuple(float(w.imag) for w in points)
            series.append(Series(name, x, y, "marks", found.colour, (hover,) * len(points)))
    words = (
        "The eigenvalues in the complex plane; ×2 marks multiplicity 2. Modes from inside the unit circle "
        "die away, and those from outside grow."
    )
    return *subject.stand_in_note(), Chart(words, "Real part", "Imaginary part", tuple(series), square=True)


def heat_map(subject: Subject, first: int, last: int) -> Blocks:
    subject, m = subject.numeric, subject.size
    counts = curves.whole_numbers(first, _counts(first, last)[-1], min(61, 20_000 // m**2))
    balls, texts = curves.multiplied(subject, subject.power.field.identity(m), subject.power.P, counts)
    sizes = [max(abs(z).upper() for z in row) for row in balls]
    relative = max(sizes) > 4 * sizes[0]
    frames = [
        [z / size if (relative and size > 0) or size > curves.FLOAT_LIMIT else z for z in row]
        for row, size in zip(balls, sizes)
    ]
    words = (
        "Pⁿ as a heat map, one frame for each n."
        + " Each frame is divided by its largest entry; hover for the true values." * bool(relative)
    )

    heights = tuple(rows_of([height(z) or 0.0 for z in row], m) for row in frames)
    hover = tuple(rows_of(row, m) for row in texts)
    return *subject.stand_in_note(), Film(words, "Column", "Row", subject.names, tuple(counts), heights, hover)


def remainder(subject: Subject, characteristic: bool, n: int) -> Blocks:
    """k^n and v(k), which meet at the real eigenvalues and touch at the repeated ones."""
    subject = subject.numeric
    power, letters = subject.power, subject.writer.letters
    form = power.characteristic_form if characteristic else power.form
    k, v = plain(letters.k), power_mod(n, form.polynomial)
    with ctx.workprec(256):
        roots = [e for e in Spectrum(form).upper() if e.value.imag.contains(0)]
        xs = [float(e.value.real) for e in roots] or [-1.0, 1.0]
        margin = max(max(xs) - min(xs), *map(abs, xs), 1e-9) / 8 if any(xs) else 1
        if abs(acb(max(map(abs, xs)) + margin)) ** max(n, form.degree) > curves.FLOAT_LIMIT:
            raise MatpowError("These values are too large to draw. Choose a smaller n.")
    points = tuple(min(xs) - margin + (max(xs) - min(xs) + 2 * margin) * i / 160 for i in range(161))
    powers = tuple(x**n for x in points)
    values = sharpened(lambda: list(map(ball_poly(power.field, v), map(acb, points))), 24, 256)
    series = [
        Series(f"{k}{plain(f'^{{{n}}}')}", points, powers, "guide"),
        Series(f"{plain(letters.v)}({k})", points, tuple(map(height, values)), "bold", 5),
    ]
    for found, x in zip(roots, xs):
        count = found.block.multiplicity
        name = f"{_label(subject, found)}: " + ("they touch" if count > 1 else "they meet")
        series.append(Series(name, (x,), (x**n,), "marks", found.colour, (f"multiplicity {count}",)))
    words = (
        "The two graphs meet at each real eigenvalue, and touch at a repeated one."
        if roots
        else "There is no real eigenvalue, so the points where the two must agree are off this graph."
    )
    words += " For this n they are the same polynomial." * (n < form.degree)
    low, high = min(*powers, 0), max(*powers, 0)
    return *subject.stand_in_note(), Chart(
        words, k, "Value", tuple(series), y_range=(low - (high - low) / 4, high + (high - low) / 8)
    )


def closing_step(subject: Subject) -> Step:
    places = tuple(subject.power.places[: subject.size**2 if subject.size < 3 else min(subject.size, SMALL)])
    words = sentence(subject.numeric, long_run(subject.numeric.power.form), limit="a limit")
    return Step("The powers, drawn", (*_preface(subject), Text(words)), entries(subject, places, 0, 12)[-1:])
