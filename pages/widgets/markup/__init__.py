"""Our own HTML on a page, and our components, at the least cost to the server."""

import json
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from pages.widgets.markup import mathml

ENTRY = Path(__file__).with_name("entry.js").read_text(encoding="utf-8")


class _RawHtml(str):
    """A string of HTML that Streamlit takes as it stands. It would tidy a plain one line by line, which is slow."""

    def _repr_html_(self) -> str:
        return self


def put(html: str, *, has_script: bool = False) -> None:
    """Puts the HTML on the page as one element. Streamlit takes any SVG out of it."""
    st.html(_RawHtml(mathml.added(html)), unsafe_allow_javascript=has_script)


def component(module: str, name: str) -> Callable[..., Any]:
    """Makes a component from the script, which exports `render`, and any HTML that lie beside the module.

    Call it with a key and its data.
    """

    def mount(key: str, data: object, **callbacks: Any) -> Any:
        # The data goes as bytes, since Streamlit would load pandas and PyArrow to search a dictionary for tables.
        return _registered(Path(module).with_name(name))(key=key, data=json.dumps(data).encode(), **callbacks)

    return mount


@cache
def _registered(path: Path) -> Callable[..., Any]:
    """Registers a component on first use, since the widgets may be imported before there is a server."""
    script, html = path.with_suffix(".js").read_text(encoding="utf-8"), path.with_suffix(".html")
    layout = html.read_text(encoding="utf-8") if html.exists() else None
    return st.components.v2.component(path.name, html=layout, js=script + ENTRY, isolate_styles=False)


def pieces(key: str, html: Mapping[int, str]) -> None:
    """Shows numbered pieces of HTML, in order, which may hold SVG. One that is already on the page is left as it is."""
    component(__file__, "pieces")(key, [(number, mathml.added(html[number])) for number in sorted(html)])
