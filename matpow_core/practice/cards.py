"""What a page is given to draw: a question with the answer so far, and the pieces of a lesson."""

from dataclasses import dataclass
from typing import NamedTuple

from matpow_core.document.blocks import Blocks, Text
from matpow_core.marking.boxes import Boxes, Texts

HINTS = ("A nudge", "A step further", "Almost there")


@dataclass(frozen=True)
class Card:
    """One question. With no `boxes` it only has something to say."""

    title: str
    given: Blocks
    ask: Blocks
    boxes: Boxes | None = None
    texts: Texts = ()
    echo: Blocks = ()  # The texts as they were read.
    verdict: Text | None = None  # Its style is "right", "wrong", or "note" for what is not held against the student.
    reading: Blocks = ()
    hints: tuple[Blocks, ...] = ()
    smaller: tuple[str, ...] = ()  # The names of the questions that it breaks into.
    skill: str = ""

    @property
    def feedback(self) -> Blocks:
        return (*self.echo, self.verdict) if self.verdict else self.echo

    @property
    def is_right(self) -> bool:
        return self.verdict is not None and self.verdict.style == "right"

    @property
    def is_wrong(self) -> bool:
        return self.verdict is not None and self.verdict.style == "wrong"


class Piece(NamedTuple):
    """A few sentences of a lesson with any figure, and the name of any question that follows them."""

    blocks: Blocks
    question: str
