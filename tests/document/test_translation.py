"""A browser may translate our words, but not the maths or a user's text."""

import re
from html.parser import HTMLParser

import pytest

from matpow_core.document.blocks import Grid, Step, Table, Text
from matpow_core.document.formats import html, slides
from matpow_core.document.formats.screen import as_html
from matpow_core.document.maths import Math
from matpow_core.document.pictures import Argand, Diagram
from matpow_core.document.prose import verbatim

# Every 7 is maths or a user's text.
BLOCKS = (
    Text("Heading $x_{7}$", "heading"),
    Text(f"Words, $7x$ and **bold {verbatim('Rainy day 7')}**."),
    Text(verbatim("Refused: “7 +” is unfinished."), "note"),
    Math("x = 7"),
    Grid((("7", "7x"),), "B_{7}", labels=("R_{7}",), notes=(r"\times 7",)),
    Table(("Small",), (("$7$",),)),
    Table(("Large",), (("$7x$",),) * 200),
    Argand("A sketch", 1, "r_{7}", "t_{7}", "7 + i"),
    Diagram("Diagram.", ("A very long name for state 7", "B7"), frozenset(), ((0, 1, "1/7"),), 1, shares=((0.7, 0.3),)),
)
WRITERS = {
    "page": lambda: as_html(BLOCKS, on_slides=False),
    "handout": lambda: html.document("Title", BLOCKS),
    "slides": lambda: slides.document("Title", [Step("Title", BLOCKS)]),
}


class Translatable(HTMLParser):
    """The text of some HTML that a browser would translate."""

    def __init__(self, markup):
        super().__init__()
        self.are_kept, self.text = [], ""
        self.feed(re.sub("<(meta|input|img) [^>]*>", "", markup))

    def handle_starttag(self, tag, attrs):
        self.are_kept.append(tag in ("script", "style") or ("translate", "no") in attrs)

    def handle_endtag(self, tag):
        self.are_kept.pop()

    def handle_data(self, data):
        self.text += "" if any(self.are_kept) else data


@pytest.mark.parametrize("form", WRITERS)
def test_only_our_words_can_be_translated(form):
    text = Translatable(WRITERS[form]()).text
    assert "7" not in text and "n = 0" not in text
    assert all(word in text for word in ("Heading", "Words", "bold", "unfinished", "Small", "Large", "Diagram", "Play"))


@pytest.mark.parametrize("form", ["handout", "slides"])
def test_a_file_says_what_language_it_is_in(form):
    assert '<html lang="en">' in WRITERS[form]()
