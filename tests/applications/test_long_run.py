import pytest
import sympy
from mpmath import mp

from matpow_core import MatpowError, solve
from matpow_core.applications.long_run import Behaviour, long_run
from matpow_core.document.blocks import Chart
from matpow_core.document.plain import plain_prose
from matpow_core.views import one_power as values
from matpow_core.views import plots
from tests import matrices
from tests.matrices import EHRENFEST, KINDS, OZ, PAPER_2, subject

SALEM = "0 1 0 0; 0 0 1 0; 0 0 0 1; -1 1 1 1"  # Two roots on the unit circle, and one outside it.


@pytest.mark.parametrize(
    ("text", "behaviour", "degree", "period"),
    [
        ("1 0; 0 1", Behaviour.SETTLES, 0, 1),
        ("0 1; 0 0", Behaviour.SETTLES, 0, 1),
        ("1/2 1; 0 1/2", Behaviour.CONVERGES, 1, 1),
        ("1 1e-90; 0 1-1e-90", Behaviour.CONVERGES, 0, 1),
        ("1 1e-90; 0 1+1e-90", Behaviour.EXPONENTIAL, 0, 1),
        (KINDS["close eigenvalues"], Behaviour.EXPONENTIAL, 0, 1),
        (EHRENFEST, Behaviour.CYCLES, 0, 2),
        (KINDS["5-cycle"], Behaviour.CYCLES, 0, 5),
        (KINDS["seventh of a turn"], Behaviour.CYCLES, 0, 7),
        ("-1 0 0; 0 0 -1; 0 1 -1", Behaviour.CYCLES, 0, 6),
        ("i 0; 0 1/2", Behaviour.CYCLES, 0, 4),
        ("3/5 -4/5; 4/5 3/5", Behaviour.BOUNDED, 0, 1),
        ("cos(1) -sin(1); sin(1) cos(1)", Behaviour.BOUNDED, 0, 1),
        ("3/5+4i/5", Behaviour.BOUNDED, 0, 1),
        ("-1 1 0; 0 -1 1; 0 0 -1", Behaviour.POLYNOMIAL, 2, 1),
        (SALEM, Behaviour.EXPONENTIAL, 0, 1),
        ("2 1 0; 0 2 0; 0 0 -2", Behaviour.EXPONENTIAL, 1, 1),
    ],
)
def test_behaviour(text, behaviour, degree, period):
    run = long_run(subject(text).power.form)
    assert (run.behaviour, run.degree, run.period) == (behaviour, degree, period)
    assert (solve(text).limit() is None) == (behaviour not in (Behaviour.SETTLES, Behaviour.CONVERGES))


def test_limits():
    assert solve(PAPER_2).limit() == sympy.Matrix([[1, 3, 3]] * 3) / 7
    assert solve(OZ).limit() == sympy.Matrix([[2, 1, 2]] * 3) / 5
    assert str(solve("1 p; 0 1/2").limit()[0, 1]) == "2*p"
    with pytest.raises(MatpowError, match="values"):
        solve("1-p p; q 1-q").limit()


def test_the_sentence_gives_the_rate():
    assert "shrinks like (1/3)ⁿ" in plain_prose(plots.verdict(subject(PAPER_2))[0].prose)
    assert "grows like 1.000000001ⁿ" in plain_prose(plots.verdict(subject(KINDS["close eigenvalues"]))[-1].prose)


@pytest.mark.parametrize(
    ("text", "words", "mended"),
    [
        ("0.333 0.666; 0.5 0.5", "row 1 sums to 0.999", "1/3 2/3; 1/2 1/2"),
        ("0.5 0.334; 0.5 0.668", "column 2 sums to 1.002", "1/2 1/3; 1/2 2/3"),
    ],
)
def test_sums_of_nearly_one_are_mentioned_before_the_long_run(text, words, mended, caplog):
    rounded = subject(text)
    statements = plots.verdict(rounded), plots.modes(rounded, (0, 0), 0, 5), plots.closing_step(rounded).lead
    for caution, offer, *_ in statements:
        assert words in plain_prose(caution.prose)
        assert solve(offer.text).matrix == solve(mended).matrix
        assert "converges" in plots.verdict(subject(offer.text))[0].prose
    solve(text).limit()
    assert "nearly 1" in caplog.text


@pytest.mark.parametrize("text", ["0.99", "0.5 0.4; 0.3 0.3", "0.5 0.5; 0.49 0.51"])
def test_other_matrices_get_no_such_caution(text):
    assert "nearly" not in plots.verdict(subject(text))[0].prose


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
    (chart,) = plots.remainder(subject(matrices.PAPER_1), True, 4)
    power, remainder, meeting, touching = chart.series
    assert [(s.x, s.y) for s in (meeting, touching)] == [((-5,), (625,)), ((3,), (81,))]
    assert remainder.y == pytest.approx([22 * x**2 - 24 * x - 45 for x in power.x])


def test_huge_values_are_given_by_their_digits():
    matrix, note = values.at(subject("0 1; 1 1"), 10**6)
    assert r"1.953282129 \times 10^{208987}" in matrix.tex and "208,988 digits" in note.prose
    assert r"0.1428571429" in values.at(subject(PAPER_2), 10**9)[0].tex
