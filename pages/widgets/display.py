"""Blocks on a page. Runs of text and maths go out as one element, since each element costs the browser time."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

import streamlit as st

from matpow_core.document.blocks import Block, Chart, Diagram, Film, Fold, Grid, Grids, Math, Offer, Table, Text
from matpow_core.document.formats import html, markdown
from matpow_core.document.formats.tex import array
from pages.widgets import url

KATEX_CELLS = 150
NUMBER = re.compile(r"-?(\\frac\{\d+\}\{\d+\}|[0-9.]+(\\ldots)?( \\times )?(10\^\{-?\d+\})?)|\\vdots")
ALERTS = {
    "note": (st.info, None),
    "right": (st.success, ":material/check:"),
    "wrong": (st.warning, ":material/close:"),
}


@lru_cache(maxsize=256)
def _as_html(block: Grid | Grids) -> str:
    return html.grids(block.grids if isinstance(block, Grids) else (block,))


def _as_markdown(block: Block) -> str | None:
    match block:
        case Text(words, "body"):
            return markdown.prose(words)
        case Text(words, "heading"):
            return f"## {markdown.prose(words)}"
        case Text(words, "caption"):
            return f"> {markdown.prose(words)}"
        case Math(tex):
            # Inline maths in a paragraph of its own, because KaTeX breaks that across lines and display maths never.
            products = re.sub(r"(\\cdot|\\times) ", r"\1\\nobreak ", tex)
            return f"*$\\displaystyle {products}$*"
        case Table():
            return markdown.table(block)
        case Grid():
            return _as_markdown(Grids((block,)))
        case Grids(grids):
            cells = [cell for grid in grids for row in grid.cells for cell in row]
            if len(cells) <= KATEX_CELLS and not all(map(NUMBER.fullmatch, cells)):
                return _as_markdown(Math(r" \allowbreak\quad\to\quad ".join(map(array, grids))))
    return None


def show(blocks: Iterable[Block], key: str = "") -> None:
    """`key` tells apart two calls on one page that might hold the same fold or chart."""
    pairs = ((block, _as_markdown(block)) for block in blocks)
    for is_text, run in groupby(pairs, key=lambda pair: pair[1] is not None):
        if is_text:
            st.markdown("\n\n".join(text or "" for _, text in run), anchors=False)
        else:
            for block, _ in run:
                _show_element(block, key)


def _show_element(block: Block, key: str) -> None:
    match block:
        case Text(words, style):
            alert, icon = ALERTS[style]
            alert(markdown.prose(words), icon=icon)
        case Grid() | Grids():
            st.html(_as_html(block))
        case Fold(title, blocks):
            fold = st.expander(title, key=f"fold:{key}:{title}:{hash(blocks)}", on_change="rerun")
            if fold.open:
                with fold:
                    show(blocks, key + title)
        case Offer(label):
            if st.button(label, key=f"offer:{key}:{label}"):
                _accept(block)
        case Chart() | Film() | Diagram():
            from pages.widgets import charts  # Plotly and pandas load only for a page that draws.

            charts.show(block, key)


def _accept(offer: Offer) -> None:
    if offer.replaces == "rule":
        url.put("rule", offer.text)
    else:
        url.set_matrix(offer.text, offer.names)
    st.rerun()  # The whole page, even from within a fragment.
