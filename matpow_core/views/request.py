"""What a page asks for, as plain data that can cross to a worker and key a cache."""

from dataclasses import dataclass

from matpow_core.document.blocks import Blocks, Step


@dataclass(frozen=True)
class Source:
    """A matrix as it was typed, with any values for its parameters and names for its states."""

    text: str
    values: tuple[tuple[str, str], ...] = ()
    names: tuple[str, ...] = ()
    keep_digits: bool = False  # Long decimals are exact as typed, and not saved floats.


@dataclass(frozen=True)
class Summary:
    """What every page needs to know about the matrix. `fractions` is its text with 1/3 for 0.333, if that applies."""

    cells: tuple[tuple[str, ...], ...]
    names: tuple[str, ...]
    named: bool  # Whether those are the user's names, or just 1, 2, ….
    parameters: tuple[tuple[str, str, float], ...]  # Name, LaTeX and the value in use for plots.
    notes: tuple[str, ...]
    fractions: str
    echo: Blocks
    trouble: str  # What is wrong with the parameters' values, if anything.
    has_floats: bool  # Whether keeping the digits makes a difference.
    exponent: int | None  # The one power that the text asks for.

    @property
    def size(self) -> int:
        return len(self.cells)

    @property
    def labels(self) -> tuple[str, ...]:
        """The names to carry over to an altered matrix: none if they are only numbers."""
        return self.names if self.named else ()


@dataclass(frozen=True)
class Stretch:
    """Some consecutive steps of a derivation that has `total` of them."""

    total: int
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Verdict:
    """Whether the "rows" or "columns" make a Markov chain; if neither, the blocks say why and offer any repair."""

    ways: tuple[str, ...]
    blocks: Blocks
