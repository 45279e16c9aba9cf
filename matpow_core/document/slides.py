"""A page's blocks cut into slides, and what is done with a block that is too large for one."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from matpow_core.document import tables
from matpow_core.document.blocks import Block, Blocks, Fold, Grid, Offer, Step, Substeps, Table, Text
from matpow_core.document.calculation import SLIDE_LINE, Calculation
from matpow_core.document.maths import Math
from matpow_core.document.pictures import Picture
from matpow_core.document.plain import plain, plain_prose

MOST_LINES = 11  # Of large type, on one slide. Links number the slides that this gives, so it must not change.
FULL = 18  # Lines of type that can still be read from the back of a room.
ROWS, MOST_ROWS = 10, 12  # Of a table: on each of several slides, and on a single one.
MOST_GRID_ROWS = 20
WIDEST = 110  # Characters.


def of_page(title: str, problem: Blocks, blocks: Blocks) -> dict[str, Step]:
    """Cuts a page into slides, by name.

    Links number the slides as if the problem were only its matrix and captions, so the rest comes later.
    """
    counted = (*problem[:1], *filter(_is_caption, problem))
    found: dict[str, Step] = {}
    for number, step in enumerate(cut(title, (*counted, *blocks)), 1):
        found |= run_over(f"slide-{number}", opening(problem, step) if number == 1 else step)
    return found


def cut(title: str, blocks: Iterable[Block]) -> list[Step]:
    """Cuts blocks into slides.

    A heading starts a slide and gives the title from there on. A picture has a slide to itself.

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


def opening(problem: Blocks, step: Step) -> Step:
    """Puts the problem before the step. If it has the matrix already, the rest of the problem follows that."""
    at = step.lead.index(problem[0]) if problem and problem[0] in step.lead else 0
    after = (block for block in step.lead[at:] if block not in problem)
    return replace(step, lead=(*step.lead[:at], *map(_in_numbers, problem), *after))


def run_over(name: str, step: Step) -> dict[str, Step]:
    """Spreads the step over enough slides. The first keeps its name, so that no link to a slide changes."""
    slides: list[list[Block]] = [[]]
    lead, result = (list(_in_parts(blocks)) for blocks in (step.lead, step.result))
    for block in (*lead, *result):
        last = slides[-1]
        if not _is_caption(block) and _room(block) and sum(map(_room, [*last, block])) > FULL:
            slides.append([last.pop()] if last and _introduces(last[-1], block) else [])
        slides[-1].append(block)
    first, *others = [tuple(blocks) for blocks in slides if blocks] or [()]
    found = {name: replace(step, lead=first[: len(lead)], result=first[len(lead) :])}
    return found | {f"{name}-part-{number}": Step(step.title, blocks) for number, blocks in enumerate(others, 2)}


def legible(blocks: Iterable[Block]) -> Iterator[Block]:
    """Cuts a long table short, with a note, for a step that has only one slide."""
    for block in blocks:
        first, *others = _in_parts([block])
        yield first
        if others:
            yield Text("Only its beginning fits here. The page and its handout have all of it.", "caption")


def _in_numbers(block: Block) -> Block:
    """Shows a large matrix in numbers if they fit, and else leaves it a heat map."""
    if not isinstance(block, Grid) or len(block.cells) > MOST_GRID_ROWS:
        return block
    return replace(block, heights=()) if sum(tables.matrix_widths(block.cells)) <= WIDEST else block


def _in_parts(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        if isinstance(block, Table) and block.rows:
            count = ROWS if len(block.rows) > MOST_ROWS else MOST_ROWS
            for band in tables.bands(block, WIDEST):
                yield from (Table(band.header, band.rows[i : i + count]) for i in range(0, len(band.rows), count))
        elif isinstance(block, Grid) and not block.colours and block.width < ROWS < len(block.cells):
            yield from tables.tiles(block, WIDEST, ROWS)
        else:
            yield block


def _room(block: Block) -> float:
    """Counts a block's lines, but a picture fills the slide and a fold is not shown."""
    return FULL if isinstance(block, Picture) else 0 if isinstance(block, Fold | Offer | Substeps) else _lines(block)


def _is_caption(block: Block) -> bool:
    return isinstance(block, Text) and block.style == "caption"


def _introduces(before: Block, block: Block) -> bool:
    return isinstance(before, Text) and not _is_caption(before) and not isinstance(block, Text)


def _lines(block: Block) -> float:
    """Estimates how many lines of a slide a block takes."""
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
