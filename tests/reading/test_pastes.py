"""What people paste with a matrix, or in place of its usual marks; and the true cause when it cannot be read."""

import gzip
import io
import pickle

import numpy
import openpyxl
import pytest
import sympy

from matpow_core import MatpowError, solve
from matpow_core.errors import AmbiguousError
from matpow_core.reading.files import read_file
from matpow_core.reading.matrix import read

PASTES = {
    "[[7, 0, 2], [-1, 3, 5], [4, 4, 6]]": [
        "     7 0 2\nM = -1 3 5\n     4 4 6", "  [7 0 2]\nB = [-1 3 5].\n  [4 4 6]", "Find A^n where\n  7 0 2\nA = -1 3 5\n  4 4 6",
        "    7,0,2\nm = -1,3,5\n    4,4,6", "    / 7 0 2 \\\nA = | -1 3 5 |\n    \\ 4 4 6 /", "(7, 0, 2/-1, 3, 5/4, 4, 6)",
        "[7 0 2/-1 3 5/4 4 6]", "7,0,2 // -1,3,5 // 4,4,6", "(7 0 2), (-1 3 5), (4 4 6)", "{7,0,2}; {-1,3,5}; {4,4,6}",
    ],
    "[[5, 6], [7, 8]]": [
        "    5 6\nA =\n    7 8", "[5,6/7,8]", "[5 6 | 7 8]", "5 6, 7 8", r"5 6 \\ 7 8", r'"5 6\n7 8"', "Let A = (5 6/7 8). Find A^n.",
        "The matrix with rows (5, 6) and (7, 8).", "A = [5 6]\n    [7 8]", "m = 5;6\n7;8", "m = 5,6\n7,8",
        "B : matrix ( [5, 6] , [7, 8] ) $", "B := Matrix ([[5, 6], [7, 8]]):", "<<5, 7> | <6, 8>>", "<<5 | 6>, <7 | 8>>", "<5, 6; 7, 8>",
        "matrix(-c(10, 14, 12, 16)/(1 - 3), 2)", "np.array([10, 12, 14, 16]).reshape(2, 2)/2", "[5 6; 7 8], [1; 0]", "A = [5 6; 7 8]; x = zeros(2, 1);",
        "3 (b)\nA = [5 6; 7 8]\nA^n", "t(matrix(5:8, 2))", "matrix (c (5, 7, 6, 8), 2)", "r = [5, 6]\ns = [7, 8]\nA = np.array([r, s])",
        "A = [5 6; 7 8]; x0 = [1; 0];", "c = [1 0]'\nA = [5 6; 7 8], D = 0", "A = np.array([[5, 6], [7, 8]])\nx = np.array([1, 0])",
        "P <- matrix(c(5, 7, 6, 8), 2)\nv <- c(1, 0)", "A = [5 6; 7 8]; x = [1; 0]; y = A^9*x",
        "Let A = np.array([[5, 6], [7, 8]]) and x = np.array([1,0]). Find A^n.", "n = 3\n5;6\n7;8", "k = 1/2; A = k*[10 12; 14 16]",
        "p = 2; q = 3; A = [p+q pq; 7 4p]", "a = 2; b = 3; m = {{5, a b}, {7, a^b}}", "rate = -2\nA = [5 6; 5-rate -rate^3]",
        "#>      [,1] [,2]\n#> [1,]    5    6\n#> [2,]    7    8", "print(P)\n##      [,1] [,2]\n## [1,]    5    6\n## [2,]    7    8",
        "5 6; 7 2＾3", "［［５，６］，［７，８］］", "（5 6；7 8）", "np.matrix(‘5 6; 7 8’)", r"\[\[5, 6\], \[7, 2\*4\]\]", "5&nbsp;6\n7&nbsp;8",
        r'[["5", "\u221a36"], ["\\frac{14}{2}", "16\/2"]]', "%%MatrixMarket matrix array unsigned_integer\n2 2\n5 7\n6 8",
    ],
    "[[3/4, 1/4], [1/2, 1/2]]": [
        "3/4 1/4 / 1/2 1/2", "matrix(0.25*c(3, 2, 1, 2), 2)", "rbind(c(3, 1)/4, rep(1/2, 2))", "matrix(c(c(3, 1)/4, rep(0.5, 2)), 2, byrow = T)",
        "p <- 0.25\nq <- 1 - p\nP <- matrix(c(q, 2*p, p, 2*p), 2)", "p, q = 0.25, 0.5\nP = np.array([[1-p, p], [q, 1-q]])",
        "P = [1-a a; 2a 2a]\na = 1/4", "p = 0,25\n1-p p\n2p 2p", "a: 1/4$ P: matrix([1-a, a], [1/2, 1/2]);", "p = 1/4\n,x,p\nx,1-p,p\np,2p,2p",
    ],
    "[[0, 1, 0], [0, 0, 1], [1, 0, 0]]": ["A -> B -> C -> A", "a→b→c; c→a", "Day 1 -> Day 2 -> Day 3 -> Day 1", "A->B,B->C,C->A"],
    "[[0, 1, 1], [1, 0, 0], [0, 0, 0]]": ["A <-> B\nA -> C", "A -> B, C\nB -> A", "digraph { a -> {b c}; b -> a }"],
    "[[0, 2], [3, 0]]": ["A -2-> B -3-> A", '// weights\n{"A": {"B": 2},\n  # and back\n  "B": {"A": 3}}'],
}  # fmt: skip


