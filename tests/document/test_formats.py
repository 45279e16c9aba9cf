"""Every format lays out matrices from their data, and renders substeps."""

import pytest

from matpow_core.document.blocks import Step, Substeps, Text
from matpow_core.document.formats import FORMATS
from matpow_core.document.maths import Math, Matrix
from matpow_core.document.prose import verbatim
from tests.pdflatex import compiled

HALVES = Matrix(((r"\frac{1}{2}", "10"), ("0", "-1")))
FORMULA = Math(r"P = \frac{1}{3}\,", HALVES, " - 2", HALVES, r" \cdot x")
INNERMOST = Step("Multiply", (Text("Three sevens."),), (Math(r"3 \cdot 7 = 21"),))
INNER = Step("Entry $x_{1}$", (Text(verbatim("<b> & _")),), (FORMULA, Substeps((INNERMOST,))))
BLOCKS = Text("Before."), Substeps((INNER, Step("Add up", (Text("Last."),)))), Text("After.")


def test_text_draws_each_matrix_of_a_sum_in_rows():
    assert FORMATS["text"]("T", (FORMULA,)).splitlines()[2:] == [
        "  P = (1/3) [ 1/2  10 ] − 2 [ 1/2  10 ] · x",
        "            [   0  −1 ]     [   0  −1 ]",
    ]


def test_each_format_ends_a_row_in_its_own_way():
    assert r"10 \\[4pt] 0" in FORMATS["latex"]("T", (FORMULA,))
    assert "10 \\\\\n0" in FORMATS["markdown"]("T", (FORMULA,))
    assert FORMATS["html"]("T", (FORMULA,)).count("<mtr>") == 4


def test_a_formula_breaks_only_outside_braces_and_matrices():
    formula = Math(r"a + \frac{b + c}{2} = ", Matrix.column(["x + y"]), r"\left(d - e\right) - f")
    assert [piece.tex.split()[0] for piece in formula.pieces()] == ["a", "+", "=", "-"]


@pytest.mark.parametrize("form", FORMATS)
def test_substeps_come_in_order_and_whole(form):
    document = FORMATS[form]("T", BLOCKS)
    places = [document.index(words) for words in ("Before.", "Entry", "Multiply", "Three sevens.", "Add up", "After.")]
    assert places == sorted(places) and "21" in document[places[3] : places[4]]
    assert form == "text" or "<b> & _" not in document


def test_substeps_are_set_in_from_their_step():
    assert "\n        Three sevens." in FORMATS["text"]("T", BLOCKS)
    assert "\n> > Three sevens." in FORMATS["markdown"]("T", BLOCKS)
    assert FORMATS["html"]("T", BLOCKS).count("<ul>") == 2


def test_the_latex_of_substeps_compiles(tmp_path):
    compiled(tmp_path, FORMATS["latex"]("T", BLOCKS))
