"""Students paste the whole question."""

import pytest
import sympy

from matpow_core import MatpowError, solve
from matpow_core.errors import AmbiguousError
from matpow_core.reading.matrix import read

TEX = r"\begin{pmatrix} 5 & -6 \\ 7 & 8 \end{pmatrix}"
QUESTIONS = {
    "Let A = [[5,-6],[7,8]]. Find A^n.": None,
    "Find the nth power of the matrix [5 -6; 7 8]": None,
    "Q3. Given the matrix M {{5,-6},{7,8}}, compute M^{2025} (see p. 3; also p. 4).": 2025,
    "Question 3\n[[5, -6], [7, 8]]\nCompute A¹⁰⁰.": 100,
    "What is the 20th power of ((5, -6), (7, 8))?": 20,
    "If A = 1/2 [10 -12; 14 16] and x = [1; 0], find A^2, A^3 and A^n x.": None,
    "Let A = 5 -6; 7 8. Find A^7.": 7,
    "Consider the matrix\n5 -6\n7 8\nFind A^12.": 12,
    "Let A be the matrix\n[5 -6]\n[7 8]\nFind A^50.": 50,
    "Find A^n for A = 5 -6\n7 8": None,
    "{{5,-6},{7,8}} to the power of 5": 5,
    "Simplify[MatrixPower[{{5,-6},{7,8}},n]]": None,
    "5 -6\n7 8\nUse the method now to find A^100.": 100,
    "Find A^n\n5 -6\n7 8": None,
    "Soit A = [5 -6; 7 8] une matrice.": None,
    "设A=[[5,-6],[7,8]]，求A^n": None,
    rf"Let $A = {TEX}$. Show that $A^{{10}}$ is not $I$.": 10,
    rf"Find $A^{{9}}$, where \[ A = {TEX}. \]": 9,
    r"\text{Let } B = \frac12\begin{bmatrix}10&-12\\14&16\end{bmatrix} \text{ and find } B^n": None,
    rf"Let $A = {TEX}$ and $v = \begin{{pmatrix}}1\\0\end{{pmatrix}}$.": None,
    r"Compute $\left(\matrix{5&-6\cr7&8}\right)^{50}$.": 50,
    rf"{TEX}^n": None,
    r"\left(-\frac12\begin{pmatrix}-10&12\\-14&-16\end{pmatrix}\right)^{n+1}": None,
    "[5 -6; 7 8]^100": 100,
    "[[5,-6],[7,8]]ⁿ": None,
    "[5 -6; 7 8]^(-1)": -1,
    "([10 -12; 14 16]/2)^3": 3,
    "Matrix([[5,-6],[7,8]])**n": None,
    "matrix(c(5,7,-6,8), 2) %^% 4": 4,
    "matrix([5,-6],[7,8])^^6": 6,
    "MatrixPower[{{5,-6},{7,8}}, n] // MatrixForm": None,
    "MatrixPower[1/2 {{10,-12},{14,16}}, 30]": 30,
    "np.linalg.matrix_power(np.array([[5,-6],[7,8]]), 8)": 8,
    "A = [5 -6; 7 8];\nA^11": 11,
    "import numpy as np\nA = np.array([[5,-6],[7,8]])\nprint(np.linalg.matrix_power(A, 5))": 5,
    "(■(5&-6@7&8))^n": None,
}


@pytest.mark.parametrize(("text", "exponent"), QUESTIONS.items())
def test_the_words_and_the_exponent_are_set_aside_with_a_note(text, exponent):
    reading = read(text)
    assert (reading.matrix, reading.labels, reading.exponent) == (sympy.Matrix([[5, -6], [7, 8]]), None, exponent)
    assert any(note.endswith(("set aside.", "left out.")) for note in reading.notes)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Let A = [1 2; 3 4] + I. Find A^n.", "after the matrix"),
        ("Let A = [1 2; 3 4] divided by 10.", "divided"),
        ("A is 3 times [1 2; 3 4].", "times"),
        ("Exercise 3 [1 2; 3 4]", "multiply"),
        ("Find 1/2 [1 2; 3 4]^n.", "outside the power"),
        ("np.array([[1,2],[3,4]])**2", "each entry"),
        ("Let A = [[1,2],[3,oops]]. Find A^n.", "Row 2, column 2"),
        ("Let A = [[1,2],[3,4]], [5,6]]. Find A^n.", "."),
        ("A = [1 2; 3 4]\nA = A / total\nA^2", "."),
    ],
)
def test_nothing_that_changes_the_matrix_is_set_aside(text, words):
    with pytest.raises(MatpowError, match=words):
        solve(text)


def test_of_two_matrices_the_student_chooses():
    with pytest.raises(AmbiguousError) as refusal:
        solve("Let A = [1 2; 3 4] and B = [0 1; 1 0]. Find B^n.")
    assert set(refusal.value.readings) == {"1 2\n3 4", "0 1\n1 0"}
