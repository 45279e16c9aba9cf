"""The base of every kind of answer, and the verdicts."""

from abc import ABC, abstractmethod
from collections.abc import Iterable

from sympy import Expr

from matpow_core.document.blocks import Blocks, Text
from matpow_core.marking.boxes import Boxes, Texts


class Answer(ABC):
    """Knows the truth, and marks what is typed into its `boxes`. Text that cannot be read raises a `MatpowError`."""

    boxes: Boxes

    @property
    @abstractmethod
    def model(self) -> Texts:
        """One right answer, as it could be typed."""

    def spread(self, texts: Texts) -> Texts:
        """Returns one text for each box. Any that are left over stay in the last."""
        count = len(self.boxes.labels)
        padded = (*texts, *[""] * (count - len(texts)))
        return *padded[: count - 1], "; ".join(padded[count - 1 :])

    @abstractmethod
    def echo(self, texts: Texts) -> Blocks:
        """Typesets the texts as they are read. Some boxes may still be empty."""

    @abstractmethod
    def values(self, texts: Texts) -> list[Expr]:
        """Returns what the texts amount to, for the next stage to follow through from."""

    @abstractmethod
    def verdict(self, texts: Texts) -> Text | None:
        """Marks the texts, or returns None if there is nothing to say yet."""


def right(words: str = "Right.") -> Text:
    return Text(words, "right")


def right_from(start: int) -> Text:
    """Says that a formula is right from this n on."""
    return right(rf"Right, for $n \ge {start}$.") if start else right()


def wrong(words: str) -> Text:
    return Text(words, "wrong")


def not_yet(words: str) -> Text:
    """Makes the verdict on what is neither right nor a mistake."""
    return Text(words, "note")


def worst(verdicts: Iterable[Text]) -> Text:
    """Picks the first mistake, so that none hides behind a remark; or else the first remark."""
    return min(verdicts, key=lambda verdict: ("wrong", "note", "right").index(verdict.style))


def spelt(value: Expr) -> str:
    """Writes the value as a student could type it."""
    text = str(value).replace("**", "^").replace("KroneckerDelta", "kronecker")
    return text.replace("I", "i")
