"""A square of cells to an exact matrix: the last stage of every reader."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import sympy
from sympy import Expr

from matpow_core import limits
from matpow_core.errors import AmbiguousError, MatpowError, ShapeError, VectorError
from matpow_core.reading.characters import DOTS, state_name
from matpow_core.reading.expression import read_entry, read_in
from matpow_core.reading.spelling import as_text
from matpow_core.words import excerpt

Rows = list[list[str]]


@dataclass(frozen=True)
class Reading:
    matrix: sympy.ImmutableMatrix
    cells: tuple[tuple[str, ...], ...]  # As typed, in a spelling that `as_text` can join.
    labels: tuple[str, ...] | None = None
    notes: tuple[str, ...] = ()
    exponent: int | None = None  # The one power that the text asked for, as in [1 2; 3 4]^100.

    @property
    def is_in_decimals(self) -> bool:
        """Typed with decimals and no fractions. A saved float that was read as 1/3 counts as a fraction."""
        cells = [cell for row in self.cells for cell in row]
        recurring = any(
            "." in cell and x.is_Rational and 10**limits.DIGITS % x.q for cell, x in zip(cells, self.matrix)
        )
        has_fractions = recurring or any("/" in cell or "frac" in cell for cell in cells)
        return any("." in cell or "%" in cell for cell in cells) and not has_fractions

    @property
    def omissions(self) -> list[str]:
        """The notes that tell of lines or columns that were left out."""
        return [note for note in self.notes if note.endswith("left out.")]

    def noting(self, *notes: str) -> "Reading":
        return replace(self, notes=tuple(dict.fromkeys((*self.notes, *notes))))


def _unmistakable(reading: Reading) -> str:
    if not reading.labels:
        return as_text(reading.cells)
    rows = [("", *reading.labels), *((name, *row) for name, row in zip(reading.labels, reading.cells))]
    return "\n".join(map("\t".join, rows))


def only_reading(readings: Iterable[Reading]) -> Reading:
    """The first of the readings, provided that they are all the same matrix."""
    different = list({reading.matrix: reading for reading in reversed(list(readings))}.values())
    if len(different) == 1:
        return different[0]
    texts = tuple(map(_unmistakable, different))
    shown = " or ".join(excerpt(text.replace("\n", "; "), 80) for text in texts)
    raise AmbiguousError(f"This has more than one reading: {shown}. Choose the one you mean.", texts)


def read_cells(rows: Rows) -> Reading:
    """A bare square of entries."""
    require_square(rows)
    if any(cell.strip() in DOTS for row in rows for cell in row) and len(rows) > 1:
        zeros = [["0" if cell.strip() in DOTS else cell for cell in row] for row in rows]
        return read_cells(zeros).noting("Each dot was read as 0.")
    readings, errors = [], []
    for spelling, note in _number_styles(rows):
        try:
            readings.append(_read_square(spelling, rows).noting(*note))
        except MatpowError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    return only_reading(readings)


def require_square(rows: Rows) -> None:
    if not any(rows):
        raise MatpowError("The matrix is empty. Type its rows, such as 0 1; 1 1.")
    if max(len(rows), *map(len, rows)) > limits.SIZE:
        raise ShapeError(
            f"The matrix is too large: the limit is a square of {limits.SIZE}×{limits.SIZE}, "
            f"and this has too many {'rows' if len(rows) > limits.SIZE else 'columns'}."
        )
    widths = Counter(map(len, rows))
    width = len(rows) if len(rows) in widths else widths.most_common(1)[0][0]
    for number, row in enumerate(rows, 1):
        if len(row) != width:
            raise ShapeError(f"Row {number} has {_entries(len(row))}, but another has {_entries(width)}.")
    if width != len(rows):
        error = VectorError if 1 in (width, len(rows)) else ShapeError
        raise error(f"Only a square matrix has powers, and this one is {len(rows)}×{width}.")


def _entries(count: int) -> str:
    return "1 entry" if count == 1 else f"{count} entries"


def _number_styles(rows: Rows) -> Iterator[tuple[Rows, tuple[str, ...]]]:
    """The cells respelt with a decimal point, once for each thing that their commas could mean."""
    grouped = r"(?<![0-9.,])[1-9][0-9]{0,2}(?:%s[0-9]{3})+(?![0-9])"

    def ungroup(cell: str, mark: str) -> str:
        return re.sub(grouped % mark, lambda found: re.sub(mark, "", found[0]), cell)

    def respelt(cell: str) -> str:
        return re.sub(r"^([-−]?[0-9]+)·([0-9]+)$", r"\1.\2", ungroup(cell.strip().replace("{,}", ","), "['’]"))

    rows = [list(map(respelt, row)) for row in rows]
    listed = r"(Rational|Fraction|root|complex)\(|^[\[{].*,|,.*\)\s*\(.*,"  # These commas separate.
    if not any(re.search("[0-9],[0-9]", cell) and not re.search(listed, cell) for row in rows for cell in row):
        yield rows, ()
        return
    pointless = [[ungroup(cell, "[. ]") for cell in row] for row in rows]
    if not any("." in cell for row in pointless for cell in row):
        decimal = [[re.sub("(?<=[0-9]),(?=[0-9])", ".", cell) for cell in row] for row in pointless]
        yield decimal, ("Commas were read as decimal points.",)
    yield [[ungroup(cell, ",") for cell in row] for row in rows], ("Commas were read as thousands marks.",)


def _read_square(rows: Rows, typed: Rows) -> Reading:
    notes: list[str] = []
    known: dict[str, Expr] = {}
    for i, row in enumerate(rows, 1):
        for j, cell in enumerate(row, 1):
            if cell not in known:
                place, shown = f"Row {i}, column {j}", typed[i - 1][j - 1]
                known[cell] = read_in(place, shown, lambda _, cell=cell: read_entry(cell, notes))  # type: ignore[misc]
    _require_few_parameters(known.values())
    matrix = sympy.ImmutableMatrix([[known[cell] for cell in row] for row in rows])
    return Reading(matrix, tuple(tuple(" ".join(c.split()) for c in row) for row in rows)).noting(*notes[:3])


def _require_few_parameters(entries: Iterable[Expr]) -> None:
    names = {symbol.name for entry in entries for symbol in entry.free_symbols}
    if len(names) > limits.PARAMETERS:
        raise MatpowError(f"There are {len(names)} parameters; the limit is {limits.PARAMETERS}.")
    for name in sorted(names):
        if "_" in name and name.replace("_", "") in names:
            raise MatpowError(f"{name} and {name.replace('_', '')} look the same when typeset; use one of them.")


def named(reading: Reading, names: Iterable[object]) -> Reading:
    labels = tuple(state_name(str(name)) for name in names)
    if len(labels) != reading.matrix.rows:
        raise MatpowError(f"There are {len(labels)} state names for {reading.matrix.rows} states.")
    for number, label in enumerate(labels, 1):
        if not label or labels.count(label) > 1:
            raise MatpowError(f"State {number} needs a name of its own, not {excerpt(label)}.")
    return replace(reading, labels=labels)


def transposed(rows: Rows) -> Rows:
    """Ragged rows are left for the shape check to report."""
    return [list(column) for column in zip(*rows)] if len(set(map(len, rows))) == 1 else rows
