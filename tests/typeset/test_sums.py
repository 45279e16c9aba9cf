import pytest
import sympy
from flint import arb, ctx
from mpmath import mp

from matpow_core.document.maths import Matrix
from matpow_core.reading.formulas.expression import read_entry
from matpow_core.typeset import sums
from matpow_core.typeset.decimals import cut_short, rounded
from matpow_core.typeset.printer import Printer
from matpow_core.typeset.tex import atom
from tests.matrices import close, number, point
from tests.read_back import evaluate

COEFFICIENTS = [
    "1",
    "-1",
    "2",
    "-2/3",
    "1-p",
    "-p-1",
    "-p(p-1)",
    "1/(p-2)",
    "sqrt(5)-1",
    "(1+sqrt(5))/2",
    "cos(p)",
    "-i",
]


@pytest.mark.parametrize("text", COEFFICIENTS)
@pytest.mark.parametrize(("thing", "value"), [("", 1), ("x", 7), ("2^{x}", 128), (r"\frac{x}{2}", 3.5)])
def test_a_multiple_of_a_number_or_a_matrix_reads_back(text, thing, value):
    c, printer = read_entry(text), Printer()
    at = point(sympy.Matrix([c]))
    names, true = {p.name: number(x, {}) for p, x in at.items()} | {"x": mp.mpf(7)}, number(c, at) * value
    assert close(evaluate(sums.added([atom("1"), sums.scaled(printer, c, thing)]), names), 1 + true)
    term = sums.scaled_matrix(printer, c, Matrix.column("12"), thing)
    assert close(evaluate(sums.added_matrices([term, term]).tex, names), 2 * true * mp.matrix([1, 2]))


@pytest.mark.parametrize(
    ("value", "to_three", "cut"),
    [
        ("0.00123456789", "0.00123", r"0.00123456789\ldots"),
        ("-1234.56789", r"-1.23 \times 10^{3}", r"-1234.56789\ldots"),
        ("1.00000001234e-9", "10^{-9}", r"1.00000001\ldots \times 10^{-9}"),
        ("123456.189", r"1.23 \times 10^{5}", r"1.23456\ldots \times 10^{5}"),
    ],
)
def test_decimals(value, to_three, cut):
    with ctx.workprec(200):
        assert (rounded(arb(value), 3), cut_short(arb(value))) == (to_three, cut)
