"""Blocks on a page. All that needs no widget goes out as one element, since each element costs both ends time."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

import streamlit as st

from matpow_core.document.blocks import Choice, Fold, Grid, Offer, Substeps, Text
from matpow_core.document.captions import under_heat_map
from matpow_core.document.formats import html_grid
from matpow_core.document.formats.screen import Region, Shown, as_fold, as_html, needs_widget
from matpow_core.document.pictures import AnimatedChart, AnimatedValues, Chart, Diagram, Picture
from matpow_core.document.prose import verbatim
from pages.widgets import charts, events, markup, url

_as_html = lru_cache(maxsize=256)(as_html)  # A whole room asks for the same blocks.


def show(blocks: Iterable[Shown], key: str = "") -> None:
    """Draws the blocks. `key` tells apart two calls on one page that might hold the same widget."""
    for is_widget, run in groupby(enumerate(blocks), key=lambda item: needs_widget(item[1])):
        if is_widget:
            for i, block in run:
                _widget(block, f"{key}:{i}")
        else:
            markup.put(_as_html(tuple(block for _, block in run), on_slides=url.is_presenting()))


def caption(words: str) -> None:
    """Draws a line in small type."""
    show([Text(words, "caption")])


def _widget(block: Shown, key: str) -> None:
    match block:
        case Region(name, blocks):
            with st.container(key=f"part-{name}-{key}"):
                show(blocks, key)
        case Grid():
            markup.put(html_grid.heat_map(block))
            show(under_heat_map(block), key)
        case Fold() if not url.is_presenting():
            _fold(block, key)
        case Substeps():
            _fold(as_fold(block), key)
        case Choice(label, parameter, options, default):
            name = url.choice(
                label, parameter, {option.name: option.label for option in options}, default=default, key=key
            )
            show(next(option.blocks for option in options if option.name == name), f"{key}:{name}")
        case Offer(label):
            events.button(label, _accept, block, key=f"offer:{key}:{label}")
        case Chart() | AnimatedChart() | AnimatedValues() | Diagram():
            _picture(block, key + block.description[:24])


def _picture(picture: Picture, key: str) -> None:
    charts.show(picture, key)
    caption(verbatim(picture.description))
    if not url.is_presenting():
        charts.offer_data(picture, key)


def _fold(fold: Fold, key: str) -> None:
    """Draws a fold whose blocks are sent only once it is open."""
    expander = st.expander(fold.title, key=f"fold:{key}:{hash(fold)}", type="compact", on_change="rerun")
    if expander.open:
        with expander:
            show(fold.blocks, f"{key}:{hash(fold)}")


def _accept(offer: Offer) -> None:
    if offer.replaces == "rule":
        url.put("rule", offer.text)
    else:
        url.set_matrix(offer.text, offer.names)
