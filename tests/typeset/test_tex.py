import pickle

import pytest
import sympy
from flint import acb

from matpow_core.document.colours import uncoloured
from matpow_core.reading.formulas.expression import read_entry
from matpow_core.typeset.decimals import rounded_complex
from matpow_core.typeset.letters import first_free
from matpow_core.typeset.printer import Printer
from matpow_core.typeset.sums import added, as_base, multiplied, operand, scaled
from matpow_core.typeset.tex import atom
from tests.matrices import subject

LONG = "123456789123456789/7"


@pytest.mark.parametrize(
    ("text", "as_operand", "under_an_exponent"),
    [
        ("12", "12", "12"),
        ("-3", "(-3)", "(-3)"),
        ("alpha_1", r"\alpha_{1}", r"\alpha_{1}"),
        ("2p", "2 p", "(2 p)"),
        ("1 - p", "(1 - p)", "(1 - p)"),
        ("2/3", r"\frac{2}{3}", r"\left(\frac{2}{3}\right)"),
        ("p/2 + 1/2", r"\frac{p + 1}{2}", r"\left(\frac{p + 1}{2}\right)"),
    ],
)
def test_brackets_follow_from_precedence(text, as_operand, under_an_exponent):
    tex = Printer()(read_entry(text))
    assert (operand(tex), as_base(tex)) == (as_operand, under_an_exponent)


@pytest.mark.parametrize(("matrix", "pair"), [("1 -2; 2 1", r"1 \pm 2i"), ("0 -2; 2 0", r"\pm 2i")])
def test_a_conjugate_pair_is_a_sum(matrix, pair):
    notation = subject(matrix).eigenvalue_notation
    assert uncoloured(operand(notation.eigenvalue(notation.roots[0]))) == f"({{{pair}}})"
    assert operand(rounded_complex(acb(1, 2), is_pair=True)) == r"(1 \pm 2\,i)"


def test_a_coloured_term_keeps_its_sign():
    term = scaled(Printer(), sympy.Integer(-1), atom("b")).painted("teal")
    assert added([atom("a"), term]) == r"a - \textcolor{teal}{b}"
    assert operand(term) == r"(\textcolor{teal}{-b})"


@pytest.mark.parametrize(("text", "is_exact"), [("22/7", True), (LONG, False), (f"sqrt(2) + {LONG} p", False)])
def test_exactness_is_carried_through_sums_and_products(text, is_exact):
    printer = Printer()
    tex = printer(read_entry(text))
    assert tex.is_exact == added([atom("a"), multiplied(atom("2"), tex)]).is_exact == is_exact
    assert printer(read_entry("1 + p")).is_exact, "an earlier number leaves no trace"


def test_dots_that_cut_no_number_short_leave_it_exact():
    notation = subject("0 1 0 0 0; 0 0 1 0 0; 0 0 0 1 0; 0 0 0 0 1; 1 1 0 0 1").eigenvalue_notation
    names = notation.eigenvalue(notation.roots[0])
    assert r"\ldots" in names and names.is_exact


def test_only_the_text_is_sent_to_the_server():
    assert type(pickle.loads(pickle.dumps(atom("x")))) is str


def test_a_letter_is_found_when_every_wish_is_taken():
    assert first_free("f g", {"f", "g", "x"}) == "z"
    assert first_free("T U", {"T", "U"}).isupper()
