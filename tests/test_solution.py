import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import flint
import numpy
import pandas
import pytest
import sympy

import matpow_core
from matpow_core import MatpowError, solve
from tests.matrices import KINDS

HALVES = sympy.Matrix([[sympy.Rational(1, 10), sympy.Rational(9, 10)], [1, 0]])


def test_the_exported_names():
    assert matpow_core.__all__ == ["MatpowError", "Solution", "n", "solve", "solve_recurrence"]


@pytest.mark.parametrize(
    "source",
    [
        [[0.1, "9/10"], [1, Fraction(0)]],
        HALVES,
        HALVES.evalf(),
        numpy.array([[0.1, 0.9], [1, 0]]),
        numpy.array([[0.1, 0.9], [1, 0]], dtype="float32"),
        pandas.DataFrame([[0.1, 0.9], [1, 0]]),
        pandas.DataFrame([[0.1, 0.9], [1, 0]], dtype="float32"),
    ],
)
def test_arrays_are_read_exactly(source):
    assert solve(source).matrix == HALVES and solve(source).labels is None


def test_a_frame_gives_names_and_is_aligned_by_them():
    solution = solve(pandas.DataFrame([[0.9, 0.1], [0, 1]], index=["a", "b"], columns=["b", "a"]))
    assert solution.labels == ("a", "b") and solution.matrix == HALVES


@pytest.mark.parametrize(
    "source",
    [
        None,
        3,
        [],
        [1, 2],
        ["12", "34"],
        [[1, 2], [3]],
        [[float("nan")]],
        [[10**5000]],
        numpy.zeros((2, 2, 2)),
    ],
    ids=range(9),
)
def test_other_things_are_refused(source):
    with pytest.raises(MatpowError):
        solve(source)


def test_powers():
    assert solve("1 2; 1 0").power(100) == sympy.Matrix([[1, 2], [1, 0]]) ** 100
    assert solve("0 1; 1 1").power(-5) * solve("0 1; 1 1").power(5) == solve("0 1; 1 1").power(0) == sympy.eye(2)
    assert solve("0 1; 1 1").power(10**6)[0, 1] == sympy.fibonacci(10**6)
    assert solve("0 -1; 1 0").power(10**9) == sympy.eye(2)


@pytest.mark.parametrize(
    ("text", "exponent", "words"),
    [
        ("1 1; 2 2", -1, "not invertible"),
        ("2", 10**9, "too long"),
        ("1", 10**10, "limit"),
        ("1", 0.5, "whole"),
    ],
)
def test_powers_that_cannot_be_had(text, exponent, words):
    with pytest.raises(MatpowError, match=words):
        solve(text).power(exponent)


def test_the_variable_gives_way_to_a_parameter():
    x, k = sympy.Symbol("x"), sympy.Symbol("k", real=True)
    assert solve("k 0; 0 k").minimal_polynomial == sympy.Poly(x - k, x)


def test_jupyter_shows_the_formula():
    shown = solve("2 1; 0 2")._repr_latex_()
    assert shown.startswith("$$") and "2^{n - 1}" in shown


def test_threads_get_the_same_answers_and_leave_the_precision_alone(monkeypatch):
    def everything(text):
        solution = solve(text)
        return str(solution.closed_form()), solution._repr_latex_(), solution.limit()

    texts = [KINDS[name] for name in ("5-cycle", "cube root of two", "surds", "tribonacci")]
    alone, interval = list(map(everything, texts)), sys.getswitchinterval()
    monkeypatch.setattr(flint.ctx, "prec", 5)
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            assert list(pool.map(everything, texts * 6)) == alone * 6
    finally:
        sys.setswitchinterval(interval)
    assert flint.ctx.prec == 5
