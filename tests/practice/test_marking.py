import pytest
import sympy

from matpow_core import MatpowError, n, solve
from matpow_core.document.blocks import Text
from matpow_core.document.plain import plain_prose
from matpow_core.method.interpolation import equations
from matpow_core.method.modes import as_expr
from matpow_core.practice import formula_marking, tutor
from matpow_core.practice.problems import problem
from matpow_core.practice.reduction import Reduction
from matpow_core.practice.work import KINDS, STAGES
from tests.matrices import PAPER_1, subject

JORDAN, TURN, FIBONACCI = "2 1; 0 2", "-1 -1; 1 -1", "0 1; 1 1"


def words(blocks):
    return " ".join(plain_prose(block.prose) for block in blocks if isinstance(block, Text))


def marked(text, stage, *answers):
    return tutor.lesson(subject(text), STAGES.index(stage), answers)


@pytest.mark.parametrize(
    ("text", "stage", "answers"),
    [
        (PAPER_1, "column", ["21 -4 0 -12 13 0 0 0 9"]),
        (PAPER_1, "polynomial", ["q(k) = (k + 5)(k − 3)"]),
        (PAPER_1, "polynomial", ["x² + 2x - 15"]),
        (PAPER_1, "eigenvalues", ["3 -5"]),
        (PAPER_1, "eigenvalues", ["k1 = -5, k2 = 6/2"]),
        (JORDAN, "eigenvalues", ["2 (x2)"]),
        (JORDAN, "eigenvalues", ["2 with multiplicity 2"]),
        *((PAPER_1, "eigenvalues", [text]) for text in ("λ₁=3, λ₂=-5", "{3, -5}", "(3, -5)", "k=3 or k=-5")),
        *((JORDAN, "eigenvalues", [text]) for text in ("k1=k2=2", "2 x2", "2 (twice)", "2, multiplicity 2", "2 (2)")),
        *((JORDAN, "entry", [text]) for text in ("(P^n)_{1,2} = n2^(n-1)", "n/2 2^n", "n.2^(n-1) for n ≥ 1")),
        (PAPER_1, "polynomial", ["q(λ) = λ² + 2λ - 15 = 0"]),
        (PAPER_1, "column", ["(21 -4 0; -12 13 0; 0 0 9)^T"]),
        (PAPER_1, "equations", ["(1) 3a(n) + b(n) = 3^n\n(2) -5a_n + b_n = (-5)^n"]),
        ("0 2; 1 0", "eigenvalues", ["√2 -√2"]),
        ("0 1; 0 0", "equations", ["b = 0^n, a = kronecker(n, 1)"]),
        (TURN, "eigenvalues", ["-1 ± i"]),
        (PAPER_1, "equations", ["2b - 10a = 2 (-1)^n 5^n\n3^n = 3a + b"]),
        (TURN, "equations", ["(-1+i)^n = (-1+i)a + b; (-1-i)^n = (-1-i)a + b"]),
        (TURN, "equations", ["2^(n/2) cos(3nπ/4) = b - a\nsqrt(2)^n sin 3nπ/4 = a"]),
        (JORDAN, "equations", ["n2^(n-1) = a, 1 = (2a + b)/2^n"]),
        ("1 1; 1 1", "equations", ["0 = b, 2^n = 2a + b"]),
        (PAPER_1, "coefficients", ["a = (3^n - (-5)^n)/8", r"\frac{5 \cdot 3^n + 3(-5)^n}{8}"]),
        (PAPER_1, "entry", ["3^(n+1)/4 - 0.75 (-1)^n 5^n"]),
        (PAPER_1, "entry", ["3/4 (3^n - 5^n cos(n pi))"]),
        (TURN, "entry", ["i((-1+i)^n - (-1-i)^n)/2"]),
        (TURN, "entry", ["-2^(n/2) (e^(3i n π/4) - e^(-3i n π/4))/(2i)"]),
        (FIBONACCI, "entry", ["((1+√5)^n - (1-√5)^n)/(2^n √5)"]),
        ("1 -2; 2 1", "entry", ["-5^(n/2) sin(n arctan(2))"]),
        ("1 -2; 2 1", "entry", ["-5^(n/2) sin nθ"]),
    ],
)
def test_respelt_right_answers_pass(text, stage, answers):
    lesson = marked(text, stage, *answers)
    assert lesson.solved, words(lesson.feedback)


