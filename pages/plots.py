"""What the powers do: entries against n, one entry's modes, the eigenvalues, a heat map."""

import streamlit as st

from matpow_core import limits
from matpow_core.document.sizes import SMALL
from matpow_core.views.request import Source, Summary
from pages.widgets import display, frame, url
from pages.widgets.jobs import ask

VIEWS = {
    "entries": "Entries",
    "modes": "Modes of one entry",
    "eigenvalues": "Eigenvalues",
    "heat": "Heat map",
}
GROUPS = {"row": "A row", "column": "A column", "all": "All", "chosen": "Pick entries"}
MOST_ENTRIES = 100


def span() -> tuple[int, int]:
    return url.number("From $n$", "from", 0, 0, limits.PLOT_N - 1), url.number("To $n$", "to", 12, 1, limits.PLOT_N)


def chosen(summary: Summary) -> list[tuple[int, int]]:
    names, everything = summary.names, [(i, j) for i in range(summary.size) for j in range(summary.size)]
    groups = {name: label for name, label in GROUPS.items() if name != "all" or len(everything) <= MOST_ENTRIES}
    group = url.choice("Show", "show", groups, "all" if summary.size < 3 else "row")
    if group == "all":
        return everything
    if group == "chosen":
        labels = {f"{i + 1}-{j + 1}": f"({names[i]}, {names[j]})" for i, j in everything}
        places = dict(zip(labels, everything))
        return [places[name] for name in url.several("Entries", "entries", labels, MOST_ENTRIES)]
    line = url.state(group.title(), "i" if group == "row" else "j", names)
    return [place for place in everything if place[group == "column"] == line]


@frame.page("pages/plots.py")
def body(source: Source, summary: Summary) -> None:
    job: tuple
    view = url.choice("View", "view", VIEWS, label_visibility="collapsed")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if view == "entries":
            places = tuple(chosen(summary))
            options = *span(), url.toggle("Log scale", "log")
            whole = 1 < len(places) == summary.size**2 <= SMALL**2
            job = "entries", places, *options, whole and url.toggle("As a grid", "grid")
        elif view == "modes":
            place = url.state("Row", "i", summary.names), url.state("Column", "j", summary.names)
            job = "modes", place, *span(), url.toggle("Log scale", "log")
        else:
            job = ("heat_map", *span()) if view == "heat" else ("eigenvalues",)
    display.show(ask(f"views.plots:{job[0]}", source, *job[1:]))
    st.header("The long run", anchor=False)
    display.show(ask("views.plots:verdict", source), "long run")
