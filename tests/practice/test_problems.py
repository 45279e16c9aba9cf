import pytest
import sympy

from matpow_core import MatpowError, solve
from matpow_core.practice import worksheet
from matpow_core.practice.problems import problem
from matpow_core.practice.work import KINDS, Attempt, Work, read_work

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


@pytest.mark.parametrize("kind", KINDS)
def test_problems_are_of_their_kind_and_small(kind):
    texts = [problem(kind, 1 + seed % 3, seed) for seed in range(210)]
    assert len(set(texts)) > 120 and texts[5] == problem(kind, 3, 5)
    for matrix in (solve(text).matrix for text in texts):
        B = sympy.Matrix.hstack(*((matrix**j).T.reshape(matrix.rows**2, 1) for j in range(matrix.rows + 1)))
        assert is_of_kind(matrix, kind) and 2 <= matrix.rows <= 4
        assert all(max(abs(x.p), x.q) <= 200 for x in [*B, *B.rref()[0]])


def test_a_worksheet_has_its_key_apart():
    sheet, key = (
        worksheet.document(("distinct", "complex"), level=1, seed=4, count=5, form="markdown", answers=key)
        for key in (False, True)
    )
    assert sheet.count("## Problem") == key.count("## Problem") == key.count("q(k) =") == 5 and "q(k)" not in sheet
    assert len(set(worksheet.problems(("markov",), 1, 4, 20))) == 20


def test_saved_work_of_format_1_opens():
    work = Work(1, (Attempt(("3 2 2 3",), 1), Attempt(("R4 - R1",), 0, True), *[Attempt()] * 5))
    assert read_work(work.code()) == work
    assert (
        read_work("z:eNqLNtRRKkpNKU1OVdKpVkrOzynNzVOyio5WMlYwAkJjpVgdQ520xJzi1Fi4QpB0kImCrkKQIVDaQKekqDQ1tjYWAERGFgg")
        == work
    )


@pytest.mark.parametrize(
    "code",
    [
        "x",
        "[1]",
        '[2,"column",{}]',
        '[1,"column",{"column":[1,2,3]}]',
        '[1,"column",{"column":[[],1e999,0]}]',
        "[" * 9999,
    ],
    ids=range(6),
)
def test_damaged_work_is_refused(code):
    with pytest.raises(MatpowError):
        read_work(code)
