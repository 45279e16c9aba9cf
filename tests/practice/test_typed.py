"""All that was typed is read, and what cannot be read costs nothing."""

import pytest

from matpow_core.document.plain import plain
from matpow_core.practice import tutor
from matpow_core.practice.tasks import Problem
from tests.matrices import PAPER_1
from tests.practising import marked, words

FIBONACCI, PLAIN, WEATHER = "0 1; 1 1", "4 1; 2 3", "0.9 0.1; 0.4 0.6"
TWO_THREE, DOUBLE, TURN, CHAIN = "0 1; -6 5", "0 1; -4 4", "0 1; -2 2", "3/4 1/4; 1/2 1/2"
CORNERS = "0 1 0 0; 0 0 1 0; 0 0 0 1; -4 0 0 0"  # Its eigenvalues are ±1 ± i.
REPEATED = "2 1 0; 0 2 0; 0 0 3"
A, B = "(5^n - 2^n)/3", "(5*2^n - 2*5^n)/3"  # The coefficients for PLAIN.
ENTRY = "(2^n + 2*5^n)/3"  # Its top left entry.


def each(text, name, *answers):
    return [(text, name, answer if isinstance(answer, list) else [answer]) for answer in answers]


RIGHT = [
    *each(FIBONACCI, "polynomial", "r^2 - r - 1 = 0", "0 = 1 + m - m^2", "L^2 = L + 1", "n^2-n-1", "μ² = μ + 1"),
    *each(PLAIN, "polynomial", "L^2-7L+10", "j^2-7j+10", "S(S-7)+10", "k^2 - 7 x k + 2x5", "(k-2)(k-5) = q(k)"),
    *each(PLAIN, "polynomial", "A^2 - 7A + 10E = O", "P^2 - 7P + 10I_2 = 0", "P² = 7P − 10I₂", "M^2 - 7M + 10Id"),
    *each(PLAIN, "determinant", "|A - λI| = (4-λ)(3-λ) - 2 = λ² - 7λ + 10 = 0", "χ_A(x) = x^2 - 7x + 10"),
    *each(PLAIN, "determinant", "p(λ) = det(A - λI) = λ² - 7λ + 10", "k^2 - 7k + 10 = det(kI - P)"),
    *each(PLAIN, "eigenvalues", "k = (7 ± √9)/2 = (7 ± 3)/2 = 2, 5", "(7±3)/2 = 5 or 2", "eigenvalues: 2, 5"),
    *each(FIBONACCI, "eigenvalues", "(1 ± √5)/2 ≈ 1.618, -0.618"),
    *each(REPEATED, "determinant", "det(P - kI) = (2-k)^2 (3-k)", "det(P - kI) = (k-2)^2 (k-3) = 0"),
    *each(WEATHER, "polynomial", "P^2 - 1.5P + 0.5I = 0", "p^2 = 1.5p - 0.5i", "P^2 - 1.5P + 0.5i = 0"),
    *each("0 -1; 1 0", "polynomial", "(P - iI)(P + iI)", "(P - i)(P + i)", "P^2 + i"),
    *each("2i 0; 0 2i", "polynomial", "P - 2i", "P = 2iI", "k - 2I"),
    *each(PLAIN, "equations", ["5^n = 5a + b ... (1)", "2^n = 2a + b (2)"], ["5^n = b + a (5)", "2a + b = 2^n (2)"]),
    *each(PLAIN, "relation", "0.7I - 0.1P", "0.7i - 0.1P", "P^-1 = -(P - 7I)/10 = (7I - P)/10", "(7E - A)/10 = A⁻¹"),
    *each(PLAIN, "coefficients", [f"b = {B}", f"a = {A}"], [f"{B} = b", f"{A} = a"], [f"b(n) = {B} a(n) = {A}", ""]),
    *each(PLAIN, "coefficients", [A, f"b = 2^n - 2a = {B}"], [A, f"2^n - 2a = {B}"], [f"a = {A}, b = {B}, n ≥ 0", ""]),
    *each(PLAIN, "entry", f"P^n_11 = 4a + b = {ENTRY}", f"x = {ENTRY}", f"= {ENTRY}", f"{ENTRY} = p_11(n)"),
    *each(TWO_THREE, "general", "D 2^n + E 3^n", "M 2^n + N 3^n", "h 2^n + i 3^n", "I2^n+J3^n", "d2^n+e3^n"),
    *each(TWO_THREE, "general", "A.2^n+B.3^n", "C1.2^n + C2.3^n", "c12^n + c23^n", "c_12^n + c_23^n", "2^nA + 3^nB"),
    *each(TWO_THREE, "general", "y 2^n + x 3^n", "R(2^n) + S(3^n)", "a_n = a x 2^n + b x 3^n", "mu 2^n + nu 3^n"),
    *each(DOUBLE, "general", "(A+nB)2^n", "(M + Nn)2^n", "(A + BN)2^N", "(k+ln)2^n", "(t+nu)2^n", "A.2^n + B.n.2^n"),
    *each(TURN, "general", "2^(n/2)(acos(npi/4)+bsin(npi/4))", "2^(n/2)(bcos(npi/4)+asin(npi/4))"),
    *each(TURN, "general", "A(1+i)^n + B(1-i)^n = √2^n (C cos(nπ/4) + D sin(nπ/4))", "Ee^(inπ/4)√2^n + F(1-i)^n"),
    *each(CHAIN, "form", "A+B0.25^n", "p_11(n) = A + B.(1/4)^n"),
    *each("1/2 1/2 0; 1/2 1/2 0; 1/4 1/4 1/2", "form", "A + B/2^n", "A + B/2^n + C 0^n"),
    *each(CORNERS, "eigenvalues", "±1±i", "±1 ± i", "±(1±i)", "1 ± i, -1 ± i", "±1∓i, ±(1+i)", "k_{1,2} = 1±i, -1±i"),
    *each(TWO_THREE, "eigenvalues", "k=2 k=3", "k = 2 k = 3", "x1 = 2, x2 = 3", "k = 4/2 = 2 or k = 3", "k = 2 3"),
    *each(TURN, "eigenvalues", "k = 1 + i k = 1 - i", "λ₁,₂ = 1 ± i", "1+i 1-i"),
    *each("0 1 0 0; 0 0 1 0; 0 0 0 1; 1 0 0 0", "eigenvalues", "±1 ±i"),
    *each(REPEATED, "eigenvalues", "k_{1,2} = 2, k_3 = 3", "2 (x2) 3", "roots = 3, 2, 2"),
    *each(WEATHER, "eigenvalues", "1; 0,5", "1, 0.5"),
    *each(CHAIN, "limit", "2/3 = 0.667", "2/3 ≈ 0.67", "L = 4/6 = 2/3"),
    *each(CHAIN, "limit", r"\lim_{n \to \infty} p_{11}(n) = 2/3", "lim p(n) = 2/3"),
    *each("2 1; 0 2", "equations.2", "d/dk(k^n) = n k^(n-1)", "(k^n)' = n k^(n-1)", "f'(k) = n k^(n-1)"),
    *each(CHAIN, "values", ["p(1) = 3/4", "p(0) = 1"], ["p_11(0) = 1, p_11(1) = 0.75", ""]),
    *each(CHAIN, "formula", "α + β/4^n = 2/3 + (1/4)^n/3 ≈ 0.667 + 0.333(0.25)^n"),
    *each(TURN, "equations.1", "|1+i| = sqrt(2)", "r = √2"),
    *each(FIBONACCI, "eigenvalues.1", "b^2 - 4ac = 1 + 4 = 5", "Δ = 5"),
]
WRONG = [
    (PLAIN, "polynomial", ["k^2-7k+11 = k^2-7k+10"], "k² − 7k + 11 is not equal to k² − 7k + 10"),
    (PLAIN, "determinant", ["(k-4)(k-3) - 2 = k^2-7k+11"], "The constant term is not right"),
    (PLAIN, "determinant", ["det(kI - P) = (k-4)(k-3) + 2 = k^2-7k+10"], "is not equal to"),
    (FIBONACCI, "polynomial", ["r^2 - r + 1 = 0"], "constant term has the wrong sign"),
    (WEATHER, "polynomial", ["P^2 - 1.5P + 0.6I = 0"], "constant term is not right"),
    ("0 -1; 1 0", "polynomial", ["(P - I)(P + I)"], "signs were not flipped"),
    (PLAIN, "polynomial", ["k^2 - 7k + 10i"], "constant term is not right"),
    (PLAIN, "relation", ["P^-1 = (P - 7I)/10 = (7I - P)/10"], "is not equal to"),
    (PLAIN, "coefficients", [f"b = {A}", f"a = {B}"], "a and b the wrong way round"),
    (PLAIN, "coefficients", [A, f"b = 2^n + 2a = {B}"], "2ⁿ + 2a is not equal to"),
    (PAPER_1, "coefficients", ["3^n - (-5)^n/8", "0"], "Look at b"),
    (PLAIN, "entry", [f"2^n = {ENTRY}"], "is not equal to"),
    (REPEATED, "eigenvalues", ["2,3,3"], "You list the root 3 twice, but its factor is in q(k) only once"),
    (REPEATED, "eigenvalues", ["2 (x3), 3"], "The root 2 is in your list 3 times"),
    (REPEATED, "eigenvalues", ["3, 3"], "You list the root 3 twice"),
    (TWO_THREE, "eigenvalues", ["k = 5 = 2, k = 3"], "5 is not equal to 2"),
    (PLAIN, "eigenvalues", ["(9 ± 1)/2 = 5, 2"], "is not equal to 2"),
    (FIBONACCI, "eigenvalues", ["1.618, 7"], "7 is not a root"),
    (FIBONACCI, "equations", ["1.618^n = 1.618a + b", "2^n = 2a + b"], "Equation 2 is not true"),
    (TWO_THREE, "general", ["D 2^n + E 4^n"], "4ⁿ does not come from a root"),
    (TWO_THREE, "general", ["A 2^n + B 4^n = A 2^n + B 3^n"], "4ⁿ does not come from a root"),
    (CHAIN, "limit", ["1/3 = 2/3"], "is not equal to"),
    (CHAIN, "limit", ["2/3 = 0.68"], "is not equal to"),
    (CHAIN, "values", ["p(1) = 1", "p(0) = 3/4"], "the wrong way round"),
    (CHAIN, "formula", ["0.7 + 0.3(0.4)^n"], "first fails at n = 1"),
    (WEATHER, "formula", ["0.8 + 0.2(0.6)^n"], "first fails at n = 1"),
]
COSTS_NOTHING = [
    (PLAIN, "polynomial", ["z^2-7z+11 = k^2-7k+10"], "the letters k and z"),
    (PLAIN, "polynomial", ["k^2 - (7k = k^2-7k+10"], "a bracket is not closed"),
    (PLAIN, "polynomial", ["The answer is k^2-7k+10"], "cannot read “The answer is k^2-7k+10”"),
    (PLAIN, "polynomial", ["det(kI - 2P) = k^2-7k+10"], "“det” is not a known name"),
    (PLAIN, "polynomial", ["k^2-7k+10 ="], "nothing after an = sign"),
    (PLAIN, "polynomial", ["e^2 - 7 e + 10"], "Give a polynomial in k"),
    (PLAIN, "polynomial", ["P^2 - 7P + 10I_3"], "The matrix is 2×2"),
    (PLAIN, "polynomial", ["q(k) = k^2 = 7k - 10"], "not both"),
    (PAPER_1, "polynomial", ["det(kI - P) = (k+5)(k-3)"], "characteristic polynomial"),
    (REPEATED, "determinant", ["det(kI - P) = (2-k)^2 (3-k)"], "Mind the sign"),
    ("1 0; 0 1/3", "polynomial", ["k^2 - 1.33k + 0.333"], "right but for rounding"),
    (PLAIN, "relation", ["10P^-1 = 7I - P"], "a whole equation"),
    (PLAIN, "relation", ["P^2 = (7I - P)/10"], "a whole equation"),
    ("1 2; -1 4", "relation", ["0.833I - 0.167P"], "right but for rounding"),
    (PLAIN, "coefficients", [f"a = {A}", f"a = {B}"], "two answers for a"),
    (PLAIN, "coefficients", [f"b = {A}", B], "two answers for b"),
    (PLAIN, "coefficients", [f"a = {A}", f"c = {B}"], "“c” is not what this box asks for"),
    (PLAIN, "coefficients", ["3a = 5^n - 2^n", B], "Solve it, and give a alone"),
    (PLAIN, "coefficients.2", [f"b = {A}"], "It asks for a"),
    (PLAIN, "entry", [f"(P^n)_{{2,1}} = {ENTRY}"], "not what this box asks for"),
    (PLAIN, "entry", [f"x.y± = {ENTRY}"], "cannot read “x.y±”"),
    (PLAIN, "entry", [f"2^(n = {ENTRY}"], "a bracket is not closed"),
    (PLAIN, "entry", [f"{ENTRY} + 0^n for n ≥ 1"], "the question is for n ≥ 0"),
    ("1 1; 1 1", "entry", ["2^(n-1) for n >= 0"], "but you wrote n ≥ 0"),
    (TWO_THREE, "general", ["A 2^n + B 3^n + C 2^n"], "leave it out"),
    (TWO_THREE, "general", ["(A + B) 2^n + C 3^n"], "leave it out"),
    (TWO_THREE, "general", ["A 2^n + B 3^n + 2^n"], "a letter of its own"),
    (TWO_THREE, "general", ["u_{n+1} = A 2^n + B 3^n"], "not what this box asks for"),
    (TWO_THREE, "general", ["A2^n + c13^n"], "If it is part of the name"),
    (TWO_THREE, "general", ["A.2^n + c1.3^n"], "Type “1*3” for “1.3”"),
    (TURN, "general", ["A 2^(n/2) cos(nπ/4 + B)"], "a letter of its own"),
    (FIBONACCI, "general", ["A 1.618^n + B(-0.618)^n"], "right but for rounding"),
    (CORNERS, "eigenvalues", ["±1 + i"], "there is more"),
    (TURN, "eigenvalues", ["1 + 1 i 1 - 1 i"], "comma between them"),
    (TWO_THREE, "eigenvalues", ["2, 3, 7 (x0)"], "Cannot read the multiplicity"),
    (TWO_THREE, "eigenvalues", ["2, 3" + " " * 2000 + ", 7"], "too long"),
    (FIBONACCI, "reduce", ["R4 - R1" + " " * 2000 + ", R3 - R2"], "too long"),
    (FIBONACCI, "reduce", ["R4 - R1 = R3 - R2"], "just the row that changes"),
    (CHAIN, "limit", ["0.66"], "right to one place"),
]


