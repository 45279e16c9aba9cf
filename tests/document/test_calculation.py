import pytest

from matpow_core.document.calculation import Calculation


def sides(*given):
    return [side.tex for side in Calculation(*given).sides]


@pytest.mark.parametrize(
    "pair",
    [
        ("-(a + b)", "-a + b"),
        (r"2 \cdot 3", "23"),
        ("2(3)", "23"),
        ("(-2)^{n}", "-2^{n}"),
        ("2(a + b)", "2a + b"),
        ("(a + b)(c + d)", "a + b(c + d)"),
        (r"\frac{a + b}{2}", r"a + \frac{b}{2}"),
        (r"\sqrt{2 x}", r"\sqrt{2} x"),
        ("a(-b)", "a - b"),
        ("a - (b - c)", "a - b - c"),
        ("a + (b + c)^{2}", "a + b + c^{2}"),
        (r"a \cdot -b", "a - b"),
    ],
)
def test_sides_that_differ_in_value_are_both_kept(pair):
    assert sides("x", *pair) == ["x", *pair]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (r"2 \cdot x", r"2\,x"),
        ("(-3)", "-3"),
        ("(a - b) + (c - d)", "a - b + c - d"),
        (r"\left(k - 1\right)", "k - 1"),
        (r"\textcolor{red}{2^{n}}", "2^{n}"),
    ],
)
def test_a_side_that_is_only_spelt_differently_takes_the_place_of_the_first(first, second):
    assert sides("x", first, second) == ["x", second]


def test_a_detour_is_left_out():
    assert sides("x", "a + b", "b + a", "a + b", "c") == ["x", "a + b", "c"]
