"""Every handout and deck states its problem: each input of its page is in it, in words.

A page, a view or a parameter of the link that is added later fails here, until it has a case or is said to be no input.
"""

import html
import json
import re
from typing import NamedTuple
from unicodedata import normalize

import pytest
import streamlit as st

from harness.samples import dense
from matpow_core.practice import worksheet
from matpow_core.practice.work import Work
from pages.widgets import offline, snakes, takeaway, url
from pages.widgets.sheet import Sheet
from pages.widgets.sitemap import PAGES
from tests import github
from tests.screen import Screen

NOT_INPUTS = {
    "where the reader is": "view step present ask shown all entry exponent",
    "how the same results are written": "route variable digits decimal operations fold row by grid log mathml",
}


class Case(NamedTuple):
    """For each parameter, what the link says, and then the words that must come of it."""

    path: str
    view: str
    inputs: dict
    unused: str = ""  # Parameters that this view reads, but that are no input of what it shows.

    @property
    def query(self):
        return {name: value for name, (value, *_) in self.inputs.items()} | ({"view": self.view} if self.view else {})

    @property
    def words(self):
        return [words for _, *several in self.inputs.values() for words in several]

    @property
    def words_of_the_matrix(self):
        """For the worked solution, which is the same on every page."""
        return [words for name, (_, *several) in self.inputs.items() if name in SQUARE for words in several]


def about(text, value, entries):
    return {
        "m": (text, entries),
        "let.p": (value, f"p = {value}"),
        "names": ("Dry\nWet\nFog"[: 4 * text.count(";") + 3], "Dry", "Wet"),
        "letter": ("M", "M ="),
    }


