"""The working has the lines that a person would write. That they are true is tested in test_displayed_equations.py."""

import re
from random import Random

import pytest
from mpmath import mp

from harness.samples import PAPER_2
from matpow_core import exports, parts
from matpow_core.document.blocks import Choice, Text, opened
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math
from matpow_core.document.pictures import Argand, Chart
from matpow_core.document.plain import plain, plain_prose
from tests.matrices import KINDS, PAPER_1, close, subject
from tests.read_back import evaluate
from tests.truth import NUMBER, equations, meanings
from tests.workings import derivation

COMPLEX = "3 0 -1; 5 -2 -3; -5 5 4"
TRIPLE = "1 1 0; -2 3 1; -1 1 2"


def step(text, name, *, characteristic=True):
    found = (derivation(subject(text), part) for part in (parts.NthPower(characteristic), parts.Induction()))
    return next(steps[name] for steps in found if name in steps)()


def read(blocks):
    """As plain text, with no spaces."""
    lines = []
    for block in opened(blocks):
        if isinstance(block, Text):
            lines.append(plain_prose(block.prose))
        elif isinstance(block, Math | Calculation):
            lines.append(plain((block.whole if isinstance(block, Calculation) else block).tex))
    return "\n".join(lines).replace(" ", "")


def has_in_order(blocks, *lines):
    text, at = read(blocks), 0
    for line in lines:
        at = text.find(line.replace(" ", ""), at)
        assert at >= 0, f"{line!r} is not in\n{text}"
    return True


def companion(*coefficients):
    """Its polynomial is monic, with these further coefficients from the top."""
    size = len(coefficients)
    rows = [[int(j == i + 1) for j in range(size)] for i in range(size - 1)] + [[f"-({c})" for c in coefficients[::-1]]]
    return "; ".join(", ".join(map(str, row)) for row in rows)


