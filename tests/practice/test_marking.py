"""Right answers in any spelling pass, and each mistake is told apart."""

import pytest
import sympy

from matpow_core import MatpowError, n, solve
from matpow_core.document.maths import Math
from matpow_core.document.plain import plain
from matpow_core.marking.reduction import Reduction
from matpow_core.practice import tutor
from matpow_core.practice.problems import problem
from matpow_core.practice.tasks import Problem
from matpow_core.views import answer
from matpow_core.views.request import MATRIX_KINDS, Source
from tests.matrices import PAPER_1, subject
from tests.practising import marked, words

JORDAN, TURN, FIBONACCI, SIXTH = "2 1; 0 2", "-1 -1; 1 -1", "0 1; 1 1", "0 -1; 1 1"
PLAIN, CHAIN, DOUBLE = "1 2; -1 4", "3/4 1/4; 1/2 1/2", "0 1; -4 4"  # The recurrence of the last starts 3, −1.
CUBIC = "2 1 0; 0 1 1; 0 0 -1"


def entry(text, typed):
    """The first off the diagonal, which is the easiest to know by heart."""
    return tutor.card(Problem("minimal", Source(text), first_entry=True), "entry", (typed,))


def mark(text, name, answers):
    return entry(text, *answers) if name == "first entry" else marked(text, name, *answers)


