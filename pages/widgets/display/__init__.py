"""Blocks on a page. Runs of text and maths go out as one element, since each element costs the browser time."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import lru_cache, partial
from itertools import groupby

import streamlit as st

from matpow_core.document.blocks import Block, Choice, Fold, Grid, Grids, Offer, Substeps, Table, Text
from matpow_core.document.calculation import LINE, SLIDE_LINE, Calculation
from matpow_core.document.formats import argand, html_grid, markdown
from matpow_core.document.formats.tex import ON_SLIDES, ROOMY
from matpow_core.document.maths import Math
from matpow_core.document.pictures import Argand, Chart, Diagram, Film, Reel
from pages.widgets import glossary, url

MOST_TYPESET_CELLS = 150  # A larger grid, or one of plain numbers, is set as text and not by KaTeX.
NUMBER = re.compile(r"-?(\\frac\{\d+\}\{\d+\}|[0-9.]+(\\ldots)?( \\times )?(10\^\{-?\d+\})?)|\\vdots")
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
            return "\n\n".join(map(_formula, block.lines(SLIDE_LINE if url.is_presenting() else LINE)))
        case Math():
            return _formula(block)
        case Table():
            return markdown.table(block)
    return None


def _formula(formula: Math) -> str:
    """Inline maths in a paragraph of its own, because KaTeX breaks that across lines and display maths never."""
    tex = formula.latex(ON_SLIDES if url.is_presenting() else ROOMY)
    with_whole_products = re.sub(r"(\\cdot|\\times) ", r"\1\\nobreak ", tex)
    return rf"*$\displaystyle {with_whole_products}$*"


def _show_element(block: Block, key: str) -> None:
    match block:
        case Text(words, style):
            alert, icon = ALERTS[style]
            alert(markdown.prose(words), icon=icon)
        case Grid(heights=()):
            _grids(Grids((block,)))
        case Grid():
            _heat_map(block, key)
        case Grids():
            _grids(block)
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
        case Chart() | Reel() | Film() | Diagram():
            from pages.widgets import charts  # Plotly and pandas load only for a page that draws.

            charts.show(block, key)


def _grids(block: Grids) -> None:
    """Tables, so that their cells can move and be pointed at. They hold our own LaTeX, and none of a user's text."""
    cells = [cell for grid in block.grids for row in grid.cells for cell in row]
    if len(cells) > MOST_TYPESET_CELLS or all(map(NUMBER.fullmatch, cells)):
        st.html(_as_html(block))
    else:  # Markdown reads the maths within HTML only between blank lines.
        st.markdown(html_grid.tables(block, lambda tex: tex and f"\n\n${tex}$\n\n"), unsafe_allow_html=True)


@lru_cache(maxsize=256)
def _as_html(block: Grids) -> str:
    return html_grid.tables(block)


def _heat_map(grid: Grid, key: str) -> None:
    _, largest = max(zip(map(abs, grid.heights), (cell for row in grid.cells for cell in row)))
    name = f"${grid.title}$" if grid.title else "The matrix"
    st.html(html_grid.heat_map(grid))
    words = f"{name} as a heat map: blue is positive, red is negative, and the strongest is ${largest}$."
    show((Text(words, "caption"), Fold("The numbers", (replace(grid, heights=()),))), key)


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
