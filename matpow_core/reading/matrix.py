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
from matpow_core.reading.arrows import read_headed
from matpow_core.reading.dictionaries import read_by_name
from matpow_core.reading.expression import read_in
from matpow_core.reading.files import read_file
from matpow_core.reading.floats import as_meant
from matpow_core.reading.matching import Labelled, matched
from matpow_core.reading.square import Reading, read_cells
from matpow_core.reading.table import read_table
from matpow_core.reading.text import read_text
from matpow_core.words import excerpt


def read(source: Any, keep_digits: bool = False) -> Reading:
    """Long decimals are taken for saved floats, unless their digits are to be kept."""
    reading = _as_written(source)
    return reading if keep_digits else as_meant(reading)


def _as_written(source: Any) -> Reading:
    if isinstance(source, Mapping):
        return read_by_name(source, _spelt)
    if isinstance(source, str):
        return read_text(source)
    if isinstance(source, Path):
        try:
            with source.open("rb") as file:
                return read_file(file.read(limits.FILE_BYTES + 1))
        except OSError as error:
            raise MatpowError(f"Cannot open {source}: {error.strerror}.") from None
    if hasattr(source, "columns") and hasattr(source, "index"):
        return _read_frame(source)
    return read_cells(_cells(source))


def _cells(array: Any) -> list[list[str]]:
    """Arrays go through the same grammar as text, so they meet the same limits."""
    if max(getattr(array, "shape", ()) or (0,)) > limits.SIZE:
        raise MatpowError(f"The matrix is too large: the limit is {limits.SIZE}×{limits.SIZE}.")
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
    if isinstance(value, sympy.Basic):
        for symbol in value.free_symbols:
            if not read_in("A symbol", str(symbol)).is_Symbol:
                raise MatpowError(f"The symbol {excerpt(str(symbol))} needs a name such as p, p_1 or alpha.")
    try:
        return {"True": "1", "False": "0"}.get(str(value), str(value))
    except ValueError:
        raise MatpowError(f"An entry is too large: the limit is {limits.DIGITS} digits.") from None


def _read_frame(frame: Any) -> Reading:
    """The names that pandas gives by itself, 0, 1, 2, …, count as none unless the other side has them too."""
    if frame.shape[0] > limits.LINES or frame.shape[1] > 2 * limits.SIZE:
        raise MatpowError(f"The matrix is too large: the limit is {limits.SIZE}×{limits.SIZE}.")
    header, index = [str(name) for name in frame.columns], [str(name) for name in frame.index]
    columns = (frame.iloc[:, j].to_numpy() for j in range(len(header)))  # Each keeps its own type, and so its digits.
    cells = [list(map(_spelt, row)) for row in zip(*columns)]
    no_header, no_index = (names == [str(i) for i in range(len(names))] for names in (header, index))
    if no_header and no_index:
        return read_cells(cells)
    if arrows := read_headed([header, *cells], saved=True):
        return arrows
    if no_index and len(header) > len(index):
        return read_table([header, *cells])
    if len(header) == len(index) and sorted(header) != sorted(index):
        header, index = [] if no_header else header, [] if no_index else index
    return matched(Labelled(header, index, cells))


def parameters(matrix: sympy.ImmutableMatrix) -> list[Symbol]:
    return sorted(matrix.free_symbols, key=str)


def read_values(matrix: sympy.ImmutableMatrix, typed: Mapping[str, str]) -> dict[Symbol, Expr]:
    """The typed values of those parameters that the matrix has."""
    values = {p: read_in(f"The value of {p}", typed[p.name]) for p in parameters(matrix) if typed.get(p.name)}
    for symbol, value in values.items():
        if value.free_symbols or value.has(sympy.I):
            raise MatpowError(f"The value of {symbol} must be a real number, such as 1/3.")
    return values


def with_values(reading: Reading, values: Mapping[Symbol, Expr]) -> Reading:
    def entry(i: int, j: int) -> Expr:
        try:
            return arithmetic.substitute(reading.matrix[i, j], values)
        except MatpowError as error:
            raise MatpowError(f"Row {i + 1}, column {j + 1} fails at these values: {error}.") from None

    return replace(reading, matrix=sympy.ImmutableMatrix(*reading.matrix.shape, entry)) if values else reading


def likely_fraction(cell: str) -> str | None:
    """1/3 for 0.333: a small fraction that does not terminate and rounds or truncates to the cell."""
    whole, _, places = cell.removeprefix("-").partition(".")
    if not (cell.isascii() and (whole + places).isdigit()) or len(places.rstrip("0")) < 2:
        return None
    typed = Fraction(cell)
    simple = typed.limit_denominator(3 if len(places.rstrip("0")) == 2 else 12)
    close = abs(simple - typed) < Fraction(1, 10 ** min(len(places), 14))
    return str(simple) if close and 10**4 % simple.denominator else None


def with_fractions(cells: Sequence[Sequence[str]]) -> list[list[str]] | None:
    """The cells with 1/3 for 0.333, unless so few look like fractions that it is chance."""
    places = {cell: len(cell.partition(".")[2].rstrip("0")) for row in cells for cell in row}
    found = {cell: fraction for cell in places if (fraction := likely_fraction(cell))}
    fewest = min((places[cell] for cell in found), default=0)
    if not found or 4 * len(found) < sum(count >= fewest for count in places.values()):
        return None
    return [[found.get(cell, cell) for cell in row] for row in cells]