@pytest.mark.parametrize(("meant", "text"), [(meant, text) for meant, texts in PASTES.items() for text in texts])
def test_pastes(meant, text):
    assert solve(text).matrix == sympy.Matrix(sympy.sympify(meant))


@pytest.mark.parametrize(
    ("text", "words"),
    {
        "5 6/7 8": "end of a row",
        "(5, 6), (7, 8)": "as a row",
        "a = 5\n[a 6; 7 8]": "“a = 5” was used",
        "A = [5 6; 7 8]; b = [1; 0]": "“b = [1; 0]” was set aside",
        "t = 0\n,s,t\ns,5,6\nt,7,8": "“t = 0” was set aside",
        "P\n## 5 6\n## 7 8": "lines of output",
    }.items(),
)
def test_each_choice_is_noted(text, words):
    assert words in " ".join(read(text).notes)


def test_a_name_and_an_exponent_outlast_the_statements_around_them():
    reading = read("n = 12\nM = [5 6; 7 8]\nx = [1; 0]\nM^n")
    assert (reading.letter, reading.exponent) == ("M", 12)


def test_of_two_matrices_in_a_program_the_student_chooses():
    with pytest.raises(AmbiguousError) as refusal:
        solve("A = [5 6; 7 8]; B = [0 1; 1 0];")
    assert set(refusal.value.readings) == {"5 6\n7 8", "0 1\n1 0"}


@pytest.mark.parametrize(
    ("text", "cause"),
    {
        "5 6 ... 9\n7 8": "cannot read “...”",
        ",Dry day,Wet day\nDry day\tmore,5,6\nWet day,7,8": "“Dry day” has no row",
        "A = [5 6; 7 8]\nA = A^2": "may change",
        "A = [5 6; 7 8]\nP = A/10": "may change",
        "not yet known": "cannot read “not”",
        "# 1 2\n# 3 4\n5 6\n7 8": "cannot read “#”",
        "A = [5 6; 7 8]; A = A'": "“A = A'” may change",
        "A = [5 6; 7 8]\nA(1, 2) = 0": "may change",
        "a = 1\na = 2\n[a 0; 0 1]": "more than one value",
        "  2 1 1\nA = 1/4  1 2 1\n  1 1 2": "“1/4” may be a factor",
        "matrix(c(5, 6, 7, 8)/10 + 1, 2)": "is not understood",
        "matrix(c(5, 6, 7, 8), nrow = k)": "size “k”",
        "diag([5, 8])": "“diag” is not worked out",
        "A -> B -> C 0.5": "not one arrow",
        "A -> B 2 B -> A 1": "not one arrow",
        "5,6,,1,0\n7,8,,0,1": "two tables side by side",
        ",a,b\na,5,6\nb,7,8\n\n,c,d\nc,1,0\nd,0,1": "second table",
        "Some counts\n1 2 3\n4 5 6": "is 2×3",
        "p = 0.3\nP = [p 1-p 0; 0 1 0]": "is 2×3",
        "0, 1/2, 1": "is 1×3",
        "(5, 6), (7, 8, 9)": "Row 2 has 3 entries",
    }.items(),
)
def test_a_shape_is_blamed_only_when_it_is_the_cause(text, cause):
    with pytest.raises(MatpowError) as refusal:
        solve(text)
    assert cause in str(refusal.value)


def saved(save):
    file = io.BytesIO()
    save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("kind", "data"),
    {
        "MATLAB": b"MATLAB 7.3 MAT-file, Platform: GLNXA64".ljust(124) + b"\0\2IM",
        "NumPy data": saved(lambda file: numpy.save(file, numpy.eye(2))),
        "a NumPy": saved(lambda file: numpy.savez(file, numpy.eye(2))),
        "compressed": gzip.compress(b"RDX3\nX\n", mtime=0),
        "pickle": pickle.dumps([[5, 6], [7, 8]]),
        "HTML": b"<!DOCTYPE html><table></table>",
        "not text": bytes(range(1, 200)),
    }.items(),
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_a_file_of_another_kind_is_named(kind, data):
    with pytest.raises(MatpowError, match=kind):
        read_file(data)


def test_a_spreadsheets_float_is_a_fraction_even_if_its_last_digits_are_zeros(tmp_path):
    fractions = [sympy.Rational(p, q) for q in range(3, 120) for p in range(1, q)]
    shortened = list(dict.fromkeys(x for x in fractions if 11 < len(f"{x.p / x.q:.15g}".lstrip("0.")) < 15))[:25]
    book = openpyxl.Workbook()
    for i in range(5):
        book.active.append([x.p / x.q for x in shortened[5 * i : 5 * i + 5]])
    book.save(tmp_path / "m.xlsx")
    assert solve(tmp_path / "m.xlsx").matrix == sympy.Matrix(5, 5, shortened)
