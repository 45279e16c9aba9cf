"""Rows of cells to a square matrix, with any title, footnote, header and index set aside.

One rule governs this file and those it calls: no row or column that might be data is dropped or taken for names.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial

from matpow_core import limits
from matpow_core.errors import AmbiguousError, LabelledError, LabelledShapeError, MatpowError, ShapeError
from matpow_core.reading import arrows
from matpow_core.reading.captions import without_captions
from matpow_core.reading.cells import are_counts, are_names, are_numbers, is_header
from matpow_core.reading.labelled import read_labelled
from matpow_core.reading.square import Reading, Rows, only_reading, read_cells, require_square
from matpow_core.words import excerpt

AS_ENTRIES = "The first row and column were read as entries. If they are state names, leave the corner empty."


def read_table(rows: Rows, saved: bool = False) -> Reading:
    """A square of entries among words. A `saved` file may also have numbers for names."""
    rows = _trimmed(rows)
    if not rows or len(rows) > limits.LINES or max(map(len, rows)) > 10 * limits.SIZE:  # Not worth trying to read.
        require_square(rows)
    errors: list[MatpowError] = []
    for body, skipped in without_captions(rows):
        try:
            reading = _read_body(_trimmed(body), saved).noting(*(f"{excerpt(line)} was left out." for line in skipped))
        except AmbiguousError:
            raise
        except MatpowError as error:
            errors.append(error)
        else:
            if reading.matrix.rows > 1 or not reading.omissions:
                return reading
            errors.append(ShapeError("There is only one number among the words, and no matrix."))
    raise clearest(errors)


def clearest(errors: list[MatpowError]) -> MatpowError:
    """Of the errors from several ways of reading, the first from the way that understood the most."""
    kinds = (LabelledError, LabelledShapeError, MatpowError, ShapeError)
    return min(errors, key=lambda error: next(kinds.index(k) for k in type(error).__mro__ if k in kinds))


def _read_body(rows: Rows, saved: bool) -> Reading:
    """As a list of arrows under its headings, as bare entries, with names, or as arrows with no headings."""
    if headed := arrows.read_headed(rows, saved):
        return headed
    attempts: list[tuple[Callable[[Rows], Reading], bool]] = [
        (read_cells, True),
        (partial(read_labelled, saved=saved), _could_be_named(rows, saved)),
    ]
    if arrows.are_arrows(rows):
        attempts.append((arrows.read_arrows, saved or all(name.isupper() for row in rows for name in row[:2])))
    readings: list[Reading] = []
    errors = []
    for read, in_any_case in attempts:
        try:
            readings += [read(rows)] if in_any_case or not readings else []
        except AmbiguousError:
            raise
        except MatpowError as error:
            errors.append(error)
    if not readings:
        raise clearest(errors)
    reading = only_reading(readings + _as_accounts(readings[0]) if saved else readings)
    return reading if reading.labels else reading.noting(*_doubts(rows, saved))


def _doubts(rows: Rows, saved: bool) -> Iterator[str]:
    """Notes for a table that was read as bare entries, and might have been meant otherwise."""
    if _could_be_named(rows, saved=True):
        yield AS_ENTRIES
    elif saved and is_header(rows[0]) and len(rows) == len(rows[0]) and are_numbers(rows[1:]):
        yield "The letters in the first row were read as parameters. If they are state names, a row is missing."


def _as_accounts(reading: Reading) -> list[Reading]:
    """A spreadsheet may write −2 as (2)."""
    cells = [[re.sub(r"^\(([0-9.]+%?)\)$", r"-\1", cell) for cell in row] for row in reading.cells]
    return [read_cells(cells)] if cells != list(map(list, reading.cells)) else []


def _could_be_named(rows: Rows, saved: bool) -> bool:
    """A valid matrix that is also a table of numbers with a letter in its corner. Typed, only capitals raise doubt."""
    corner, *names = rows[0]
    if len(names) < 2 or sorted(names) != sorted(row[0] for row in rows[1:]) or not corner.isalpha():
        return False
    numbers = are_numbers([row[1:] for row in rows[1:]])
    return numbers and ((are_names(names) or are_counts(names)) if saved else all(map(str.isupper, names)))


def _trimmed(rows: Rows) -> Rows:
    """Without empty rows, or empty columns at either side."""
    rows = [[cell.strip() for cell in row] for row in rows if any(cell.strip() for cell in row)]
    used = [j for row in rows for j, cell in enumerate(row) if cell]
    first, last = min(used, default=0), max(used, default=0)
    return [row[first : last + 1] for row in rows]