@pytest.mark.parametrize(
    ("text", "name", "answers"),
    [
        (PAPER_1, "column", ["21", "-4", "0", "-12", "13", "0", "0", "0", "9"]),
        (PAPER_1, "column", ["21 -4 0 -12 13 0 0 0 9"]),
        (PAPER_1, "column", ["(21 -4 0; -12 13 0; 0 0 9)^T"]),
        (PAPER_1, "polynomial", ["q(k) = (k + 5)(k − 3)"]),
        (PAPER_1, "polynomial", ["x² + 2x - 15"]),
        (PAPER_1, "polynomial", ["q(λ) = λ² + 2λ - 15 = 0"]),
        (PAPER_1, "polynomial", ["minimal polynomial = k^2 + 2k - 15"]),
        *(
            (JORDAN, "polynomial", [text])
            for text in ("P^2 = 4P - 4I", "4A - 4I = A²", "p^2 = 4p - 4i", "K^2 - 4k + 4", "k^2 = 4k - 4", "(P - 2I)^2")
        ),
        (JORDAN, "polynomial", ["p = k^2 - 4k + 4"]),
        ("5 0; 0 5", "polynomial", ["P = 5I"]),
        ("i 1; 0 1", "polynomial", ["(k - I)(k - 1)"]),
        (JORDAN, "polynomial", ["P(k) = k^2 - 4k + 4 = (k - 2)^2"]),
        (PAPER_1, "eigenvalues", ["3 -5"]),
        (PAPER_1, "eigenvalues", ["k1 = -5, k2 = 6/2"]),
        *((PAPER_1, "eigenvalues", [text]) for text in ("λ₁=3, λ₂=-5", "{3, -5}", "(3, -5)", "k=3 or k=-5")),
        *(
            (JORDAN, "eigenvalues", [text])
            for text in (
                "k1=k2=2",
                "2 x2",
                "2 (x2)",
                "2 (twice)",
                "2, multiplicity 2",
                "2 with multiplicity 2",
                "2 (2)",
            )
        ),
        ("0 2; 1 0", "eigenvalues", ["√2 -√2"]),
        (TURN, "eigenvalues", ["-1 ± i"]),
        (SIXTH, "eigenvalues", ["(1 +/- i√3)/2"]),
        (PAPER_1, "equations", ["(1) 3a(n) + b(n) = 3^n\n(2) -5a_n + b_n = (-5)^n"]),
        (PAPER_1, "equations", ["2b - 10a = 2 (-1)^n 5^n", "3^N = 3A + b"]),
        ("0 1; 0 0", "equations", ["b = 0^n, a = kronecker(n, 1)"]),
        (TURN, "equations", ["(-1+i)^n = (-1+i)a + b; (-1-i)^n = (-1-i)a + b"]),
        (TURN, "equations", ["2^(n/2) cos(3nπ/4) = b - a", "sqrt(2)^n sin 3nπ/4 = a"]),
        (JORDAN, "equations", ["", "n2^(n-1) = a, 1 = (2a + b)/2^n"]),
        ("1 1; 1 1", "equations", ["0 = b, 2^n = 2a + b"]),
        (PAPER_1, "coefficients", ["a = (3^n - (-5)^n)/8", r"\frac{5 \cdot 3^n + 3(-5)^n}{8}"]),
        *(
            (JORDAN, "coefficients", texts)
            for texts in (
                ["a=n2^(n-1), b=(1-n)2^n", ""],
                ["", "b = (1-n)2^n and a = n2^(n-1)"],
                ["n2^(n-1), b = (1-n)2^n", ""],
                ["n2^(n-1); (1-n)2^n"],
                ["A = N2^(N-1)", "(1 - N) 2^N"],
            )
        ),
        *((JORDAN, "first entry", [text]) for text in ("(P^n)_{1,2} = n2^(n-1)", "n/2 2^n", "n.2^(n-1) for n ≥ 1")),
        (PAPER_1, "first entry", ["3^(n+1)/4 - 0.75 (-1)^n 5^n"]),
        (PAPER_1, "first entry", ["3/4 (3^n - 5^n cos(n pi))"]),
        (TURN, "first entry", ["i((-1+i)^n - (-1-i)^n)/2"]),
        (TURN, "first entry", ["-2^(n/2) (e^(3i n π/4) - e^(-3i n π/4))/(2i)"]),
        (FIBONACCI, "first entry", ["((1+√5)^n - (1-√5)^n)/(2^n √5)"]),
        ("1 -2; 2 1", "first entry", ["-5^(n/2) sin(n arctan(2))"]),
        ("1 -2; 2 1", "first entry", ["-5^(n/2) sin nθ"]),
        (PLAIN, "entry", ["2x2^n - 1 x 3^n"]),
        (TURN, "equations.1", ["root 2"]),
        (TURN, "equations", ["2^(n/2) cos(3nπ/4) + i2^(n/2) sin(3nπ/4) = (-1+i)a + b, (-1-i)^n = (-1-i)a + b"]),
        (PLAIN, "determinant", ["det(kI - P) = (k-1)(k-4) + 2"]),
        (CUBIC, "determinant", ["(2-λ)(1-λ)(-1-λ)"]),
        *((PLAIN, "relation", [text]) for text in ("(5I - P)/6", "A^-1 = -1/6 (A - 5I)", "5/6 - P/6")),
        (PAPER_1, "relation", ["(P + 2I)/15"]),
        (PLAIN, "inverse", ["2/3", "-1/3", "1/6", "1/6"]),
        *((CHAIN, "form", [text]) for text in ("α + β(1/4)^n", "c1 1^n + c2 4^-n", "A + B 0.25^N", "C(1/4)^n + D")),
        (CHAIN, "values", ["1", "0.75"]),
        (CHAIN, "formula", ["(2 + 4^(-n))/3"]),
        (CHAIN, "limit", ["4/6"]),
        (DOUBLE, "characteristic", ["x^2 = 4x - 4"]),
        *((DOUBLE, "general", [text]) for text in ("(A + Bn)2^n", "A2^n + Bn2^n", "u_n = a 2^n + b n 2^(n-1)")),
        ("0 1; -2 2", "general", ["√2^n (Acos(nπ/4) + Bsin(nπ/4))"]),
        ("0 1; -2 2", "general", ["A(1+i)^n + B(1-i)^n"]),
        (DOUBLE, "solution", ["(3 - 7n/2) 2^n"]),
    ],
)
def test_respelt_right_answers_pass(text, name, answers):
    card = mark(text, name, answers)
    assert card.is_right, words(card.feedback)


