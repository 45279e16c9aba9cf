"""HTML files that draw their own charts. Plotly's script goes into the file, from the installed package."""

import json
from collections.abc import Sequence
from html import escape
from pathlib import Path

from plotly.offline import get_plotlyjs

from matpow_core.document.blocks import Blocks, Step
from matpow_core.document.formats import diagram, html
from matpow_core.document.formats import slides as slide_format
from matpow_core.document.pictures import Diagram, Picture
from pages.widgets import figures

SCRIPT = Path(__file__).with_name("offline.js").read_text(encoding="utf-8")
CHART = '<div translate="no" class="chart" data-figure="'


def page(title: str, blocks: Blocks) -> str:
    return _with_scripts(html.document(title, blocks, _drawn))


def slides(title: str, steps: Sequence[Step]) -> str:
    return _with_scripts(slide_format.document(title, steps, _drawn))


def _drawn(picture: Picture) -> str:
    assert not isinstance(picture, Diagram), "the core draws a diagram itself"
    chart = f'{CHART}{escape(json.dumps(figures.figure(picture)))}"></div>'
    return f"<figure>{chart}<figcaption>{escape(picture.description)}</figcaption></figure>"


def _with_scripts(document: str) -> str:
    scripts = f"<script>{get_plotlyjs()}</script><script>{html.strict(SCRIPT)}</script>" if CHART in document else ""
    if '<figure class="chain">' in document:
        scripts += f"<script>{html.strict(diagram.SCRIPT)}</script>"
    start, end, rest = document.rpartition("</body>")
    return start + scripts + end + rest
