"""What a page's body is given: its matrix, places to draw in, and a record of what it has shown."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from typing import TYPE_CHECKING

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from matpow_core import limits
from matpow_core.document import sizes, slides
from matpow_core.document.blocks import Block, Blocks, Step, Text
from matpow_core.document.maths import Math
from matpow_core.views.request import Source, Summary
from matpow_core.workers.remote import runs
from matpow_core.working.outline import Outline
from pages.widgets import display, url
from pages.widgets.jobs import call
from pages.widgets.sitemap import FORMULA, HOME, MARKOV_CHAIN, MINIMAL_POLYNOMIAL, PAGES, PLOTS, Page

if TYPE_CHECKING:
    from matpow_core.parts import Part

MOST_WITH_A_CHART = 4


@dataclass
class Sheet:
    """The body of a page. From the top, it has its content, a row of `options`, and whatever goes `below` those.

    Present and Take away act on the blocks that went through `show`, or on the `part` of a page of steps.
    """

    page: Page
    source: Source
    summary_if_read: Summary | None  # None if the matrix cannot be read, or the page is not about it.
    is_drawn: bool = True  # False while a page is only gathered, for its slides.
    part: "Part | None" = None
    has_next: bool = False  # Whether the page has drawn a Next of its own.
    shown: list[Block] = field(default_factory=list)

    @property
    def summary(self) -> Summary:
        assert self.summary_if_read, "a page about the matrix runs only when that has been read"
        return self.summary_if_read

    @property
    def has_formula(self) -> bool:
        """Says whether there are steps and a formula, which a matrix that is too large does not have."""
        return not self.summary_if_read or sizes.has_formula(self.summary_if_read.size)

    @property
    def is_of_the_lecture(self) -> bool:
        """Says whether the page shows the whole method, or a half of that."""
        return self.has_formula and (self.page is HOME or self.page.half is not None)

    def neighbour(self, by: int) -> Page | None:
        """Finds the next page that has something to show, for 1; and the one before, for −1."""
        onward = PAGES[PAGES.index(self.page) :: by][1:]
        return next((page for page in onward if self.has_formula or not page.needs_formula), None)

    @cached_property
    def _places(self) -> tuple[DeltaGenerator, DeltaGenerator, DeltaGenerator]:
        return st.container(), st.container(horizontal=True, vertical_alignment="bottom", key="options"), st.container()

    @property
    def content(self) -> DeltaGenerator:
        return self._places[0]

    @property
    def options(self) -> DeltaGenerator:
        return self._places[1]

    @property
    def below(self) -> DeltaGenerator:
        return self._places[2]

    def show(self, blocks: Iterable[Block]) -> None:
        """Draws the blocks, and keeps them."""
        start = len(self.shown)
        self.shown += blocks
        if self.is_drawn:
            display.show(self.shown[start:], f"sheet {start}")

    def show_around_options(self, blocks: Blocks) -> None:
        """Shows a chart above its options, and what is said about it below.

        A few formulas stay with it, but many would push its controls away.
        """
        words = list(takewhile(lambda block: isinstance(block, Text | Math), blocks[1:]))
        is_brief = sum(isinstance(block, Math) for block in words) <= MOST_WITH_A_CHART
        cut = 1 + len(words) if is_brief else 1
        self.show(blocks[:cut])
        with self.below:
            self.show(blocks[cut:])

    def link_to_the_method(self, label: str) -> None:
        """Links to the method, from a page that uses Pⁿ without finding it."""
        if self.has_formula:
            script = MINIMAL_POLYNOMIAL.script
            self.below.page_link(script, label=label, icon=":material/list:", query_params=url.carried())

    def offer_what_needs_no_formula(self) -> None:
        """Links to the pages that serve a matrix that is too large for a formula."""
        most, size = limits.FORMULA_SIZE, self.summary.size
        display.show(
            [Text(f"The steps and the formula go up to {most}×{most}. This {size}×{size} matrix has:", "note")]
        )
        for page, label in ((FORMULA, "Any one power"), (PLOTS, "Plots"), (MARKOV_CHAIN, "Results as a Markov chain")):
            st.page_link(page.script, label=label, icon=":material/arrow_forward:", query_params=url.carried())

    def blocks(self) -> Blocks:
        """Returns all that the page says, after the problem that it says it of."""
        problem = self._problem()
        blocks = [*problem, *self._shown_without_echo()]
        for number, step in enumerate(self.steps(), 1):
            working = (block for block in step.working if number > 1 or block not in problem)
            blocks += [Text(f"{number}. {step.title}", "heading"), *working]
        return tuple(blocks)

    def _problem(self) -> Blocks:
        return call(runs.given, self.source, self.part) if self.summary_if_read else ()

    def _shown_without_echo(self) -> Blocks:
        echo = self.summary_if_read.echo if self.summary_if_read else ()
        return tuple(block for block in self.shown if block not in echo)

    def slides(self) -> list[Step]:
        if self.part:
            return call(runs.worked_out, self.source, self.part, on_slides=True)
        return list(self._cut().values())

    def _cut(self) -> dict[str, Step]:
        return slides.of_page(self.page.title, self._problem(), self._shown_without_echo())

    def outline(self) -> Outline:
        """Returns the outline of the page's steps; or, if it has none, of its slides."""
        if self.part:
            return call(runs.outline, self.source, self.part, on_slides=url.is_presenting())
        names = tuple(self._cut())
        return Outline(names, numbered=tuple(name for name in names if "-part-" not in name))

    def steps(self) -> list[Step]:
        """Works out the steps of the page's part, if it has one."""
        return call(runs.worked_out, self.source, self.part) if self.part else []
