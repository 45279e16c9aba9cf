import re

import pytest
from mpmath import mp

from matpow_core import MatpowError, solve
from matpow_core.explain import recurrences
from matpow_core.explain.document import Math
from tests.matrices import close, subject
from tests.typeset import evaluate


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
        ("a(n) = r*a(n-1) + d", "c", 0, [5, 17, 53]),
    ],
)
def test_the_closed_form_gives_the_terms(rule, start, first, terms):
    companion, blocks = recurrences.scalar(rule, start, 12, False)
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
        ("hello", "1", "one equation"),
        ("a(n) = a(n-1)^2", "1", "linear"),
        ("a(n) = a(2n) + a(n-1)", "1", "linear"),
        ("a(n) = n*a(n-1)", "1", "depend on n"),
        ("a(n) = a(n)", "1", "steps apart"),
        ("a(n) = a(n-99)", "1", "steps apart"),
        ("a(n) = a(n-2)", "1", "2 are needed"),
        ("a(n) = a(n-2)", "a(0) = 1, a(5) = 1", "consecutive"),
        ("a(n) = a(n-1) +", "1", "Cannot read"),
    ],
)
def test_refusals(rule, start, words):
    with pytest.raises(MatpowError, match=words):
        recurrences.scalar(rule, start, 12, False)


def test_the_trajectory():
    path = next(
        b for b in recurrences.vector(subject("0 1; 1 1"), "(0, 1)", 4, False) if getattr(b, "square", False)
    ).series[0]
    assert (path.x, path.y) == ((0, 1, 1, 2, 3), (1, 1, 2, 3, 5))
