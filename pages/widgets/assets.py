"""The style sheets and scripts that pages load, gathered from the widgets' folders."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from matpow_core.document.formats import diagram, html, html_grid, slides
from pages.widgets import markup, theme
from pages.widgets.markup import mathml

HERE = Path(__file__).parent
# A component loads its own script. Streamlit drops all of these if one has an HTML tag in it, even in a comment.
SCRIPTS = "translation", "theme", "display", "scrolling", "clipboard", "glossary", "editor", "presenter", "tutor"
# These sheets find elements by a part of a class, which slows every redraw. So only the pages that need them have them.
SPECIAL = "presenter", "tutor"


def _texts(paths: Iterable[Path]) -> list[str]:
    return [path.read_text(encoding="utf-8") for path in paths]


SCRIPT = html.strict(
    slides.FIT, html_grid.SCRIPT, diagram.SCRIPT, *_texts(HERE / name / f"{name}.js" for name in SCRIPTS)
)


@cache
def _style(special: str) -> str:
    sheets = (path for path in sorted(HERE.glob("*/*.css")) if path.stem == special or path.stem not in SPECIAL)
    return "".join(_texts(sheets)) + html_grid.STYLE + diagram.STYLE + theme.PALETTE_STYLE


def load(special: str = "") -> None:
    """Puts them on the page, with any one of the `SPECIAL` style sheets."""
    theme.offer_choice()
    markup.put(f"<style>{_style(special)}</style>")
    markup.put(f'<script data-katex="{mathml.katex()}">{SCRIPT}</script>', has_script=True)