MISTAKES = [
    (PAPER_1, "column", ["9 4 0 36 1 0 0 0 9"], "on its own"),
    (PAPER_1, "column", ["21 -4 0 -12 14 0 0 0 9"], "Number 5 is not right. It is row 2 of P times column 2 of P"),
    (PAPER_1, "column", ["21 4 0 -12 13 0 0 0 9"], "The sign of number 2 is wrong"),
    (PAPER_1, "column", ["13 -4 0 -12 21 0 0 0 9"], "number 1 and number 5 the wrong way round"),
    (PLAIN, "column.2", ["-1", "-5", "10", "14"], "Rows and columns have changed places"),
    (PAPER_1, "polynomial", ["k^2 - 2k + 15"], "not flipped"),
    (PAPER_1, "polynomial", ["k^2 - 15k + 2"], "wrong order"),
    (PAPER_1, "polynomial", ["k^2 - 2k - 15"], "The term in k has the wrong sign"),
    (PAPER_1, "polynomial", ["k^2 + 2k - 14"], "The constant term is not right"),
    (PAPER_1, "polynomial", ["(k-3)^2 (k+5)"], "characteristic polynomial"),
    (PAPER_1, "polynomial", ["k - 3"], "degree 1, which is too low"),
    (CUBIC, "polynomial", ["k^3 - k^2 - 2k + 2"], "the term in k² and the term in k are the wrong way round"),
    (PLAIN, "determinant", ["k^2 - 5k + 2"], "second product was added"),
    (PLAIN, "determinant", ["k^2 + 5k + 6"], "The sign of P is reversed"),
    (PLAIN, "determinant.1", ["k-1", "2", "-1", "k-4"], "off the diagonal change their signs"),
    (PAPER_1, "eigenvalues", ["3, 3, -5"], "characteristic polynomial"),
    (PAPER_1, "eigenvalues", ["-3, 5"], "signs are reversed"),
    (PAPER_1, "eigenvalues", ["3, 5"], "5 is not a root: there q(k) is 20, and not 0. Check its sign"),
    (SIXTH, "eigenvalues", ["0.5 ± 0.9i, 0.4"], "not a root"),
    ("0 1; 0 0", "equations", ["b = 0, a = 0"], "not true"),
    (JORDAN, "equations", ["2^n = 2a + b", "2^(n-1) = a"], "factor n"),
    (JORDAN, "equations", ["2^n = 2a + b", "2^n ln(2) = a"], "Equation 2 is not true. A logarithm"),
    (JORDAN, "equations", ["2^n = 2a + b", "n2^n = a"], "exponent was not lowered"),
    (JORDAN, "equations", ["2^n = 2a + b", "n 2^(n-1) = a + b"], "There should be no term in b"),
    (JORDAN, "equations", ["2^n = 2a + b", "2^n = 7a"], "The number in the term in a is not right"),
    (JORDAN, "equations", ["2^n = a + 2b"], "a goes with the highest power"),
    (JORDAN, "equations", ["a b = 1"], "must be linear"),
    (JORDAN, "equations", ["n + 1 = a + 7b"], "Put one root for k on both sides"),
    (PAPER_1, "equations", ["-5^n = -5a + b, 3^n = 3a + b"], "negative number needs brackets"),
    (
        PAPER_1,
        "equations",
        ["(-5)^n = 5a + b"],
        "The term in a has the wrong sign. That side must be a k + b at k = −5",
    ),
    (PAPER_1, "equations", ["3^n = -3a - b"], "One side has the wrong sign"),
    (PAPER_1, "equations", ["3n = 3a + b"], "The other must be kⁿ at k = 3"),
    (PAPER_1, "equations", ["5^n = 5a + b"], "k = 5, which is not a root of q"),
    (TURN, "equations", ["2^(n/2) cos(nπ/4) = b - a, -2^(n/2) sin(nπ/4) = a"], "quadrant"),
    (TURN, "equations.1", ["2"], "That is its square"),
    (TURN, "equations.2", ["-π/4"], "quadrant"),
    (JORDAN, "equations.2", ["k^n ln(k)"], "A logarithm"),
    (JORDAN, "equations.2", ["n k^n"], "not lowered"),
    (JORDAN, "equations.2", ["k^(n-1)"], "factor n"),
    (JORDAN, "coefficients", ["2^(n-1)", "0"], "factor n"),
    (JORDAN, "coefficients", ["2^n ln(2)", "0"], "A logarithm"),
    (JORDAN, "coefficients", ["n2^n", "(1-n)2^n"], "exponent was not lowered"),
    (JORDAN, "coefficients", ["(1-n)2^n", "n2^(n-1)"], "a and b the wrong way round"),
    (PLAIN, "coefficients", ["3^n + 2^n", "3*2^n - 2*3^n"], "The term in 2ⁿ has the wrong sign"),
    (
        PLAIN,
        "coefficients",
        ["3^n - 2^n", "2^n"],
        "the left side of (1) is 3, but your right side comes to 5. Your a is",
    ),
    (PLAIN, "coefficients", ["2^n - 3^n", "3*2^n - 2*3^n"], "sign of the whole formula"),
    (PLAIN, "coefficients", ["3^n - 2^n", "3*3^n - 2*2^n"], "the term in 3ⁿ and the term in 2ⁿ are the wrong way"),
    (PLAIN, "coefficients", ["3^n + 2^n", "-2^n - 2*3^n"], "Your b follows rightly from your a, by (2)"),
    (PAPER_1, "coefficients", ["3^n - (-5)^n", "0"], "out by a constant factor"),
    ("0 1; 0 0", "first entry", ["0"], "first fails at n = 1"),
    (JORDAN, "first entry", ["2^(n-1)"], "factor n"),
    (PAPER_1, "first entry", ["3(3^n - -5^n)/4"], "negative number needs brackets"),
    (PAPER_1, "first entry", ["3(3^n + 5^n)/4"], "negative number needs brackets"),
    (TURN, "first entry", ["2^(n/2) sin(nπ/4)"], "quadrant"),
    (PAPER_1, "first entry", ["6(3^n - (-5)^n)/8 + (5*3^n + 3(-5)^n)/8"], "I has 0 off its diagonal"),
    (PAPER_1, "first entry", ["6^n"], "entry by entry"),
    (PAPER_1, "first entry", ["6n"], "at n = 2. Your formula gives 12. Multiplying out gives −12"),
    (PAPER_1, "first entry", ["6n"], "each must be a number times (−5)ⁿ or 3ⁿ"),
    (PAPER_1, "first entry", ["3^(n+1)/4"], "The term in (−5)ⁿ is missing. The rest is right"),
    (PLAIN, "entry", ["3^n - 2^n"], "The coefficient of I is missing"),
    (JORDAN, "first entry", ["n 2^(n-1) + 1e-390"], "n = 0"),
    (JORDAN, "first entry", ["n 2^(n-1) + binomial(n, 30)"], "n = 30"),
    (JORDAN, "first entry", ["n 2^(n-1) + kronecker(n, 35)"], "n = 35"),
    (JORDAN, "first entry", ["2^n/n"], "no value"),
    (PLAIN, "relation", ["(P - 5I)/6"], "Every sign is reversed"),
    (PLAIN, "relation", ["(5I + P)/6"], "The term in P has the wrong sign"),
    (CHAIN, "form", ["A + B 4^n"], "The term 4ⁿ does not come from a root"),
    (CHAIN, "form", ["B (1/4)^n"], "A term from 1 is missing"),
    (PLAIN, "relation", ["5I - P"], "6 times what it should be"),
    (PLAIN, "inverse", ["4", "-2", "1", "1"], "6 times what it should be"),
    ("1 2 0; 1 1 1; 0 3 2", "determinant", ["(k-1)((k-1)(k-2) - 3) + 2(k-2)"], "signs alternate"),
    ("0 1; -4 -4", "general", ["(A + Bn)-2^n"], "negative number needs brackets"),
    (TURN, "equations", ["2^(n/2) sin(135n) = a"], "in degrees"),
    (PLAIN, "column.1", ["1"], "on its own"),
    (DOUBLE, "characteristic", ["k^2 + 4k - 4"], "not flipped"),
    (DOUBLE, "general", ["A 2^n + B 2^n"], "with a factor n"),
    (DOUBLE, "solution", ["(3 + n) 2^n"], "The recurrence gives −1"),
]
NOT_HELD_AGAINST = [
    (JORDAN, "equations", ["2^n = 2a + b", "n*2^n-1 = a"], "An exponent needs brackets"),
    (JORDAN, "equations.2", ["n k^n-1"], "An exponent needs brackets"),
    (JORDAN, "coefficients", ["n*2^n-1", "(1-n)2^n"], "An exponent needs brackets"),
    (PAPER_1, "coefficients", ["3^n - (-5)^n/8", "(5*3^n + 3(-5)^n)/8"], "top of the fraction needs brackets"),
    (TURN, "first entry", ["-((-1+i)^n - (-1-i)^n)/2i"], "bottom of the fraction needs brackets"),
    ("1/4 3/4; 0 1", "first entry", ["1 - 2/8^n"], "A fraction needs brackets"),
    (PLAIN, "entry", ["2^n+1-3^n"], "Type “^(n+1)” for “^n+1”"),
    (PLAIN, "coefficients", ["3^n - 2^n", "3.2^n - 2.3^n"], "Type “3*2” for “3.2”"),
    (PLAIN, "coefficients", ["3^n - 2^n", "2^n - 2a"], "still has a in it"),
    (CUBIC, "polynomial", ["k3 - 2k2 - k + 2"], "type k^2 for a power"),
    (SIXTH, "eigenvalues", ["0.5+0.866i"], "right to 3 places; now give it exactly"),
    (SIXTH, "eigenvalues", ["0.5 + 0.87i, 0.5 - 0.866i"], "right to 2 places"),
    (CHAIN, "limit", ["0.667"], "right to 3 places"),
    (CHAIN, "formula", ["0.667 + 0.333(0.25)^n"], "right but for rounding"),
    (FIBONACCI, "equations", ["1.618^n = 1.618a + b"], "right but for rounding"),
    (JORDAN, "coefficients", ["n2^(n-1), b = (1-n)2^n", "stale"], "two answers for b"),
    (JORDAN, "eigenvalues", ["2"], "List each as often as its factor appears"),
    (TURN, "eigenvalues", ["-1 + i"], "come in pairs"),
    (PAPER_1, "polynomial", ["2k^2 + 4k - 30"], "leading coefficient is 1"),
    (JORDAN, "equations", ["2^n = 2a + b"], "derivative equation is missing"),
    (JORDAN, "equations", ["2^n = 2a + b, 2^(n+1) = 4a + 2b"], "derivative equation is missing"),
    (PAPER_1, "equations", ["a = a, 0 = 0"], "not enough to fix the unknowns"),
    (PLAIN, "equations.1", ["2^n = 2a + b"], "not what this question asks for"),
    (TURN, "equations.2", ["135"], "in degrees"),
    (PLAIN, "relation.1", ["P^2 - 5P = -6I"], "a whole equation"),
    (FIBONACCI, "reduce", ["R4 - R1", "R3 + R1"], "spoils column 1"),
    (PLAIN, "relation", ["P^2"], "no power higher than P"),
    (CHAIN, "form", ["2/3 + (1/4)^n/3"], "a letter of its own"),
    (JORDAN, "first entry", ["n 2^(n-1) (n^2 + 2n + 1)/(n+1)^2"], "cannot be proved"),
    (JORDAN, "first entry", ["9^9^9^9 n"], "too large"),
    (JORDAN, "first entry", ["__import__('os')"], "cannot read"),
    (JORDAN, "first entry", ["m 2^(m-1)"], "letter m"),
    (JORDAN, "coefficients", ["n 2^(n-1)", ""], "Your b: it is empty"),
]


