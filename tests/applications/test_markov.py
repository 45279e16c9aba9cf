from math import gcd
from random import Random

import numpy
import pytest
import sympy
from sympy import Rational

from matpow_core import solve
from matpow_core.applications.markov import Chain
from matpow_core.document.plain import plain_prose
from matpow_core.views import markov
from tests.matrices import EHRENFEST, OZ, RUIN, as_text, subject


def test_gamblers_ruin():
    chain = Chain(subject(RUIN).power, False)
    assert [(c.states, c.recurrent, c.period) for c in chain.classes] == [
        ((0,), True, 1),
        ((1, 2, 3), False, 2),
        ((4,), True, 1),
    ]
    assert [chain.absorption(i)[0] for i in chain.transient] == [
        Rational(3, 4),
        Rational(1, 2),
        Rational(1, 4),
    ]
    assert chain.expected_steps == [3, 4, 3]


def test_ehrenfest_has_an_average_but_no_limit():
    chain = Chain(subject(EHRENFEST).power, False)
    assert [c.period for c in chain.classes] == [2] and solve(EHRENFEST).limit() is None
    assert chain.stationary == [[Rational(x, 16) for x in (1, 4, 6, 4, 1)]]
    assert "no limit" in markov.long_term(subject(EHRENFEST), False)[1].prose


@pytest.mark.parametrize("seed", range(60))
def test_sparse_chains_against_iteration(seed):
    random, by_columns = Random(seed), bool(seed % 2)
    size = random.randint(2, 6)
    steps = [random.choices(range(size), k=random.randint(1, 2)) for _ in range(size)]
    exact = sympy.Matrix([[Rational(row.count(j), len(row)) for j in range(size)] for row in steps])
    chain, P = (
        Chain(subject(as_text(exact.T if by_columns else exact)).power, by_columns),
        numpy.array(exact, float),
    )
    powers = [numpy.linalg.matrix_power(P, n) for n in range(1, 61)]
    average = numpy.linalg.matrix_power(P, 6000) @ sum(powers) / 60
    assert numpy.allclose(numpy.array(chain.average, float), average)
    for found in chain.classes:
        i = found.states[0]
        assert found.period == gcd(*(n for n, power in enumerate(powers, 1) if power[i, i] > 0))
        assert found.recurrent == (average[i, i] > 1e-9)
    assert len(chain.stationary) == len((exact.T - sympy.eye(size)).nullspace())
    assert all(sympy.Matrix([x]) * exact == sympy.Matrix([x]) and sum(x) == 1 for x in chain.stationary)
    if states := chain.transient:
        Q = P[numpy.ix_(states, states)]
        waiting = sum(numpy.linalg.matrix_power(Q, n).sum(axis=1) for n in range(3000))
        assert numpy.allclose(list(map(float, chain.expected_steps)), waiting)


@pytest.mark.parametrize(
    ("text", "ways"),
    [
        (OZ, ("rows",)),
        ("0.4 0.3; 0.6 0.7", ("columns",)),
        ("0 1; 1 0", ("rows", "columns")),
        ("1-p p; q 1-q", ("rows",)),
    ],
)
def test_the_way_round_is_detected(text, ways):
    assert markov.detect(subject(text)).ways == ways


@pytest.mark.parametrize(
    ("text", "words", "repairs"),
    [
        ("0.33 0.66; 0.1 0.9", "rounding", {"rows": "1/3 2/3\n1/10 9/10"}),
        ("3 1; 1 1", "counts", {"rows": "3/4 1/4\n1/2 1/2", "columns": "3/4 1/2\n1/4 1/2"}),
        ("2 -1; 0 1", "row 1, column 2 is −1", {}),
        ("0.5 0.2; 0.1 0.1", "row 1 sums to 0.7", {}),
    ],
)
def test_other_matrices_get_a_reason(text, words, repairs):
    verdict = markov.detect(subject(text))
    reason, *offers = verdict.blocks
    assert not verdict.ways and words in plain_prose(reason.prose)
    assert {f"{offer.label.split()[2]}s": offer.text for offer in offers} == repairs


def test_the_simulation_is_seeded_and_follows_the_formula():
    *_, film, chart = markov.movement(subject("0.4 0.3; 0.6 0.7"), True, "3 1", 5, 100_000, 7)
    assert film.frames[1] == (pytest.approx((0.375, 0.625)),)
    line, dots = chart.series[:2]
    assert dots.y == pytest.approx([line.y[line.x.index(n)] for n in dots.x], abs=0.01)
    charts = [markov.movement(subject("0.4 0.3; 0.6 0.7"), True, "3 1", 5, 100_000, seed)[-1] for seed in (7, 8)]
    assert charts[0] == chart != charts[1]
