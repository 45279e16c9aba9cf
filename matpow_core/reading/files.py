"""CSV, TSV, TXT and XLSX files to a matrix."""

import codecs
import datetime
import io
import warnings
import zipfile
from typing import Any

from matpow_core import limits
from matpow_core.errors import MatpowError, excerpt
from matpow_core.reading.table import Reading, Rows, read_table
from matpow_core.reading.text import read_text

MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
]  # fmt: skip
CODE_PAGES = ["cp1252", "cp1251", "cp1253", "cp1250", "mac_roman", "cp850", "cp932", "gb18030"]
SHEET_REACH = 3 * limits.SIZE


def read_file(data: bytes) -> Reading:
    if len(data) > limits.FILE_BYTES:
        raise MatpowError(f"The file is too large: the limit is {limits.FILE_BYTES // 10**6} MB.")
    if data.startswith(b"PK\x03\x04"):
        return _read_workbook(data)
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF", b"\x89PNG", b"\xff\xd8")):
        raise MatpowError("This kind of file cannot be read. Save the matrix as CSV, TXT or XLSX.")
    text, guess = _decoded(data)
    reading = read_text(text.rstrip("\x1a\x00"), saved=True)
    return reading.noting(f"The file does not name its encoding; it was read as {guess}.") if guess else reading


def _decoded(data: bytes) -> tuple[str, str]:
    """The text, and the name of the encoding if that had to be guessed."""
    encoding = next((name for mark, name in MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and 5 * data.rstrip(b"\x00").count(0) > len(data):
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding), ""
    except UnicodeDecodeError:
        guess = _code_page(data)
        return data.decode(guess, errors="replace"), guess


def _code_page(data: bytes) -> str:
    """A few names are too little for statistics, so Western text wins unless it reads as nonsense."""
    import charset_normalizer

    damaged = data.decode(errors="replace")
    if 3 * damaged.count("\ufffd") <= sum(not c.isascii() for c in damaged):
        return "utf-8"
    western = data.decode("cp1252", errors="replace")
    runs = "".join(" " if c.isascii() else c for c in western).split()
    if all(len(run) < 3 and all(c.isalpha() or c in "–—’°½¼¾²³×·€\xa0" for c in run) for run in runs):
        return "cp1252"
    best = charset_normalizer.from_bytes(data, cp_isolation=CODE_PAGES).best()
    return best.encoding if best else "cp1252"


def _read_workbook(data: bytes) -> Reading:
    """The first sheet that holds a matrix; failing that, the error is the fullest sheet's."""
    sheets = _sheets(data)
    errors = []
    for title, rows in sheets:
        try:
            reading = read_table([[_cell_text(value) for value in row] for row in rows], saved=True)
        except MatpowError as error:
            errors.append((sum(value is not None for row in rows for value in row), error))
        else:
            return reading.noting(f"The sheet {excerpt(title)} was used.") if len(sheets) > 1 else reading
    raise max(errors, key=lambda pair: pair[0])[1] if errors else MatpowError("The workbook is empty.")


def _sheets(data: bytes) -> list[tuple[str, Rows]]:
    import openpyxl

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > limits.UNPACKED_BYTES:
            raise MatpowError(f"The workbook unpacks to more than {limits.UNPACKED_BYTES // 10**6} MB.")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            reach = {"max_row": SHEET_REACH, "max_col": SHEET_REACH, "values_only": True}
            sheets = [(sheet.title, list(sheet.iter_rows(**reach))) for sheet in book.worksheets[:10]]
    except MatpowError:
        raise
    except Exception:  # openpyxl reports a damaged file with errors of many kinds.
        raise MatpowError("The file is not a readable XLSX workbook. Save it again, or as CSV.") from None
    return [(title, rows) for title, rows in sheets if any(v is not None for row in rows for v in row)]


def _cell_text(value: Any) -> str:
    if isinstance(value, datetime.date):
        return f"date {value:%Y-%m-%d}"  # A spreadsheet turns 1/2 into a date; the error then shows it.
    if isinstance(value, float):
        return f"{value:.15g}"  # The digits that a spreadsheet shows.
    return "" if value is None else str(value)
