import pytest

from matpow_core import parts, solve
from matpow_core.document.blocks import Offer, Text
from matpow_core.reading.vectors import read_vector
from matpow_core.views import recurrences
from matpow_core.views.request import Window
from tests.matrices import subject
from tests.workings import derivation


def answer(rule, values):
    return derivation(None, parts.Recurrence(rule, values, Window(0, 12)))["question"]().with_reasons


@pytest.mark.parametrize("text", ["c(0, 3)", "x0 <- c(0, 3)", "{0, 3}", "np.array([0, 3])", "{'Down': 3}", "Down = 3"])
def test_a_start_vector_as_programs_write_it(text):
    assert read_vector(text, 2, "Start value", ("Up", "Down")) == [0, 3]


def test_rounded_weights_are_mentioned_before_the_long_run():
    *_, caution, offer, _, _ = answer("a(n) = 0.333a(n-1) + 0.666a(n-2)", "0, 5")
    assert "0.999" in caution.prose and isinstance(offer, Offer) and offer.replaces == "rule"
    assert "**converges** to $3$" in answer(offer.text, "0, 5")[-2].prose


def test_the_matrix_for_a_link_is_the_one_in_the_working():
    found = solve(recurrences.matrix("a(n+1) = 0.5a(n) + sqrt(2) b(n)\nb(n+1) = p^2 a(n) + 3", "1, 2")).matrix
    assert found == solve("1/2 sqrt(2) 0; p^2 0 3; 0 0 1").matrix


def test_a_formula_that_breaks_down_at_the_stand_ins_only_loses_its_chart():
    blocks = answer("(4p - 1)a(n+1) = a(n)", "1")
    assert any(isinstance(block, Text) and "provided that" in block.prose for block in blocks)


def test_the_trajectory():
    (chart,) = derivation(subject("0 1; 1 1"), parts.Vector("(0, 1)", Window(0, 4)))["plane"]().result
    assert (chart.series[0].x, chart.series[0].y) == ((0, 1, 1, 2, 3), (1, 1, 2, 3, 5))


@pytest.mark.parametrize(("last", "provisos"), [("a(n-3)", 0), ("p a(n-3)", 1)])
def test_a_general_solution_has_one_legend_and_no_needless_proviso(last, provisos):
    words = " ".join(x.prose for x in answer(f"a(n) = a(n-1) + a(n-2) + {last}", "") if isinstance(x, Text))
    assert (words.count("are the roots of"), words.count("coincide")) == (1, provisos)


def test_a_system_is_checked_past_the_values_that_fixed_its_constants():
    part = parts.Recurrence("u(n+1) = 2u(n) + 3v(n)\nv(n+1) = 2u(n) + v(n)", "u(0) = 1, v(0) = 1", Window(0, 5))
    _, *lines = derivation(None, part)["recurrence-check"]().lead
    assert [(line.sides[0].tex, line.sides[-1].tex) for line in lines] == [("u_{2}", "19"), ("v_{2}", "13")]
