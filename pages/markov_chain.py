"""The matrix as a Markov chain."""

import streamlit as st

from matpow_core import limits
from matpow_core.reading.spelling import as_text
from matpow_core.views.request import Source, Summary
from matpow_core.workers.remote import chain, chain_limit
from pages.widgets import display, frame, gallery, sitemap, url
from pages.widgets.jobs import ask

WAYS = {"rows": "Rows", "columns": "Columns"}


def way_round(summary: Summary, ways: tuple[str, ...]) -> str:
    """Says which way the chain runs, and asks if it could be either. The matrix is transposed only on request."""
    way = url.choice("Probabilities out of a state are in its", "way", WAYS) if len(ways) > 1 else ways[0]
    found = "Both the rows and the columns sum" if len(ways) > 1 else f"The {way} sum"
    meaning = "from $i$ to $j$" if way == "rows" else "from $j$ to $i$"
    with st.container(horizontal=True, vertical_alignment="center"):
        words = f"{found} to 1. The entry in row $i$, column $j$ is the chance of a step {meaning}."
        st.markdown(words, width="content")
        if len(ways) == 1:
            icon = ":material/swap_horiz:"
            st.button("Transpose the matrix", on_click=transpose, args=(summary,), type="tertiary", icon=icon)
    return way


def transpose(summary: Summary) -> None:
    url.set_matrix(as_text(list(zip(*summary.cells))))
    url.set_names(summary.labels)


def states(source: Source, summary: Summary, way: str) -> None:
    def rename() -> None:
        url.set_names(st.session_state["names"].strip().splitlines())

    display.show(ask(chain.structure, source, way))
    with st.expander("Name the states"):
        key = url.synced_key("names", "\n".join(source.names or summary.names))
        st.text_area("One name on each line", key=key, on_change=rename)


def after_n_steps(source: Source, summary: Summary, way: str) -> None:
    with st.container(horizontal=True):
        origin, target = url.state("From", "i", summary.names), url.state("To", "j", summary.names)
        n = url.number("Steps $n$", "n", default=2, low=0, high=limits.PLOT_N)
    display.show(ask(chain.probability, source, way, origin, target, n))


def movement(source: Source, summary: Summary, way: str) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        start = url.vector("Starting weights, one for each state", "start", summary.size, width=280)
        last = url.number("Up to $n$", "to", default=15, low=1, high=200)
        walkers = url.number("Simulated walkers", "walkers", default=1000, low=1, high=10**6)
        seed = url.number("Seed", "seed", default=1, low=0, high=10**9)
    display.show(ask(chain.movement, source, way, start, last=last, walkers=walkers, seed=seed))


def long_run(source: Source, summary: Summary, way: str) -> None:
    display.show(ask(chain_limit.long_term, source, way))


VIEWS = {
    "states": ("States", states),
    "steps": ("After n steps", after_n_steps),
    "movement": ("From a start", movement),
    "long": ("The long run", long_run),
}

if "m" not in st.query_params:  # The matrix that the other pages open with is not a chain.
    url.set_matrix(gallery.CHAINS[0].text, gallery.CHAINS[0].names)


@frame.page(sitemap.MARKOV_CHAIN)
def body(source: Source, summary: Summary) -> None:
    verdict = ask(chain.detect, source)
    display.show(verdict.blocks)
    if verdict.ways:
        way = way_round(summary, verdict.ways)
        draw = url.view(VIEWS)
        draw(source, summary, way)
    else:
        st.markdown("Try one of these chains:")
        gallery.cards(gallery.CHAINS)
