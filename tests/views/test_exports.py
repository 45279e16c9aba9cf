import json
import re
from functools import partial
from html.parser import HTMLParser

import pytest
import sympy

from harness import samples
from matpow_core import exports, parts, runs
from matpow_core.document.blocks import Text
from matpow_core.document.formats import FORMATS, markdown
from matpow_core.practice import worksheet
from matpow_core.views import code
from matpow_core.views.request import MATRIX_KINDS as PROBLEM_KINDS
from matpow_core.views.request import Source, Window
from matpow_core.views.sources import subject_of
from tests import github, matrices
from tests.chains import CHAINS
from tests.matrices import KINDS, OZ, close, numbers, subject
from tests.pdflatex import compiled, joined
from tests.recurrences import RULES
from tests.workings import ABOUT_A_CHAIN, full_working, worked_out

NAMES = ("50% & up_1", r"\input{x} $a^b$ #~", "<script>[é](x) α 晴")
NAMED = subject_of(Source(OZ, names=NAMES))
SHARES = 5  # The full workings are compiled in so many documents.


def written(form, steps):
    return FORMATS[form]("", tuple(x for step in steps for x in (Text(step.title, "heading"), *step.working)))


def check_each_format(folder, steps):
    compiled(folder, written("latex", steps))
    check_markdown(written("markdown", steps))
    check_html(written("html", steps))


def check_markdown(document):
    assert any("\\\\\n" in formula for formula in github.formulas(document))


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


def check_html(document):
    page = Page(document)
    assert "math" in page.tags and "\\" not in page.words and not {"src", "href"} & page.attributes


@pytest.fixture
def handout(monkeypatch):
    monkeypatch.setattr(exports, "full_working", full_working)
    return partial(exports.handout, length="full", n=3)


@pytest.mark.sampled(every=SHARES)
@pytest.mark.parametrize("text", KINDS.values(), ids=KINDS)
def test_the_full_working_as_markdown_html_and_text(handout, text):
    check_markdown(handout(subject(text), "markdown"))
    check_html(handout(subject(text), "html"))
    assert not re.search(r"[\\{}]|pmatrix|textcolor", handout(subject(text), "text"))


@pytest.mark.sampled(every=SHARES)
@pytest.mark.parametrize("share", range(SHARES))
def test_the_full_working_as_latex(tmp_path, handout, share):
    documents = {name: handout(subject(KINDS[name]), "latex") for name in [*KINDS][share::SHARES]}
    assert compiled(tmp_path, joined(documents)) >= len(documents)


@pytest.mark.sampled(every=5)
@pytest.mark.parametrize("characteristic", [False, True])
@pytest.mark.parametrize("text", [matrices.PAPER_1, "0 1; 1 1", "3 1 -1; 3 2 -3; 4 1 -2"])
def test_the_exam_length_is_two_pages(tmp_path, text, characteristic):
    assert compiled(tmp_path, exports.handout(subject(text), "latex", "exam", characteristic=characteristic)) <= 2


@pytest.mark.sampled(every=5)
@pytest.mark.parametrize("text", [matrices.PAPER_1, "0 1; 1 1", "1 -2; 2 1", "1-p p; q 1-q", KINDS["tribonacci"]])
def test_the_latex_of_functions_and_of_the_diagonal_form(tmp_path, text):
    questions = "A^5 - (2I - A)^-1", "A^45 - A^40", "sum(A^k, k, 0, n)", "sin(At)"
    asked = [parts.Diagonalise(), *(parts.Function(question) for question in questions)]
    compiled(tmp_path, written("latex", [step for part in asked for step in worked_out(subject(text), part)]))


@pytest.mark.sampled(every=5)
@pytest.mark.parametrize("name", ["complex pair", "a cubic", "Ehrenfest", "two states", "ruin with letters"])
def test_the_working_for_a_chain_in_each_format(tmp_path, name):
    chain = subject(CHAINS[name])
    asked = ABOUT_A_CHAIN
    check_each_format(tmp_path, [step for part in asked for step in worked_out(chain, part)])


