"""Answers with no n in them: a few named numbers or expressions, a matrix, or a column."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import isqrt
from typing import NamedTuple

import sympy
from sympy import Expr, Symbol

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import BREAK, Equation, Math, Matrix
from matpow_core.document.plain import plain
from matpow_core.exact.balls import ball
from matpow_core.exact.matrices import rows_of
from matpow_core.marking import rounding
from matpow_core.marking.answer import Answer, not_yet, right, spelt, wrong
from matpow_core.marking.boxes import Boxes, Texts
from matpow_core.marking.equivalence import equal, same
from matpow_core.marking.slips import mistyped
from matpow_core.marking.typed.chains import Box, first_flaw
from matpow_core.marking.typed.expression import Typed, symbol_of
from matpow_core.marking.typed.labels import LETTER, Name, by_name
from matpow_core.reading.vectors import cells_of
from matpow_core.typeset.printer import Printer
from matpow_core.words import counted, plural
from matpow_core.working.by_hand.equations import together

Slips = Sequence[tuple[Text, Sequence[Expr]]]  # For each known mistake, the verdict and the values that it gives.
MOST_PLACES = 12  # Of a typed decimal, that are compared with the truth.


class Wording(NamedTuple):
    """The sentences that point at a box. Their slots take its name, its number, or its row and its column."""

    wrong_sign: str
    not_right: str
    swapped: str = ""


ONLY_BOX = Wording("Its sign is wrong.", "It is not right.")
BY_NAME = Wording("The sign of ${}$ is wrong.", "${}$ is not right.", "You have ${}$ and ${}$ the wrong way round.")
BY_NUMBER = Wording(
    "The sign of number {} is wrong.",
    "Number {} is not right.",
    "You have number {} and number {} the wrong way round.",
)
BY_ROW_AND_COLUMN = Wording(
    "The sign of row {}, column {} is wrong.",
    "Row {}, column {} is not right.",
    "You have row {}, column {} and row {}, column {} the wrong way round.",
)


@dataclass
class Numbers(Answer):
    """A box for each name. The values may hold these `letters`."""

    true: Mapping[str, Expr]  # By its name, in LaTeX.
    letters: Collection[Symbol] = ()
    slips: Slips = ()
    advice: Sequence[str] = ()  # For each box, when it is wrong in no known way.
    example: str = ""
    spellings: Mapping[str, Sequence[str]] = field(default_factory=dict)  # Other labels for a name, in plain text.

    def __post_init__(self) -> None:
        self.boxes = Boxes("lines", tuple(f"{name} =" for name in self.true), self.example)
        self.wording = BY_NAME
        self.slots: Sequence[tuple[str | int, ...]] = [(name,) for name in self.true]  # For the wording of each box.

    @property
    def model(self) -> Texts:
        return tuple(map(spelt, self.true.values()))

    def spread(self, texts: Texts) -> Texts:
        texts = super().spread(texts)
        return by_name(texts, list(map(self._name, self.true))) if texts[1:] else texts

    def _name(self, name: str) -> Name:
        """Names a box. Where there are several, only its own letter or number tells each from the others."""
        return Name((plain(name), *self.spellings.get(name, ())), is_fixed=len(self.true) > 1 and not self.spellings)

    def _read(self, text: str, index: int) -> Typed:
        name = self._name(list(self.true)[index])
        known = by_letter(self.true) if name.is_fixed else {}
        return Box(name, self.letters, self._field(index), known=known).read(text)

    def _field(self, index: int) -> str:
        return f"Your {plain(list(self.true)[index])}" if len(self.true) > 1 else "Your answer"

    def echo(self, texts: Texts) -> Blocks:
        filled = ((i, name, text) for i, (name, text) in enumerate(zip(self.true, texts)) if text.strip())
        return together([Equation(name, *self._read(text, i).sides) for i, name, text in filled])

    def values(self, texts: Texts) -> list[Expr]:
        return [self._read(text, i).value for i, text in enumerate(texts)]

    def verdict(self, texts: Texts) -> Text:
        read = [self._read(text, i) for i, text in enumerate(texts)]
        given, true = [x.value for x in read], list(self.true.values())
        off, flaw = differing(given, true), first_flaw(read)
        if not off:
            return flaw or right()
        if known := next((words for words, slip in self.slips if same(given, slip)), None):
            return (known.style == "right" and flaw) or known
        if rounded := if_rounded([(read[i], true[i]) for i in off]):
            return rounded
        if are_swapped(given, true, off):
            return wrong(self.wording.swapped.format(*self.slots[off[0]], *self.slots[off[1]]))
        if typo := mistyped(texts[off[0]], lambda text: self._is_right(text, off[0])):
            return typo
        if scaled := len(off) > 1 and if_scaled(given, true):
            return scaled
        return wrong(self._first_fault(off, is_sign=equal(given[off[0]], -true[off[0]])))

    def _is_right(self, text: str, index: int) -> bool:
        return equal(self._read(text, index).value, list(self.true.values())[index])

    def _first_fault(self, off: list[int], *, is_sign: bool) -> str:
        wording = self.wording if len(self.true) > 1 else ONLY_BOX
        words = [(wording.wrong_sign if is_sign else wording.not_right).format(*self.slots[off[0]])]
        if self.advice:
            words.append(self.advice[off[0]])
        if len(off) > 1:
            words.append(f"Then look for {counted(len(off) - 1, 'more slip', 'more slips')}.")
        elif len(self.true) > 1:
            words.append("The rest is right.")
        return " ".join(words)


class Entries(Numbers):
    """A square matrix, row by row, or a column."""

    def __init__(
        self,
        name: str,
        true: Sequence[Expr],
        *,
        is_column: bool = False,
        letters: Collection[Symbol] = (),
        slips: Slips = (),
        advice: Sequence[str] = (),
    ) -> None:
        width = 1 if is_column else isqrt(len(true))
        places = [(index // width + 1, index % width + 1) for index in range(len(true))]
        labels = [f"Number {i}" if is_column else f"Row {i}, column {j}" for i, j in places]
        super().__init__(dict(zip(labels, true)), letters, slips, advice)
        self.name, self.wording = name, BY_NUMBER if is_column else BY_ROW_AND_COLUMN
        self.slots = [(i,) if is_column else (i, j) for i, j in places]
        self.boxes = Boxes("matrix", tuple(rf"\text{{{label}}}" for label in labels), width=width)

    def spread(self, texts: Texts) -> Texts:
        """Returns one text for each box, even if all the entries came as one list."""
        filled = [text for text in texts if text.strip()]
        is_list = len(filled) == 1 < len(self.true) and len(cells := cells_of(filled[0], len(self.true))) > 1
        return Answer.spread(self, tuple(cell.strip() for cell in cells) if is_list else texts)

    def _name(self, name: str) -> Name:
        return Name((name,), is_in_words=True)

    def _field(self, index: int) -> str:
        return list(self.true)[index]

    def echo(self, texts: Texts) -> Blocks:
        cells = [self._read(text, i).tex if text.strip() else r"\square" for i, text in enumerate(texts)]
        if self.boxes.width == 1 < len(cells):  # A long column lies down, to leave room for the verdict.
            return (Math(Matrix.column(cells) if len(cells) <= 4 else rf"\bigl({in_a_list(cells)}\bigr)^{{T}}"),)
        return (Equation(self.name, Matrix(rows_of(cells, self.boxes.width))),)


def by_letter(values: Mapping[str, Expr]) -> dict[Symbol, Expr]:
    """Picks the values whose names, in LaTeX, are letters such as A or α₁."""
    return {symbol_of(name): x for name, x in values.items() if re.fullmatch(LETTER, name)}


def in_a_list(items: Sequence[str]) -> str:
    return rf",{BREAK}\ ".join(items)


def weighted_sum(weights: Iterable[Expr], values: Iterable[Expr]) -> Expr:
    return sympy.Add(*(c * x for c, x in zip(weights, values)))


def differing(given: Sequence[Expr], true: Sequence[Expr]) -> list[int]:
    """Lists the indices of the values that are wrong."""
    return [i for i in range(len(true)) if not equal(given[i], true[i])]


def are_swapped(given: Sequence[Expr], true: Sequence[Expr], off: list[int]) -> bool:
    """Says whether just two values are `off`, and each is what the other should be."""
    return len(off) == 2 and same([given[i] for i in off], [true[i] for i in reversed(off)])


def if_rounded(pairs: Sequence[tuple[Typed, Expr]]) -> Text | None:
    """Gives the verdict if each of these typed values is its true one, rounded."""
    places = min(places_right(given, true) for given, true in pairs)
    if not places:
        return None
    one = "That is right to one place; now give it exactly."
    return not_yet(plural(places, one, f"That is right to {places} places; now give it exactly."))


def if_scaled(given: Sequence[Expr], true: Sequence[Expr]) -> Text | None:
    """Gives the verdict if all the values are out by one factor."""
    ratio = next((x / y for x, y in zip(given, true) if y != 0), sympy.S.Zero)
    if not ratio.is_Rational or not ratio or not same(given, [ratio * y for y in true]):
        return None
    if ratio == -1:
        return wrong("Every sign is reversed.")
    return wrong(f"All of it is ${Printer()(ratio)}$ times what it should be. Look at what you should divide by.")


def places_right(given: Typed, true: Expr) -> int:
    """Counts the right decimal places. Of several, one alone counts only if the next is nearly right too."""
    places = min(max(map(rounding.places, rounding.decimals(given.text)), default=0), MOST_PLACES)
    if not places or (given.value - true).free_symbols:
        return 0
    error = ball(given.value - true)
    worst = float(max(abs(error.real).mid(), abs(error.imag).mid()))
    found = next((count for count in range(places, 0, -1) if worst < 0.5001 * 10**-count), 0)
    return found if found > 1 or worst < 0.99 * 10**-places else 0
