"""Steps as one HTML file of slides, which needs no server and no network."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from matpow_core.document.blocks import Block, Choice, Fold, Grid, Step, Substeps
from matpow_core.document.calculation import SLIDE_LINE, Calculation
from matpow_core.document.captions import under_heat_map
from matpow_core.document.formats import html, html_grid
from matpow_core.document.maths import RowEnds
from matpow_core.document.slides import legible


def _asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


FIT = _asset("fit.js")  # The app's own slides use it too.
LARGE_FRACTIONS = RowEnds(tall_style=r"\displaystyle ")
CONTROLS = (
    '<nav><button type="button" aria-label="Previous">←</button><output></output>'
    '<button type="button" aria-label="Next">→</button></nav>'
)


def document(title: str, steps: Sequence[Step], draw: html.Draw = html.no_picture) -> str:
    """Writes a file with a slide for each step."""
    slides = "\n".join(_slide(step, draw) for step in steps)
    script = html.strict(FIT, html_grid.SCRIPT, _asset("slides.js"))
    return html.file(title, html.STYLE + _asset("slides.css"), f"{slides}{CONTROLS}<script>{script}</script>")


class _Slide(html.Html):
    def block(self, block: Block) -> str:
        if not (isinstance(block, Grid) and block.heights):
            return super().block(block)
        return html_grid.heat_map(block) + self.body(under_heat_map(block))


def _slide(step: Step, draw: html.Draw) -> str:
    writer = _Slide(draw, LARGE_FRACTIONS)
    recall, working = (writer.body(tuple(_on_a_slide(blocks))) for blocks in (step.recall, step.working))
    content = f'<div class="recall">{recall}</div>{working}'
    return f'<section hidden><h2>{writer.prose(step.title)}</h2><div class="slide">{content}</div></section>'


def _on_a_slide(blocks: Iterable[Block]) -> Iterator[Block]:
    """Takes the usual option of each choice, puts arithmetic under How?, and drops every other fold."""
    for block in legible(blocks):
        match block:
            case Choice():
                yield from _on_a_slide(block.chosen)
            case Substeps():
                yield Fold("How?", (block,))
            case Calculation():
                yield from block.lines(SLIDE_LINE)
            case Fold():
                continue
            case _:
                yield block
