import re

import pytest
from mpmath import mp

from harness.samples import PAPER_2
from matpow_core.document.colours import EIGENVALUES, SEQUENCES
from matpow_core.document.pictures import Chart
from matpow_core.views import plane, plots, windows
from matpow_core.views.request import Window
from tests import matrices
from tests.matrices import KINDS, OZ, PAPER_1, subject
from tests.truth import check, meanings

HEIGHTS = {"linear": mp.re, "signed": lambda z: mp.sign(mp.re(z)) * mp.log10(1 + abs(mp.re(z)))}


@pytest.mark.parametrize("text", KINDS.values(), ids=KINDS)
@pytest.mark.parametrize("window", [Window(0, 8), Window(0, 8, "signed"), Window(2990, 3000)])
def test_the_dots_are_the_powers(text, window):
    numeric = subject(text).numeric
    chart = plots.entries_chart(numeric, [(0, numeric.size - 1)], window)
    (dots,) = chart.series
    assert dots.x == tuple(range(window.first, window.last + 1))
    for n, shown in ((dots.x[i], dots.y[i]) for i in (0, 1, -1)):
        power = matrices.numbers(numeric.reading.matrix, {}) ** n
        true = power[0, numeric.size - 1]
        if shown:
            assert shown == pytest.approx(
                float(HEIGHTS[window.scale](true / mp.mpf(10) ** chart.exponent)), rel=1e-6, abs=1e-40
            )
        else:
            assert abs(mp.re(true)) < 1e-30 * max(1, mp.mnorm(power, 1))


def test_the_log_scale_and_the_division_by_the_growth():
    def heights(text, scale):
        return plots.entries_chart(subject(text), [(0, 1)], Window(0, 3, scale)).series[0].y

    assert heights("1 -9; 0 10", "log") == (None, *(pytest.approx(float(mp.log10(x))) for x in (9, 99, 999)))
    assert heights("1 -9; 0 10", "relative") == pytest.approx((0, -0.9, -0.99, -0.999))
    assert heights("0 7; 0 0", "relative") == (0, 7, 0, 0)


@pytest.mark.parametrize("text", [PAPER_1, PAPER_2, "0 1; 1 1", "0 1; 0 0"])
def test_each_entry_has_a_true_formula_in_its_own_colour(text):
    found = subject(text)
    chart, *formulas = plots.entries(found, tuple(found.power.places[:3]), Window(0, 5))
    colours = re.findall(r"\\textcolor\{(\w+)\}\{\(P", "".join(getattr(block, "tex", "") for block in formulas))
    assert colours == [series.colour for series in chart.series] and len(set(colours)) == 3
    assert set(colours) <= set(SEQUENCES) and not set(SEQUENCES.values()) & set(EIGENVALUES.values())
    assert check(formulas, meanings(found, 4)) >= 3


@pytest.mark.parametrize(
    ("text", "window"),
    [
        (PAPER_1, (0, 3, "linear")),
        ("0 1; 1 1", (0, 10, "linear")),
        ("1.05", (0, 95, "linear")),
        ("20 1; 0 3", (0, 12, "signed")),
        (OZ, (0, 6, "linear")),
        ("0.9 0.1; 0.1 0.9", (0, 21, "linear")),
        ("0 -1; 1 0", (0, 12, "linear")),
        ("0 1; 0 0", (0, 4, "linear")),
        (KINDS["close eigenvalues"], (0, 200, "linear")),
        ("10^400", (0, 12, "signed")),
    ],
)
def test_the_eigenvalues_choose_the_window(text, window):
    assert windows.suggested(subject(text)) == window


@pytest.mark.parametrize(
    ("text", "lines"), [("2 1; 1 2", 2), ("1 0; 3 1", 1), ("1 2; 2 4", 2), ("1 -1; 1 1", 0), ("2 0; 0 2", 0)]
)
def test_the_plane_shows_the_columns_and_the_eigenvectors(text, lines):
    (animation,), P = plane.moved(subject(text)), matrices.numbers(subject(text).reading.matrix, {})
    for n, chart in enumerate(animation.charts):
        *_, first, second = chart.series
        assert mp.matrix([[first.x[1], second.x[1]], [first.y[1], second.y[1]]]) == P**n
        assert all(chart.x_range[0] < x < chart.x_range[1] for x in (*first.x, *second.x))
    axes = [series for series in animation.charts[0].series if series.style == "axis"]
    assert len(axes) == lines
    for axis in axes:
        vector = mp.matrix([axis.x[1], axis.y[1]])
        assert mp.norm(P * vector - float(axis.name.removeprefix("λ = ")) * vector) < 1e-9 < mp.norm(vector)


def test_the_modes_add_up_to_the_entry():
    chart = next(block for block in plots.modes(subject(PAPER_2), (0, 0), Window(0, 6)) if isinstance(block, Chart))
    total, constant, pair, limit = chart.series
    assert "dominant" in constant.name and limit.y[0] == pytest.approx(1 / 7) and total.hover[3].startswith("1/9")
    for n, value in zip(total.x, total.y):
        assert constant.y[constant.x.index(n)] + pair.y[pair.x.index(n)] == pytest.approx(value, abs=1e-7)


def test_the_remainder_meets_and_touches_the_power():
    (chart,) = plots.remainder(subject(matrices.PAPER_1), 4, characteristic=True)
    power, remainder, meeting, touching = chart.series
    assert [(s.x, s.y) for s in (meeting, touching)] == [((-5,), (625,)), ((3,), (81,))]
    assert remainder.y == pytest.approx([22 * x**2 - 24 * x - 45 for x in power.x])
