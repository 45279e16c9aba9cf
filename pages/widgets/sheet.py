"""What a page's body is given: its matrix, places to draw in, and a record of what it has shown."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from matpow_core.document import slides
from matpow_core.document.blocks import Block, Blocks, Step, Text
from matpow_core.document.maths import Math
from matpow_core.views.request import Source, Summary
from matpow_core.workers.remote import steps
from matpow_core.working.plan import Plan
from pages.widgets import display
from pages.widgets.jobs import ask
from pages.widgets.sitemap import Page

MOST_WITH_A_CHART = 4


@dataclass
class Sheet:
    """From the top, a page has its content, a row of `options`, and whatever goes `below` those.

    Present and Take away act on the blocks that went through `show`, or on the `plan` of a page of steps.
    """

    page: Page
    source: Source
    reading: Summary | None  # None if the matrix cannot be read, or the page is not about it.
    is_drawn: bool = True  # False while a page is only gathered, for its slides.
    plan: Plan | None = None
    has_next: bool = False  # Whether the page has drawn a Next of its own.
    shown: list[Block] = field(default_factory=list)

    @property
    def summary(self) -> Summary:
        assert self.reading, "a page about the matrix runs only when that has been read"
        return self.reading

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
        """For a chart and what is said about it. A few formulas stay with it, but many would push its controls away."""
        words = list(takewhile(lambda block: isinstance(block, Text | Math), blocks[1:]))
        is_brief = sum(isinstance(block, Math) for block in words) <= MOST_WITH_A_CHART
        cut = 1 + len(words) if is_brief else 1
        self.show(blocks[:cut])
        with self.below:
            self.show(blocks[cut:])

    def blocks(self) -> Blocks:
        """All that the page says, after the matrix that it says it of."""
        echo = self.reading.echo if self.reading else ()
        blocks = [*echo, *(block for block in self.shown if block not in echo)]
        for number, step in enumerate(self.slides() if self.plan else [], 1):
            blocks += [Text(f"{number}. {step.title}", "heading"), *step.working]
        return tuple(blocks)

    def slides(self) -> list[Step]:
        if self.plan:
            return ask(steps.worked_out, self.source, self.plan)
        return slides.cut(self.page.title, self.blocks())
