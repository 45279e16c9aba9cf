"""Maths as MathML, for a browser that cannot have the KaTeX among Streamlit's scripts."""

import re
from functools import lru_cache
from html import escape, unescape
from pathlib import Path

import streamlit as st

from matpow_core.document.formats.html import PLAIN, Html
from matpow_core.document.formats.tex import pieces
from matpow_core.document.maths import Math
from pages.widgets import url

# Its name has a hash in it, and any release of Streamlit may change the rest.
KATEX = next((path.name for path in Path(st.__file__).parent.glob("static/static/js/rehype-katex.*.js")), "")
PARAMETER = "mathml"  # display.js puts it in the link if KaTeX fails to load.
UNSET = re.compile(r'<span translate="no" class="tex">([^<]*)</span>')
SPACING = re.compile(r"\\nobreak|\\mathclose|(?<=\\\\)\[\d+pt\]")  # latex2mathml would print these.
DISPLAY = r"\displaystyle "


def katex() -> str:
    """Returns the name of the script that sets this session's maths, or nothing if it gets MathML."""
    if url.is_on(PARAMETER):
        st.session_state["has no katex"] = True
    return "" if st.session_state.get("has no katex") else KATEX


def added(html: str) -> str:
    """Adds MathML to each formula, if it is needed. That is in an attribute, or Streamlit would remove it."""
    return html if katex() else UNSET.sub(lambda found: _carrying_mathml(found[1]), html)


@lru_cache(maxsize=4096)
def _carrying_mathml(source: str) -> str:
    """Gives a formula its MathML in pieces, as browsers break no line within MathML. Braces keep a matrix in one."""
    tex = SPACING.sub("", unescape(source))
    tex = re.sub(r"\\end\{\w+\}", r"\g<0>}", tex.replace(r"\begin{", r"{\begin{"))
    style = DISPLAY if tex.startswith(DISPLAY) else ""
    parts = (Html().maths(style + piece) for piece in pieces(Math(tex.removeprefix(style)), PLAIN))
    mathml = "".join(f'<span class="base">{part}</span>' for part in parts)
    return f'<span translate="no" class="tex" data-mathml="{escape(mathml)}">{source}</span>'
