from math import gcd
from random import Random

import numpy
import pytest
import sympy
from sympy import Rational

from harness.samples import as_text
from matpow_core import solve
from matpow_core.applications.markov import Chain
from tests.matrices import EHRENFEST, RUIN, subject


def test_gamblers_ruin():
    chain = Chain(subject(RUIN).power, by_columns=False)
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
    chain = Chain(subject(EHRENFEST).power, by_columns=False)
    assert [c.period for c in chain.classes] == [2] and solve(EHRENFEST).limit() is None
    assert chain.stationary == [[Rational(x, 16) for x in (1, 4, 6, 4, 1)]]


@pytest.mark.parametrize("seed", range(60))
def test_sparse_chains_against_iteration(seed):
    random, by_columns = Random(seed), bool(seed % 2)
    size = random.randint(2, 6)
    steps = [random.choices(range(size), k=random.randint(1, 2)) for _ in range(size)]
    exact = sympy.Matrix([[Rational(row.count(j), len(row)) for j in range(size)] for row in steps])
    chain, P = (
        Chain(subject(as_text(exact.T if by_columns else exact)).power, by_columns=by_columns),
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
