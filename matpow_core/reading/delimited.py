"""Lines of text to cells: every likely separator is tried, and squareness decides."""

import csv
import re
from collections.abc import Iterable, Iterator

from matpow_core.errors import AmbiguousError, LabelledError, MatpowError
from matpow_core.reading.characters import DOTS
from matpow_core.reading.splitting import split_outside, split_spaces
from matpow_core.reading.square import Reading, Rows, only_reading
from matpow_core.reading.table import clearest, read_table


def _split_at(line: str, separator: str) -> list[str]:
    if '"' in line:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=separator != "\t"))
    return split_outside(line, separator) if separator == "," else line.split(separator)


def _marked_splittings(lines: list[str]) -> Iterator[Rows]:
    """At a character that is there only to part cells."""
    text = "\n".join(lines)
    if "\t" in text.strip():
        yield [_split_at(line, "\t") for line in lines]
    for separator in "|&":
        if separator in text:
            yield [_split_at(line, separator) for line in lines]
    if ";" in text and len(lines) > 1 and any(";" in line.rstrip("; ") for line in lines):
        yield [_split_at(line, ";") for line in lines]
    if not re.search("[0-9] +[0-9]", text):
        yield from _comma_splittings(_as_rows(lines))


def _loose_splittings(lines: list[str]) -> Iterator[Rows]:
    """At spaces, or at commas that may instead be decimal points."""
    text, rows = "\n".join(lines), _as_rows(lines)
    if re.search("[0-9] +[0-9]", text):
        yield from _comma_splittings(rows)
    if re.search("[0-9],[0-9]", text) and ", " in text:
        yield [row.split(", ") for row in rows]
    yield [_split_at(row.strip(), " ") if '"' in row else split_spaces(row) for row in rows]
    if any(DOTS.intersection(row.split()) for row in rows):  # A raised dot may be a zero, and not a product.
        yield [row.split() for row in rows]
    if any("  " in row.strip() for row in rows):
        yield [re.split(r"\s{2,}", row.strip()) for row in rows]


def _as_rows(lines: list[str]) -> list[str]:
    return [row for line in lines for row in ([line] if '"' in line else line.split(";")) if row.strip()]


def _comma_splittings(rows: list[str]) -> Iterator[Rows]:
    if any(len(split_outside(row, ",")) > 1 for row in rows):
        yield [_split_at(row, ",") for row in rows]


def _tried(splittings: Iterable[Rows], saved: bool) -> tuple[list[Reading], list[MatpowError]]:
    readings, errors = [], []
    for rows in splittings:
        try:
            readings.append(read_table(rows, saved))
        except AmbiguousError:
            raise
        except MatpowError as error:
            errors.append(error)
    return readings, errors


def read_delimited(text: str, saved: bool = False) -> Reading:
    text = re.sub(r'"[^"]*"', lambda quoted: quoted[0].replace("\n", " "), text)
    lines = [line for line in text.split("\n") if line.strip(" \t,;") and not _is_furniture(line)]
    marked = list(_marked_splittings(lines))
    readings, errors = _tried(marked, saved)
    # A table that is plainly marked out, and faulty, is not rescued by splitting it some other way.
    if not readings and any(isinstance(error, LabelledError) for error in errors):
        raise clearest(errors)
    is_grid = any(len({len(row) for row in rows}) == 1 < len(rows[0]) for rows in marked)
    loose, more_errors = _tried(_loose_splittings(lines), saved)
    readings += [reading for reading in loose if not (is_grid and reading.omissions)]
    if not readings:
        raise clearest(errors + more_errors)
    fewest = min(len(reading.omissions) for reading in readings)
    return only_reading(reading for reading in readings if len(reading.omissions) == fewest)


def _is_furniture(line: str) -> bool:
    """A rule under a header, or Excel's line that names the separator."""
    return bool(re.fullmatch(r"(?=.*---)[-=:|+ ]+|sep=.", line.strip("\n ")))
