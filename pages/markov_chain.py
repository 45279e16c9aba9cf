"""The matrix as a Markov chain."""

import streamlit as st

from matpow_core import limits
from matpow_core.reading.spelling import as_text
from matpow_core.views.request import Source, Summary
from pages.widgets import display, frame, gallery, url
from pages.widgets.jobs import ask

WAYS = {"rows": "Rows", "columns": "Columns"}
VIEWS = {"states": "States", "steps": "After n steps", "movement": "From a start", "long": "The long run"}


def way_round(summary: Summary, ways: tuple[str, ...]) -> bool:
    """Whether the chain runs by columns. The matrix itself is never transposed."""
    way = url.choice("Probabilities out of a state are in its", "way", WAYS, ways[0]) if len(ways) > 1 else ways[0]
    found = "Both the rows and the columns sum" if len(ways) > 1 else f"The {way} sum"
    meaning = "from $i$ to $j$" if way == "rows" else "from $j$ to $i$"
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"{found} to 1. The entry in row $i$, column $j$ is the chance of a step {meaning}.",
            width="content",
        )
        if len(ways) == 1:
            st.button(
                "Transpose the matrix",
                on_click=transpose,
                args=(summary,),
                type="tertiary",
                icon=":material/swap_horiz:",
            )
    return way == "columns"


def transpose(summary: Summary) -> None:
    url.set_matrix(as_text(list(zip(*summary.cells))))
    url.set_names(summary.labels)


def rename(summary: Summary) -> None:
    with st.expander("Name the states"):
        key = url.show("names", "\n".join(url.source().names or summary.names))
        st.text_area(
            "One name on each line",
            key=key,
            on_change=lambda: url.set_names(st.session_state[key].strip().splitlines()),
        )


def movement(source: Source, size: int, by_columns: bool) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        start = url.text(
            "Starting weights, one for each state", "start", " ".join(["1"] + ["0"] * (size - 1)), width=280
        )
        last = url.number("Up to $n$", "to", 15, 1, 200)
        walkers = url.number("Simulated walkers", "walkers", 1000, 1, 10**6)
        seed = url.number("Seed", "seed", 1, 0, 10**9)
    display.show(ask("views.markov:movement", source, by_columns, start, last, walkers, seed))


def chain(source: Source, summary: Summary, by_columns: bool) -> None:
    view = url.choice("View", "view", VIEWS, label_visibility="collapsed")
    if view == "states":
        display.show(ask("views.markov:structure", source, by_columns))
        rename(summary)
    elif view == "steps":
        with st.container(horizontal=True):
            ends = url.state("From", "i", summary.names), url.state("To", "j", summary.names)
            n = url.number("Steps $n$", "n", 2, 0, limits.PLOT_N)
        display.show(ask("views.markov:probability", source, by_columns, *ends, n))
    elif view == "movement":
        movement(source, summary.size, by_columns)
    else:
        display.show(ask("views.markov:long_term", source, by_columns))


if "m" not in st.query_params:  # The matrix that the other pages open with is not a chain.
    url.set_matrix(gallery.CHAINS[0].text, gallery.CHAINS[0].names)


@frame.page("pages/markov_chain.py")
def body(source: Source, summary: Summary) -> None:
    verdict = ask("views.markov:detect", source)
    display.show(verdict.blocks)
    if verdict.ways:
        chain(source, summary, way_round(summary, verdict.ways))
    else:
        st.markdown("Try one of these chains:")
        gallery.cards(gallery.CHAINS)
