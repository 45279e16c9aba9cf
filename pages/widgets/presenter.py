"""Presentation mode: the whole derivation as one run, in large type."""

import streamlit as st

from matpow_core.explain.request import Plan, Source, Summary
from pages.widgets import url
from pages.widgets.stepper import deck

STYLE = """<style>
[data-testid="stSidebar"], [data-testid="stHeader"] {display: none !important}
.stApp [data-testid="stMainBlockContainer"] {max-width: none; padding: .5rem 4vw 0}
</style>"""


def start() -> None:
    route = {"route": url.get("route")} if url.get("route") else {}
    st.query_params.from_dict(url.carried() | route | {"present": "1"})


def present(source: Source, summary: Summary) -> None:
    st.html(STYLE)
    plan = Plan("lecture", characteristic=url.get("route") == "characteristic")
    with st.container(key="slide"):
        with st.container(horizontal=True, vertical_alignment="center", key="remote"):
            asking = url.toggle("Ask the room first", "ask")
            st.button("Exit", on_click=st.query_params.from_dict, args=(url.carried(),))
        deck(source, summary, plan, asking)
