"""A chain's diagram on the page. It needs a component, since Streamlit takes any SVG out of plain HTML."""

from functools import lru_cache

import streamlit as st

from matpow_core.document.formats import diagram
from matpow_core.document.pictures import Diagram

SCRIPT = """export default ({ data, parentElement: root }) => {
  if (root.drawn !== data) root.querySelector("div").innerHTML = root.drawn = data;
}"""
COMPONENT = st.components.v2.component("diagram", html="<div></div>", js=SCRIPT, isolate_styles=False)
_figure = lru_cache(maxsize=64)(diagram.figure)


def show(block: Diagram, key: str) -> None:
    COMPONENT(key=f"diagram:{key}".replace("__", "_"), data=_figure(block))
