"""Blocks on a page. Runs of text and maths go out as one element, since each element costs the browser time."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from itertools import groupby

import streamlit as st

from matpow_core.document.blocks import Block, Choice, Fold, Grid, Grids, Offer, Substeps, Table, Text
from matpow_core.document.calculation import LINE, Calculation
from matpow_core.document.formats import argand, html_grid, markdown
from matpow_core.document.formats.tex import ROOMY, array
from matpow_core.document.maths import Math
from matpow_core.document.pictures import Argand, Chart, Diagram, Film
from pages.widgets import glossary, url

MOST_TYPESET_CELLS = 150  # A larger grid, or one of plain numbers, is an HTML table and not KaTeX.
NUMBER = re.compile(r"-?(\\frac\{\d+\}\{\d+\}|[0-9.]+(\\ldots)?( \\times )?(10\^\{-?\d+\})?)|\\vdots")
SLIDE_LINE = 100  # Characters. A slide has room across and none down.
MARKS = {"body": "", "heading": "## ", "caption": "> "}
ALERTS = {
    "note": (st.info, None),
    "right": (st.success, ":material/check:"),
    "wrong": (st.warning, ":material/close:"),
}


def show(blocks: Iterable[Block], key: str = "") -> None:
    """Draws the blocks. `key` tells apart two calls on one page that might hold the same fold or chart."""
    blocks, link = list(blocks), partial(glossary.linked, seen=set())
    texts = [_as_markdown(block, link) for block in blocks]
    for is_text, places in groupby(range(len(blocks)), key=lambda i: texts[i] is not None):
        if is_text:
            st.markdown("\n\n".join(texts[i] or "" for i in places), anchors=False)
        else:
            for i in places:
                _show_element(blocks[i], f"{key}:{i}")


def _as_markdown(block: Block, link: Callable[[str], str] = str) -> str | None:
    """None for a block that needs an element of its own. `link` marks the terms of the glossary."""
    match block:
        case Text(words, style) if style in MARKS:
            return MARKS[style] + markdown.prose(words, own=str if style == "heading" else link)
        case Calculation():
            return "\n\n".join(
                _formula(line.latex(ROOMY)) for line in block.lines(SLIDE_LINE if url.is_on("present") else LINE)
            )
        case Math():
            return _formula(block.latex(ROOMY))
        case Table():
            return markdown.table(block)
        case Grid():
            return _as_markdown(Grids((block,)))
        case Grids(grids):
            cells = [cell for grid in grids for row in grid.cells for cell in row]
            if len(cells) <= MOST_TYPESET_CELLS and not all(map(NUMBER.fullmatch, cells)):
                return _formula(r" \allowbreak\quad\to\quad ".join(map(array, grids)))
    return None


def _formula(tex: str) -> str:
    """Inline maths in a paragraph of its own, because KaTeX breaks that across lines and display maths never."""
    with_whole_products = re.sub(r"(\\cdot|\\times) ", r"\1\\nobreak ", tex)
    return rf"*$\displaystyle {with_whole_products}$*"


def _show_element(block: Block, key: str) -> None:
    match block:
        case Text(words, style):
            alert, icon = ALERTS[style]
            alert(markdown.prose(words), icon=icon)
        case Grid():
            st.html(_as_html((block,)))
        case Grids(grids):
            st.html(_as_html(grids))
        case Fold():
            _fold(block, key)
        case Substeps(steps):
            blocks = tuple(inner for step in steps for inner in (Text(f"**{step.title}**"), *step.with_reasons))
            with st.container(key=f"how-{key}-{hash(block)}"):  # Slides hide every fold but these.
                _fold(Fold("How?", blocks), key)
        case Choice(label, parameter, options, default):
            name = url.choice(
                label, parameter, {option.name: option.label for option in options}, default=default, key=key
            )
            show(next(option.blocks for option in options if option.name == name), f"{key}:{name}")
        case Argand():
            st.html(argand.image(block))
        case Offer(label):
            if st.button(label, key=f"offer:{key}:{label}"):
                _accept(block)
        case Chart() | Film() | Diagram():
            from pages.widgets import charts  # Plotly and pandas load only for a page that draws.

            charts.show(block, key)


@lru_cache(maxsize=256)
def _as_html(grids: tuple[Grid, ...]) -> str:
    return html_grid.tables(grids)


def _fold(fold: Fold, key: str) -> None:
    """Its blocks are sent only once it is open."""
    expander = st.expander(fold.title, key=f"fold:{key}:{hash(fold)}", on_change="rerun")
    if expander.open:
        with expander:
            show(fold.blocks, f"{key}:{hash(fold)}")


def _accept(offer: Offer) -> None:
    if offer.replaces == "rule":
        url.put("rule", offer.text)
    else:
        url.set_matrix(offer.text, offer.names)
    st.rerun()  # The whole page, even from within a fragment.
