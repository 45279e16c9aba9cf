"""The blocks that everything is shown in, and the steps that a derivation is made of."""

from dataclasses import dataclass
from typing import Literal

from matpow_core.document.maths import Cells, Math
from matpow_core.document.pictures import Picture


@dataclass(frozen=True)
class Text:
    """A paragraph or a heading."""

    prose: str
    style: Literal["body", "heading", "caption", "note", "right", "wrong"] = "body"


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

    @property
    def width(self) -> int:
        return len(self.cells[0])

    def colour(self, column: int) -> str:
        """Empty if the columns have none."""
        return self.colours[column] if self.colours else ""


@dataclass(frozen=True)
class Grids:
    """Side by side, with an arrow from each to the next."""

    grids: tuple[Grid, ...]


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


@dataclass(frozen=True)
class Offer:
    """A button that puts `text` in place of the matrix, or of the recurrence's rule. Exports leave it out."""

    label: str
    text: str
    names: tuple[str, ...] = ()
    replaces: Literal["matrix", "rule"] = "matrix"


Block = Text | Math | Grid | Grids | Table | Fold | Substeps | Offer | Picture
Blocks = tuple[Block, ...]


@dataclass(frozen=True)
class Step:
    """One move of a derivation. Its name, which links carry, is its key in the derivation."""

    title: str
    lead: Blocks  # What is done.
    result: Blocks = ()  # What comes of it.
    why: Blocks = ()  # The reason, which a page folds away. Slides and handouts leave it out.
    given: Blocks = ()  # What a slide shows in place of the result while the class is asked for it.

    @property
    def working(self) -> Blocks:
        """What a handout shows of it."""
        return *self.lead, *self.result

    @property
    def with_reasons(self) -> Blocks:
        """What a page shows of it. Reasons that are not folds already go under Why?"""
        are_folded = all(isinstance(block, Fold) for block in self.why)
        return *self.working, *(self.why if are_folded else [Fold("Why?", self.why)])
