"""The palette on a dark page. The server never knows the theme: it sends light colours, and CSS swaps them."""

import streamlit as st

from matpow_core.document.colours import PALETTE, Shades

ABOUT = "**Matrix Powers** finds the exact *n*th power of a matrix, and shows the working."


def offer_choice() -> None:
    """Gives Streamlit's minimal menu an item, without which its choice of light and dark is not shown."""
    st.set_page_config(menu_items={"About": ABOUT})


def _rules(name: str, shades: Shades) -> str:
    """Writes the CSS that swaps one colour of the palette, as KaTeX, MathML and Plotly write it."""
    rgb = f"rgb({', '.join(map(str, bytes.fromhex(shades.light[1:])))})"
    return (
        f":root.dark {{--{name}: {shades.dark}}}"
        f'.katex [style*="color:{name}"] {{color: var(--{name}) !important}}'
        f'.dark [mathcolor="{shades.light}"] {{color: var(--{name})}}'
        f'.dark .main-svg [style*="stroke: {rgb}"] {{stroke: var(--{name}) !important}}'
        f'.dark .main-svg [style*="fill: {rgb}"] {{fill: var(--{name}) !important}}'
    )


PALETTE_STYLE = "".join(_rules(name, shades) for name, shades in PALETTE.items())
