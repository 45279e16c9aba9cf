"""A picture shows what its caption, its axes and its controls say that it shows."""

import re
from math import cos, pi

import numpy
import pytest
from mpmath import mp

from harness.samples import dense, ruin
from matpow_core import parts
from matpow_core.document.blocks import Grid, Text
from matpow_core.document.colours import BLUE, RED
from matpow_core.document.formats.html_grid import STYLE
from matpow_core.document.pictures import Chart
from matpow_core.views import chain, one_power, plots, sampling
from matpow_core.views.request import Window
from pages.widgets import figures
from tests.matrices import subject
from tests.screen import Screen
from tests.workings import derivation

TURN = "cos(2pi/7), -sin(2pi/7); sin(2pi/7), cos(2pi/7)"
CYCLE = "; ".join(" ".join(str(int(j == (i + 1) % 7)) for j in range(7)) for i in range(7))
WEEKLY = "a(n) = a(n-7)", ", ".join(f"a({i}) = {i}" for i in range(7))


def chart_in(blocks):
    return next(block for block in blocks if isinstance(block, Chart))


@pytest.mark.parametrize("last", [250, 1000, 5000])
def test_one_entry_of_a_rotation_has_a_dot_for_each_power(last):
    chart = plots.entries_chart(subject(TURN), [(0, 0)], Window(0, last))
    assert "a dot for each power" in chart.description and "Only" not in chart.description
    assert chart.series[0].y == pytest.approx([cos(2 * pi * n / 7) for n in range(last + 1)])


CROWDED = {
    "entries": lambda: plots.entries_chart(subject(CYCLE), subject(CYCLE).power.places, Window(0, 800)),
    "modes": lambda: chart_in(plots.modes(subject(CYCLE), (0, 0), Window(0, 5000))),
    "vector": lambda: chart_in(derivation(subject(TURN), parts.Vector("1 0", Window(0, 5000)))["plot"]().result),
    "recurrence": lambda: chart_in(derivation(None, parts.Recurrence(*WEEKLY, Window(0, 5000)))["plot"]().result),
}


@pytest.mark.parametrize("draw", CROWDED.values(), ids=CROWDED)
def test_a_chart_that_skips_powers_says_how_many_and_still_shows_the_cycle(draw):
    chart = draw()
    counts = chart.series[0].x
    assert f"Only {len(counts):,} of the {counts[-1] + 1:,} values" in chart.description
    assert "each power" not in chart.description and len({n % 7 for n in counts}) == 7
    assert figures.figure(chart)["data"][0]["mode"] == "markers"


@pytest.mark.parametrize("most", [250, 666, 1500])
def test_no_period_hides_between_the_powers_that_are_drawn(most):
    for last in range(most, 5001, 97):
        counts = sampling.whole_numbers(Window(3, last + 3), most)
        assert counts == sorted(set(counts)) and (counts[0], counts[-1], len(counts)) == (3, last + 3, most)
        assert all(len({n % period for n in counts}) == period for period in range(2, 25))


def test_a_path_that_skips_steps_is_not_joined_up():
    (chart,) = derivation(subject(TURN), parts.Vector("1 0", Window(0, 5000)))["plane"]().result
    assert "Only" in chart.description and figures.figure(chart)["data"][0]["mode"] == "markers"
    assert len({(round(x, 6), round(y, 6)) for x, y in zip(chart.series[0].x, chart.series[0].y)}) == 7


def test_a_film_says_when_it_skips_powers():
    whole, skipping = (plots.heat_map(subject(CYCLE), Window(0, last))[0] for last in (60, 420))
    assert "Only" not in whole.description and "Only 61 of the 421" in skipping.description
    assert len(set(skipping.frames)) == 7
    short, long = (chain.structure(subject(ruin(41)), "rows", "20: 1", last)[0] for last in (20, 100))
    assert short.steps == tuple(range(21)) and f"Only {len(long.steps)} of the 101" in long.description


@pytest.mark.parametrize(("text", "window"), [("2", Window(0, 2000)), ("1/2", Window(2000, 2010))])
def test_a_linear_chart_stays_linear_beyond_the_range_of_floats(text, window):
    chart = plots.entries_chart(subject(text), [(0, 0)], window)
    assert chart.scale == "linear" and "in units of 10" in chart.y_title and "log" not in chart.y_title
    true = (mp.mpf(mp.fraction(*map(int, f"{text}/1".split("/")[:2]))) ** n for n in chart.series[0].x)
    assert chart.series[0].y == pytest.approx([float(x / mp.mpf(10) ** chart.exponent) for x in true])
    assert 1 <= max(chart.series[0].y) < 10


