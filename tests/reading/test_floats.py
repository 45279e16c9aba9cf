"""Saved floats are read as what they stood for; shorter decimals stay exact."""

import numpy
import pandas
import pytest
import sympy
from sympy import Rational

from matpow_core import solve
from matpow_core.reading.matrix import read

THIRDS = [[1 / 3, 2 / 3], [0.5, 0.5]]


@pytest.mark.parametrize(
    ("cell", "meant"),
    [
        ("0.3333333333333333", "1/3"),
        ("-0.6666666666666666", "-2/3"),
        ("0.666666666666667", "2/3"),
        ("1.000000000000000056e-01", "1/10"),
        ("0.14285714285714285714285714", "1/7"),
        (repr(1234 / 56789), "1234/56789"),
        (repr(1000 / 7), "1000/7"),
        (repr(1 / 3e6), "1/3000000"),
        ("0.3333333333333333+0.5j", "1/3+i/2"),
        ("0.3333333333333333j", "i/3"),
        ("3.333333333333333D-01", "1/3"),
        ("3.333333333333333*^-1", "1/3"),
        ("0.333333333333333*p", "p/3"),
    ],
)
def test_a_small_fraction_is_recognised(cell, meant):
    assert solve(cell).matrix == solve(meant).matrix and "saved floats" in read(cell).notes[0]


@pytest.mark.parametrize(
    "cell",
    ["0.33333333333333", "2.000000000000001", "3.00000000000000000001", "3.141592653589793", "1234567890123456.5"],
)
def test_other_numbers_stay_as_typed(cell):
    assert solve(cell).matrix[0] == Rational(cell) and not read(cell).notes


def test_thirds_make_a_chain_from_every_source(tmp_path):
    pandas.DataFrame(THIRDS).to_csv(tmp_path / "m.csv")
    pandas.DataFrame(THIRDS).to_excel(tmp_path / "m.xlsx")
    numpy.savetxt(tmp_path / "m.txt", THIRDS)
    for source in (THIRDS, numpy.array(THIRDS), sympy.Matrix(THIRDS), *tmp_path.iterdir()):
        assert solve(source).limit() == sympy.Matrix([[3, 4], [3, 4]]) / 7


def test_the_noise_of_a_subtraction_is_removed_but_not_a_small_probability():
    assert solve([[0.7, 0.3, 1 - 0.7 - 0.3], [1 - 0.9, 0.9, 0], [0, 1 - 2 / 3, 2 / 3]]).matrix == (
        solve("0.7 0.3 0; 0.1 0.9 0; 0 1/3 2/3").matrix
    )
    rare = solve([[1.0, 1.2345678901234567e-20], [0, 1]])
    assert rare.matrix[0, 1] == Rational("1.2345678901234567e-20") and rare.limit()[0, 1] == 1


def random_chain(seed, way):
    random = numpy.random.default_rng(seed)
    size = random.integers(2, 7)
    if way in ("rows", "columns"):
        chain = random.random((size, size)) * (random.random((size, size)) < 0.7) + numpy.eye(size)
        chain /= chain.sum(axis=1, keepdims=True)
        return chain if way == "rows" else chain.T
    chain = sum(weight * random.permutation(numpy.eye(size)) for weight in random.dirichlet(numpy.ones(4)))
    return chain if way == "both" else (chain + chain.T + 2 * numpy.eye(size)) / 4


@pytest.mark.parametrize("way", ["rows", "columns", "both", "symmetric"])
@pytest.mark.parametrize("seed", range(10))
def test_a_saved_chain_sums_to_exactly_one_and_barely_moves(seed, way):
    chain = random_chain(seed, way)
    matrix = solve(chain).matrix
    assert way == "columns" or all(sum(row) == 1 for row in matrix.tolist())
    assert way == "rows" or all(sum(column) == 1 for column in matrix.T.tolist())
    assert way != "symmetric" or matrix.is_symmetric()
    values = numpy.array(matrix, dtype=float)
    assert abs(values - chain).max() < 1e-14 and ((values > 0) == (chain > 0)).all()


def test_the_library_says_so_and_can_keep_the_digits(caplog):
    solve(THIRDS)
    assert "saved floats" in caplog.text and "keep_digits=True" in caplog.text
    assert solve(THIRDS, keep_digits=True).matrix[0] == Rational("0.3333333333333333")
