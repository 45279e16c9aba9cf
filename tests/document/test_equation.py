import pickle

from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math, Matrix, SideBySide


def test_an_equation_keeps_its_sides_and_its_number():
    column = Matrix.column("12")
    line = pickle.loads(pickle.dumps(Equation("-x", Math("2", column), number=4)))
    assert (line.sides, line.number) == ((Math("-x"), Math("2", column)), 4)
    assert line.tex == r"\text{(4)}\quad {-}x = 2\begin{pmatrix} 1 \\ 2 \end{pmatrix}"


def test_a_reason_changes_nothing_else():
    line = Equation("x", "0.33", number=2, is_rounded=True, condition=", n > 0")
    assert line.because("(1):").reason == "(1):" and line.because("(1):").tex == rf"(1):\quad {line.tex}"


def test_only_the_last_sign_of_a_rounded_equation_is_approximate():
    assert Equation("x", "1/3", "0.33", is_rounded=True, condition=", n > 0").tex == r"x = 1/3 \approx 0.33, n > 0"


def test_a_list_and_a_calculation_keep_their_equations():
    lines = Equation("a", "1"), Calculation("b", "1 + 1", "2").whole
    assert [len(line.sides) for line in SideBySide(lines).formulas] == [2, 3]
    assert len(SideBySide([Math("a = b + c"), Math("d = ", Matrix.column("12"))]).pieces()) == 2
