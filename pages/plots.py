"""What the powers do: entries against n, one entry's modes, the eigenvalues, a heat map."""

import streamlit as st

from matpow_core import limits
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks
from matpow_core.views.request import Source, Summary
from matpow_core.workers.remote import behaviour, plots
from pages.widgets import display, frame, sitemap, url
from pages.widgets.jobs import ask

GROUPS = {"row": "A row", "column": "A column", "all": "All", "chosen": "Pick entries"}
MOST_ENTRIES = 100


def span() -> tuple[int, int]:
    """Asks for the first n and the last."""
    first = url.number("From $n$", "from", default=0, low=0, high=limits.PLOT_N - 1)
    return first, url.number("To $n$", "to", default=12, low=1, high=limits.PLOT_N)


def chosen_places(summary: Summary) -> list[tuple[int, int]]:
    """Asks which entries to draw."""
    names, everything = summary.names, [(i, j) for i in range(summary.size) for j in range(summary.size)]
    groups = {name: label for name, label in GROUPS.items() if name != "all" or len(everything) <= MOST_ENTRIES}
    match url.choice("Show", "show", groups, default="all" if summary.size < 3 else "row"):
        case "row":
            row = url.state("Row", "i", names)
            return [(row, j) for j in range(summary.size)]
        case "column":
            column = url.state("Column", "j", names)
            return [(i, column) for i in range(summary.size)]
        case "chosen":
            labels = {f"{i + 1}-{j + 1}": f"({names[i]}, {names[j]})" for i, j in everything}
            places = dict(zip(labels, everything))
            return [places[name] for name in url.several("Entries", "entries", labels, MOST_ENTRIES)]
    return everything


def entries(source: Source, summary: Summary) -> Blocks:
    places = tuple(chosen_places(summary))
    first, last = span()
    logarithmic = url.toggle("Log scale", "log")
    can_be_grid = 1 < len(places) == summary.size**2 and sizes.is_shown_whole(summary.size)
    panels = can_be_grid and url.toggle("As a grid", "grid")
    return ask(plots.entries, source, places, first, last, logarithmic=logarithmic, panels=panels)


def modes(source: Source, summary: Summary) -> Blocks:
    place = url.state("Row", "i", summary.names), url.state("Column", "j", summary.names)
    first, last = span()
    return ask(plots.modes, source, place, first, last, logarithmic=url.toggle("Log scale", "log"))


def eigenvalues(source: Source, summary: Summary) -> Blocks:
    return ask(plots.eigenvalues, source)


def heat_map(source: Source, summary: Summary) -> Blocks:
    return ask(plots.heat_map, source, *span())


# Each draws its controls, and gives the blocks for under them.
VIEWS = {
    "entries": ("Entries", entries),
    "modes": ("Modes of one entry", modes),
    "eigenvalues": ("Eigenvalues", eigenvalues),
    "heat": ("Heat map", heat_map),
}


@frame.page(sitemap.PLOTS)
def body(source: Source, summary: Summary) -> None:
    view = url.view(VIEWS)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        blocks = view(source, summary)
    display.show(blocks)
    st.header("The long run", anchor=False)
    display.show(ask(behaviour.verdict, source), "long run")
