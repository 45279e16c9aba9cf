"""The blocks that everything is shown in, and the steps that a derivation is made of."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Cells, Math
from matpow_core.document.pictures import Argand, Picture


@dataclass(frozen=True)
class Text:
    """A paragraph or a heading. Its `role` is not shown: it lets the text be found, whatever its words are."""

    prose: str
    style: Literal["body", "heading", "caption", "note", "right", "wrong"] = "body"
    role: Literal["", "definitions", "case", "claim"] = ""


@dataclass(frozen=True)
class Grid:
    """A matrix whose rows and cells can be pointed at. All but the colours is LaTeX."""

    cells: Cells
    title: str = ""
    header: tuple[str, ...] = ()  # Above each column.
    colours: tuple[str, ...] = ()  # Of each column.
    labels: tuple[str, ...] = ()  # Left of each row.
    notes: tuple[str, ...] = ()  # Right of each row.
    boxed: frozenset[tuple[int, int]] = frozenset()
    shaded: frozenset[tuple[int, int]] = frozenset()
    bar: int = 0  # The number of columns left of the bar; 0 for none.
    sums: frozenset[tuple[tuple[int, int], str]] = frozenset()  # Places, each with the arithmetic that gave its entry.
    heights: tuple[float, ...] = ()  # Of a large matrix's entries, from −1 to 1, for a page to draw it by.
    is_complex: bool = False  # The heights are then the entries' sizes.

    @property
    def width(self) -> int:
        return len(self.cells[0])

    def colour(self, column: int) -> str:
        return self.colours[column] if self.colours else ""


class Move(NamedTuple):
    """A move between two grids, for a screen to act out. Rows are counted as the grids show them.

    Rows `swap`; a row is `scale`d; or a multiple of the source row is `add`ed to the target row.
    To `stack` is to put the first grid's column `source` into the second's last column, from row `target` down.
    """

    kind: Literal["swap", "scale", "add", "stack"]
    source: int
    target: int
    factor: str = ""  # In LaTeX.


@dataclass(frozen=True)
class Grids:
    """Some grids side by side, with an arrow from each to the next."""

    grids: tuple[Grid, ...]
    moves: tuple[Move, ...] = ()


@dataclass(frozen=True)
class Table:
    """A table of prose."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Fold:
    """Blocks that stay closed under their title until the reader asks."""

    title: str
    blocks: "Blocks"


@dataclass(frozen=True)
class Substeps:
    """The arithmetic behind the block above, as steps of its own. A page folds them under How?"""

    steps: tuple["Step", ...]


class Option(NamedTuple):
    """One option of a choice: its name in a link, its button's label, and what it shows."""

    name: str
    label: str
    blocks: "Blocks"


@dataclass(frozen=True)
class Choice:
    """A page shows the option that the reader picks, and keeps its name in the link. A handout has them all."""

    label: str
    parameter: str
    options: tuple[Option, ...]
    default: str

    @property
    def chosen(self) -> "Blocks":
        """The blocks of the default option."""
        return next(option.blocks for option in self.options if option.name == self.default)


@dataclass(frozen=True)
class Offer:
    """A button that puts `text` in place of the matrix, or of the recurrence's rule. Exports leave it out."""

    label: str
    text: str
    names: tuple[str, ...] = ()
    replaces: Literal["matrix", "rule"] = "matrix"


Block = Text | Math | Calculation | Grid | Grids | Table | Fold | Substeps | Choice | Offer | Argand | Picture
Blocks = tuple[Block, ...]


@dataclass(frozen=True)
class Step:
    """One move of a derivation. Its name, which links carry, is its key in the derivation."""

    title: str
    lead: Blocks  # What is done.
    result: Blocks = ()  # What comes of it.
    why: Blocks = ()  # The reason, which a page folds away. Slides and handouts leave it out.
    given: Blocks = ()  # What a slide shows in place of the result while the class is asked for it.
    recall: Blocks = ()  # Earlier lines that it uses, which a screen repeats and a handout has above.
    glance: Blocks = ()  # What later steps have, which a page shows here too. Slides and handouts wait for it.

    @property
    def working(self) -> Blocks:
        """The blocks that a handout shows."""
        return *self.lead, *self.result

    @property
    def with_reasons(self) -> Blocks:
        """The blocks that a page shows. Reasons that are not folds already go under Why?"""
        are_folded = all(isinstance(block, Fold) for block in self.why)
        return *self.recall, *self.working, *self.glance, *(self.why if are_folded else [Fold("Why?", self.why)])


def how(title: str, *blocks: Block) -> Substeps:
    """Puts the blocks beneath a line, as one substep."""
    return Substeps((Step(title, blocks),))


def introduced(words: str, blocks: Iterable[Block]) -> Blocks:
    """Puts the words before the blocks, unless there are no blocks."""
    blocks = tuple(blocks)
    return (Text(words), *blocks) if blocks else ()


def main_lines(blocks: Iterable[Block]) -> Blocks:
    """Leaves out the arithmetic beneath the lines."""
    return tuple(block for block in blocks if not isinstance(block, Substeps))


def opened(blocks: Iterable[Block]) -> Iterator[Block]:
    """Yields the blocks in order, with all that is within folds, substeps and choices."""
    for block in blocks:
        match block:
            case Fold(_, inner):
                yield from opened(inner)
            case Substeps(steps):
                yield from opened(inner for step in steps for inner in step.working)
            case Choice():
                yield from opened(inner for option in block.options for inner in option.blocks)
            case _:
                yield block


def on_paper(blocks: Iterable[Block]) -> Iterator[Block]:
    """Yields the blocks as paper needs them, with each calculation cut into lines, and every option of each choice."""
    for block in blocks:
        match block:
            case Calculation():
                yield from block.lines()
            case Choice():
                yield from on_paper(inner for option in block.options for inner in option.blocks)
            case _:
                yield block
