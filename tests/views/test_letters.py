"""The course's own letters are used everywhere."""

import re

import pytest

from matpow_core import exports, parts
from matpow_core.document.blocks import opened
from matpow_core.document.formats import FORMATS
from matpow_core.document.pictures import AnimatedValues, Chart
from matpow_core.document.plain import plain
from matpow_core.practice import tutor, worksheet
from matpow_core.practice.problems import TASKS
from matpow_core.practice.tasks import Problem
from matpow_core.reading.spelling import as_text
from matpow_core.reading.text import read_text
from matpow_core.views import answer, behaviour, chain, functions, one_power, plots
from matpow_core.views.request import Source, Window
from matpow_core.views.sources import subject_of
from tests import practising
from tests.matrices import OZ
from tests.truth import check_steps, meanings
from tests.workings import worked_out

USES = parts.Vector("1 0 0", Window(0, 4)), parts.Chance(), parts.LongRun(), parts.Absorption()


@pytest.mark.parametrize(
    ("text", "letter"),
    [
        ("A = 1 2; 3 4", "A"),
        ("M=[1 2; 3 4];", "M"),
        ("Let T := [[1, 2], [3, 4]]", "T"),
        ("A =\n  1 2\n  3 4", "A"),
        ("Q <- matrix(1:4, 2)", "Q"),
        ("v <- c(1, 2, 3, 4)\nQ <- matrix(v, 2)", "Q"),
        ("A: matrix([1, 2], [3, 4])", "A"),
        ("import numpy as np\nB = np.array([[1, 2], [3, 4]])", "B"),
        (r"$A = \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}$", "A"),
        (r"\mathbf{M} = \begin{bmatrix} 1 & 2 \\ 3 & 4 \end{bmatrix}", "M"),
        (r"Let $A = \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}$. Find $A^n$.", "A"),
        ("Given the matrix M = [[1, 2], [3, 4]], find M^5.", "M"),
        ("A = [1 2; 3 4]^10", "A"),
        ("1 2; 3 4", ""),
        ("mat = [1 2; 3 4]", ""),
        ("A1 = [1 2; 3 4]", ""),
        ("I = [1 0; 0 1]", ""),
        (r"2A = \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}", ""),
        (r"I - A = \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}", ""),
        ("A -> B 1\nB -> A 1", ""),
    ],
)
def test_the_letter_that_the_text_gives(text, letter):
    assert read_text(text).letter == letter


@pytest.mark.parametrize(
    "cells", [[["1", "2"], ["3", "4"]], [["1 - p", "p"], ["0", "1"]], [["7"]], [["X", "Y"], ["0", "1"]]]
)
def test_the_letter_outlasts_an_edit_in_the_grid(cells):
    reading = read_text(as_text(cells, "A"))
    assert reading.letter == "A" and reading.matrix == read_text(as_text(cells)).matrix


def everything(source):
    subject = subject_of(source)
    asked = parts.NthPower(), parts.NthPower(characteristic=True), parts.Induction()
    others = [parts.Diagonalise(), *(parts.Function(x) for x in ("A^5", "(2I - A)^-1", "(I + A)^n", "exp(tA)"))]
    found = [step for part in (*asked, *others) for step in worked_out(subject, part)]
    found += [step for route in (False, True) for step in parts.NthPower(route).exam_script(subject)]
    problems = [Problem(task, source) for task in ("minimal", "characteristic", "chance", "inverse", "recurrence")]
    asked = [(x, name) for x in problems for name in practising.with_smaller(x, TASKS[x.task].stages)]
    cards = [tutor.card(*question) for question in asked]
    views = [
        answer.nth_power(subject),
        answer.entry(subject, (0, 1)),
        answer.polynomial(subject),
        answer.mode_matrix(subject, 0),
        one_power.at(subject, 3),
        functions.exponential(subject)[1],
        behaviour.verdict(subject),
        tutor.background(subject),
        plots.entries(subject, ((0, 0),), Window(0, 5)),
        plots.heat_map(subject, Window(0, 3)),
        *(step.with_reasons for part in USES for step in worked_out(subject, part)),
        chain.movement(subject, "rows", "1 0 0", last=3, walkers=1, seed=1),
        *(step.with_reasons for step in found),
        *(practising.everything(*question) for question in asked),
    ]
    blocks = list(opened(block for view in views for block in view))
    words = [x.title for x in (*found, *cards)]
    words += [plain(text) for card in cards if card.boxes for text in (*card.boxes.labels, card.boxes.example)]
    words += [f"{x.description} {x.x_title} {x.y_title}" for x in blocks if isinstance(x, Chart | AnimatedValues)]
    return "\n".join([FORMATS["text"]("", tuple(blocks)), *words])


@pytest.mark.sampled(every=3)
@pytest.mark.parametrize("text", [OZ, "0 1 0; 0 0 1; 1 0 0", "1/2 1/2 0; 0 1/2 1/2; 0 0 1"])
def test_no_page_falls_back_on_the_papers_letters(text):
    shown = everything(Source(f"A = {text}", variable="lambda"))
    assert "Aⁿ" in shown and "q(λ)" in shown
    assert not re.findall(r".{0,30}(?<![A-Za-z])[Pk](?![a-z]).{0,30}", shown)


def test_the_setting_outranks_the_text_and_a_parameter_outranks_both():
    assert subject_of(Source("A = 1 2; 3 4", letter="M")).letters.P == "M"
    letters = subject_of(Source("A = [A, x; 0, 1]", variable="x")).letters
    assert (letters.P, letters.k) == ("P", "k")


@pytest.mark.parametrize(("letter", "variable"), [("B", "lambda"), ("F", "x"), ("H", "lambda"), ("D", "k")])
@pytest.mark.parametrize("text", ["0 1 0; 0 0 1; 1 1 1", "a 1; 0 b"])
def test_the_other_letters_make_room(text, letter, variable):
    subject = subject_of(Source(text, letter=letter, variable=variable))
    letters = subject.letters
    assert len({letters.P, letters.B, letters.C, letters.D, letters.F, letters.H}) == 6
    assert check_steps(exports.full_working(subject, characteristic=False), meanings(subject, 4))


def test_a_worksheet_has_them_too():
    key = worksheet.document(
        "minimal", ("distinct",), level=1, seed=1, count=1, form="text", answers=True, letter="A", variable="x"
    )
    assert "Aⁿ" in key and "q(x)" in key and "P " not in key
