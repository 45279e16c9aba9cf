"""Lines of text to cells: every likely separator is tried, and squareness decides."""

import csv
import re
from collections.abc import Iterator

from matpow_core import limits
from matpow_core.errors import AmbiguousError, MatpowError
from matpow_core.reading.table import Reading, Rows, ShapeError, only_reading, read_table

OPERATOR = "-+*/^−–—×·⋅÷"
BARE_FUNCTION = re.compile(r"((cos|sin|tan)(\^[0-9]|²)?|sqrt|exp|ln|log|√)$")
MOST_LINES = 4 * limits.SIZE


def split_outside(text: str, separators: str) -> list[str]:
    """Splits at separators that are in no bracket."""
    pieces, start, depth = [], 0, 0
    for found in re.finditer(f"[][(){{}}{re.escape(separators)}]", text):
        depth = max(0, depth + (found[0] in "([{") - (found[0] in ")]}"))
        if not depth and found[0] in separators:
            pieces.append(text[start : found.start()])
            start = found.end()
    return [*pieces, text[start:]]


def split_spaces(line: str) -> list[str]:
    """`1 - p` is one cell and `1 -p` two, as in MATLAB."""
    cells: list[str] = []
    for word in filter(None, split_outside(line, " \t")):
        before = cells[-1] if cells else ""
        continues = word in OPERATOR or word[0] in "*/^×·⋅÷" or word in ("%", "°")
        if before and (continues or before[-1] in OPERATOR or BARE_FUNCTION.search(before[-9:])):
            cells[-1] += " " + word
        else:
            cells.append(word)
    return cells


def _split_at(line: str, separator: str) -> list[str]:
    if '"' in line:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=separator != "\t"))
    return split_outside(line, separator) if separator == "," else line.split(separator)


def _splittings(lines: list[str]) -> Iterator[Rows]:
    """Likeliest first, since the first one's error is reported if none gives a square."""
    text = "\n".join(lines)
    if "\t" in text.strip():
        yield [_split_at(line, "\t") for line in lines]
    for separator in "|&":
        if separator in text:
            yield [_split_at(line, separator) for line in lines]
    if ";" in text and len(lines) > 1 and any(";" in line.rstrip("; ") for line in lines):
        yield [_split_at(line, ";") for line in lines]
    rows = [row for line in lines for row in ([line] if '"' in line else line.split(";")) if row.strip()]
    if any(len(split_outside(row, ",")) > 1 for row in rows):
        yield [_split_at(row, ",") for row in rows]
    if re.search("[0-9],[0-9]", text) and ", " in text:
        yield [row.split(", ") for row in rows]
    yield [_split_at(row.strip(), " ") if '"' in row else split_spaces(row) for row in rows]
    if any("  " in row.strip() for row in rows):
        yield [re.split(r"\s{2,}", row.strip()) for row in rows]


def read_delimited(text: str, saved: bool = False) -> Reading:
    text = re.sub(r'"[^"]*"', lambda quoted: quoted[0].replace("\n", " "), text)
    lines = [line for line in text.split("\n") if line.strip(" \t,;") and not _is_furniture(line)]
    if len(lines) > MOST_LINES:
        raise ShapeError(f"There are too many rows: the limit is a square of {limits.SIZE}×{limits.SIZE}.")
    readings, errors = [], []
    for rows in _splittings(lines):
        try:
            readings.append(read_table(rows, saved))
        except AmbiguousError:
            raise
        except MatpowError as error:
            errors.append(error)
    if not readings:
        raise min(errors, key=lambda error: isinstance(error, ShapeError))
    fewest = min(map(_omissions, readings))
    return only_reading(reading for reading in readings if _omissions(reading) == fewest)


def _omissions(reading: Reading) -> int:
    return sum(note.endswith("left out.") for note in reading.notes)


def _is_furniture(line: str) -> bool:
    """A rule under a header, or Excel's line that names the separator."""
    return bool(re.fullmatch(r"(?=.*---)[-=:|+ ]+|sep=.", line.strip("\n ")))