@pytest.mark.parametrize(
    ("text", "name", "lines"),
    [
        (PAPER_2, "characteristic-polynomial", ["down column 1", "k³ − (4/3)k² + (4/9)k − 1/9", "triangular"]),
        (PAPER_1, "characteristic-polynomial", ["two blocks", "(k + 3)(k − 1) − (−6)·(−2)", "k³ − k² − 21k + 45"]),
        ("1 2 3; 0 4 5; 0 0 6", "characteristic-polynomial", ["triangular", "(k − 1)(k − 4)(k − 6)"]),
        ("1 2 3; 0 4 0; 5 6 7", "characteristic-polynomial", ["along row 2"]),
        (KINDS["Ehrenfest"], "characteristic-polynomial", ["Nobody would expand a 5×5"]),
        (PAPER_1, "trace", ["(−3) + 1 + 3 = 1", "k² is −1"]),
        (PAPER_2, "factors", ["sums to 1", "1 − 4/3 + 4/9 − 1/9 = 0", "Divide", "9k² − 3k + 1 = 0", "√(9 − 36)"]),
        ("1/2 1/4; 1/2 3/4", "factors", ["Every column of P sums to 1"]),
        ("1 2 3; 4 5 6; 7 8 9", "factors", ["has the factor k", "k·(k² − 15k − 18)"]),
        ("0 1; 2 1", "factors", ["sum 1 and the product −2", "(k − 2)(k + 1)"]),
        (companion(0, -19, -30), "factors", ["±1, ±2, ±3, ±5, ±6, ±10", "k = −2 gives 0", "(k + 2)(k² − 2k − 15)"]),
        (companion("-1/2", 1, "-1/2"), "factors", ["2k³ − k² + 2k − 1", "±1, ±1/2", "k = 1/2 gives 0"]),
        (KINDS["tribonacci"], "factors", ["None of them gives 0", "= −2", "= −2", "A cubic that factors"]),
        (companion(0, 3, 0, 2), "factors", ["two quadratics", "(k² + 2)(k² + 1)"]),
        (KINDS["cube root of two"], "factors", ["k³ = 2", "modulus is ∛2"]),
        (PAPER_2, "polar-form-2", ["√(1/36 + 1/12) = 1/3", "first quadrant", "= 1/2", "= √3/2", "θ = π/3"]),
        ("-1 -2; 2 -1", "polar-form-1", ["second quadrant", "tan θ = −2", "θ = π − arctan 2"]),
        (PAPER_2, "equation-1", ["kⁿ = δ(k)t(k) + ak² + bk + c", "1ⁿ = a·1² + b·1 + c", "(1) 1 = a + b + c"]),
        (PAPER_2, "equation-2", ["= −1/18 + (√3/18)i", "+ i sin(nπ/3)) = a·(−1/18 + (√3/18)i)", "(2)", "(3)"]),
        (PAPER_1, "solve-1", ["(1) − (2)", "(4) (−5)ⁿ − 3ⁿ = 16a − 8b"]),
        (PAPER_1, "solve-2", ["(4) + 8·(3)", "(−5)ⁿ − 3ⁿ + 8n·3ⁿ⁻¹ = 64a"]),
        (PAPER_1, "solve-4", ["(3) gives b"]),
        ("0 1; 1 1", "system", ["Add (1) and (2)", "= a + 2b", "divide by √5", "u₃ ="]),
        (PAPER_1, "powers", ["(P²)₁,₁ = (−3)·(−3) + 6·2 + 0·0 = 9 + 12 = 21"]),
        (PAPER_1, "one-matrix", ["aP² + bP + cI = a[21, −12, 0", "[21a − 3b + c, −12a + 6b, 0"]),
        (PAPER_1, "entry", ["(Pⁿ)₁,₁ = 21a − 3b + c", "(1/4)(3(−5)ⁿ + 3ⁿ)"]),
        (PAPER_1, "entry-check", ["(P²)₁,₁", "= 21", "(3/4)·25 + (1/4)·9", "= 21"]),
        ("3 -4; 1 -1", "base-case", ["Put n = 1", "1 + 2·1", "= P"]),
        ("2 1; 0 3", "inductive-step", ["Assume", "Pⁿ⁺¹ = Pⁿ·P", "2ⁿ·1 + (3ⁿ − 2ⁿ)·3"]),
        ("2 1; 0 3", "next-form", ["3ⁿ⁺¹ = 3·3ⁿ", "= 3·3ⁿ − 2·2ⁿ = 3ⁿ⁺¹ − 2ⁿ⁺¹"]),
        ("2 1; 0 3", "conclusion", ["By induction it holds for every n ≥ 1"]),
        (KINDS["tribonacci"], "claim", ["too long to multiply entry by entry"]),
        ("a 1; 0 b", "power", ["When b = a", "naⁿ⁻¹", "P = [a, 1; 0, a]", "nkⁿ⁻¹ =", "(Pⁿ)₁,₂ ="]),
        (KINDS["tribonacci"], "eigenvalues", ["a theorem says", "So P is diagonalisable"]),
        ("1 -1; 1 1", "polar-form-1", ["Both parts are positive"]),
        ("1-p p; q 1-q", "entry-check", ["(Pⁿ)₁,₁ = (q + p(1 − p − q)ⁿ)/(p + q)", "q + p·(p² + 2pq"]),
        ("1-p p; q 1-q", "base-case", ["p(1 − p) + q(1 − p) = (1 − p)(p + q)"]),
        ("1 -2; 2 1", "entry-check", ["cos(2θ) = −3", "sin(2θ) = 4"]),
        ("1 3; 2 -1", "factors", ["k² = 7", "k = ±√7"]),
        (TRIPLE, "coefficients", ["(n² − 3n + 2)·2ⁿ⁻¹ = (n − 2)(n − 1)·2ⁿ⁻¹"]),
        (TRIPLE, "next-form", ["n + 1 = (n − 1) + 2"]),
        ("3 0; 10 -2", "power", ["2·3ⁿ − 2(−2)ⁿ"]),
        (COMPLEX, "inductive-step-1", ["= [6, −3, −3; 6, −3, −3; 0, 0, 0] = 3[2, −1, −1"]),
        (COMPLEX, "inductive-step-2", ["(H₂ + H₃)", "sin(nπ/4))H₂ + (", "2^((n + 1)/2)"]),
    ],
)  # fmt: skip
def test_a_step_has_its_lines(text, name, lines):
    assert has_in_order(step(text, name).working, *lines)


