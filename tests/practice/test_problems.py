import pytest
import sympy

from matpow_core import solve
from matpow_core.practice import worksheet
from matpow_core.practice.problems import TASKS, for_task, problem
from matpow_core.views.request import MATRIX_KINDS

k = sympy.Symbol("k")


def is_of_kind(matrix, kind):
    """By SymPy's own characteristic polynomial and ranks."""
    factors = matrix.charpoly(k).factor_list()[1]
    roots = {-f.monic().TC(): count for f, count in factors if f.degree() == 1}
    full = all(
        (matrix - root * sympy.eye(matrix.rows)).rank() == matrix.rows - count
        for root, count in roots.items()
        if count > 1
    )
    return {
        "distinct": len(roots) == matrix.rows,
        "repeated": len(roots) < matrix.rows == sum(roots.values()) and full,
        "defective": not full,
        "complex": any(f.degree() == 2 and f.discriminant() < 0 for f, _ in factors),
        "singular": 0 in roots,
        "markov": min(matrix) >= 0 and all(sum(row) == 1 for row in matrix.tolist()),
    }[kind]


@pytest.mark.sampled(every=3)
@pytest.mark.parametrize("kind", MATRIX_KINDS)
def test_problems_are_of_their_kind_and_small(kind):
    texts = [problem(kind, 1 + seed % 3, seed) for seed in range(210)]
    assert len(set(texts)) > 120 and texts[5] == problem(kind, 3, 5)
    for matrix in (solve(text).matrix for text in texts):
        B = sympy.Matrix.hstack(*((matrix**j).T.reshape(matrix.rows**2, 1) for j in range(matrix.rows + 1)))
        assert is_of_kind(matrix, kind) and 2 <= matrix.rows <= 4
        assert all(max(abs(x.p), x.q) <= 200 for x in [*B, *B.rref()[0]])


def sheet_and_key(task, **options):
    return (worksheet.document(task, tuple(MATRIX_KINDS), form="markdown", answers=x, **options) for x in (False, True))


def test_a_worksheet_has_its_key_apart():
    sheet, key = sheet_and_key("minimal", level=1, seed=4, count=5)
    assert sheet.count("## Problem") == key.count("## Problem") == key.count("q(k) =") == 5 and "q(k)" not in sheet
    assert len(set(worksheet.problems("minimal", ("markov",), 1, 4, 20))) == 20
    drills = worksheet.problems("eigenvalues", ("distinct",), 1, 4, 10)
    assert len({solve(text).matrix.charpoly(k) for text in drills}) == 10


@pytest.mark.parametrize("task", TASKS)
def test_a_worksheet_offers_every_task(task):
    sheet, key = sheet_and_key(task, level=2, seed=1, count=2)
    assert sheet.count("## Problem") == 2 and key.count("$$") > sheet.count("$$") and "Tap" not in sheet


def test_a_released_seed_gives_the_problem_that_it_did():
    assert for_task("minimal", "complex", 2, 41) == "1 2 3; 1 2 1; -1 -4 -3"
