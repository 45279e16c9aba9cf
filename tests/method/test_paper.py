"""The four examples of N. Halidias, "On the computation of the nth power of a matrix", less its misprints."""

from sympy import Matrix, Rational, cos, pi, sin, sqrt

from harness.samples import PAPER_2
from matpow_core import n, solve
from matpow_core.method.interpolation import equations
from matpow_core.method.modes import as_exprs
from tests.matrices import PAPER_1, PAPER_3, subject


def written(formula):
    return as_exprs([formula])[0]


def same(x, y):
    return all((x - y).subs(n, i).doit().expand() == 0 for i in range(13))


def assert_system(form, expected):
    found = {equation.row: written(equation.left) for equation in equations(form)}
    assert found.keys() == expected.keys()
    assert all(same(found[row], expected[row]) for row in expected)


def assert_coefficients(form, *expected):
    found = [written(form.formula(weights)) for weights in form.coefficients[::-1]]
    assert len(found) == len(expected) and all(map(same, found, expected))


def test_example_1():
    form = subject(PAPER_1).power.characteristic_form
    assert_system(form, {(9, 3, 1): 3**n, (25, -5, 1): (-5) ** n, (6, 1, 0): n * 3 ** (n - 1)})
    a = (-5) ** n / 64 + n * 3**n / 24 - 3**n / 64
    b = -3 * (-5) ** n / 32 + n * 3**n / 12 + 3 * 3**n / 32
    c = 9 * (-5) ** n / 64 - 5 * n * 3**n / 8 + 55 * 3**n / 64
    assert_coefficients(form, a, b, c)
    expected = [
        21 * a - 3 * b + c,
        -12 * a + 6 * b,
        0,
        -4 * a + 2 * b,
        13 * a + b + c,
        0,
        0,
        0,
        9 * a + 3 * b + c,
    ]
    assert all(map(same, solve(PAPER_1).closed_form(), expected))


def test_example_2():
    form = subject(PAPER_2).power.characteristic_form
    C, S = cos(n * pi / 3) / 3**n, sin(n * pi / 3) / 3**n
    real, imaginary = (cos(2 * pi / 3) / 9, cos(pi / 3) / 3, 1), (sin(2 * pi / 3) / 9, sin(pi / 3) / 3, 0)
    assert_system(form, {(1, 1, 1): Rational(1), real: C, imaginary: S})
    assert_coefficients(
        form,
        -3 * sqrt(3) / 7 * (sqrt(3) * C - sqrt(3) + 5 * S),
        sqrt(3) / 7 * (sqrt(3) * C - sqrt(3) + 19 * S),
        sqrt(3) / 21 * (6 * sqrt(3) * C + sqrt(3) - 12 * S),
    )


def assert_reduction(text, B, top, q):
    power, zeros = subject(text).power, [[0] * 4] * (9 - len(top))
    assert power.elimination.start == B
    assert power.elimination.rows(len(power.elimination.pivots)) == top + zeros
    assert power.minimal_by_elimination().all_coeffs() == solve(text).minimal_polynomial.all_coeffs() == q


def test_example_3():
    zero = [0, 0, 0, 0]
    B = [
        [1, -4, 12, -28],
        [0, -2, 10, -34],
        zero,
        [0, 2, -10, 34],
        [1, -1, -3, 23],
        zero,
        zero,
        zero,
        [1, 1, 1, 1],
    ]
    assert_reduction(PAPER_3, B, [[1, 0, 0, 8], [0, 1, 0, -3], [0, 0, 1, -4]], [1, 4, 3, -8])
    assert solve(PAPER_3).characteristic_polynomial.all_coeffs() == [1, 4, 3, -8]


def test_example_4():
    zero = [0, 0, 0, 0]
    B = [
        [1, -3, 21, -87],
        [0, 2, -4, 38],
        zero,
        [0, 6, -12, 114],
        [1, 1, 13, -11],
        zero,
        zero,
        zero,
        [1, 3, 9, 27],
    ]
    assert_reduction(PAPER_1, B, [[1, 0, 15, -30], [0, 1, -2, 19]], [1, 2, -15])
    assert solve(PAPER_1).power(3) == Matrix([[-87, 114, 0], [38, -11, 0], [0, 0, 27]])