def test_the_log_scale_says_that_it_leaves_out_zeros():
    with_zero, without = (plots.entries_chart(subject("2 1; 0 3"), [(0, j)], Window(0, 3, "log")) for j in (1, 0))
    assert "left out" in with_zero.description and "left out" not in without.description


def test_the_heat_map_has_the_imaginary_parts():
    (heat_map,) = plots.heat_map(subject("0 i; 1 0"), Window(0, 4))
    true = [numpy.linalg.matrix_power([[0, 1j], [1, 0]], n) for n in range(5)]
    frames = [[trace["z"] for trace in frame["data"]] for frame in figures.figure(heat_map)["frames"]]
    assert numpy.allclose([numpy.array(real) + 1j * numpy.array(imaginary) for real, imaginary in frames], true)
    assert not plots.heat_map(subject("0 1; 1 0"), Window(0, 4))[0].imaginary


def test_the_squares_carry_the_true_values_even_when_the_colours_are_scaled():
    (heat_map,) = plots.heat_map(subject("3 i; 0 -1"), Window(0, 3))
    real, imaginary = figures.figure(heat_map)["frames"][3]["data"]
    assert (real["text"], imaginary["text"]) == ([["27", "0"], ["0", "−1"]], [["0", "7"], ["0", "0"]])
    assert "divided" in heat_map.description and real["z"][0][0] == pytest.approx(1)


def test_a_large_complex_matrix_is_drawn_by_size_throughout():
    text = "; ".join(" ".join(["-2", "i", *"0" * 7][i] if i == j else "0" for j in range(9)) for i in range(9))
    (grid,) = (block for block in one_power.at(subject(text), 1) if isinstance(block, Grid))
    assert grid.is_complex and (grid.heights[0], grid.heights[10]) == (1, 0.5)
    Screen().open("formula", m=text, view="power", n=1).sees("blue shows the size")


@pytest.mark.parametrize("text", ["1/2 1/2; 1 0", "0 -1; 1 0", dense(41)], ids=["chain", "signs", "large"])
def test_heat_maps_agree_that_positive_is_blue_negative_red_and_zero_clear(text):
    (trace,) = figures.figure(plots.heat_map(subject(text), Window(0, 2))[0])["data"]
    assert trace["colorscale"][0][0] == 0 and trace["colorscale"][-1][0] == 1
    for place, colour in trace["colorscale"]:
        value = (trace["zmin"] + place * (trace["zmax"] - trace["zmin"])) / trace["zmax"]
        *rgb, opacity = map(float, re.findall("[0-9.]+", colour))
        assert opacity == pytest.approx(abs(value) ** (0.5 if len(trace["z"]) > 40 else 1))
        assert not value or tuple(rgb) == (BLUE if value > 0 else RED)
    assert "rgb({} {} {} / var(--height))".format(*BLUE) in STYLE and "rgb({} {} {} / calc(-1".format(*RED) in STYLE


@pytest.mark.parametrize("text", ["1 0; 0 -2", "1/4 0; 0 -1/2"])
def test_frames_beyond_the_range_of_floats_are_said_to_be_divided(text):
    (heat_map,) = plots.heat_map(subject(text), Window(3000, 3001))
    assert "divided" in heat_map.description and [frame[1][1] for frame in heat_map.frames] == pytest.approx([1, -1])


def test_a_chain_s_formula_has_the_colour_of_its_curve():
    chart, *rest = chain.movement(subject(ruin(12)), "rows", "10: 1", last=6, walkers=1, seed=1, state=9)
    (colour,) = {series.colour for series in chart.series if series.name == "10"}
    assert any(rf"\textcolor{{{colour}}}" in getattr(block, "tex", "") for block in rest)


def test_a_recurrence_says_why_it_has_no_chart():
    *_, caption = derivation(None, parts.Recurrence("a(n) = 2a(n-1)", "a(9) = 1", Window(0, 5)))["plot"]().result
    assert isinstance(caption, Text) and "start at $n = 9$" in caption.prose


def test_from_n_passing_a_typed_to_n_leaves_it_alone():
    student = Screen().open("plots", m="0 1; 1 1").type("To $n$", 30).type("From $n$", 40).sees("from 40 to 30")
    student.type("From $n$", 20).sees("a dot for each power")
    assert student.widget("To $n$", "number_input").value == 30


def test_a_typed_to_n_stays_even_if_it_is_the_default():
    student = Screen().open("plots", m="0 1; 1 1").type("To $n$", 30).type("To $n$", 10).type("From $n$", 4)
    assert student.widget("To $n$", "number_input").value == 10


def test_a_chart_of_no_entries_asks_for_one():
    Screen().open("plots", m="0 1; 1 1", show="chosen", entries="").sees("Choose at least one entry")
