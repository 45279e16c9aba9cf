"""What every kind of answer can do."""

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
        """One text for each box. Any that are left over stay in the last."""
        count = len(self.boxes.labels)
        padded = (*texts, *[""] * (count - len(texts)))
        return *padded[: count - 1], "; ".join(padded[count - 1 :])

    @abstractmethod
    def echo(self, texts: Texts) -> Blocks:
        """Typeset as it is read. Some boxes may still be empty."""

    @abstractmethod
    def values(self, texts: Texts) -> list[Expr]:
        """What it amounts to, for the next stage to follow through from."""

    @abstractmethod
    def verdict(self, texts: Texts) -> Text | None:
        """None if there is nothing to say yet."""


def right(words: str = "Right.") -> Text:
    return Text(words, "right")


def right_from(start: int) -> Text:
    """For a formula that holds from this n on."""
    return right(rf"Right, for $n \ge {start}$.") if start else right()


def wrong(words: str) -> Text:
    return Text(words, "wrong")


def not_yet(words: str) -> Text:
    """For what is neither right nor a mistake."""
    return Text(words, "note")


def worst(verdicts: Iterable[Text]) -> Text:
    """The first mistake, so that none hides behind a remark; or else the first remark."""
    return min(verdicts, key=lambda verdict: ("wrong", "note", "right").index(verdict.style))


def spelt(value: Expr) -> str:
    """As a student could type it."""
    text = str(value).replace("**", "^").replace("KroneckerDelta", "kronecker")
    return text.replace("I", "i")
