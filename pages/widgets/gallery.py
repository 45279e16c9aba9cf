"""Examples, each with what it teaches."""

from dataclasses import dataclass

import streamlit as st

from pages.widgets import events, links, sitemap, snakes, url


@dataclass(frozen=True)
class Example:
    """A card's two lines, and the matrix that it enters."""

    name: str
    teaches: str
    text: str
    names: tuple[str, ...] = ()
    chain_view: str = ""  # The view of the Markov chain page that it opens, if its answer is there.
    is_shortlisted: bool = False  # It then has a small button too.


CHAINS = (
    Example(
        "Land of Oz",
        "a chain that forgets where it started",
        "1/2 1/4 1/4; 1/2 0 1/2; 1/4 1/4 1/2",
        ("Rain", "Nice", "Snow"),
        is_shortlisted=True,
    ),
    Example(
        "Gambler's ruin",
        "absorbing states",
        "1 0 0 0 0; 1/2 0 1/2 0 0; 0 1/2 0 1/2 0; 0 0 1/2 0 1/2; 0 0 0 0 1",
        tuple("01234"),
    ),
    Example(
        "Ehrenfest urn",
        "a periodic chain has no limit",
        "0 1 0 0 0; 1/4 0 3/4 0 0; 0 1/2 0 1/2 0; 0 0 3/4 0 1/4; 0 0 0 1 0",
        tuple("01234"),
    ),
    Example("Two states", "a formula with parameters", "1-p p; q 1-q"),
    Example("Snakes and ladders", "101 states: how long is a game?", snakes.TEXT, snakes.NAMES, "absorption"),
)
EXAMPLES = (
    Example("The paper's examples 1 and 4", "the minimal polynomial saves an equation", url.DEFAULT_MATRIX),
    Example("The paper's example 2", "a complex pair in polar form", "0 1 0; 0 2/3 1/3; 1/3 0 2/3"),
    Example("The paper's example 3", "an angle in the second quadrant", "-4 2 0; -2 -1 0; 0 0 1"),
    Example("Fibonacci", "surds give Binet's formula", "0 1; 1 1", is_shortlisted=True),
    Example("Jordan block", "a repeated root needs derivatives", "2 1 0; 0 2 1; 0 0 2"),
    Example("Nilpotent", "the eigenvalue 0 makes powers vanish", "0 1 2; 0 0 3; 0 0 0"),
    Example("Rotation", "powers multiply the angle", "cos(θ), -sin(θ); sin(θ), cos(θ)", is_shortlisted=True),
    Example("Tribonacci", "a formula without solving the cubic", "0 1 0; 0 0 1; 1 1 1"),
    *CHAINS,
)


def _choose(example: Example) -> None:
    url.set_matrix(example.text, example.names)
    st.session_state["gallery"] = False
    if example.chain_view:
        links.go(sitemap.MARKOV_CHAIN, {"view": example.chain_view})


def cards(examples: tuple[Example, ...]) -> None:
    """Draws a large button for each example."""
    with st.container(horizontal=True, key=f"cards-{len(examples)}"):
        for example in examples:
            label = f"**{example.name}**  \n{example.teaches}"
            key = f"{len(examples)}:{example.name}"
            events.button(label, _choose, example, key=key, width=290, wrap=True)


def shortlist() -> None:
    """Draws a small button for each shortlisted example, and one that opens the `full_list`."""
    is_open = st.session_state.get("gallery", False)
    with st.container(horizontal=True, key="examples"):
        for example in (example for example in EXAMPLES if example.is_shortlisted):
            events.button(example.name, _choose, example)
        events.button("Fewer" if is_open else "More…", lambda: st.session_state.update(gallery=not is_open))


def full_list() -> None:
    """Draws all the examples, if they have been asked for."""
    if st.session_state.get("gallery"):
        st.markdown(
            "The method and the first examples are from N. Halidias, “On the computation of the nth power of a matrix”."
        )
        cards(EXAMPLES)
