import re

import pytest
from mpmath import mp

from matpow_core import MatpowError, solve
from matpow_core.document.maths import Math
from matpow_core.reading.recurrence import read_vector
from matpow_core.views import recurrences
from matpow_core.views.request import Window
from tests.matrices import close, subject
from tests.read_back import evaluate


@pytest.mark.parametrize(
    ("rule", "start", "first", "terms"),
    [
        ("a(n) = a(n-1) + a(n-2)", "0, 1", 0, [0, 1, 1, 2, 3, 5]),
        ("a_{n+2} = a_{n+1} + a_n", "a_1 = 1, a_2 = 3", 1, [1, 3, 4, 7, 11]),
        ("T(n) = 2T(n-1) + 1", "0", 0, [0, 1, 3, 7, 15]),
        ("x[n+1] - x[n] = 3", "x(0) = 2", 0, [2, 5, 8]),
        ("aₙ = 4aₙ₋₁ − 4aₙ₋₂", "a(1) = 4, a(0) = 1", 0, [1, 4, 12, 32]),
        ("2u(n+2) = u(n+1) + u(n)", "0 8", 0, [0, 8, 4, 6, 5]),
        ("a(n) = -a(n-2)", "1, sqrt(4)", 0, [1, 2, -1, -2, 1]),
        ("a(n) = a(n-1) + a(n-2) + a(n-3)", "0 0 1", 0, [0, 0, 1, 1, 2, 4, 7]),
        ("a(n) = a(n-1) + a(n-2)", "{a(1): 1, a(0): 2}", 0, [2, 1, 3, 4]),
        ("a(n) = a(n-1) + a(n-2)", "{1: 1, 2: 3}", 1, [1, 3, 4, 7]),
        ("a(n) = a(n-1) + a(n-2)", "{'a0': 2, 'a1': 1}", 0, [2, 1, 3, 4]),
        ("a[n] = a[n-1] + a[n-2]", "{a[0] == 2, a[1] == 1}", 0, [2, 1, 3, 4]),
        ("a(n) = a(n-1) + a(n-2)", "c(2, 1)", 0, [2, 1, 3, 4]),
        ("a(n) = 2a(n-1)", "{0: 3}", 0, [3, 6, 12]),
        ("a(n) = r*a(n-1) + d", "c", 0, [5, 17, 53]),
    ],
)
def test_the_closed_form_gives_the_terms(rule, start, first, terms):
    companion, blocks = recurrences.sequence(rule, start, Window(0, 12))
    assert solve(companion).matrix.is_square
    formula = next(b.tex for b in blocks if isinstance(b, Math) and re.match(r"\w_\{n\}", b.tex) and "sum" not in b.tex)
    for n, term in enumerate(terms, first):
        value = evaluate(
            re.split(r" = |\\approx", formula)[1], {"n": n, "r": mp.mpf(3), "d": mp.mpf(2), "c": mp.mpf(5)}
        )
        assert close(value, mp.mpf(term), 1e-4 if "approx" in formula else 1e-30)


@pytest.mark.parametrize(
    ("rule", "start", "words"),
    [
        ("a_n = 3a_n-1 - 2a_{n-2}", "1, 1", "brackets"),
        ("a_{n+1} = a_n + b_n", "1", "“b_n” is a second sequence"),
        ("aₙ₊₁ = aₙ + 2βₙ", "1", "second sequence, β"),
        ("x(n+1) = x(n) + r y(n-1)", "1", "second sequence, y"),
        ("S_{n+1} = S_n - I_n", "1", "second sequence, I"),
        ("u_{n+1} = v_n, v_{n+1} = u_n", "1", "second sequence, v"),
        ("a_{n+1} = a_n + a_k", "1", "not indexed by n"),
        ("a(n) = a(n-1) + cos(n)", "1", "depend on n"),
        ("hello", "1", "one equation"),
        ("a(n) = a(n-1)^2", "1", "linear"),
        ("a(n) = a(2n) + a(n-1)", "1", "linear"),
        ("a(n) = n*a(n-1)", "1", "depend on n"),
        ("a(n) = a(n)", "1", "steps apart"),
        ("a(n) = a(n-99)", "1", "steps apart"),
        ("a(n) = a(n-2)", "1", "2 are needed"),
        ("a(n) = 2a(n-1)", "", "is empty"),
        ("a(n) = a(n-2)", "a(0) = 1, a(5) = 1", "consecutive"),
        ("a(n) = a(n-1) +", "1", "Cannot read"),
    ],
)
def test_refusals(rule, start, words):
    with pytest.raises(MatpowError, match=words):
        recurrences.sequence(rule, start, Window(0, 12))


@pytest.mark.parametrize("text", ["c(0, 3)", "x0 <- c(0, 3)", "{0, 3}", "np.array([0, 3])", "{'Down': 3}", "Down = 3"])
def test_a_start_vector_as_programs_write_it(text):
    assert read_vector(text, 2, "Start value", ("Up", "Down")) == [0, 3]


def test_rounded_weights_are_mentioned_before_the_long_run():
    *_, caution, offer, _, _ = recurrences.sequence("a(n) = 0.333a(n-1) + 0.666a(n-2)", "0, 5", Window(0, 12))[1]
    assert "0.999" in caution.prose and offer.replaces == "rule"
    assert "**converges** to $3$" in recurrences.sequence(offer.text, "0, 5", Window(0, 12))[1][-2].prose


def test_the_trajectory():
    path = next(
        b for b in recurrences.vector(subject("0 1; 1 1"), "(0, 1)", Window(0, 4)) if getattr(b, "square", False)
    ).series[0]
    assert (path.x, path.y) == ((0, 1, 1, 2, 3), (1, 1, 2, 3, 5))
