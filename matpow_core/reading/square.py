"""A square of cells to an exact matrix: the last stage of every reader."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core import limits
from matpow_core.errors import AmbiguousError, MatpowError, ShapeError, VectorError
from matpow_core.reading.attempts import keeping_error_in
from matpow_core.reading.formulas.characters import DOTS, state_name
from matpow_core.reading.formulas.expression import read_entry, read_in
from matpow_core.reading.number_marks import number_styles
from matpow_core.reading.spelling import as_text
from matpow_core.words import counted, excerpt, listed, plural

Rows = list[list[str]]
PlaceNamer = Callable[[int, int], str]  # What an error calls the cell in a row and a column, each counted from 0.
MOST_ENTRY_NOTES = 3
MOST_CELLS_SEARCHED = 400
# The A of `A =`, `A <-`, `\mathbf{A} :=` or “the matrix A”; but not of 2A, I − A or A_1. I is the identity matrix.
LETTER = re.compile(r"(?:^|[$.,:;(\[{\n]|[a-z][ ~]) *([A-HJ-Z])[ }$&]*(?:<-|:?=|:|is)?[\s$]*$")


class Omission(NamedTuple):
    """A part of a table that was left out: the note that says so, and its text if it was a title or a footnote."""

    note: str
    caption: str = ""


@dataclass(frozen=True)
class Reading:
    """An exact matrix, with its state names if it has any, and notes on the choices made in reading it."""

    matrix: sympy.ImmutableMatrix
    cells: tuple[tuple[str, ...], ...]  # As typed, in a spelling that `as_text` can join.
    labels: tuple[str, ...] | None = None
    notes: tuple[str, ...] = ()
    exponent: int | None = None  # The one power that the text asked for, as in [1 2; 3 4]^100.
    omissions: tuple[Omission, ...] = ()  # The lines and columns that were left out.
    letter: str = ""  # What the text called the matrix, if that is one capital.
    float_note: str = ""  # The one of the notes that tells how saved floats were mended.

    @property
    def is_in_decimals(self) -> bool:
        """True if it was typed with decimals and no fractions. A saved float read as 1/3 is a fraction."""
        cells = [cell for row in self.cells for cell in row]
        is_recurring = any(
            "." in cell and x.is_Rational and 10**limits.DIGITS % x.q != 0 for cell, x in zip(cells, self.matrix)
        )
        has_fractions = is_recurring or any("/" in cell or "frac" in cell for cell in cells)
        return any("." in cell or "%" in cell for cell in cells) and not has_fractions

    def noting(self, *notes: str) -> "Reading":
        """Returns a copy with these notes too. No note appears twice."""
        return replace(self, notes=tuple(dict.fromkeys([*self.notes, *notes])))

    def called(self, before: str) -> "Reading":
        """Returns a copy with the letter that the text before the matrix ends in, as `Let A =` does, if any."""
        found = LETTER.search(before[-40:])
        return replace(self, letter=found[1]) if found else self

    def leaving_out(self, *omissions: Omission) -> "Reading":
        """Returns a copy with these omissions and their notes. Those with the same note count as one."""
        by_note = {omission.note: omission for omission in (*self.omissions, *omissions)}
        return replace(self.noting(*(omission.note for omission in omissions)), omissions=tuple(by_note.values()))


def omitted_caption(caption: str) -> Omission:
    return Omission(f"{excerpt(caption)} was left out.", caption)


def omitted_column(heading: str) -> Omission:
    return Omission(f"The column {excerpt(heading)} was left out." if heading else "A column of remarks was left out.")


def only_reading(readings: Iterable[Reading]) -> Reading:
    """Returns the first of the readings, provided that they are all the same matrix."""
    by_matrix = {reading.matrix: reading for reading in reversed(list(readings))}  # Reversed, so that the first stays.
    different = list(by_matrix.values())
    if len(different) == 1:
        return different[0]
    texts = tuple(map(_unambiguous_text, different))
    shown = listed([excerpt(text.replace("\n", "; "), 80) for text in texts], "or")
    raise AmbiguousError(f"This has more than one reading: {shown}. Choose the one you mean.", texts)


def _unambiguous_text(reading: Reading) -> str:
    if not reading.labels:
        return as_text(reading.cells)
    header = ("", *reading.labels)
    rows = [(name, *row) for name, row in zip(reading.labels, reading.cells)]
    return "\n".join("\t".join(row) for row in [header, *rows])


def row_and_column(i: int, j: int) -> str:
    """Returns what an error calls the cell at this place, which is counted from 0."""
    return f"Row {i + 1}, column {j + 1}"


def read_cells(rows: Rows, name_place: PlaceNamer = row_and_column) -> Reading:
    """Reads the matrix of a bare square of entries, with no names or titles.

    >>> read_cells([["0,5", "p"], [".", "1/3"]]).matrix.tolist()
    [[1/2, p], [0, 1/3]]
    """
    try:
        require_square(rows)
    except ShapeError as error:
        raise _with_true_cause(error, rows, name_place) from None
    if any(cell.strip() in DOTS for row in rows for cell in row) and len(rows) > 1:
        with_zeros = [["0" if cell.strip() in DOTS else cell for cell in row] for row in rows]
        return read_cells(with_zeros, name_place).noting("Each dot was read as 0.")
    readings = []
    errors: list[MatpowError] = []
    for respelt, notes in number_styles(rows):
        with keeping_error_in(errors):
            readings.append(_read_square(respelt, rows, name_place).noting(*notes))
    if not readings:
        raise errors[0]
    return only_reading(readings)


def _with_true_cause(error: ShapeError, rows: Rows, name_place: PlaceNamer) -> ShapeError:
    """Blames a word or a stray sign among the cells in place of the shape, since it spoils their count."""
    cells = ((i, j, cell) for i, row in enumerate(rows) for j, cell in enumerate(row))
    for i, j, cell in islice(cells, MOST_CELLS_SEARCHED):
        try:
            if cell.strip() and cell not in DOTS and not re.fullmatch(r"[-+0-9.,]*[0-9]%?", cell):
                read_in(name_place(i, j), cell)
        except MatpowError as fault:
            error.args, error.is_sure = fault.args, False
            break
    return error


def require_square(rows: Rows) -> None:
    """Refuses rows that are empty, too large, ragged or oblong."""
    if not any(rows):
        raise MatpowError("The matrix is empty. Type its rows, such as 0 1; 1 1.")
    largest = f"{limits.SIZE}×{limits.SIZE}"
    if len(rows) > limits.SIZE:
        raise ShapeError(f"The matrix is too large: the limit is a square of {largest}, and this has too many rows.")
    if max(map(len, rows)) > limits.SIZE:
        raise ShapeError(f"The matrix is too large: the limit is a square of {largest}, and this has too many columns.")
    widths = Counter(map(len, rows))
    width = len(rows) if len(rows) in widths else widths.most_common(1)[0][0]
    for number, row in enumerate(rows, 1):
        if len(row) != width:
            found, usual = (counted(count, "entry", "entries") for count in (len(row), width))
            raise ShapeError(f"Row {number} has {found}, but another has {usual}.")
    if width != len(rows):
        error = VectorError if 1 in (width, len(rows)) else ShapeError
        raise error(f"Only a square matrix has powers, and this one is {len(rows)}×{width}.")


def _read_square(rows: Rows, as_typed: Rows, name_place: PlaceNamer) -> Reading:
    notes: list[str] = []
    values: dict[str, Expr] = {}  # A cell that recurs is read only once.
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            if cell not in values:
                values[cell] = _read_cell(cell, as_typed[i][j], name_place(i, j), notes)
                if len(rows) > limits.FORMULA_SIZE:
                    _require_rational(values[cell], cell, name_place(i, j))
    _require_few_parameters(values.values())
    matrix = sympy.ImmutableMatrix([[values[cell] for cell in row] for row in rows])
    cells = tuple(tuple(" ".join(cell.split()) for cell in row) for row in rows)
    return Reading(matrix, cells).noting(*notes[:MOST_ENTRY_NOTES])


def _read_cell(cell: str, as_typed: str, place: str, notes: list[str]) -> Expr:
    """Reads the respelt cell, but quotes it in an error as it was typed."""
    return read_in(place, as_typed, lambda _: read_entry(cell, notes))


def _require_rational(value: Expr, cell: str, place: str) -> None:
    if not value.is_Rational:
        raise MatpowError(
            f"{place}: {excerpt(cell)} cannot be used. Above {limits.FORMULA_SIZE}×{limits.FORMULA_SIZE}, "
            "every entry must be a whole number, a fraction or a decimal."
        )


def _require_few_parameters(entries: Iterable[Expr]) -> None:
    names = {symbol.name for entry in entries for symbol in entry.free_symbols}
    if len(names) > limits.PARAMETERS:
        raise MatpowError(f"There are {len(names)} parameters; the limit is {limits.PARAMETERS}.")
    for name in sorted(names):
        if "_" in name and name.replace("_", "") in names:
            raise MatpowError(f"{name} and {name.replace('_', '')} look the same when typeset; use one of them.")


def named(reading: Reading, names: Iterable[object]) -> Reading:
    """Returns the reading with these names for its states, which must all differ."""
    labels = tuple(state_name(str(name)) for name in names)
    if len(labels) != reading.matrix.rows:
        count, states = len(labels), counted(reading.matrix.rows, "state", "states")
        raise MatpowError(
            plural(count, f"There is 1 state name for {states}.", f"There are {count} state names for {states}.")
        )
    for number, label in enumerate(labels, 1):
        if not label or labels.count(label) > 1:
            raise MatpowError(f"State {number} needs a name of its own, not {excerpt(label)}.")
    return replace(reading, labels=labels)


def transposed(rows: Rows) -> Rows:
    """Returns the columns as rows. Ragged rows are returned as they are, for `require_square` to report."""
    if len(set(map(len, rows))) != 1:
        return rows
    return [list(column) for column in zip(*rows)]