def test_the_other_route_has_the_same_arithmetic_beneath_it():
    assert has_in_order(step(PAPER_1, "column-3", characteristic=False).working, "(P²)₂,₁ = 2·(−3) + 1·2 + 0·0")
    assert has_in_order(step(PAPER_1, "characteristic-polynomial", characteristic=False).working, "two blocks", "tr P")
    assert has_in_order(step(PAPER_1, "minimal-polynomial", characteristic=False).working, "x₀I + x₁P = P²")
    assert has_in_order(step("1-p p; q 1-q", "pivot-1", characteristic=False).working, "q(p + q − 2)", "(q − p)(p + q")


def test_a_repeated_root_rules_out_a_diagonal_form_only_where_the_polynomial_is_minimal():
    """At p = 0 these are multiples of I."""
    assert has_in_order(step("1 p; 0 1", "eigenvalues", characteristic=False).working, "provided that p ≠ 0")
    assert "notdiagonalisable" not in read(step("1-p p; q 1-q", "eigenvalues", characteristic=False).working)


def test_the_characteristic_route_needs_no_b():
    for found in (
        exports.full_working(subject(PAPER_1), characteristic=True),
        parts.NthPower(True).exam_script(subject(PAPER_1)),
    ):
        assert not re.search("B(?!y)|[Pp]ivot|minimal", read(block for step in found for block in step.working))


@pytest.mark.parametrize(("text", "words"), [("2 1; 3 5", "boxed 1, because dividing"), ("2 -1; 3 9", "boxed −1")])
def test_a_pivot_is_1_or_minus_1_if_one_is_at_hand(text, words):
    assert has_in_order(step(text, "pivot-2", characteristic=False).lead, words)


def test_a_lone_zero_row_is_not_folded():
    (grids,) = step("1 0; 2 3", "pivot-1", characteristic=False).result
    assert [len(grid.cells) for grid in grids.grids] == [4, 4] and "vdots" not in str(grids)


def test_the_sketch_points_at_the_eigenvalue():
    (sketch,) = (block for block in step("-1 -2; 2 -1", "polar-form-1").result if isinstance(block, Argand))
    assert close(sketch.angle, mp.arg(-1 + 2j), 1e-12)


def test_the_picture_is_a_step_and_any_entry_can_be_chosen():
    (picture,), (entries,) = step(PAPER_1, "picture").result, step(PAPER_1, "entry").result
    assert all(isinstance(option.blocks[-1], Chart) for option in picture.options)
    assert isinstance(entries, Choice) and [x.name for x in entries.options] == [
        f"{i}-{j}" for i in "123" for j in "123"
    ]


def test_earlier_equations_stay_in_sight():
    assert has_in_order(step(PAPER_1, "equation-2-derivative-1").recall, "(1)", "(2)")
    assert has_in_order(step(PAPER_1, "solve-5").recall, "(1)", "(2)", "(3)", "(4)", "(5)", "a =", "b =")


SYSTEMS = [
    PAPER_1,
    PAPER_2,
    "1-p p; q 1-q",
    "a 1 0; 0 b 1; 0 0 c",
    "2 1 0; 1 1 0; 1 0 3",
    KINDS["repeated complex pair"],
]


@pytest.mark.parametrize("text", SYSTEMS)
def test_each_combination_of_equations_gives_the_next_whatever_the_unknowns_are(text):
    """So a line follows from those that it names, and is not just true of the solution."""
    found, random = subject(text), Random(0)
    names = meanings(found, 3, characteristic=True)
    names |= {name: mp.mpf(random.random()) for name in found.letters.unknown_names(found.size)}
    blocks = [block for part in parts.NthPower(True).exam_script(found)[2:4] for block in part.working]
    combined = 0
    for recipe, _, line in (tex.rpartition(r":\quad ") for tex in equations(blocks)):
        if label := NUMBER.match(line):
            names[f"line_{label[1]}"] = evaluate(line.split(" = ")[1], names)
            if recipe:
                combined += 1
                assert close(evaluate(recipe, names), names[f"line_{label[1]}"]), recipe
    assert combined
