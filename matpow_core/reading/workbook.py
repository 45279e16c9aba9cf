"""An XLSX workbook to a matrix."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Any

from matpow_core import limits
from matpow_core.errors import MatpowError, ShapeError
from matpow_core.reading.square import Reading, Rows
from matpow_core.reading.tables.cells import is_value
from matpow_core.reading.tables.table import read_table
from matpow_core.words import excerpt

MOST_SHEETS = 10
MOST_CELLS = limits.SIZE * 2**14  # With the empty ones among them. A sheet has 2¹⁴ columns.
# A sheet's XML. Empty cells may go if the row ends there, or if the next cell names its own place.
EMPTY_CELLS = rb"(?:<(?:\w+:)?c\b[^<>]*+(?:(?<=/)>|></(?:\w+:)?c>)\s*+)++"
NEEDLESS_CELLS = re.compile(rb'%s(?=</|<(?:\w+:)?c r=")|(%s)' % (EMPTY_CELLS, EMPTY_CELLS))
EMPTY_ROW = re.compile(rb"<(?:\w+:)?row\b[^<>]*+(?:(?<=/)>|>\s*+</(?:\w+:)?row>)")
ROW_NUMBER = re.compile(rb'(<(?:\w+:)?row\b[^<>]*?) r="[0-9]+"')


@dataclass(frozen=True)
class Sheet:
    """One sheet of a workbook, with every cell as text. One that is too large to be a matrix is not read whole."""

    title: str
    rows: Rows
    is_whole: bool

    def reading(self) -> Reading:
        if not self.is_whole:
            raise ShapeError(f"The table is too large for a matrix: the limit is {limits.SIZE}×{limits.SIZE}.")
        return read_table(self.rows, saved=True)

    @property
    def value_count(self) -> int:
        """The number of cells that hold data, and not words."""
        return len([cell for row in self.rows for cell in row if cell and is_value(cell)])


def read_workbook(data: bytes) -> Reading:
    """Reads the first visible sheet that holds a matrix. A faulty matrix is reported, and not passed over."""
    with _unless_damaged():
        data = _without_blanks(data)
        stored, typed = (_opened(data, stored=stored) for stored in (True, False))
        visible = [sheet for sheet in typed.worksheets if sheet.sheet_state == "visible"]
        titles = [sheet.title for sheet in visible if any(row.count(None) < len(row) for row in sheet.values)]
    has_hidden = len(visible) < len(typed.worksheets)
    if not titles:
        raise MatpowError("Only hidden sheets hold anything; unhide one." if has_hidden else "The workbook is empty.")
    failures = []
    for title in titles[:MOST_SHEETS]:
        with _unless_damaged():
            sheet = _sheet(stored[title], typed[title])
        try:
            reading = sheet.reading()
        except MatpowError as error:
            fault = _in_sheet(error, sheet) if len(titles) > 1 else error
            if not isinstance(error, ShapeError) and sheet.value_count > 3:
                raise fault from None
            failures.append((sheet, fault))
        else:
            had_choice = len(titles) > 1 or has_hidden
            return reading.noting(f"The sheet {excerpt(sheet.title)} was used.") if had_choice else reading
    if len(titles) > MOST_SHEETS:
        raise MatpowError(f"The first {MOST_SHEETS} sheets hold no matrix. Move the one that does to the front.")
    _, in_fullest_sheet = max(failures, key=lambda failure: failure[0].value_count)
    raise in_fullest_sheet


def _in_sheet(error: MatpowError, sheet: Sheet) -> MatpowError:
    """Puts the name of the sheet before the error's message."""
    error.args = (f"In the sheet {excerpt(sheet.title)}: {error}",)
    return error


@contextmanager
def _unless_damaged() -> Iterator[None]:
    """Turns any fault of openpyxl's into one plain error, and silences its warnings.

    openpyxl reports a damaged file with errors of many kinds, and warns of each feature that it ignores.
    """
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except MatpowError:
        raise
    except Exception:
        raise MatpowError("The file is not a readable XLSX workbook. Save it again, or as CSV.") from None


def _without_blanks(data: bytes) -> bytes:
    """Closes up the workbook's empty rows, since formatting makes them by the million and openpyxl visits each."""
    packed, result = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    if sum(part.file_size for part in packed.infolist()) > limits.UNPACKED_BYTES:
        most = limits.UNPACKED_BYTES // 10**6
        raise MatpowError(f"The workbook unpacks to more than {most} MB. Copy the matrix alone into a new one.")
    with zipfile.ZipFile(result, "w") as unpacked:
        for name in set(packed.namelist()):
            if b"sheetData>" in (part := packed.read(name)):
                part = ROW_NUMBER.sub(rb"\1", EMPTY_ROW.sub(b"", NEEDLESS_CELLS.sub(rb"\1", part)))
                # Where no size is recorded, openpyxl reads the whole sheet in search of one.
                part = part.replace(b"<sheetData>", b'<dimension ref="A1"/><sheetData>', 1)
            unpacked.writestr(name, part)
    return result.getvalue()


def _opened(data: bytes, *, stored: bool) -> Any:
    """Opens the workbook with the values that are `stored` for its formulas, or else with them as they were typed."""
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=stored, keep_links=False)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # Some programs record a size that is too small, or far too large.
    return book


def _sheet(stored: Any, typed: Any) -> Sheet:
    """Reads a sheet's cells as text. A formula with no stored value stays a formula, and so is not empty."""
    rows: list[dict[int, str]] = []
    filled, width, is_whole = 0, 0, True
    for cells, formulas in islice(zip(stored.rows, typed.values), limits.LINES + 1):
        used = (j for j, formula in enumerate(formulas) if formula is not None)
        rows.append({j: _cell_text(formulas[j] if _is_unstored(cells[j]) else cells[j].value) for j in used})
        filled, width = filled + sum(map(bool, rows[-1].values())), max(width, len(cells))
        if not (is_whole := filled <= limits.WORDS and len(rows) * width <= MOST_CELLS):
            break
    columns = range(min((j for row in rows for j in row), default=0), width)
    return Sheet(stored.title, [[row.get(j, "") for j in columns] for row in rows], is_whole)


def _is_unstored(cell: Any) -> bool:
    return cell.value is None and cell.data_type != "str"  # A formula's stored value may be the empty text.


def _cell_text(value: Any) -> str:
    if isinstance(value, datetime.date):
        return f"date {value:%Y-%m-%d}"  # A spreadsheet turns 1/2 into a date; the error then shows it.
    if isinstance(value, float):
        return _float_text(value)
    return "" if value is None else str(getattr(value, "text", value))  # An array formula is an object.


def _float_text(value: float) -> str:
    """Writes the 15 digits that a spreadsheet shows, with the final zeros that mark a long one as a saved float."""
    shown = f"{value:.15g}"
    digits = len(Decimal(shown).as_tuple().digits)
    is_long = digits > 12 or (digits > 8 and float(shown) != value)
    return f"{value:#.15g}" if is_long and not value.is_integer() else shown
