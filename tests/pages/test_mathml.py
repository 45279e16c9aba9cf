"""The maths of a page, when Streamlit has no KaTeX under the name that we know."""

import html
import importlib
import re
from xml.etree import ElementTree

import pytest

from matpow_core.document.deck import laid_out
from pages.widgets.markup import mathml
from pages.widgets.sitemap import PAGES
from tests.matrices import KINDS, OZ, subject
from tests.screen import Screen
from tests.workings import full_working


@pytest.fixture(autouse=True)
def _renamed(tmp_path):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("streamlit.__file__", str(tmp_path / "__init__.py"))
        importlib.reload(mathml)
    yield
    importlib.reload(mathml)


def formulas(markup):
    """Each as a tree. None may be left for KaTeX, or show any of its LaTeX."""
    assert 'class="tex">' not in markup
    found = [ElementTree.fromstring(f"<p>{html.unescape(x)}</p>") for x in re.findall('data-mathml="(.*?)"', markup)]
    for formula in found:
        assert not re.search(r"\\|\dpt|&", "".join(formula.itertext()))
    return found


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_page_opens_with_mathml(page):
    markup = Screen().open(page.path, m=OZ).markup
    assert 'data-katex=""' in markup and formulas(markup)


@pytest.mark.sampled(every=5)
@pytest.mark.parametrize("kind", ["Fibonacci", "repeated complex pair", "tribonacci", "surds", "nilpotent"])
def test_all_the_working_can_be_mathml(kind):
    steps = full_working(subject(KINDS[kind]), characteristic=False)
    slides = (laid_out(step, 0, 1, on_slides=on_slides).content for step in steps for on_slides in (False, True))
    assert len(formulas(mathml.added("".join(slide for slide in slides if isinstance(slide, str))))) > 100


def test_a_line_may_break_between_terms_but_not_within_a_matrix():
    tex = r"\displaystyle P = \begin{pmatrix} a + b & 1 \\[4pt] 0 & c - d \end{pmatrix} + I"
    [formula] = formulas(mathml.added(f'<span translate="no" class="tex">{html.escape(tex)}</span>'))
    assert ["".join(piece.itertext()) for piece in formula] == ["P", "=(a+b10c−d)", "+I"]
