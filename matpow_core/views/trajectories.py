"""The solution of x′ = Px, drawn against time, and in the plane."""

from dataclasses import replace
from math import pi

from flint import acb, acb_mat, ctx
from sympy import Expr, Symbol

from matpow_core.document.blocks import Blocks
from matpow_core.document.colours import sequence_colour
from matpow_core.document.pictures import Chart, Series
from matpow_core.document.plain import plain
from matpow_core.errors import MatpowError
from matpow_core.exact import precision
from matpow_core.exact.balls import ball, sharpened
from matpow_core.exact.matrices import rows_of
from matpow_core.typeset.letters import letter
from matpow_core.views import curves, stand_ins
from matpow_core.working.subject import Subject

POINTS = 160
GROWTH, DECAY, TURNS = 3, 5, 3  # The chart lasts for a growth by e³, a decay by e⁵, or three turns.


def charts(subject: Subject, start: list[Expr], time: Symbol) -> list[Blocks]:
    """The components against time; and then, for a real 2×2, one against the other. Each has its notes."""
    numeric, x, t = subject.numeric, plain(subject.letters.multiple), plain(letter(time.name))
    end = _duration(numeric)
    times = tuple(end * i / POINTS for i in range(POINTS + 1))
    values = rows_of(sharpened(lambda: _states(numeric, start, end / POINTS), precision.CHART_CURVE), len(start))
    if any(not abs(z) < curves.FLOAT_LIMIT for state in values for z in state):
        raise MatpowError("The solution is too large to draw.")
    components = list(zip(*values))[: curves.MOST_CURVES]
    series = tuple(
        Series(
            plain(f"{subject.letters.multiple}_{{{i + 1}}}"),
            times,
            tuple(map(curves.height, z)),
            "bold",
            sequence_colour(i),
        )
        for i, z in enumerate(components)
    )
    words = (
        f"The components of {x}({t})."
        if len(series) == len(start)
        else f"The first {len(series)} components of {x}({t})."
    )
    chart = Chart(words, t, "Value" if numeric.power.field.is_real else "Real part", series)
    plane = [_in_the_plane(chart, f"{x}({t})")] if is_plane(subject) else []
    return [(picture, *stand_ins.note(subject)) for picture in (chart, *plane)]


def is_plane(subject: Subject) -> bool:
    """Whether its solutions are paths in the plane."""
    return subject.size == 2 and subject.numeric.power.field.is_real


def _duration(subject: Subject) -> float:
    """Until the solution has shown what it does, by its eigenvalues."""
    with ctx.workprec(precision.CHART):
        values = [eigenvalue.value for eigenvalue in subject.power.spectrum.eigenvalues()]
    if any(abs(z) > 10**100 or (not z.contains(0) and abs(z) < 1e-100) for z in values):
        raise MatpowError("The eigenvalues are too large or too small to draw the solution.")
    rates = [curves.height(z) for z in values if curves.height(z)]
    speeds = [abs(float(z.imag)) for z in values if not z.imag.contains(0)]
    ends = [GROWTH / max(rates) if max(rates) > 0 else DECAY / -max(rates)] if rates else []
    if speeds:
        turns = TURNS * 2 * pi / max(speeds)
        is_steady = len(rates) < len(values) and not any(rate > 0 for rate in rates)
        ends = [turns] if is_steady else [min(end, 3 * turns) for end in ends]
    return min(ends, default=float(DECAY))


def _states(subject: Subject, start: list[Expr], interval: float) -> list[acb]:
    """One after another. They come from the matrix itself, and so are a witness for the formula."""
    step = (subject.power.field.ball_matrix(subject.power.P) * interval).exp()
    state, found = acb_mat([[ball(x)] for x in start]), []
    for _ in range(POINTS + 1):
        found += state.entries()
        state = step * state
    return found


def _in_the_plane(chart: Chart, name: str) -> Chart:
    first, second = chart.series
    path = replace(second, name=name, x=tuple(x or 0.0 for x in first.y), colour=sequence_colour(0))
    origin = Series("Start", path.x[:1], path.y[:1], "marks", sequence_colour(1))
    return Chart(f"The path of {name} in the plane.", first.name, second.name, (path, origin), square=True)
