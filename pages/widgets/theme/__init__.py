"""The palette on a dark page. The server never knows the theme: it sends light colours, and CSS swaps them."""

from matpow_core.document.colours import PALETTE, Shades


def _rules(name: str, shades: Shades) -> str:
    """For one colour of the palette, as KaTeX and Plotly write it."""
    rgb = f"rgb({', '.join(map(str, bytes.fromhex(shades.light[1:])))})"
    return (
        f":root.dark {{--{name}: {shades.dark}}}"
        f'.katex [style*="color:{name}"] {{color: var(--{name}) !important}}'
        f'.dark .main-svg [style*="stroke: {rgb}"] {{stroke: var(--{name}) !important}}'
        f'.dark .main-svg [style*="fill: {rgb}"] {{fill: var(--{name}) !important}}'
    )


PALETTE_STYLE = "".join(_rules(name, shades) for name, shades in PALETTE.items())