@pytest.mark.parametrize(("text", "name", "answers", "diagnosis"), MISTAKES)
def test_each_mistake_gets_its_diagnosis(text, name, answers, diagnosis):
    card = mark(text, name, answers)
    assert card.is_wrong and diagnosis in words(card.feedback)


@pytest.mark.parametrize(("text", "name", "answers", "remark"), NOT_HELD_AGAINST)
def test_what_is_unreadable_rounded_or_unfinished_is_neither_right_nor_wrong(text, name, answers, remark):
    card = mark(text, name, answers)
    assert not card.is_right and not card.is_wrong and remark in words(card.feedback)


@pytest.mark.parametrize(
    ("text", "name", "before", "follows", "does_not"),
    [
        (PLAIN, "eigenvalues", ["k^2 - 5k + 4"], ["1, 4"], ["1, 5"]),
        (PLAIN, "equations", ["1, 4"], ["1 = a + b", "4^n = 4a + b"], ["1 = a + b", "5^n = 5a + b"]),
        (PLAIN, "coefficients", ["1 = a + b", "4^n = 4a + b"], ["(4^n - 1)/3", "(4 - 4^n)/3"], ["4^n", "1 - 4^n"]),
        (PLAIN, "entry", ["n", "5^n"], ["n + 5^n"], ["n - 5^n"]),
        (PLAIN, "relation", ["k^2 - 5k + 2"], ["(5I - P)/2"], ["(5I - P)/3"]),
        (PLAIN, "inverse", ["P + I"], ["2", "2", "-1", "5"], ["2", "3", "0", "5"]),
        (CHAIN, "form", ["1, 1/2"], ["A + B/2^n"], ["A + B/3^n"]),
        (CHAIN, "formula", ["0", "3/4"], ["1 - (1/4)^n"], ["1 + (1/4)^n"]),
        (CHAIN, "limit", ["1/2 + (1/4)^n"], ["1/2"], ["1/3"]),
        (DOUBLE, "solution", ["A 2^n + B"], ["7 - 4*2^n"], ["4 - 2^n"]),
    ],
)
def test_an_answer_follows_through_from_an_earlier_slip(text, name, before, follows, does_not):
    carried, other = (marked(text, name, *answers, before=tuple(before)) for answers in (follows, does_not))
    assert "follows rightly from your own" in words(carried.feedback) and not (carried.is_right or carried.is_wrong)
    assert other.is_wrong and marked(text, name, *follows).is_wrong


