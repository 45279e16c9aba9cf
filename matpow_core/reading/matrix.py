"""The one way in: text, a file or an array to a `Reading`, and values for its parameters."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

import sympy
from sympy import Expr, Symbol

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact import arithmetic
from matpow_core.reading.files import read_file
from matpow_core.reading.floats import as_meant
from matpow_core.reading.formulas.expression import read_in
from matpow_core.reading.square import Reading, Rows, read_cells
from matpow_core.reading.tables.arrow_tables import read_arrow_table
from matpow_core.reading.tables.cells import are_default_names
from matpow_core.reading.tables.dictionaries import read_by_name
from matpow_core.reading.tables.matching import Labelled, read_matched
from matpow_core.reading.tables.table import read_table
from matpow_core.reading.text import read_text
from matpow_core.words import excerpt

TOO_LARGE = f"The matrix is too large: the limit is {limits.SIZE}×{limits.SIZE}."


def read(source: Any, *, keep_digits: bool = False) -> Reading:
    """Reads the matrix in text, a path, a list of rows, an array, a DataFrame or a dictionary by state.

    Long decimals are taken for saved floats, unless their digits are to be kept.

    >>> read([[1 / 3, "p"], [0, 1]]).matrix.tolist()
    [[1/3, p], [0, 1]]
    """
    reading = _as_written(source)
    return reading if keep_digits else as_meant(reading)


def _as_written(source: Any) -> Reading:
    if isinstance(source, Mapping):
        return read_by_name(source, _spelt)
    if isinstance(source, str):
        return read_text(source)
    if isinstance(source, Path):
        return _read_path(source)
    if hasattr(source, "columns") and hasattr(source, "index"):
        return _read_frame(source)
    return read_cells(_cells(source))


def _read_path(path: Path) -> Reading:
    try:
        with path.open("rb") as file:
            return read_file(file.read(limits.FILE_BYTES + 1))  # One byte more shows that it is too large.
    except OSError as error:
        raise MatpowError(f"Cannot open {path}: {error.strerror}.") from None


def _cells(array: Any) -> Rows:
    """Writes the entries as text: arrays go through the same grammar as text, so they meet the same limits."""
    if any(length > limits.SIZE for length in getattr(array, "shape", None) or ()):
        raise MatpowError(TOO_LARGE)
    if hasattr(array, "__array__") and not isinstance(array, sympy.MatrixBase):
        import numpy

        array = array.__array__().view(numpy.ndarray)  # The rows of a numpy.matrix are matrices.
    rows = array.tolist() if isinstance(array, sympy.MatrixBase) else array
    try:
        if any(isinstance(row, str | bytes | Mapping) for row in rows):
            raise TypeError
        return [[_spelt(value) for value in row] for row in rows]
    except TypeError:
        raise MatpowError("A matrix is text, a path, a list of rows, an array or a dictionary by state.") from None


def _spelt(value: Any) -> str:
    """Writes a Python, NumPy or SymPy value as the text of a cell."""
    if isinstance(value, sympy.Basic):
        for symbol in value.free_symbols:
            if not read_in("A symbol", str(symbol)).is_Symbol:
                raise MatpowError(f"The symbol {excerpt(str(symbol))} needs a name such as p, p_1 or alpha.")
    try:
        return {"True": "1", "False": "0"}.get(str(value), str(value))
    except ValueError:  # Python refuses to print a very long integer.
        raise MatpowError(f"An entry is too large: the limit is {limits.DIGITS} digits.") from None


def _read_frame(frame: Any) -> Reading:
    """Reads a DataFrame. pandas' own names, 0, 1, 2, …, count as none unless the other side has them too."""
    if frame.shape[0] > limits.LINES or frame.shape[1] > 2 * limits.SIZE:
        raise MatpowError(TOO_LARGE)
    header = [str(name) for name in frame.columns]
    index = [str(name) for name in frame.index]
    columns = (frame.iloc[:, j].to_numpy() for j in range(len(header)))  # Each keeps its own type, and so its digits.
    cells = [list(map(_spelt, row)) for row in zip(*columns)]
    no_header = are_default_names(header)
    no_index = are_default_names(index)
    if no_header and no_index:
        return read_cells(cells)
    if arrows := read_arrow_table([header, *cells], saved=True):
        return arrows
    if no_index and len(header) > len(index):  # One of the columns may name the rows.
        return read_table([header, *cells])
    if len(header) == len(index) and sorted(header) != sorted(index):
        header = [] if no_header else header
        index = [] if no_index else index
    return read_matched(Labelled(header, index, cells))


def parameters(matrix: sympy.ImmutableMatrix) -> list[Symbol]:
    """Returns the letters in the matrix, in the order of their names."""
    return sorted(matrix.free_symbols, key=str)


def read_values(matrix: sympy.ImmutableMatrix, typed: Mapping[str, str]) -> dict[Symbol, Expr]:
    """Reads the typed values of those parameters that the matrix has."""
    given = [p for p in parameters(matrix) if typed.get(p.name)] if typed else []
    values = {p: read_in(f"The value of {p}", typed[p.name]) for p in given}
    for symbol, value in values.items():
        if value.free_symbols or value.has(sympy.I):
            raise MatpowError(f"The value of {symbol} must be a real number, such as 1/3.")
    return values


def with_values(reading: Reading, values: Mapping[Symbol, Expr]) -> Reading:
    """Returns the reading with these values put into its matrix. Its cells keep their letters."""

    def entry(i: int, j: int) -> Expr:
        try:
            return arithmetic.substitute(reading.matrix[i, j], values)
        except MatpowError as error:
            raise MatpowError(f"Row {i + 1}, column {j + 1} fails at these values. {error}") from None

    return replace(reading, matrix=sympy.ImmutableMatrix(*reading.matrix.shape, entry)) if values else reading


def likely_fraction(cell: str) -> str | None:
    """Finds the small recurring fraction that rounds or truncates to the cell, if there is one.

    >>> likely_fraction("0.333"), likely_fraction("0.25")
    ('1/3', None)
    """
    whole, _, decimals = cell.removeprefix("-").partition(".")
    if not (cell.isascii() and (whole + decimals).isdigit()) or _decimal_places(cell) < 2:
        return None
    typed = Fraction(cell)
    simple = typed.limit_denominator(3 if _decimal_places(cell) == 2 else 12)
    is_close = abs(simple - typed) < Fraction(1, 10 ** min(len(decimals), 14))
    is_recurring = 10**4 % simple.denominator != 0
    return str(simple) if is_close and is_recurring else None


def _decimal_places(cell: str) -> int:
    return len(cell.partition(".")[2].rstrip("0"))


def with_fractions(cells: Sequence[Sequence[str]]) -> Rows | None:
    """Returns the cells with 1/3 for 0.333; None if so few look like fractions that it may be chance."""
    distinct = {cell for row in cells for cell in row}
    fractions = {cell: fraction for cell in distinct if (fraction := likely_fraction(cell))}
    if not fractions:
        return None
    fewest_places = min(map(_decimal_places, fractions))
    as_long = [cell for cell in distinct if _decimal_places(cell) >= fewest_places]
    if 4 * len(fractions) < len(as_long):
        return None
    return [[fractions.get(cell, cell) for cell in row] for row in cells]
