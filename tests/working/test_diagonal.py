"""Every equation and row operation in the working by eigenvectors is read back from its LaTeX, and must be true."""

import re
from itertools import pairwise

import pytest
from mpmath import mp

from harness import samples
from matpow_core import parts
from matpow_core.document.blocks import Grids, opened
from matpow_core.document.formats import FORMATS
from matpow_core.document.maths import Equation, Matrix, SideBySide
from tests import matrices
from tests.matrices import KINDS, close
from tests.read_back import evaluate
from tests.style import blocks_of, check_style
from tests.truth import check, define, equations, meanings, name_of
from tests.workings import derivation, outline, worked_out

CASES = KINDS | {f"seed {seed}": samples.as_text(samples.from_jordan_form(seed)[0]) for seed in range(12)}
CASES |= {"two chains": "2 1 0 0; 0 2 0 0; 1 0 2 1; 0 0 0 2", "a number and a pair": "1 1 0; -1 1 1; 0 0 3"}
N = 5


def bring_in(blocks, names):
    """S, D, J, N and each vector are whatever they are first said to be. Later lines must then agree."""
    letters = names["letters"]
    for tex in equations(opened(blocks)):
        name, *_, value = re.split(r" = | \\approx ", tex) if re.search(r" = | \\approx ", tex) else ("", "")
        is_new = name in (letters.S, letters.D, letters.J, letters.N) or re.fullmatch(rf"{letters.v}_\{{\d+\}}", name)
        if is_new and name_of(name) not in names:
            names[name_of(name)] = evaluate(value, names)
            names["is rough"] = names.get("is rough") or r"\approx" in tex


def in_one_matrix(blocks, is_answer):
    """The columns of S or its inverse, as a list after its name, become an equation like any other."""
    for words, block in pairwise([None, *blocks]):
        if is_answer and isinstance(block, SideBySide) and all(isinstance(x.parts[0], Matrix) for x in block.formulas):
            columns = ([cell for (cell,) in column.cells] for column in block.matrices)
            block = Equation(words.prose.split("$")[1], Matrix(tuple(zip(*columns))), is_rounded=True)
        yield block


def name_the_roots(blocks, names):
    """The decimals in the legend say which root each name stands for."""
    for tex in equations(opened(blocks)):
        if found := re.fullmatch(r"\s*(\\lambda_.*) \\approx (.*)", tex):
            for name, sign in zip(found[1].split(", "), "+-"):
                value = evaluate(found[2].replace(r"\pm", sign), names)
                names[name_of(name)] = min(names["eigenvalues"], key=lambda z, value=value: abs(z - value))


def solution_of(step, names):
    """Some x that solves the equation of the step before, for the step that reads the solutions off."""
    matrix = names["to be reduced"]
    _, sizes, rows = mp.svd_c(matrix)
    x = sum((rows[i, :].H * (i + 2) for i in range(matrix.rows) if sizes[i] < 1e-25), mp.zeros(matrix.rows, 1))
    assert mp.norm(x) > 0, step.title
    return {f"{names['letters'].multiple}_{i + 1}": value for i, value in enumerate(x)}


def check_moves(block, names):
    before, after = (mp.matrix([[evaluate(x, names) for x in row] for row in grid.cells]) for grid in block.grids)
    for kind, source, target, factor in block.moves:
        if kind == "swap":
            before[source, :], before[target, :] = before[target, :], before[source, :]
        else:
            before[target, :] = before[target, :] * (kind == "add") + before[source, :] * evaluate(factor, names)
    tolerance = 1e-3 if "ldots" in str(block) else 1e-30
    assert close(before, after, tolerance)
    for _, tex in block.grids[1].sums:
        assert close(*(evaluate(side, names) for side in tex.split(" = ")), tolerance), tex