@pytest.mark.parametrize(
    ("lesson", "piece", "text", "remark"),
    [
        ("pattern", "guess", "2^n", "first fails at n = 3"),
        ("remainder", "divide", "k + 5", "That is the quotient"),
        ("remainder", "use", "65P - 114", "Right. On paper, write I"),
    ],
)
def test_feedback_in_a_lesson_keeps_to_what_has_been_taught(lesson, piece, text, remark):
    assert remark in words(tutor.card(Problem(lesson), piece, (text,)).feedback)


def test_stacking_rows_is_valid_and_explained():
    card = marked(PAPER_1, "column", "21 -12 0 -4 13 0 0 0 9")
    assert card.is_right and "only reorders the rows" in words(card.feedback)


@pytest.mark.parametrize("kind", MATRIX_KINDS)
@pytest.mark.parametrize("seed", range(3))
def test_an_entry_passes_when_right_and_fails_when_perturbed(kind, seed):
    text = problem(kind, 1 + seed, seed)
    true = solve(text).closed_form()[0, 1]
    assert "Right" in words(tutor.homework(subject(text), (0, 1), str(sympy.expand(true))))
    assert "n = 3" in words(tutor.homework(subject(text), (0, 1), str(true + n * (n - 1) * (n - 2) / 10**9)))


