"""Matrices above 40×40, which get what multiplying and linear solves can give."""

import json
from fractions import Fraction

import numpy
import pytest

from harness.samples import ruin
from matpow.command import main
from matpow_core import MatpowError, parts, runs, solve
from matpow_core.document.blocks import Table, opened
from matpow_core.document.formats import FORMATS, html_grid
from matpow_core.document.pictures import Chart
from matpow_core.document.plain import plain_prose
from matpow_core.views import chain, entered, one_power, plots, windows
from matpow_core.views.request import Source, Window
from matpow_core.views.sources import subject_of
from pages.widgets import snakes

GAME = Source(snakes.TEXT, names=snakes.NAMES)
P = numpy.array([[float(Fraction(cell)) for cell in row.split()] for row in snakes.TEXT.splitlines()])


def cycle(size, entry="1"):
    return "\n".join(" ".join(entry if j == (i + 1) % size else "0" for j in range(size)) for i in range(size))


def answer(source, part):
    (step,) = runs.worked_out(source, part)
    return list(opened(step.with_reasons))


def test_the_library_gives_one_power_and_the_chains_results():
    game = solve(snakes.TEXT)
    assert numpy.allclose(numpy.array(game.power(30), dtype=float), numpy.linalg.matrix_power(P, 30))
    assert game.power(6)[0, 100] == 0 < game.power(7)[0, 100]  # The shortest game has seven throws.
    times = numpy.linalg.solve(numpy.eye(100) - P[:100, :100], numpy.ones(100))
    assert numpy.allclose(numpy.array(game.chain().hitting_times([100])[:100], dtype=float), times)
    assert round(times[0], 3) == 39.225


def test_the_largest_size_has_the_textbook_chances_of_ruin_and_an_inverse():
    odds = Fraction(3, 2)
    assert solve(ruin(128)).chain().hitting_probabilities([127]) == [
        (odds**i - 1) / (odds**127 - 1) for i in range(128)
    ]
    assert solve(cycle(128, "2")).power(-1)[1, 0] == Fraction(1, 2)
    with pytest.raises(MatpowError, match="not invertible"):
        solve(snakes.TEXT).power(-1)


@pytest.mark.parametrize(
    "ask",
    [
        lambda s: s.closed_form(),
        lambda s: s.minimal_polynomial,
        lambda s: s.characteristic_polynomial,
        lambda s: s.jordan(),
        lambda s: s.limit(),
        lambda s: s.evaluate("A^n"),
    ],
)
def test_the_formula_says_what_its_limit_is(ask):
    with pytest.raises(MatpowError, match="up to 40×40"):
        ask(solve(cycle(41)))


def test_the_command_gives_one_power(capsys):
    assert main(["solve", cycle(41), "--n", "41", "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["power"]["matrix"] == numpy.eye(41, dtype=int).astype(str).tolist()
    assert main(["solve", cycle(41), "--n", "2"]) == 0 and main(["solve", cycle(41)]) == 1


def test_the_plots_agree_with_floats():
    game = subject_of(GAME)
    (chart,), (heat_map,) = plots.entries(game, ((0, 100),), Window(0, 40)), plots.heat_map(game, Window(0, 64))
    assert numpy.allclose(chart.series[0].y, [numpy.linalg.matrix_power(P, n)[0, 100] for n in range(41)])
    assert numpy.allclose(heat_map.frames, [numpy.linalg.matrix_power(P, n) for n in (0, 1, 4, 16, 64)])
    bars = chain.structure(game, "rows", "0: 1", 50)[0]
    assert numpy.allclose(bars.frames[-1][0], numpy.linalg.matrix_power(P, 50)[0]) and bars.steps[-1] == 50


@pytest.mark.parametrize(
    ("text", "window"),
    [
        (snakes.TEXT, Window(0, 113)),
        (cycle(50), Window(0, 50)),
        (cycle(50, "1e350"), Window(0, 12, "signed")),
        (cycle(50, "0"), Window(0, 50)),
    ],
    ids=["settles", "cycles", "grows", "zero"],
)
def test_the_window_comes_from_rough_eigenvalues(text, window):
    assert windows.suggested(subject_of(Source(text))) == window


def test_each_question_about_the_game_has_its_answer():
    for part in (parts.Reaching(targets=(100,)), parts.Absorption()):
        table = next(block for block in answer(GAME, part) if isinstance(block, Table))
        assert list(map(plain_prose, table.rows[0])) == ["0", "1", "39.2251…"]
    blocks = answer(GAME, parts.Chance(target=100, n=30))
    assert f"{numpy.linalg.matrix_power(P, 30)[0, 100]:.7f}" in blocks[1].prose and isinstance(blocks[3], Chart)
    assert "up to 40 states" in answer(GAME, parts.LongRun())[-1].prose
    assert "in the order 0 to 99." in FORMATS["text"]("", answer(GAME, parts.Absorption()))


def test_a_long_period_is_not_listed():
    assert any("period 41" in getattr(block, "prose", "") for block in answer(Source(cycle(41)), parts.LongRun()))


def test_a_picture_of_the_matrix_is_one_image():
    for grid in (entered.summary(GAME).echo[0], one_power.at(subject_of(GAME), 10**9)[0]):
        assert html_grid.heat_map(grid).startswith('<img class="heat"') and len(grid.heights) == 101**2