@pytest.mark.parametrize(("text", "name", "answers"), RIGHT)
def test_a_right_answer_is_right_however_it_is_spelt(text, name, answers):
    card = marked(text, name, *answers)
    assert card.is_right, words(card.feedback)
    assert marked(text, name, *card.texts).is_right  # As it is saved in the link.


@pytest.mark.parametrize(("text", "name", "answers", "reason"), WRONG)
def test_no_false_part_is_passed_over(text, name, answers, reason):
    card = marked(text, name, *answers)
    assert card.is_wrong and reason in words(card.feedback), words(card.feedback)


@pytest.mark.parametrize(("text", "name", "answers", "reason"), COSTS_NOTHING, ids=lambda x: str(x)[:40])
def test_what_cannot_be_judged_is_said_and_kept(text, name, answers, reason):
    card = marked(text, name, *answers)
    assert card.verdict.style == "note" and reason in words(card.feedback), words(card.feedback)
    assert [text for text in card.texts if text] == answers


@pytest.mark.parametrize("text", ["19P-30i", "19p - 30i", "P^3 = 5P^2 - 6P = 19P - 30I", "19A - 30E"])
def test_the_identity_can_be_typed_with_the_keys_on_a_phone(text):
    assert tutor.card(Problem("square"), "cube", (text,)).is_right


@pytest.mark.parametrize(
    ("text", "name", "typed", "shown"),
    [
        (FIBONACCI, "polynomial", "r^2 - r - 1 = 0", "r² − r − 1 = 0"),
        (WEATHER, "polynomial", "P^2 - 1.5P + 0.5I = 0", "P² − 1.5P + 0.5I = 0"),
        (TWO_THREE, "general", "D2^n + E.3^n", "uₙ = D·2ⁿ + E·3ⁿ"),
        (CORNERS, "eigenvalues", "±1±i", "1 + i, 1 − i, −1 + i, −1 − i"),
        (CHAIN, "limit", "4/6 = 2/3", "= 4/6 = 2/3"),
    ],
)
def test_the_echo_has_every_side_in_the_students_own_letters(text, name, typed, shown):
    (block,) = marked(text, name, typed).echo
    assert plain(block.tex).replace(" ", "").endswith(shown.replace(" ", ""))