@pytest.mark.parametrize(
    "route",
    [
        ["R4 - R1", "R3 - R2", "R4 <- R4 - R2"],
        ["row 4 minus row 1", "swap rows 2 and 3", "R3 - R2", "row 4 plus -1 times row 2"],
        ["swap R2 R3", "√2 R3", "R3 = R3 - sqrt(2) R2", "-R1 + R4 -> R4", "2r4 - 2r2"],
        ["R4 - R1, R3 = R3 - R2; swap R3, R4 and then R3/2", "R3 - R2/2"],
    ],
)
def test_any_valid_route_reduces_b(route):
    assert marked(FIBONACCI, "reduce", *route).is_right and not marked(FIBONACCI, "reduce", *route[:-1]).is_right


@pytest.mark.parametrize(
    "typed",
    [
        "0 R1",
        "R1 = R2",
        "R1 - R1",
        "R1 R2",
        "R1 + 1",
        "R9",
        "R1/0",
        "",
        "p R1",
        "R1^2",
        "R2 = R2-R1 R3 = R3-R1",
        "R1, 2",
    ],
)
def test_an_invalid_row_operation_is_refused(typed):
    with pytest.raises(MatpowError):
        Reduction(subject(FIBONACCI), (typed,))


@pytest.mark.parametrize(
    ("name", "typed", "shown"),
    [
        ("entry", "n*2^n-1", "n · 2ⁿ − 1"),
        ("entry", "-5^N + (-5)^n", "−5ⁿ + (−5)ⁿ"),
        ("entry", "6/2 - (1 - 0.50)", "6/2 − (1 − 0.50)"),
        ("entry", "2^(n", "a bracket is not closed"),
        ("polynomial", "P^2 = 4P - 4I", "P² = 4P − 4I"),
        ("reduce", "R2 - 3R1", "R₂ ← R₂ − 3R₁"),
    ],
)
def test_the_preview_is_what_was_typed_with_nothing_worked_out(name, typed, shown):
    (block,) = tutor.preview(Problem("minimal", Source(JORDAN)), name, (typed,))
    assert shown.replace(" ", "") in (words([block]) or plain(block.tex)).replace(" ", "")


