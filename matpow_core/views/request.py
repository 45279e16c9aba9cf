"""What a page sends to a view, and what it gets besides blocks. The server reads these, so nothing here needs SymPy."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from matpow_core.document.blocks import Blocks
from matpow_core.document.pictures import Scale

Length = Literal["answer", "exam", "full"]  # How much working a handout has.
Language = Literal["latex", "sympy", "matlab", "mathematica"]  # What the bare result can be written in.
LETTERS = tuple("ABCDEFGHJKLMNOPQRSTUVWXYZ")  # What a matrix may be called.
ROUTES = ("minimal", "characteristic")  # The polynomial that the working goes by.
VARIABLES = ("k", "lambda", "x")
# What a generated matrix may be like.
MATRIX_KINDS = {
    "distinct": "Distinct eigenvalues",
    "repeated": "Repeated but diagonalisable",
    "defective": "Defective (not diagonalisable)",
    "complex": "Complex pair",
    "singular": "Singular",
    "markov": "Markov chain",
}


@dataclass(frozen=True)
class Source:
    """A matrix as it was typed, with any values for its parameters and names for its states."""

    text: str
    values: tuple[tuple[str, str], ...] = ()
    names: tuple[str, ...] = ()
    keep_digits: bool = False  # Long decimals are exact as typed, and not saved floats.
    letter: str = ""  # What to call the matrix, whatever the text calls it.
    variable: str = "k"


class Window(NamedTuple):
    """The first and the last n of a chart, and its scale."""

    first: int
    last: int
    scale: Scale = "linear"


class Task(NamedTuple):
    """One way to set a kind of part as a problem: its stages, the matrices that suit it, and whether it goes by δ."""

    label: str
    stages: tuple[str, ...]
    matrix_kinds: tuple[str, ...] = tuple(MATRIX_KINDS)
    characteristic: bool = False
    within: str = ""  # The longer task that a drill is one stage of.

    @property
    def is_drill(self) -> bool:
        return bool(self.within)


class Parameter(NamedTuple):
    """A letter in the matrix, and the value that plots use for it."""

    name: str
    tex: str
    value: float


class SpecialValue(NamedTuple):
    """A value at which the formula changes, as it is typed and as it is shown."""

    text: str
    tex: str


@dataclass(frozen=True)
class Summary:
    """The facts about the matrix that every page needs."""

    cells: tuple[tuple[str, ...], ...]  # As typed.
    typed_letter: str  # What the text calls the matrix, if anything.
    letter: str  # What the pages call it.
    names: tuple[str, ...]
    named: bool  # Whether those are the user's names, or just 1, 2, ….
    parameters: tuple[Parameter, ...]
    notes: tuple[str, ...]  # What was assumed in reading it.
    fractions: tuple[tuple[str, ...], ...]  # Its cells with 1/3 for 0.333, if that applies.
    echo: Blocks  # How it was understood.
    badge: str  # The same in small LaTeX; or just its size, if it is large.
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
class Verdict:
    """The ways round, "rows" or "columns", that the matrix is a chain. If there is none, the blocks say why."""

    ways: tuple[str, ...]
    blocks: Blocks
