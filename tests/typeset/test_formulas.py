"""Formulas are written as a lecturer writes them. Each rule is tried on more than the matrix that suggested it."""

import pytest

from matpow_core.document.blocks import Fold
from matpow_core.document.maths import Math
from matpow_core.document.plain import plain
from matpow_core.views import answer
from tests.matrices import subject
from tests.truth import check, meanings

RULES = [
    ("a 1; 0 b", (0, 1), ["(aⁿ − bⁿ)/(a − b)"]),
    ("x 0; y 2", (1, 0), ["(y(xⁿ − 2ⁿ))/(x − 2)"]),
    ("1 1 1; 0 1 1; 0 0 1", (0, 2), ["(n(n + 1))/2"]),
    ("1 2 1; 0 1 1; 0 0 1", (0, 2), ["n²"]),
    ("3 1; -1 1", (0, 0), ["(n + 2)·2ⁿ⁻¹"]),
    ("2 1 0; 0 2 1; 0 0 2", (0, 2), ["n(n − 1)·2ⁿ⁻³"]),
    ("0 2; 3 0", (0, 1), ["0 for even n", "2·6^((n − 1)/2) for odd n"]),
    ("0 1 0; 0 0 1; 1 0 0", (0, 0), ["1 for n = 0, 3, 6, …", "0 for n = 1, 4, 7, …", "0 for n = 2, 5, 8, …", "cos"]),
    ("0 1 0; 1/2 0 1/2; 0 1 0", (0, 1), ["1 for n = 1, 3, 5, …", "0 for n = 2, 4, 6, …", "(−1)ⁿ"]),
    ("0 1; -1 2cos(t)", (1, 1), ["(sin((n + 1)t))/(sin t)"]),
    ("2cos(x) -1; 1 0", (1, 1), ["−(sin((n − 1)x))/(sin x)"]),
]


def formulas(blocks):
    return [plain(block.tex).replace(" ", "") for block in blocks if isinstance(block, Math)]


@pytest.mark.parametrize(("text", "place", "lines"), RULES)
def test_an_entry(text, place, lines):
    shown = formulas(answer.entry(subject(text), place))
    assert len(shown) == len(lines) and all(line.replace(" ", "") in found for line, found in zip(lines, shown))


@pytest.mark.parametrize("text", [text for text, *_ in RULES] + ["1 -1; 1 1", "0 0 p; 1 0 0; 0 1 0", "1-p p; q 1-q"])
def test_each_case_is_true(text):
    found = subject(text)
    views = [answer.nth_power(found), *(answer.entry(found, place) for place in found.power.places)]
    assert sum(check(blocks, meanings(found, n)) for blocks in views for n in range(8))


def test_even_and_odd_powers():
    assert formulas(answer.nth_power(subject("0 2; 3 0"))) == ["Pⁿ=6^(n/2)Iforevenn", "Pⁿ=6^((n−1)/2)Pforoddn"]


def test_the_case_of_equal_eigenvalues_stands_beside_the_formula():
    assert formulas(answer.nth_power(subject("a 1; 0 b"))) == ["Pⁿ=[aⁿ,(aⁿ−bⁿ)/(a−b);0,bⁿ]", "Pⁿ=[aⁿ,naⁿ⁻¹;0,aⁿ]"]


@pytest.mark.parametrize("text", ["0.971 0.029 0; 0.145 0.778 0.077; 0 0.508 0.492", "123 457; 311 -98"])
def test_long_numbers_beside_a_surd_give_way_to_decimals(text):
    first, exact = answer.nth_power(subject(text))
    assert r"\approx" in first.tex and isinstance(exact, Fold) and r"\sqrt" in exact.blocks[0].tex