@pytest.mark.parametrize(
    ("text", "formula", "verdict"),
    [
        ("1 1; 1 1", "2^(n-1)", "Right: it holds for every n ≥ 1"),
        ("1 1; 1 1", "2^(n-1) for n ≥ 0", "only from n = 1 on"),
        ("2", "2^n + 0^n", "only from n = 1 on"),
        ("2", "2^n + 0^n for n > 0", "Right: it holds for every n ≥ 1"),
        ("0 1; 0 0", "0", "Right: it holds for every n ≥ 1"),
        ("1 1; 1 0", "0.724*1.618^n + 0.276(-0.618)^n", "right but for rounding"),
        ("1 1; 1 0", "0.72*1.6^n + 0.28(-0.62)^n", "right but for rounding"),
        ("1 1; 1 0", "0.724*1.628^n + 0.276(-0.618)^n", "first fails at n = 1"),
        ("p 0; 0 1", "p = p^n", "already has a meaning"),
        ("1-p p; p 1-p", "(1 + (1-2p)^n)/2", "at all values"),
        ("1-p p; p 1-p", "(1+sqrt(1-4p+4p^2)^n)/2", "first fails at n = 1, with p ≈ 0.8"),
        ("1-p p; p 1-p", "(1+((1-2p)^2)^(n/2))/2", "first fails at n = 1, with p ≈ 0.8"),
        ("500-p 0; 0 1", "sqrt(p^2 - 1000p + 250000)^n", "with p ≈ 500"),
        ("a-b 0; 0 1", "sqrt(a^2 - 2ab + b^2)^n", "first fails at n = 1"),
        ("t 0; 0 1", "asin(sin(t))^n", "first fails at n = 1"),
        ("0 1; p 0", "(sqrt(p)^n + (-sqrt(p))^n)/2", "every n ≥ 0, at each value of the letters that was tried"),
        ("1 1; 1 1", "2^(n-1) + 0^n/2", "every n ≥ 0"),
        ("1-p p; q 1-q", "(q + p(1-p-q)^n)/(p+q)", "every n ≥ 0"),
        ("1-p p; q 1-q", "(p + q(1-p-q)^n)/(p+q)", "first fails at n = 1"),
        ("a -b; b a", "(a^2+b^2)^(n/2) cos(n atan(b/a))", "with a ≈ −"),
        ("a 0; 0 1", "a^n + na^(n-1) - na^(n-1)", "every n ≥ 0"),
        ("N 0; 0 1", "N^n", "every n ≥ 0"),
        ("2", "2^n (n^2 + 2n + 1)/(n+1)^2", "cannot be proved"),
    ],
)
def test_check_my_answer(text, formula, verdict):
    assert verdict in words(tutor.homework(subject(text), (0, 0), formula))


@pytest.mark.parametrize(
    "text", ["1 1; 1 1", "0 1; 0 0", "p p; p p", "0 1 0; 0 0 1; 0 0 2", "1 -2; 2 1", FIBONACCI, JORDAN]
)
def test_our_own_formula_is_right_when_it_is_typed_back(text):
    matrix = subject(text)
    for place in matrix.power.places:
        shown = next(block for block in answer.entry(matrix, place, decimal=False) if isinstance(block, Math))
        assert tutor.homework(matrix, place, plain(shown.tex))[-1].style == "right", plain(shown.tex)
