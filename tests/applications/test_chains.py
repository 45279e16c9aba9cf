from math import gcd
from random import Random

import numpy
import pytest
import sympy
from sympy import Rational, oo

from matpow_core import MatpowError, solve
from matpow_core.applications.chains.chain import Chain
from matpow_core.applications.chains.chances import as_chances
from matpow_core.applications.chains.reaching import Reaching
from tests.chains import by_iteration, sparse, text_of
from tests.matrices import EHRENFEST, RUIN, subject

p, q = sympy.symbols("p q", real=True)
AT = {p: Rational(2, 7)}


def floats(values):
    return numpy.array(sympy.Matrix(values).xreplace(AT), float).squeeze()


def test_gamblers_ruin():
    classes, chain = Chain.of(subject(RUIN).power, "rows").classes, solve(RUIN).chain()
    assert [(c.states, c.recurrent, c.period) for c in classes] == [
        ((0,), True, 1),
        ((1, 2, 3), False, 2),
        ((4,), True, 1),
    ]
    assert chain.hitting_probabilities(target=[0]) == [Rational(x, 4) for x in (4, 3, 2, 1, 0)]
    assert chain.hitting_probabilities([1], avoid=[3]) == [0, 1, Rational(1, 2), 0, 0]
    assert chain.hitting_times([0, 4]) == [0, 3, 4, 3, 0] and chain.hitting_times([0]) == [0, oo, oo, oo, oo]
    assert chain.return_times() == [1, oo, oo, oo, 1]


def test_ehrenfest_has_a_stationary_distribution_but_no_limit():
    assert solve(EHRENFEST).limit() is None
    assert solve(EHRENFEST).chain().stationary() == [[Rational(x, 16) for x in (1, 4, 6, 4, 1)]]


def test_parameters_stay_letters():
    for chain in (solve("1-p p; q 1-q").chain(), solve("1-p q; p 1-q").chain()):
        assert chain.stationary() == [[q / (p + q), p / (p + q)]]
        assert chain.hitting_times([1]) == [1 / p, 0] and chain.return_times() == [(p + q) / q, (p + q) / p]


@pytest.mark.parametrize("seed", range(60))
def test_sparse_chains_against_iteration(seed):
    exact, way = sparse(seed), ("rows", "columns")[seed % 2]
    chain, P = Chain.of(subject(text_of(exact, way)).power, way), floats(exact)
    powers, late = [numpy.linalg.matrix_power(P, n) for n in range(1, 61)], numpy.linalg.matrix_power(P, 60_000)
    average = late @ sum(powers) / 60
    assert numpy.allclose(floats(chain.field.exprs(chain.average)), average)
    for limit, power in zip(chain.limits(chain.period), [P**0 * numpy.eye(len(P)), *powers]):
        assert numpy.allclose(floats(chain.field.exprs(limit)), late @ power)
    for found in chain.classes:
        i = found.states[0]
        assert found.period == gcd(*(n for n, power in enumerate(powers, 1) if power[i, i] > 0))
        assert found.recurrent == (average[i, i] > 1e-9)
    if states := chain.transient:
        visits = numpy.linalg.inv(numpy.eye(len(states)) - P[numpy.ix_(states, states)])
        assert numpy.allclose(floats(chain.field.exprs(chain.visits)), visits)


@pytest.mark.parametrize("seed", range(60))
def test_the_library_against_plain_linear_algebra(seed):
    exact, way, random = sparse(seed), ("rows", "columns")[seed % 2], Random(seed)
    chain, P, size = solve(text_of(exact, way)).chain(by=way), floats(exact), exact.rows
    assert len(chain.stationary()) == size - numpy.linalg.matrix_rank(P - numpy.eye(size))
    assert all(
        numpy.allclose(floats(x) @ P, floats(x)) and numpy.isclose(sum(floats(x)), 1) for x in chain.stationary()
    )
    first, *others = random.sample(range(size), min(size, 3))
    target, avoid = [first, *others[1 : seed % 3]], others[: seed // 2 % 2]
    chances, times = by_iteration(P, target, avoid)
    assert numpy.allclose(floats(chain.hitting_probabilities(target, avoid)), chances)
    assert numpy.allclose(floats(chain.hitting_times(target, avoid)), numpy.where(chances > 1 - 1e-9, times, numpy.inf))
    reaching = Reaching(chain._chain, target, avoid)
    assert numpy.allclose(floats(chain._by_state(reaching.successful_times.values)), times)
    for i, time in enumerate(floats(chain.return_times())):
        chances, times = by_iteration(P, [i])
        assert numpy.isclose(time, 1 + P[i] @ times if P[i] @ chances > 1 - 1e-9 else numpy.inf)


@pytest.mark.parametrize(
    "text", ["6p 1-6p; q-2/3 5/3-q", "1/2+x 1/2-x; x-0.499 1.499-x", "-a 1+a; 1/b 1-1/b", "p^2 1-p^2; 1-100p 100p"]
)
def test_stand_ins_make_it_a_chain(text):
    matrix = solve(text).matrix
    assert all(x > 0 for x in matrix.xreplace(as_chances(matrix, {}))) and solve(text).chain().stationary()


@pytest.mark.parametrize(
    ("text", "by", "words"),
    [
        ("1 2; 3 4", None, "Row 1 sums to 3. Column 1 sums to 4"),
        ("1/2 1/2; 0 1", "columns", "by columns, which must each sum to 1. Column 1 sums to 1/2"),
        ("p q; q p", None, r"sums to p \+ q"),
        ("2 -1; 0 1", None, "Row 1, column 2 is -1"),
        ("1-p p; -p 1+p", None, "No values"),
        ("1", "row", "rows"),
    ],
)
def test_what_is_no_chain_is_refused(text, by, words):
    with pytest.raises(MatpowError, match=words):
        solve(text).chain(by)


@pytest.mark.parametrize(
    ("target", "avoid"), [([], []), ([5], []), ([-1], []), (["a"], []), ([0], [0]), (None, []), ([0.5], [])]
)
def test_bad_states_are_refused(target, avoid):
    with pytest.raises(MatpowError, match="state"):
        solve(RUIN).chain().hitting_probabilities(target, avoid)