@pytest.mark.parametrize(
    ("text", "stage", "answers", "diagnosis"),
    [
        (PAPER_1, "column", ["9 4 0 36 1 0 0 0 9"], "on its own"),
        (PAPER_1, "column", ["21 -4 0 -12 14 0 0 0 9"], "row 2, column 2"),
        (PAPER_1, "polynomial", ["k^2 - 2k + 15"], "not flipped"),
        (PAPER_1, "polynomial", ["(k-3)^2 (k+5)"], "characteristic polynomial"),
        (PAPER_1, "eigenvalues", ["3, 3, -5"], "characteristic polynomial"),
        ("0 1; 0 0", "equations", ["b = 0, a = 0"], "not true"),
        ("0 1; 0 0", "entry", ["0"], "first fails at n = 1"),
        (JORDAN, "eigenvalues", ["2"], "count is off"),
        (JORDAN, "equations", ["2^n = 2a + b"], "derivative equation is missing"),
        (JORDAN, "equations", ["2^n = 2a + b, 2^(n+1) = 4a + 2b"], "derivative equation is missing"),
        (JORDAN, "equations", ["2^n = 2a + b, 2^(n-1) = a"], "factor n"),
        (JORDAN, "coefficients", ["2^(n-1)", "0"], "factor n"),
        (JORDAN, "entry", ["2^(n-1)"], "factor n"),
        (PAPER_1, "equations", ["-5^n = -5a + b, 3^n = 3a + b"], "needs brackets"),
        (
            PAPER_1,
            "equations",
            ["(-5)^n = 5a + b, 3^n = 3a + b"],
            "first fails at n = 1: the left side gives −5 and the right side 5",
        ),
        (PAPER_1, "equations", ["a = a, 0 = 0"], "only 0 independent"),
        (PAPER_1, "entry", ["3(3^n - -5^n)/4"], "needs brackets"),
        (PAPER_1, "entry", ["3(3^n + 5^n)/4"], "needs brackets"),
        (TURN, "equations", ["2^(n/2) cos(nπ/4) = b - a, -2^(n/2) sin(nπ/4) = a"], "quadrant"),
        (TURN, "entry", ["2^(n/2) sin(nπ/4)"], "quadrant"),
        (PAPER_1, "entry", ["6(3^n - (-5)^n)/8 + (5*3^n + 3(-5)^n)/8"], "added to every entry"),
        (PAPER_1, "entry", ["6^n"], "entry by entry"),
        (PAPER_1, "entry", ["6n"], "first fails at n = 2: your formula gives 12, and the true value is −12"),
        (JORDAN, "entry", ["n 2^(n-1) + 1e-390"], "n = 0"),
        (JORDAN, "entry", ["n 2^(n-1) + binomial(n, 30)"], "n = 30"),
        (JORDAN, "entry", ["n 2^(n-1) + kronecker(n, 35)"], "n = 35"),
        (JORDAN, "entry", ["2^n/n"], "no value"),
        (JORDAN, "entry", ["9^9^9^9 n"], "too large"),
        (JORDAN, "entry", ["__import__('os')"], "cannot read"),
        (JORDAN, "entry", ["m 2^(m-1)"], "letter m"),
    ],
)
def test_each_mistake_gets_its_diagnosis(text, stage, answers, diagnosis):
    lesson = marked(text, stage, *answers)
    assert not lesson.solved and diagnosis in words(lesson.feedback)


def test_stacking_rows_is_valid_and_explained():
    lesson = marked(PAPER_1, "column", "21 -12 0 -4 13 0 0 0 9")
    assert lesson.solved and "only reorders the rows" in words(lesson.feedback)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(6))
def test_generated_problems_pass_when_right_and_fail_when_perturbed(kind, seed):
    text = problem(kind, 1 + seed % 3, seed)
    form, letters = subject(text).power.form, formula_marking.unknowns(subject(text))
    shapes = {mode: mode.of_n() for mode in form.modes}
    lines = [
        f"{3 * as_expr(e.left, shapes)} = {3 * sum(c * x for c, x in zip(e.row, letters))}" for e in equations(form)
    ]
    assert marked(text, "equations", "\n".join(lines[::-1])).solved
    assert not marked(text, "equations", "\n".join(lines) + " + 1").solved
    assert marked(
        text, "coefficients", *(str(as_expr(form.formula(w), shapes)) for w in form.coefficients[::-1])
    ).solved
    entry = solve(text).closed_form()[0, 1]
    assert formula_marking.entry(subject(text), (0, 1), str(sympy.expand(entry)))[1]
    assert not formula_marking.entry(subject(text), (0, 1), str(entry + n * (n - 1) * (n - 2) / 10**9))[1]


def test_any_valid_route_reduces_b():
    for route in (
        ["R4 - R1", "R3 - R2", "R4 <- R4 - R2"],
        ["swap R2 R3", "√2 R3", "R3 = R3 - sqrt(2) R2", "-R1 + R4 -> R4", "2r4 - 2r2"],
    ):
        assert marked(FIBONACCI, "reduce", *route).solved and not marked(FIBONACCI, "reduce", *route[:-1]).solved


@pytest.mark.parametrize("typed", ["0 R1", "R1 = R2", "R1 - R1", "R1 R2", "R1 + 1", "R9", "R1/0", "", "p R1", "R1^2"])
def test_an_invalid_row_operation_is_refused(typed):
    with pytest.raises(MatpowError):
        Reduction(subject(FIBONACCI), [typed])


@pytest.mark.parametrize(
    ("text", "formula", "verdict"),
    [
        ("1 1; 1 1", "2^(n-1)", "only from n = 1 on"),
        ("1 1; 1 1", "2^(n-1) + 0^n/2", "every n ≥ 0"),
        ("1-p p; q 1-q", "(q + p(1-p-q)^n)/(p+q)", "every n ≥ 0"),
        ("1-p p; q 1-q", "(p + q(1-p-q)^n)/(p+q)", "first fails at n = 1"),
        ("a -b; b a", "(a^2+b^2)^(n/2) cos(n atan(b/a))", "with a ≈ −"),
        ("a 0; 0 1", "a^n + na^(n-1) - na^(n-1)", "every n ≥ 0"),
        ("2", "2^n (n^2 + 2n + 1)/(n+1)^2", "cannot be proved"),
    ],
)
def test_check_my_answer(text, formula, verdict):
    assert verdict in words(formula_marking.check(subject(text), (0, 0), formula))


@pytest.mark.parametrize("text", ["7", "0 0; 0 0", "1-p p; q 1-q", "1 2i; -i 4", "0 1 0; 0 0 1; 1 1 1"])
def test_the_students_own_matrix_has_every_stage(text):
    assert all(tutor.lesson(subject(text), stage, ()).task for stage in range(len(STAGES)))
