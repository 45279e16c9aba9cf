import pytest
from mpmath import mp

from harness.samples import PAPER_2
from matpow_core.document.pictures import Chart
from matpow_core.views import plots
from tests import matrices
from tests.matrices import KINDS, subject


@pytest.mark.parametrize("text", KINDS.values(), ids=KINDS)
@pytest.mark.parametrize(("first", "last"), [(0, 8), (2990, 3000)])
def test_dots_and_curves_are_the_power(text, first, last):
    numeric = subject(text).numeric
    *_, chart = plots.entries(numeric, ((0, numeric.size - 1),), first, last)
    for n in (first, last):
        true = (matrices.numbers(numeric.reading.matrix, {}) ** n)[0, numeric.size - 1]
        for series in chart.series:
            shown = series.y[series.x.index(n)]
            if not shown and (shown is None or not chart.logarithmic):
                assert abs(mp.re(true)) < 1e-30 * max(1, mp.mnorm(matrices.numbers(numeric.reading.matrix, {}) ** n, 1))
            else:
                assert shown == pytest.approx(
                    float(mp.log10(abs(true)) if chart.logarithmic else mp.re(true)), rel=1e-6, abs=1e-40
                )


def test_the_modes_add_up_to_the_entry():
    chart = next(block for block in plots.modes(subject(PAPER_2), (0, 0), 0, 6) if isinstance(block, Chart))
    total, constant, pair, limit = chart.series
    assert "dominant" in constant.name and limit.y[0] == pytest.approx(1 / 7) and total.hover[3].startswith("1/9")
    for n, value in zip(total.x, total.y):
        assert constant.y[constant.x.index(n)] + pair.y[pair.x.index(n)] == pytest.approx(value, abs=1e-7)


def test_the_remainder_meets_and_touches_the_power():
    (chart,) = plots.remainder(subject(matrices.PAPER_1), 4, characteristic=True)
    power, remainder, meeting, touching = chart.series
    assert [(s.x, s.y) for s in (meeting, touching)] == [((-5,), (625,)), ((3,), (81,))]
    assert remainder.y == pytest.approx([22 * x**2 - 24 * x - 45 for x in power.x])
