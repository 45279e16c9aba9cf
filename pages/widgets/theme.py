"""The page's style and scripts. The server never knows the theme: it sends light colours, and CSS swaps them."""

from pathlib import Path

from matpow_core.document.blocks import PALETTE
from matpow_core.document.formats.html import GRID_STYLE


def _text(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def _colour_rules(name: str, light: str, dark: str) -> str:
    """One colour of the palette, as KaTeX and Plotly write it."""
    rgb = f"rgb({', '.join(map(str, bytes.fromhex(light[1:])))})"
    return (
        f":root.dark {{--{name}: {dark}}}"
        f'.katex [style*="color: {name}"] {{color: var(--{name}) !important}}'
        f'.dark .main-svg [style*="stroke: {rgb}"] {{stroke: var(--{name}) !important}}'
        f'.dark .main-svg [style*="fill: {rgb}"] {{fill: var(--{name}) !important}}'
    )


SCRIPT = "".join(map(_text, ("theme.js", "scrolling.js", "links.js", "clipboard.js")))
STYLE = _text("style.css") + GRID_STYLE + "".join(_colour_rules(name, *shades) for name, shades in PALETTE.items())
