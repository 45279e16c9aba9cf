"""What is taken away can be read: no result is dropped, no type is tiny, and a state has one short name."""

import re
from html import unescape

import pytest

from matpow_core import parts, runs
from matpow_core.document import slides
from matpow_core.document.blocks import Grid, Step, Table, Text, opened
from matpow_core.document.formats import FORMATS, diagram
from matpow_core.document.maths import Math, Matrix
from matpow_core.document.pictures import Chart
from matpow_core.views import chain
from matpow_core.views.request import Source, Window
from matpow_core.views.sources import subject_of
from pages.widgets import snakes
from tests import github
from tests.matrices import OZ, RUIN
from tests.pdflatex import compiled
from tests.workings import ABOUT_A_CHAIN

SNAKES = Source(snakes.TEXT, names=snakes.NAMES)
# Fails the compilation if anything would be shrunk from 11 pt to under 8.
NO_SMALL_TYPE = r"""\renewcommand{\fit}[1]{\sbox{\fitted}{#1}%
\ifdim\wd\fitted>1.35\linewidth\errmessage{Too wide}\fi
\ifdim\dimexpr\ht\fitted+\dp\fitted>1.1\textheight\errmessage{Too tall}\fi\makebox[1pt]{\smash{\usebox{\fitted}}}}
\begin{document}"""


def legible(tmp_path, blocks):
    document = FORMATS["latex"]("", tuple(blocks))
    compiled(tmp_path, document)
    compiled(tmp_path, document.replace(r"\begin{document}", NO_SMALL_TYPE))
    return document


@pytest.mark.parametrize(
    ("source", "part"),
    [
        (Source("0 1; 1 1"), parts.Vector("1 2", Window(0, 5), "9")),
        (Source("0 1; -1 0"), parts.Function("exp(tP)", start="1 0")),
        (Source(""), parts.Recurrence("a(n) = 2a(n-1)", "a(0) = 1", Window(0, 5))),
        *((source, part) for source in (Source(RUIN), SNAKES) for part in ABOUT_A_CHAIN),
    ],
)
def test_all_that_a_page_shows_is_in_its_handout_and_its_slides(source, part):
    steps = runs.worked_out(source, part)
    glances = {block for step in steps for block in step.glance if not isinstance(block, Text)}  # Words may differ.
    assert glances <= {block for step in steps for block in step.working}
    on_slides = [block for step in runs.worked_out(source, part, on_slides=True) for block in step.working]
    rows = {row for block in on_slides if isinstance(block, Table) for row in block.rows}
    for block in steps[0].working:
        assert set(block.rows) <= rows if isinstance(block, Table) else block in on_slides


def test_a_large_chain_has_its_chart_on_a_slide():
    found = runs.worked_out(SNAKES, parts.Chance("rows", 0, 100), on_slides=True)
    assert isinstance(found[-1].working[0], Chart) and "row 0, column 100" in found[1].working[0].prose


@pytest.mark.slow
def test_snakes_and_ladders_is_legible_on_paper(tmp_path):
    blocks = [*runs.given(SNAKES, None), *chain.structure(subject_of(SNAKES), "rows", "0: 1", 5)]
    blocks += [x for part in ABOUT_A_CHAIN for x in runs.worked_out(SNAKES, part)[0].working]
    document = legible(tmp_path, blocks)
    assert r"\fit{97} & $\frac{1}{6}$ in 78, 99 and 100" in document.replace(r"$\frac{1}{2}$ in 97; ", "")
    assert "one corner of a" in document and github.formulas(FORMATS["markdown"]("", tuple(blocks)))


def test_wide_and_tall_things_are_legible_on_paper_and_lose_nothing(tmp_path):
    numbers = iter(range(10**11, 10**12))

    def cells(rows, columns, wrap="{}"):
        return tuple(tuple(wrap.format(next(numbers)) for _ in range(columns)) for _ in range(rows))

    header, *rows = cells(50, 14, "${}$")
    formula = Math("P = 2", Matrix(cells(3, 14)), " + I")
    document = legible(tmp_path, [Grid(cells(70, 14), "N"), Table(header, tuple(rows)), formula])
    assert set(map(int, re.findall(r"\d{12}", document))) == set(range(10**11, next(numbers)))


def test_slides_that_run_over_leave_the_numbers_of_the_others_alone():
    table, line = Table(("n",), tuple((str(i),) for i in range(25))), Math("x = 1")
    problem = Math("P = ", Matrix.column("123456")), Text("It comes from"), Math(Matrix.column("abcdef"))
    found = slides.of_page("Page", problem, (line, line, table, line))
    assert list(found) == ["slide-1", "slide-2", "slide-2-part-2", "slide-2-part-3", "slide-3"]
    assert found["slide-1"].working == (*problem, line, line) and found["slide-3"].working == (line,)
    outline = runs.outline(SNAKES, parts.Reaching("rows"), on_slides=True)
    assert len(outline.names) > 10 and outline.find("question") == outline.find("2") == 0


def test_the_map_of_the_method_follows_a_first_step_that_runs_over():
    outline = runs.outline(Source(OZ), parts.NthPower())
    longer = outline.with_names((outline.names[0], "question-part-2", *outline.names[1:]))
    for before, after in zip(outline.stations, longer.stations):
        assert outline.names[before.found] == longer.names[after.found]
    assert longer.names[longer.find("7")] == outline.names[outline.find("7")]


def test_a_later_step_cuts_a_long_table_with_a_note():
    table = Table(("n",), tuple((str(i),) for i in range(25)))
    first, note = slides.legible(Step("", (table,)).working)
    assert first.rows == table.rows[:10] and "Only its beginning" in note.prose


@pytest.mark.parametrize(
    ("names", "short"),
    [
        (("Rain all day long", "Nice and warm", "Snow and ice"), "R N S"),
        (("2 heads are showing", "1 head is showing", "0 heads are showing"), "2 1 0"),
        (("Sunshine all day long", "Snow and ice", "Sleet"), "1 2 3"),
        (("Sunshine all day long", "1", "Snow and ice"), "A 1 B"),
        (("-1", "0", "1"), "-1 0 1"),
    ],
)
def test_the_diagram_and_the_working_call_a_state_the_same(names, short):
    source, short = Source(OZ, names=names), short.split()
    svg = diagram.figure(chain.structure(subject_of(source), "rows", "1 0 0", 2)[0])
    assert list(map(unescape, re.findall(r'font-size="\d+">([^<]*)</text>', svg))) == short

    def working(part):
        return FORMATS["latex"]("", tuple(opened(x for step in runs.worked_out(source, part) for x in step.working)))

    reaching = working(parts.Reaching("rows", targets=(2,)))
    assert re.findall(r"t_\{([^i].*?)\}", reaching)[0] == short[2]  # At the target, it is 0.
    assert set(re.findall(r"h_\{(.*?)\}", reaching)) == {"i", *short}
    entries = re.findall(r"\}\)_\{(.*?)\}", working(parts.Chance("rows", 0, 1)))
    assert set(entries) == {f"{short[0]},{short[1]}"}