SQUARE = about("p 23; 0 19", "17", "17 23 0 19")
CHAIN = about("1-p p 0; 0.31 0.42 0.27; 0 0.55 0.45", "0.13", "0.31 0.42 0.27")
RUIN = about("1 0 0; 0.31 p 0.56; 0 0 1", "0.13", "0.31 0.13 0.56")
BY_ROWS = {"way": ("rows", "from i to j")}
FIRST_ROW = " ".join(dense(9).splitlines()[0].split(";")[0].replace(",", " ").split())
LARGE = {"m": (dense(9), FIRST_ROW)}
SNAKES = {"m": (snakes.TEXT,), "names": ("\n".join(snakes.NAMES), "0, 1, …, 100")}
START = {"start": ("3 0 5", "0.375", "0.625"), "to": ("13", "n = 13")}
RANGE = {"from": ("3", "from 3"), "to": ("14", "to 14")}
SCALE = {"scale": ("signed", "signed log")}
ENTRY = {"i": ("1", "1, 2"), "j": ("2", "1, 2")}
ANSWERED = Work("equations").amended("equations", answers=("17a + b = 4321", "19a + b = 19^n"))
CASES = [
    Case("", "", SQUARE),
    Case("", "", {"m": ("[[17, 23], [0, 19]]^3", "17 23 0 19", "4913")}),
    Case("minimal_polynomial", "", SQUARE),
    Case("interpolation", "", SQUARE | {"entry": ("2-1", "Row 2, column 1")}, "n"),
    Case("formula", "entries", SQUARE | ENTRY),
    Case("formula", "modes", SQUARE),
    Case("formula", "modes", LARGE | {"which": ("2", "Mode 2")}),
    Case("formula", "polynomial", SQUARE),
    Case("formula", "power", SQUARE | {"n": ("-3", "M⁻³")}),
    Case("formula", "proof", SQUARE | {"entry": ("2-1", "Row 2, column 1")}),
    Case("formula", "exponential", SQUARE),
    Case("formula", "check", SQUARE | ENTRY | {"formula": ("4321n", "4321 n")}),
    Case("functions", "", SQUARE | {"f": ("exp(tM)", "tM"), "x0": ("41 43", "(41, 43)")}),
    Case("functions", "", LARGE | {"f": ("P^3 - 41P", "41 P")}),
    Case("diagonalise", "", SQUARE | {"s": ("41 23; 0 2", "41 23 0 2")}),
    Case("diagonalise", "", SQUARE | {"s": ("41 43; 47 53", "41 43 47 53")}),  # It does not serve.
    Case("diagonalise", "", SQUARE | {"s": ("41 43 47", "41 43 47")}),  # It cannot be read.
    Case("diagonalise", "jordan", about("p 23; 0 17", "17", "17 23 0 17"), "s"),
    Case("diagonalise", "short", about("p 23; 0 17", "17", "17 23 0 17")),
    Case("plots", "entries", SQUARE | RANGE | SCALE | {"show": ("chosen",), "entries": ("2-1", "(Wet, Dry)")}, "i j"),
    Case("plots", "plane", SQUARE, "show entries i j"),
    Case("plots", "modes", SQUARE | RANGE | SCALE | ENTRY, "show entries"),
    Case("plots", "eigenvalues", SQUARE, "show entries i j"),
    Case("plots", "heat", SQUARE | RANGE, "show entries i j"),
    Case("markov_chain", "states", CHAIN | BY_ROWS | START),
    Case("markov_chain", "steps", CHAIN | BY_ROWS | {"i": (3, "from Fog"), "j": (2, "to Wet"), "n": (7, "n = 7")}),
    Case("markov_chain", "movement", CHAIN | BY_ROWS | START | {"walkers": (77, "77 sim"), "seed": (4321, "4321")}),
    Case("markov_chain", "long", CHAIN | BY_ROWS),
    Case("markov_chain", "long", {"m": ("0.3 0.7; 0.7 0.3", "0.3 0.7"), "way": ("columns", "from j to i")}),
    Case("markov_chain", "reach", CHAIN | BY_ROWS | {"target": (1, "reaching Dry"), "avoid": (3, "before Fog")}),
    Case("markov_chain", "absorption", RUIN | BY_ROWS),
    Case("markov_chain", "steps", SNAKES | BY_ROWS | {"i": (3, "from 2"), "j": (15, "to 14"), "n": (7, "n = 7")}),
    Case("recurrences", "sequence", SCALE | {
        "rule": ("a(n) = 17a(n-1) + 23", "17 a", "+ 23"), "values": ("a(0) = 41", "= 41"),
        "n": (3, "208494"), "to": (14, "to 14"),
    }, "m"),
    Case("recurrences", "vector", SQUARE | SCALE | {
        "x0": ("41 43", "41 43"), "watch": (2, "Component Wet"), "level": (4321, "4321"), "to": (14, "to 14"),
    }),
    Case("learn", "", {"lesson": ("remainder", "Lesson 3"), "answers": ("",)}, "m"),
    Case("practice", "", SQUARE | {"task": ("equations",), "work": (ANSWERED.code(), "4321")}, "kind level seed"),
]  # fmt: skip
IDS = [f"{number} {case.path} {case.view}" for number, case in enumerate(CASES)]


def read(document):
    """What a reader sees of HTML, LaTeX or Markdown, without the marks and spaces in which those differ."""
    figures = [json.loads(html.unescape(found)) for found in re.findall('data-figure="(.*?)"', document)]
    if document.startswith(("<", "\n")):
        document = html.unescape(re.sub(r"(?s)<(script|style).*?</\1>|<[^>]*>", "", document))
    marks = r"\\(begin|end|textcolor)\{\w+\}|\\\\\[\d+pt\]|\\[a-zA-Z]+|[\s,;()\[\]{}%&$*^_|`\\\u2060]"
    return re.sub(marks, "", normalize("NFKC", " ".join([document, *map(drawn, figures)]))).replace("−", "-").lower()


def drawn(figure):
    """The titles, the legend and the range of a chart."""
    traces, layout = figure["data"], figure["layout"]
    counts = [step["label"] for slider in layout.get("sliders", ()) for step in slider["steps"]] or traces[0]["x"]
    words = [str(layout.get("yaxis", {}).get("title")), *(trace.get("name", "") for trace in traces)]
    return f"{' '.join(words)} from {counts[0]} to {counts[-1]}"


def missing(words, document):
    seen = read(document)
    return [each for each in words if read(each) not in seen]


