"""An XLSX workbook to a matrix."""

import datetime
import io
import warnings
import zipfile
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Any

from matpow_core import limits
from matpow_core.errors import MatpowError, ShapeError
from matpow_core.reading.cells import is_value
from matpow_core.reading.square import Reading, Rows
from matpow_core.reading.table import read_table
from matpow_core.words import excerpt

MOST_SHEETS = 10
MOST_COLUMNS = 3 * limits.SIZE


@dataclass(frozen=True)
class Sheet:
    """One sheet of a workbook, with every cell as text."""

    title: str
    rows: Rows

    @property
    def value_count(self) -> int:
        """How many cells hold data, and not words."""
        return len([cell for row in self.rows for cell in row if cell and is_value(cell)])


def read_workbook(data: bytes) -> Reading:
    """The first visible sheet that holds a matrix. One that holds a faulty matrix is reported, not passed over."""
    sheets, has_hidden = _visible_sheets(data)
    if not sheets:
        raise MatpowError("Only hidden sheets hold anything; unhide one." if has_hidden else "The workbook is empty.")
    failures = []
    for sheet in sheets:
        try:
            reading = read_table(sheet.rows, saved=True)
        except MatpowError as error:
            fault = _in_sheet(error, sheet) if len(sheets) > 1 else error
            if sheet.value_count > 3 and not isinstance(error, ShapeError):
                raise fault from None
            failures.append((sheet, fault))
        else:
            had_choice = len(sheets) > 1 or has_hidden
            return reading.noting(f"The sheet {excerpt(sheet.title)} was used.") if had_choice else reading
    _, in_fullest_sheet = max(failures, key=lambda failure: failure[0].value_count)
    raise in_fullest_sheet


def _in_sheet(error: MatpowError, sheet: Sheet) -> MatpowError:
    """The same error, with the name of the sheet put before its message."""
    error.args = (f"In the sheet {excerpt(sheet.title)}: {error}",)
    return error


def _visible_sheets(data: bytes) -> tuple[list[Sheet], bool]:
    """The visible sheets that are not empty, and whether there are hidden ones too."""
    import openpyxl

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > limits.UNPACKED_BYTES:
            raise MatpowError(f"The workbook unpacks to more than {limits.UNPACKED_BYTES // 10**6} MB.")
        with warnings.catch_warnings(action="ignore"):
            stored = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            typed = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
            visible = [sheet for sheet in stored.worksheets if sheet.sheet_state == "visible"]
            sheets = [Sheet(sheet.title, _rows(sheet, typed[sheet.title])) for sheet in visible[:MOST_SHEETS]]
    except MatpowError:
        raise
    except Exception:  # openpyxl reports a damaged file with errors of many kinds.
        raise MatpowError("The file is not a readable XLSX workbook. Save it again, or as CSV.") from None
    return [sheet for sheet in sheets if sheet.rows], len(visible) < len(stored.worksheets)


def _rows(stored: Any, typed: Any) -> Rows:
    """The cells of a sheet, which is given twice: with the values `stored` for its formulas, and with them as `typed`.

    A formula whose value was not stored stays a formula, so that it is not mistaken for an empty cell.
    """
    for sheet in (stored, typed):
        sheet.reset_dimensions()  # Some programs record a size that leaves rows out.
    pairs = zip(stored.iter_rows(max_col=MOST_COLUMNS), typed.iter_rows(max_col=MOST_COLUMNS, values_only=True))
    used = ((cells, formulas) for cells, formulas in pairs if formulas.count(None) < len(formulas))
    return [
        [_cell_text(formula if _is_unstored(cell) else cell.value) for cell, formula in zip(cells, formulas)]
        for cells, formulas in islice(used, limits.LINES + 1)
    ]


def _is_unstored(cell: Any) -> bool:
    return cell.value is None and cell.data_type != "str"  # A formula's stored value may be the empty text.


def _cell_text(value: Any) -> str:
    if isinstance(value, datetime.date):
        return f"date {value:%Y-%m-%d}"  # A spreadsheet turns 1/2 into a date; the error then shows it.
    if isinstance(value, float):
        return _float_text(value)
    return "" if value is None else str(getattr(value, "text", value))  # An array formula is an object.


def _float_text(value: float) -> str:
    """The 15 digits that a spreadsheet shows. A long number keeps its final zeros, so as to count as a saved float."""
    shown = f"{value:.15g}"
    digits = len(Decimal(shown).as_tuple().digits)
    is_long = digits > 12 or (digits > 8 and float(shown) != value)
    return f"{value:#.15g}" if is_long and not value.is_integer() else shown
