"""A page's blocks cut into slides."""

from collections.abc import Iterable

from matpow_core.document.blocks import Block, Fold, Grid, Offer, Step, Table, Text
from matpow_core.document.calculation import SLIDE_LINE, Calculation
from matpow_core.document.maths import Math
from matpow_core.document.pictures import Picture
from matpow_core.document.plain import plain, plain_prose

MOST_LINES = 11  # Of large type, on one slide.


def cut(title: str, blocks: Iterable[Block]) -> list[Step]:
    """A heading starts a slide and gives the title from there on. A picture has a slide to itself.

    >>> [step.title for step in cut("Page", [Text("a"), Text("Part", "heading"), *[Math("x")] * 8])]
    ['Page', 'Part', 'Part']
    """
    slides: list[tuple[str, list[Block]]] = [(title, [])]
    for block in blocks:
        title, last = slides[-1]
        if isinstance(block, Text) and block.style == "heading":
            slides.append((block.prose, []))
        elif isinstance(block, Fold | Offer):
            continue
        elif _is_caption(block) or sum(map(_lines, [*last, block])) <= MOST_LINES:
            last.append(block)
        else:
            opening = [last.pop()] if last and _introduces(last[-1], block) else []
            slides.append((title, [*opening, block]))
    return [Step(title, tuple(found)) for title, found in slides if found]


def _is_caption(block: Block) -> bool:
    return isinstance(block, Text) and block.style == "caption"


def _introduces(before: Block, block: Block) -> bool:
    return isinstance(before, Text) and not _is_caption(before) and not isinstance(block, Text)


def _lines(block: Block) -> float:
    """Roughly how much of a slide it takes."""
    match block:
        case Text(words):
            return 1 + len(plain_prose(words)) // SLIDE_LINE
        case Math(matrices=[]):
            return 1.5 * (1 + len(plain(block.tex)) // SLIDE_LINE)
        case Math(matrices=matrices):
            return 1 + max(len(matrix.cells) for matrix in matrices)
        case Calculation():
            return sum(map(_lines, block.lines(SLIDE_LINE)))
        case Table(_, rows) | Grid(rows):
            return 1.5 * (1 + len(rows))
    return MOST_LINES if isinstance(block, Picture) else 1
