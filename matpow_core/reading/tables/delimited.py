"""Lines of text to cells: every likely separator is tried, and squareness decides."""

import csv
import re
from collections.abc import Iterable, Iterator

from matpow_core.errors import LabelledError, MatpowError
from matpow_core.reading.attempts import clearest, keeping_error_in
from matpow_core.reading.formulas.characters import DOTS
from matpow_core.reading.splitting import split_outside, split_spaces
from matpow_core.reading.square import Reading, Rows, only_reading, read_cells
from matpow_core.reading.tables.table import read_table
from matpow_core.words import excerpt

QUOTED = re.compile(r'"[^"]*"')
SPACED_NUMBERS = re.compile("[0-9] +[0-9]")
RULE = re.compile(r"(?=.*---)[-=:|+ ]+")  # |---|:--:|, under a header
ROW_MARKS = "//", " / ", "/", "||", "|", "\\\\", "\\n", "\\", ",", ":"  # The "\\n" is that of a program's string.
SEPARATOR_LINE = re.compile("sep=.")  # Excel may begin a file with this.


def read_delimited(text: str, *, saved: bool = False) -> Reading:
    """Reads the matrix in lines of cells, whatever separates them. The reading that leaves out the least wins.

    >>> read_delimited("0,5 0,5; 1 - p  p").matrix.tolist()
    [[1/2, 1/2], [1 - p, p]]
    """
    lines = _lines_with_cells(text)
    errors: list[MatpowError] = []
    marked = list(_marked_splittings(lines))
    readings = _read_each(marked, errors, saved=saved)
    # A table that is plainly marked out, and faulty, is not rescued by splitting it some other way.
    if not readings and any(isinstance(error, LabelledError) for error in errors):
        raise clearest(errors)
    loose = _read_each(_loose_splittings(lines), errors, saved=saved)
    if any(map(_is_grid, marked)):  # Nor is a line of it left out.
        loose = [reading for reading in loose if not reading.omissions]
    readings += loose
    if len(lines) == 1 and all(reading.matrix.rows == 1 for reading in readings):  # 1,2/3,4 is no single number.
        readings = _read_one_line(lines[0]) or readings
    if not readings:
        raise clearest(errors)
    fewest = min(len(reading.omissions) for reading in readings)
    return only_reading(reading for reading in readings if len(reading.omissions) == fewest)


def _read_one_line(line: str) -> list[Reading]:
    """Reads the rows of 1 2/3 4, which may have another mark than the semicolon between them, if they are a square."""
    for mark in (mark for mark in ROW_MARKS if mark in line and ";" not in line):
        if mark == "/" and ", " in line and line.count("/") == 1:  # In 0, 1/2, 1 it makes a fraction.
            continue
        rows = split_outside(line.replace(mark, "\n"), "\n")
        cells = [[cell for item in split_outside(row, ",") for cell in split_spaces(item)] for row in rows]
        if all(len(row) == len(cells) > 1 for row in cells):
            return [read_cells(cells).noting(f"Each {excerpt(mark)} was read as the end of a row.")]
    return []


def _lines_with_cells(text: str) -> list[str]:
    text = QUOTED.sub(lambda quoted: quoted[0].replace("\n", " "), text)
    lines = [line for line in text.split("\n") if line.strip(" \t,;")]
    return [line for line in lines if not (RULE.fullmatch(line) or SEPARATOR_LINE.fullmatch(line.strip(" ")))]


def _read_each(splittings: Iterable[Rows], errors: list[MatpowError], *, saved: bool) -> list[Reading]:
    """Returns the readings of those splittings that have one. The errors of the others are added to `errors`."""
    readings = []
    for rows in splittings:
        with keeping_error_in(errors):
            readings.append(read_table(rows, saved=saved))
    return readings


def _is_grid(rows: Rows) -> bool:
    """Says whether all the rows have the same number of cells, and more than one."""
    return len(set(map(len, rows))) == 1 and len(rows[0]) > 1


def _split_at(line: str, separator: str) -> list[str]:
    if '"' in line:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=separator != "\t"))
    return split_outside(line, separator) if separator == "," else line.split(separator)


def _marked_splittings(lines: list[str]) -> Iterator[Rows]:
    """Yields the lines split at each character that could only be there to separate cells."""
    text = "\n".join(lines)
    if "\t" in text.strip():
        yield [_split_at(line, "\t") for line in lines]
    for separator in "|&":
        if separator in text:
            yield [_split_at(line, separator) for line in lines]
    if ";" in text and len(lines) > 1 and any(";" in line.rstrip("; ") for line in lines):
        yield [_split_at(line, ";") for line in lines]
    if not SPACED_NUMBERS.search(text):
        yield from _comma_splittings(_as_rows(lines))


def _loose_splittings(lines: list[str]) -> Iterator[Rows]:
    """Yields the lines split at spaces, or at commas that may instead be decimal points."""
    text = "\n".join(lines)
    rows = _as_rows(lines)
    if SPACED_NUMBERS.search(text):
        yield from _comma_splittings(rows)
    if re.search("[0-9],[0-9]", text) and ", " in text:
        yield [row.split(", ") for row in rows]
    yield [_split_at(row.strip(), " ") if '"' in row else split_spaces(row) for row in rows]
    if any(DOTS.intersection(row.split()) for row in rows):  # A raised dot may be a zero, and not a product.
        yield [row.split() for row in rows]
    if any("  " in row.strip() for row in rows):
        yield [re.split(r"\s{2,}", row.strip()) for row in rows]


def _as_rows(lines: list[str]) -> list[str]:
    """Splits the lines into rows. A semicolon ends a row too, except in a line with quotation marks."""
    rows = []
    for line in lines:
        rows += [line] if '"' in line else line.split(";")
    return [row for row in rows if row.strip()]


def _comma_splittings(rows: list[str]) -> Iterator[Rows]:
    if any(len(split_outside(row, ",")) > 1 for row in rows):
        yield [_split_at(row, ",") for row in rows]
