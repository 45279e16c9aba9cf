"""The solution of x′ = Px, drawn against time, and in the plane."""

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
from matpow_core.views import curves, plane, stand_ins
from matpow_core.working.subject import Subject

POINTS = 160
GROWTH, DECAY, TURNS = 3, 5, 3  # The chart lasts for a growth by e³, a decay by e⁵, or three turns.


def against_time(subject: Subject, start: list[Expr], time: Symbol) -> Blocks:
    """Draws the components of the solution, with any note on stand-ins."""
    return _chart(subject, start, time), *stand_ins.note(subject)


def in_the_plane(subject: Subject, start: list[Expr], time: Symbol) -> Blocks:
    """Draws one component against the other, for a real 2×2."""
    first, second = _chart(subject, start, time).series
    return plane.path(_name(subject, time), first, second, "bold"), *stand_ins.note(subject)


def _name(subject: Subject, time: Symbol) -> str:
    return f"{plain(subject.letters.multiple)}({plain(letter(time.name))})"


def _chart(subject: Subject, start: list[Expr], time: Symbol) -> Chart:
    numeric, x = subject.numeric, subject.letters.multiple
    end = _duration(numeric)
    times = tuple(end * i / POINTS for i in range(POINTS + 1))
    values = rows_of(sharpened(lambda: _states(numeric, start, end / POINTS), precision.CHART_CURVE), len(start))
    if any(not abs(z) < curves.FLOAT_LIMIT for state in values for z in state):
        raise MatpowError("The solution is too large to draw.")
    components = list(zip(*values))[: curves.MOST_CURVES]
    series = tuple(
        Series(plain(f"{x}_{{{i + 1}}}"), times, tuple(map(curves.height, z)), "bold", sequence_colour(i))
        for i, z in enumerate(components)
    )
    name = _name(subject, time)
    words = f"The components of {name}."
    if len(series) < len(start):
        words = f"The first {len(series)} components of {name}."
    y_title = "Value" if numeric.power.field.is_real else "Real part"
    return Chart(words, plain(letter(time.name)), y_title, series)


def _duration(subject: Subject) -> float:
    """Finds how long the solution takes to show what it does, by its eigenvalues."""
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
    """Finds the components of x at each time in turn. They come from the matrix itself, so they check the formula."""
    step = (subject.power.field.ball_matrix(subject.power.P) * interval).exp()
    state, found = acb_mat([[ball(x)] for x in start]), []
    for _ in range(POINTS + 1):
        found += state.entries()
        state = step * state
    return found