def check_working(subject, part):
    names, count = meanings(subject, N, characteristic=True), 0
    names[subject.letters.v] = None  # Here it names vectors.
    for name, make in derivation(subject, part).items():
        step = make()
        blocks = tuple(in_one_matrix((*step.recall, *step.working), is_answer=not name.startswith("eigenvalue-")))
        check_style(blocks)
        assert "\\" not in FORMATS["text"]("", blocks)
        define(list(opened(blocks)), names)
        name_the_roots(blocks, names)
        bring_in(blocks, names)
        if re.fullmatch(r"eigenvalue-\d-(matrix|power-\d)", name):
            names["to be reduced"] = evaluate(next(equations(step.result)).split(" = ")[0], names)
            names |= solution_of(step, names)
        count += check(blocks, names)
        for block in (block for block in opened(blocks) if isinstance(block, Grids)):
            check_moves(block, names)
    return count


@pytest.mark.sampled(every=5)
@pytest.mark.parametrize("text", CASES.values(), ids=CASES)
def test_the_working_is_true(text):
    assert check_working(matrices.subject(text), parts.Diagonalise()) > 10


@pytest.mark.parametrize("name", ["nilpotent", "Jordan block of five", "parameter in a Jordan block", "two chains"])
def test_the_short_way_is_true(name):
    subject = matrices.subject(CASES[name])
    assert (
        "binomial" in outline(subject, parts.Diagonalise(short_way=True)).names
        and check_working(subject, parts.Diagonalise(short_way=True)) > 4
    )


@pytest.mark.parametrize(
    ("text", "basis"),
    [
        ("2 1; 1 2", "1 3; -1 3"),
        ("1 -2; 2 1", "1 1; i -i"),
        ("0 1; 1 1", "2 2; 1-sqrt(5) 1+sqrt(5)"),
        ("3 -4; 1 -1", "1 2; 0 1"),
        ("3 -4; 1 -1", "2 3; 1 0"),
        ("1-p p; q 1-q", "1 p; 1 -q"),
        ("-3 6 0; 2 1 0; 0 0 3", "1 -3 0; 1 1 0; 0 0 1"),
    ],
)
def test_the_students_own_basis_is_used(text, basis):
    subject, part = matrices.subject(text), parts.Diagonalise(basis=basis)
    assert "check" in outline(subject, part).names and check_working(subject, part) > 10


@pytest.mark.parametrize(
    ("basis", "words"),
    [
        ("1 2; 2 4", "no inverse"),
        ("1 1; 0 2", "Column 2 of your S is not an eigenvector"),
        ("1 0; 1 -1", "Its rows would serve"),
        ("1 0 0; 0 1 0; 0 0 1", "It is 3×3"),
        ("1 1; 0", "is not used. Row 2"),
        ("1 **$x$; 0 1", "is not used"),
    ],
)
def test_a_basis_that_does_not_serve_gets_the_reason_and_ours_is_used(basis, words):
    subject, part = matrices.subject("3 1; 0 2"), parts.Diagonalise(basis=basis)
    assert words in FORMATS["text"]("", worked_out(subject, part, 0, 1)[0].result)
    assert outline(subject, part) == outline(subject, parts.Diagonalise())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2 0; 0 3", "diagonal already"),
        ("3 -4; 1 -1", "the short way"),
        ("2 1 0; 0 2 0; 0 0 3", "all that the chains do"),
        ("1 -2; 2 1", "eigenvectors are complex"),
        (matrices.PAPER_1, "a repeated eigenvalue"),
        (KINDS["tribonacci"], "no short form"),
    ],
)
def test_the_comparison_is_about_this_matrix(text, words):
    assert words in FORMATS["text"]("", worked_out(matrices.subject(text), parts.Diagonalise())[-1].working)


def test_a_large_matrix_gets_its_form_and_its_multiplicities():
    steps = worked_out(matrices.subject(samples.dense(9)), parts.Diagonalise())
    assert len(steps) == 2 and "fill a 9×9 matrix" in FORMATS["text"]("", tuple(blocks_of(steps)))
