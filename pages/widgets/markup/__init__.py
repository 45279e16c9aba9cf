"""Our own HTML on a page, and our components, at the least cost to the server."""

import json
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import streamlit as st

# The data goes as bytes, since Streamlit would load pandas and PyArrow to search a dictionary for tables.
ENTRY = "export default (given) => render({ ...given, data: JSON.parse(new TextDecoder().decode(given.data)) });"


class _Ready(str):
    """Streamlit tidies a plain string line by line, which is slow. It takes this as it stands."""

    def _repr_html_(self) -> str:
        return self


def put(html: str, *, has_script: bool = False) -> None:
    """As one element. Streamlit takes any SVG out of it."""
    st.html(_Ready(html), unsafe_allow_javascript=has_script)


def component(module: str, name: str) -> Callable[..., Any]:
    """Its script, which exports `render`, and any HTML lie beside this module. Call it with a key and its data."""
    script, html = (Path(module).with_name(f"{name}.{kind}") for kind in ("js", "html"))
    mount = st.components.v2.component(
        name,
        html=html.read_text(encoding="utf-8") if html.exists() else None,
        js=script.read_text(encoding="utf-8") + ENTRY,
        isolate_styles=False,
    )
    return lambda key, data, **callbacks: mount(key=key, data=json.dumps(data).encode(), **callbacks)


_PIECES = component(__file__, "pieces")


def pieces(key: str, html: Mapping[int, str]) -> None:
    """Numbered pieces of HTML, in order, which may hold SVG. One that is already on the page is left as it is."""
    _PIECES(key, sorted(html.items()))