@pytest.mark.sampled(every=4)
@pytest.mark.parametrize("name", ["resonance twice", "a cubic", "both ends", "a new value"])
def test_the_working_for_a_recurrence_in_each_format(tmp_path, name):
    asked = [parts.Recurrence(*RULES[name], Window(0, 8), by_matrix) for by_matrix in (False, True)]
    check_each_format(tmp_path, [step for part in asked for step in runs.worked_out(Source(""), part)])


def test_the_working_for_a_vector_in_each_format(tmp_path):
    part = parts.Vector("24 24 20", Window(0, 8), level="10000")
    check_each_format(tmp_path, worked_out(subject("0 6 8; 1/2 0 0; 0 1/2 0"), part))


def test_the_latex_of_names_large_matrices_and_worksheets(tmp_path):
    documents = {
        "names": exports.handout(NAMED, "latex", "exam"),
        "large": exports.handout(subject(samples.dense(12)), "latex", "exam"),
    }
    for task, level, count in (("minimal", 3, 6), ("chance", 2, 1), ("reduce", 1, 1), ("complex", 1, 1)):
        documents[task] = worksheet.document(
            task, tuple(PROBLEM_KINDS), level=level, seed=1, count=count, form="latex", answers=True
        )
    assert compiled(tmp_path, joined(documents)) >= len(documents)


@pytest.mark.parametrize("text", KINDS.values(), ids=KINDS)
def test_the_sympy_text_is_the_power(text):
    found, matrix = {}, subject(text).reading.matrix
    exec(code.result(subject(text), "sympy"), found)
    at = matrices.point(matrix)
    for exponent in (0, 5):
        assert close(numbers(found["Pn"], at | {found["n"]: sympy.Integer(exponent)}), numbers(matrix, at) ** exponent)


def test_the_other_systems():
    assert code.result(subject("a 1; 0 a"), "matlab") == (
        "Pn = @(n, a) [a^n, a^(n - 1)*n;\n  0, a^n];\n% This holds provided that a is not 0.\n"
    )
    assert code.result(subject("a 1; 0 a"), "mathematica") == (
        "Pn[n_, a_] := {{a^n, a^(n - 1)*n},\n  {0, a^n}}\n(* This holds provided that a is not 0. *)\n"
    )
    assert "RootSum[Function[root, root^3 - root^2 - root - 1]" in code.result(
        subject(KINDS["tribonacci"]), "mathematica"
    )
    assert "roots([1, -1, -1, -1])" in code.result(subject(KINDS["tribonacci"]), "matlab")
    assert code.result(subject("7"), "latex") == "P^{n} = {7^{n}}\n"


def test_no_two_names_collide():
    greek = subject("0 1 0; 0 0 1; Λ λ 0")
    found = json.loads(exports.as_json(greek, "answer"))
    for text in (found["minimal_polynomial"], found["closed_form"][0][0], *found["nonzero"]):
        expr = sympy.sympify(text, {"root": sympy.Symbol("root")})
        assert {symbol.name for symbol in expr.free_symbols} - {"k", "n"} == {"Lamda", "lamda"}
    program, at = {}, matrices.point(greek.reading.matrix)
    exec(code.result(greek, "sympy"), program)
    assert close(numbers(program["Pn"], at | {program["n"]: sympy.Integer(4)}), numbers(greek.reading.matrix, at) ** 4)
    heading = code.result(subject("N N_0 P_n; 0 P_i r_oot; 0 0 1"), "mathematica").partition(" :=")[0]
    assert heading == "Pn[n_, N00_, N0_, Pi0_, Pn0_, root0_]"


def test_names_stay_text():
    page = Page(exports.handout(NAMED, "html", "exam"))
    assert "script" not in page.tags and all(name in page.words for name in NAMES)
    assert r"\<script\>\[é\]\(x\)" in exports.handout(NAMED, "markdown", "exam")
    assert markdown.escaped("a | $b$") == r"a \| \$b\$"
    assert json.loads(exports.as_json(NAMED, "answer"))["labels"] == list(NAMES)


@pytest.mark.parametrize("language", ["latex", "sympy", "matlab", "mathematica"])
def test_the_code_says_which_matrix_it_is_of(language):
    comment, rest = code.as_file(subject("17 23; 0 a"), language).split("\n", 1)
    assert re.fullmatch(r"(%|#|\(\*) The nth power of \D*17\D*23\D*0\D*a\D*", comment)
    assert rest == code.result(subject("17 23; 0 a"), language)
