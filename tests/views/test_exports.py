import json
import re
from html.parser import HTMLParser

import pytest
import sympy

from harness import samples
from matpow_core.document.formats import markdown
from matpow_core.practice import worksheet
from matpow_core.practice.work import KINDS as PROBLEM_KINDS
from matpow_core.views import exports
from matpow_core.views.request import Source
from matpow_core.views.sources import subject_of
from tests import matrices
from tests.matrices import KINDS, OZ, close, numbers, subject
from tests.pdflatex import compiled

NAMES = ("50% & up_1", r"\input{x} $a^b$ #~", "<script>[é](x) α 晴")
NAMED = subject_of(Source(OZ, names=NAMES))


@pytest.mark.parametrize("text", KINDS.values(), ids=KINDS)
def test_the_latex_compiles_and_fits(tmp_path, text):
    compiled(tmp_path, exports.handout(subject(text), "latex", "full", 3))


@pytest.mark.parametrize("characteristic", [False, True])
@pytest.mark.parametrize("text", [matrices.PAPER_1, "0 1; 1 1", "3 1 -1; 3 2 -3; 4 1 -2"])
def test_the_exam_length_is_two_pages(tmp_path, text, characteristic):
    assert compiled(tmp_path, exports.handout(subject(text), "latex", "exam", characteristic=characteristic)) <= 2


def test_the_latex_of_names_large_matrices_and_worksheets(tmp_path):
    compiled(tmp_path, exports.handout(NAMED, "latex", "exam"))
    compiled(tmp_path, exports.handout(subject(samples.dense(12)), "latex", "exam"))
    compiled(tmp_path, worksheet.document(tuple(PROBLEM_KINDS), level=3, seed=1, count=6, form="latex", answers=True))


@pytest.mark.parametrize("text", KINDS.values(), ids=KINDS)
def test_the_sympy_text_is_the_power(text):
    found, matrix = {}, subject(text).reading.matrix
    exec(exports.result(subject(text), "sympy"), found)
    at = matrices.point(matrix)
    for exponent in (0, 5):
        assert close(numbers(found["Pn"], at | {found["n"]: sympy.Integer(exponent)}), numbers(matrix, at) ** exponent)


def test_the_other_systems():
    assert exports.result(subject("a 1; 0 a"), "matlab") == (
        "Pn = @(n, a) [a^n, a^(n - 1)*n;\n  0, a^n];\n% This holds provided that a is not 0.\n"
    )
    assert exports.result(subject("a 1; 0 a"), "mathematica") == (
        "Pn[n_, a_] := {{a^n, a^(n - 1)*n},\n  {0, a^n}}\n(* This holds provided that a is not 0. *)\n"
    )
    assert "RootSum[Function[root, root^3 - root^2 - root - 1]" in exports.result(
        subject(KINDS["tribonacci"]), "mathematica"
    )
    assert "roots([1, -1, -1, -1])" in exports.result(subject(KINDS["tribonacci"]), "matlab")
    assert exports.result(subject("7"), "latex") == "P^{n} = {7^{n}}\n"


def test_no_two_names_collide():
    greek = subject("0 1 0; 0 0 1; Λ λ 0")
    found = json.loads(exports.as_json(greek, "answer"))
    for text in (found["minimal_polynomial"], found["closed_form"][0][0], *found["nonzero"]):
        expr = sympy.sympify(text, {"root": sympy.Symbol("root")})
        assert {symbol.name for symbol in expr.free_symbols} - {"k", "n"} == {"Lamda", "lamda"}
    program, at = {}, matrices.point(greek.reading.matrix)
    exec(exports.result(greek, "sympy"), program)
    assert close(numbers(program["Pn"], at | {program["n"]: sympy.Integer(4)}), numbers(greek.reading.matrix, at) ** 4)
    heading = exports.result(subject("N N_0 P_n; 0 P_i r_oot; 0 0 1"), "mathematica").partition(" :=")[0]
    assert heading == "Pn[n_, N00_, N0_, Pi0_, Pn0_, root0_]"


@pytest.mark.parametrize("text", KINDS.values(), ids=KINDS)
def test_the_markdown_has_nothing_that_github_would_take_out_of_the_maths(text):
    document = re.sub("(?m)^(> )+", "", exports.handout(subject(text), "markdown", "full"))  # Substeps are quoted.
    formulas = [display or inline for display, inline in re.findall(r"(?s)\$\$\n(.*?)\n\$\$|\$(.*?)\$", document)]
    assert any("\\\\\n" in formula for formula in formulas)
    for formula in formulas:
        assert not re.search(r"(?m)\\[!-/:-@\[-`{-~](?<!\\\\$)|\S_|_\S|\*|^[-+#>] |^ *$|^[-=]+$", formula), formula


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.words = set(), set(), ""
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes |= dict(attrs).keys()

    def handle_data(self, data):
        self.words += data


@pytest.mark.parametrize("text", KINDS.values(), ids=KINDS)
def test_no_latex_is_left_over_in_html_or_text(text):
    page = Page(exports.handout(subject(text), "html", "full"))
    assert "math" in page.tags and "\\" not in page.words and not {"src", "href"} & page.attributes
    assert not re.search(r"[\\{}]|pmatrix|textcolor", exports.handout(subject(text), "text", "full"))


def test_names_stay_text():
    page = Page(exports.handout(NAMED, "html", "exam"))
    assert "script" not in page.tags and all(name in page.words for name in NAMES)
    assert r"\<script\>\[é\]\(x\)" in exports.handout(NAMED, "markdown", "exam")
    assert markdown.escaped("a | $b$") == r"a \| \$b\$"
    assert json.loads(exports.as_json(NAMED, "answer"))["labels"] == list(NAMES)
