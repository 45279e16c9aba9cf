"""HTML files that draw their own charts. Plotly's script goes into the file, from the installed package."""

import json
from collections.abc import Sequence
from html import escape
from pathlib import Path

from plotly.offline import get_plotlyjs

from matpow_core.document.blocks import Blocks, Step
from matpow_core.document.formats import html
from matpow_core.document.formats import slides as slide_format
from matpow_core.document.pictures import Diagram, Picture
from pages.widgets import charts, figures

SCRIPT = Path(__file__).with_name("offline.js").read_text(encoding="utf-8")
CHART = '<div class="chart" data-figure="'


def page(title: str, blocks: Blocks) -> str:
    return _with_plotly(html.document(title, blocks, _drawn))


def slides(title: str, steps: Sequence[Step]) -> str:
    return _with_plotly(slide_format.document(title, steps, _drawn))


def _drawn(picture: Picture) -> str:
    """A diagram is laid out by the app's own script, so a file has a table of its arrows instead."""
    if isinstance(picture, Diagram):
        return charts.table(picture).head(picture.drawn).to_html(index=False, classes="list", border=0)
    chart = f'{CHART}{escape(json.dumps(figures.figure(picture)))}"></div>'
    return f"<figure>{chart}<figcaption>{escape(picture.description)}</figcaption></figure>"


def _with_plotly(document: str) -> str:
    scripts = f"<script>{get_plotlyjs()}</script><script>{SCRIPT}</script>" if CHART in document else ""
    start, end, rest = document.rpartition("</body>")
    return start + scripts + end + rest
