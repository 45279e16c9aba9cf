"""What the working needs of a value, whether that is a number, a formula in n, or has terms such as t·e^(2t)."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from matpow_core.document.blocks import Blocks
from matpow_core.exact.field import Element
from matpow_core.exact.matrices import Place
from matpow_core.typeset.sums import Multiple
from matpow_core.working.functions.asked import Asked

Row = Sequence[Element]  # Multiples of the coefficients of v, from the top.


class ValueWriter(ABC):
    """Writes the value of a question, or of any row times the coefficients of its remainder."""

    def __init__(self, asked: Asked) -> None:
        self.asked, self.subject, self.field = asked, asked.subject, asked.power.field

    @abstractmethod
    def terms(self, row: Row) -> list[Multiple]:
        """Lists the terms of the row's value, with no common factor taken out."""

    @abstractmethod
    def worked(self, sides: list[str], row: Row) -> Blocks:
        """Writes the calculation that starts with these sides and ends in the tidy value."""

    @abstractmethod
    def equations(self, rows: dict[str, Row], *, decimal: bool = False) -> Blocks:
        """States an equation for each row, by its name in LaTeX, and what its symbols mean."""

    @abstractmethod
    def matrix(self, *, decimal: bool = False) -> Blocks:
        """States the whole of a small matrix, and what its symbols mean."""

    def answer(self, place: Place = (0, 0), *, decimal: bool = False) -> Blocks:
        """States the whole matrix; or, if it is large, one entry."""
        if self.subject.is_shown_whole:
            return self.matrix(decimal=decimal)
        name = self.subject.letters.entry(place, self.asked.tex)
        return self.equations({name: self.asked.rows([place])[0]}, decimal=decimal)
