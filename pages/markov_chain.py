"""The matrix as a Markov chain."""

import streamlit as st

from matpow_core import limits
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Text
from matpow_core.workers.remote import chain, parts
from pages.widgets import events, frame, gallery, sitemap, url
from pages.widgets.editor.corrections import transpose
from pages.widgets.jobs import ask, usable
from pages.widgets.sheet import Sheet
from pages.widgets.stepper import stepper

WAYS = {"rows": "Rows", "columns": "Columns"}
SUMS = {"rows": "The rows sum to 1.", "columns": "The columns sum to 1."}
MEANINGS = {
    "rows": "The entry in row $i$, column $j$ is the chance of a step from $i$ to $j$.",
    "columns": "The entry in row $i$, column $j$ is the chance of a step from $j$ to $i$.",
}


def way_round(sheet: Sheet, way: str, ways: tuple[str, ...]) -> None:
    """Says which way the chain runs, and asks if it could be either. The matrix is transposed only on request."""
    sums = "Both the rows and the columns sum to 1." if len(ways) > 1 else SUMS[way]
    sheet.show([Text(f"{sums} {MEANINGS[way]}", "caption")])
    if len(ways) > 1:
        url.choice("Probabilities out of a state are in its", "way", WAYS)
    elif url.get("view", "states") == "states":
        icon = ":material/swap_horiz:"
        events.button("Transpose the matrix", transpose, type="tertiary", icon=icon)


def from_a_start(sheet: Sheet, way: str) -> tuple[str, int]:
    """Draws the controls for a distribution, and returns its start and its last n."""
    with sheet.options:
        start = url.vector("Starting weights", "start", sheet.summary.names, width=280)
        return start, url.number("Up to $n$", "to", default=ask(chain.last_step, sheet.source, way), low=1, high=200)


def states(sheet: Sheet, way: str) -> None:
    def structure(weights: str) -> Blocks:
        return ask(chain.structure, sheet.source, way, weights, last)

    start, last = from_a_start(sheet, way)
    sheet.show_around_options(structure(usable(start, structure, url.usual_vector(sheet.summary.names))))
    with sheet.below, st.expander("Name the states"):
        names = "\n".join(sheet.source.names or sheet.summary.names)
        control = events.control("names", names, lambda typed: url.set_names(typed.strip().splitlines()))
        st.text_area("One name on each line", names, **control)


def after_n_steps(sheet: Sheet, way: str) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", key="asked"):
        names = sheet.summary.names
        origin = url.state("From", "i", names)
        target = url.state("To", "j", names, 0 if sheet.has_formula else len(names) - 1)
        n = url.number("Steps $n$", "n", default=2, low=0, high=limits.PLOT_N)
    stepper(sheet, parts.Chance(way, origin, target, n))
    sheet.link_to_the_method("See the full method, for every entry")


def movement(sheet: Sheet, way: str) -> None:
    start, last = from_a_start(sheet, way)
    with sheet.options:
        walkers = url.number("Simulated walkers", "walkers", default=1000, low=1, high=10**6)
        seed = url.number("Seed", "seed", default=1, low=0, high=10**9)
        has_one_formula = sheet.has_formula and not sizes.is_shown_whole(sheet.summary.size)
        state = url.state("Formula for", "j", sheet.summary.names) if has_one_formula else 0
    blocks = ask(chain.movement, sheet.source, way, start, last=last, walkers=walkers, seed=seed, state=state)
    sheet.show_around_options(blocks)
    sheet.link_to_the_method("See how the powers are found")


def reaching(sheet: Sheet, way: str) -> None:
    names = sheet.summary.names
    with st.container(horizontal=True, vertical_alignment="bottom", key="asked"):
        targets, avoid = url.states("Reach", "target", names, [len(names) - 1]), url.states("Avoiding", "avoid", names)
    if targets:
        stepper(sheet, parts.Reaching(way, targets=targets, avoid=avoid))
    else:
        sheet.show([Text("Choose at least one state to reach.", "note")])


VIEWS = {
    "states": ("States", states),
    "steps": ("After n steps", after_n_steps),
    "movement": ("From a start", movement),
    "long": ("The long run", lambda sheet, way: stepper(sheet, parts.LongRun(way))),
    "reach": ("Reaching", reaching),
    "absorption": ("Absorption", lambda sheet, way: stepper(sheet, parts.Absorption(way))),
}
OZ = gallery.CHAINS[0]  # The matrix that the other pages open with is not a chain.


@frame.page(sitemap.MARKOV_CHAIN, example={"m": OZ.text, "names": "\n".join(OZ.names)})
def body(sheet: Sheet) -> None:
    verdict = ask(chain.detect, sheet.source)
    if not verdict.ways:
        sheet.show(verdict.blocks)
        st.markdown("Try one of these chains:")
        gallery.cards(gallery.CHAINS)
        return
    draw = url.view(VIEWS, resets="step")
    way = url.get("way") if url.get("way") in verdict.ways else verdict.ways[0]
    draw(sheet, way)
    with sheet.below:
        way_round(sheet, way, verdict.ways)
