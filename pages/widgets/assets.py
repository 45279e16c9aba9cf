"""The style sheets and scripts that every page loads, gathered from the widgets' folders."""

from collections.abc import Iterable
from pathlib import Path

import streamlit as st

from matpow_core.document.formats import diagram, html_grid, slides
from pages.widgets import markup, theme

HERE = Path(__file__).parent
KATEX = next(Path(st.__file__).parent.glob("static/static/js/rehype-katex.*.js"))  # Its name has a hash in it.
# A component loads its own script.
SCRIPTS = "theme", "display", "scrolling", "links", "clipboard", "glossary", "editor", "presenter", "tutor"


def _joined(paths: Iterable[Path]) -> str:
    return "".join(path.read_text(encoding="utf-8") for path in paths)


STYLE = _joined(sorted(HERE.glob("*/*.css"))) + html_grid.STYLE + diagram.STYLE + theme.PALETTE_STYLE
SCRIPT = slides.FIT + html_grid.SCRIPT + diagram.SCRIPT + _joined(HERE / name / f"{name}.js" for name in SCRIPTS)


def load() -> None:
    """Puts them on the page."""
    markup.put(f"<style>{STYLE}</style>")
    markup.put(f'<script data-katex="{KATEX.name}">{SCRIPT}</script>', has_script=True)
