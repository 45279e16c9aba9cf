"""`evaluate` against plain arithmetic on numerical matrices."""

import pytest
import sympy

from harness import samples
from matpow_core import MatpowError, n, solve
from tests import questions
from tests.matrices import KINDS, close, number, numbers, point

CASES = KINDS | {f"seed {seed}": samples.as_text(samples.from_jordan_form(seed)[0]) for seed in range(12)}
SHARES = 3  # Each matrix gets a third of the questions.


@pytest.mark.sampled(every=5)
@pytest.mark.parametrize(("share", "text"), list(enumerate(CASES.values())), ids=CASES)
def test_each_question_agrees_with_plain_arithmetic(share, text):
    solution = solve(text)
    at = {questions.T: sympy.Rational(3, 10)} | point(solution.matrix)
    A = numbers(solution.matrix, at)
    for question, direct in questions.share(share, SHARES).items():
        if questions.is_undefined(question, A):
            with pytest.raises(MatpowError, match="no inverse"):
                solution.evaluate(question)
            continue
        found = solution.evaluate(question)
        assert not found.has(sympy.Float) and (solution.matrix.has(sympy.I) or not found.has(sympy.I)), question
        for count in (0, 1, 6) if found.has(n) else (3,):
            expected = direct(A, A**0, count, number(at[questions.T], {}))
            assert close(numbers(found, at | {n: sympy.Integer(count)}), expected), (question, count)


@pytest.mark.parametrize(
    ("text", "question", "expected"),
    [
        ("0 -1; 1 0", "A^2025 - A^2020", "-1 -1; 1 -1"),
        ("1 1; 0 1", "A^1000000000", "1 1000000000; 0 1"),
        ("1 1; 0 1", "sum(A^k, k, 1, 1000000)", "1000000 500000500000; 0 1000000"),
        ("0 1; 1 0", "cos(At)", "cos(t) 0; 0 cos(t)"),
        ("1 1; 0 3", "sin(pi A/2)", "1 -1; 0 -1"),
        ("0 1; 1 0", "exp(iAt)", "cos(t) i*sin(t); i*sin(t) cos(t)"),
        ("1 0; 0 2", "cosh(A) - sinh(A) - exp(-A)", "0 0; 0 0"),
        ("1 0; 0 2", "(sI - A)^-1", "1/(s-1) 0; 0 1/(s-2)"),
        ("1/2 1/2; 1/4 3/4", "sum((I - A) A^k, k, 0, oo)", "2/3 -2/3; -1/3 1/3"),
        ("0 1; 0 0", "I + A + ...", "1 1; 0 1"),
        ("cos(t) -sin(t); sin(t) cos(t)", "A^100", "cos(100t) -sin(100t); sin(100t) cos(100t)"),
        ("B = 1 2; 3 4", "B^2 - 5B", "2 0; 0 2"),
    ],
)
def test_known_values(text, question, expected):
    difference = solve(text).evaluate(question) - solve(expected).matrix
    assert difference.rewrite(sympy.exp).applyfunc(sympy.cancel).is_zero_matrix


def test_a_high_power_has_every_digit():
    solution = solve("-3 6 0; 2 1 0; 0 0 3")
    assert solution.evaluate("A^2025 - A^2020") == solution.matrix**2025 - solution.matrix**2020
    assert solution.evaluate("A^-40") * solution.matrix**40 == sympy.eye(3)


@pytest.mark.parametrize(
    ("text", "question", "reason"),
    [
        ("1 1; 1 1", "A A^-1", "has the eigenvalue 0"),
        ("1/2 1/2; 1 0", "(I - A)^-1", "has the eigenvalue 1"),
        ("0 -1; 1 0", "(A^2 + I)^-1", "no inverse"),
        ("0 -1; 1 0", "I + A + A^2 + ...", "does not converge"),
        ("1/2 1/2; 1 0", "I + A + A^2 + ...", "does not converge"),
        ("1-p p; q 1-q", "I + A + A^2 + ...", "does not converge"),
        ("cos(t) -sin(t); sin(t) cos(t)", "I + A + A^2 + ...", "does not converge"),
        ("1/2 0; 0 1/2", "sum(2^k A^k, k, 0, oo)", "does not converge"),
        ("0 1; 1 1", "A^1000000000", "too long"),
        ("0 1; 1 1", "A^n/n", "in a denominator"),
        ("0 1; 1 1", "(A^n + I)^-1", "in a denominator"),
        ("0 1; 1 1", "sum(A^k/k, k, 1, 5)", "in a denominator"),
        ("0 1; 1 1", "sin(A) cos(A)", "not multiplied together"),
        ("0 1; 1 1", "A^n + exp(A)", "one at a time"),
    ],
)
def test_what_has_no_value_gets_the_reason(text, question, reason):
    with pytest.raises(MatpowError, match=reason):
        solve(text).evaluate(question)
