"""What is asked about the matrix, in each way that it is printed."""

from contextlib import suppress
from random import Random

import pytest

from matpow_core import MatpowError, solve

SOLUTION = solve("1/2 1/3; 0 1/4")
SPELLINGS = {
    "A^-1": ["A^{-1}", "A⁻¹", "A^(−1)", "inv(P)", "1/M", r"\mathbf{A}^{-1}", "$A^{-1}$", r"\frac{I}{A}", "A**-1"],
    "A^2 - 4A + 3I": ["A² − 4A + 3I₂", "Find f(A) = A^2 - 4*A + 3.", "AA - 4A + 3I_{2}", "(A - I)(A - 3Id)"],
    "2A^(2n+1)": ["2A²ⁿ⁺¹", "2A^{2n+1}", "2 A^2n A", "2A(A^n)^2"],
    "sum(A^k, k, 0, n)": [
        "I + A + A^2 + ... + A^n",
        "S_n = I + A + … + Aⁿ",
        r"\sum_{j=0}^{n} A^j",
        "Σ_{i=0}^n Aⁱ",
        "sum(A^k, k=0..n)",
        "Sum(A**m, (m, 0, n))",
        "sum of A^k for k = 0 to n",
        r"I + A + \cdots + A^{n-1} + A^n",
    ],
    "(I - A)^-1": [
        "I + A + A^2 + ...",
        "sum(A^n, n, 0, oo)",
        "Sum[A^k, {k, 0, Infinity}]",
        r"\sum_{k \ge 0} A^k",
        "I + A + ⋯ + A^n + ⋯",
    ],
    "(I + A)^-1": ["I - A + A^2 - ...", "sum((-1)^k A^k, k, 0, ∞)"],
    "(I - A/2)^-1": ["I + A/2 + A^2/4 + ...", "I + A/2 + (A/2)^2 + ...", r"\sum_{k=0}^{\infty} \frac{A^k}{2^k}"],
    "A + A^3 + A^5 + A^7": ["A + A^3 + ... + A^7", "sum(A^(2j+1), j, 0, 3)"],
    "A - 2A^2 + 3A^3 - 4A^4": ["A - 2A^2 + ... - 4A^4"],
    "A^3 + A^2 + A + I": ["A^3 + A^2 + ... + I"],
    "exp(tA)": [
        "e^(At)",
        "e^{tA}",
        "e^At",
        "eᵗᴬ",
        "expm(A*t)",
        r"\mathrm{e}^{t\mathbf{A}}",
        "MatrixExp[t A]",
        r"\exp(At)",
    ],
    "sin(tA)": ["sin At", r"\sin(A t)", "Sin[A t]"],
}


@pytest.mark.parametrize(("plain", "printed"), [(plain, text) for plain, texts in SPELLINGS.items() for text in texts])
def test_each_spelling_means_the_same(plain, printed):
    assert SOLUTION.evaluate(printed) == SOLUTION.evaluate(plain)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (" ", "Type what is asked"),
        (None, "Type what is asked"),
        ("x^2 + 1", "The matrix is not in it"),
        ("B^2", "“B” is not known"),
        ("A2", "its square is"),
        ("A + P", "only one matrix"),
        ("A + I_3", "The matrix is 2×2"),
        ("A^T", "The transpose is not"),
        ("det(A)", "The determinant is not"),
        ("sqrt(A)", "A root of a matrix is not"),
        ("A^(1/2)", "whole number"),
        ("A^k", "whole number"),
        ("A^(n^2)", "whole number"),
        ("A^10000000000", "too large"),
        ("2^A", "Only e"),
        ("I + A + A^2/2! + ...", "type exp"),
        ("I + 2A + ...", "write one more"),
        ("A + A^2 + A^4 + ...", "no pattern"),
        ("A + A^3 + ... + A^10", "no pattern"),
        ("I + A + ... + A^9 - 3I", "no pattern"),
        ("I + A + ... + A^9 + I", "no pattern"),
        ("A ... A", "Dots must stand"),
        ("sum(A^k, k, 5, 1)", "end after it starts"),
        ("sum(A^k, k, n, 2n)", "start at a whole number"),
        ("sum(A^(n-k), k, 0, n)", "no n in them"),
        ("sum(sum(A^j, j, 0, k), k, 0, 3)", "another sum"),
        ("sum(A^k)", "Write a sum as"),
        ("A + (I", "not closed"),
        ("A/0", "divides by zero"),
        ("__import__('os') A", "Cannot read"),
        ("(" * 40 + "A" + ")" * 40, "nested too deeply"),
        ("A + " * 300 + "A", "too long"),
        ("9^9^9 A", "too large"),
    ],
)
def test_what_cannot_be_read_gets_the_reason(text, reason):
    with pytest.raises(MatpowError, match=reason):
        SOLUTION.evaluate(text)


def test_a_capital_that_is_a_parameter_stays_one():
    assert solve("[A, 0; 0, 1]").evaluate("P - A I").tolist()[0] == [0, 0]


def test_a_jumble_gets_an_answer_or_a_clear_error():
    pieces = [*"AAAAIntk20^^()++-/,%i", "-1", "...", "exp(", "sin(", "sum(", "Σ_{k=0}^", "oo", "e^", "pi"]
    random, answered = Random(1), 0
    for _ in range(1500):
        with suppress(MatpowError):
            answered += SOLUTION.evaluate(" ".join(random.choices(pieces, k=random.randint(1, 7)))).shape == (2, 2)
    assert answered > 50