def downloads(screen, monkeypatch):
    """Each file of Take away that is about what the page shows, by the choices that lead to it."""
    files = []
    monkeypatch.setattr(st, "download_button", lambda label, data, *rest, **options: files.append(data))
    screen.app.session_state["dialog"] = "takeaway"
    choices = screen._after(screen.app).widget("What", "radio").options
    names = {export.label: name for name, export in takeaway.EXPORTS.items()}
    for what in choices if choices[0] != "This page" else choices[:2]:
        screen._after(screen.widget("What", "radio").set_value(names[what]))
        for form in () if what == "Code" else ["html"] if what.startswith("Slides") else takeaway.DOCUMENTS:
            if not what.startswith("Slides"):
                screen._after(screen.widget("Format", "radio").set_value(form))
            assert not screen._after(screen.app.button(key="Download").click()).app.error, screen.text
            yield what, form, files[-1]


def presented(case, kind, monkeypatch):
    """The slides of Present, until they have said all that is wanted of them."""
    outlines, outline = [], Sheet.outline
    monkeypatch.setattr(Sheet, "outline", lambda sheet: outlines.append(outline(sheet)) or outlines[-1])
    Screen().open(case.path, **case.query, present=kind)
    for name in outlines[-1].names:
        screen = Screen().open(case.path, **case.query, present=kind, step=name)
        charts = "".join(f'<p data-figure="{html.escape(x.proto.spec)}">' for x in screen.app.get("plotly_chart"))
        yield f"<div>{screen.markup}{charts}</div>"


@pytest.fixture(autouse=True)
def without_plotlys_script(monkeypatch):
    monkeypatch.setattr(offline, "get_plotlyjs", str)


@pytest.mark.sampled(every=4)
@pytest.mark.parametrize("case", CASES, ids=IDS)
def test_each_file_has_every_input(case, monkeypatch):
    found = list(downloads(Screen().open(case.path, **case.query), monkeypatch))
    assert len(found) >= 4
    for what, form, document in found:
        assert form != "markdown" or github.formulas(document)
        assert not missing(case.words if "page" in what else case.words_of_the_matrix, document), (what, form)


@pytest.mark.sampled(every=4)
@pytest.mark.parametrize("case", CASES, ids=IDS)
def test_present_has_every_input(case, monkeypatch):
    is_lecture = case.path in ("", *(page.path for page in PAGES if page.half))
    for kind, wanted in {"page": case.words, **({"1": case.words_of_the_matrix} if is_lecture else {})}.items():
        for slide in presented(case, kind, monkeypatch):
            if not (wanted := missing(wanted, slide)):
                break
        assert not wanted, kind


def test_every_page_has_a_case():
    assert {case.path for case in CASES} == {page.path for page in PAGES}


@pytest.mark.parametrize("case", CASES, ids=IDS)
def test_every_view_and_parameter_has_a_case(case, monkeypatch):
    asked, views, get, view = set(), set(), url.get, url.view
    monkeypatch.setattr(url, "get", lambda name, *default: asked.add(name) or get(name, *default))
    monkeypatch.setattr(url, "view", lambda choices, **options: views.update(choices) or view(choices, **options))
    Screen().open(case.path, **case.query)
    of_page = [other for other in CASES if other.path == case.path]
    assert views <= {other.view for other in of_page}
    given = {name for other in of_page if other.view == case.view for name in other.inputs}
    left_out = asked - given - {*" ".join(NOT_INPUTS.values()).split(), *case.unused.split()}
    assert "m" in asked
    assert not left_out, "give these a case, or add them to NOT_INPUTS"


@pytest.mark.parametrize("form", takeaway.DOCUMENTS)
def test_a_worksheet_and_its_key_have_every_choice(form):
    choices = {"level": 2, "seed": 4321, "count": 3, "form": form, "letter": "M", "variable": "x"}
    sheet, key = (worksheet.document("minimal", ("complex",), answers=x, **choices) for x in (False, True))
    matrices = worksheet.problems("minimal", ("complex",), 2, 4321, 3)
    words = ["level 2", "sheet 4321", "by row reduction: 3 problems", *(f"M = {text}" for text in matrices)]
    assert missing([*words, "Complex pair"], sheet) == ["Complex pair"]
    assert not missing([*words, "Complex pair", "q(x)"], key)
