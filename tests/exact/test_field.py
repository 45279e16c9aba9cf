from random import Random

import pytest
import sympy
from flint import acb

from matpow_core.exact.balls import is_sharp, sharpened
from matpow_core.exact.field import Field
from matpow_core.reading.formulas.expression import read_entry
from tests.matrices import close, number, point

ENTRIES = [
    "2/3",
    "sqrt(2) sqrt(3)",
    "i cbrt(2)",
    "cos(2pi/7) 5",
    "p q",
    "pi sqrt(p) p",
    "cos(t) sin(2t)",
    "exp(t) exp(2t) i",
]


@pytest.mark.parametrize("text", ENTRIES)
def test_arithmetic_in_the_field_agrees_with_floats(text):
    entries, random = list(map(read_entry, text.split())), Random(text)
    field, at = Field(entries), point(sympy.Matrix(entries))
    for _ in range(5):
        exprs = [random.choice(entries) + random.randint(1, 4) for _ in range(3)]
        (x, y, z), (a, b, c) = map(field.element, exprs), (number(expr, at) for expr in exprs)
        assert close(number(field.expr(-x * y**2 + x / z - field.one), at), -a * b**2 + a / c - 1)


def test_hidden_zeros_are_zero():
    cos, sin, root = map(read_entry, ["cos(t)", "sin(t)", "sqrt(p)"])
    field = Field([cos, sin, root, root**2])
    assert not field.element(cos) ** 2 + field.element(sin) ** 2 - field.one
    assert not field.element(root) ** 2 - field.element(root**2)


def test_sharpening_outlasts_cancellation_and_accepts_a_true_zero():
    small, zero = sharpened(lambda: [(acb(2).sqrt() + acb(10) ** -200) - acb(2).sqrt(), acb.pi().sin()])
    assert is_sharp(small) and float(small.real) == pytest.approx(1e-200, abs=0)
    assert zero.contains(0) and abs(zero) < acb(10).real ** -600
