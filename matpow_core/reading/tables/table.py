"""Rows of cells to a square matrix, with any title, footnote, header and index set aside.

One rule governs this file and those it calls: no row or column that might be data is dropped or taken for names.
"""

import re
from itertools import pairwise

from matpow_core import limits
from matpow_core.errors import LabelledError, MatpowError, ShapeError
from matpow_core.reading.attempts import clearest, keeping_error_in
from matpow_core.reading.square import Reading, Rows, omitted_caption, only_reading, read_cells, require_square
from matpow_core.reading.tables.arrow_tables import read_arrow_table
from matpow_core.reading.tables.arrows import are_arrows, read_arrows
from matpow_core.reading.tables.captions import without_captions
from matpow_core.reading.tables.cells import Kind, are_counts, are_names, are_numbers, is_header, kind
from matpow_core.reading.tables.labelled import read_labelled
from matpow_core.reading.tables.margins import column
from matpow_core.words import excerpt

BRACKETED_NUMBER = re.compile(r"^\(([0-9.]+%?)\)$")  # (2) or (12.5%)
KEEP_ONE = "Keep only the table with the matrix."


def read_table(rows: Rows, *, saved: bool = False) -> Reading:
    """Reads the matrix in rows of cells, which may also hold state names, titles and totals.

    A table that was `saved` in a file, and not typed, may also have numbers for names.

    >>> reading = read_table([["The weather"], ["", "Dry", "Wet"], ["Dry", "0.8", "0.2"], ["Wet", "0.5", "0.5"]])
    >>> reading.matrix.tolist(), reading.labels, reading.notes
    ([[4/5, 1/5], [1/2, 1/2]], ('Dry', 'Wet'), ('“The weather” was left out.',))
    """
    rows = _trimmed(rows)
    width = max(map(len, rows), default=0)
    most_lines = limits.LINES if width > 1 else 2 * limits.SIZE  # Only a list of arrows is long, and that has columns.
    if not rows or len(rows) > most_lines or width > 10 * limits.SIZE:
        require_square(rows)  # It is not worth trying to read, and this says why.
    errors: list[MatpowError] = []
    for body, captions in without_captions(rows):
        with keeping_error_in(errors):
            reading = _read_body(_trimmed(body), saved=saved).leaving_out(*map(omitted_caption, captions))
            if reading.matrix.rows == 1 and reading.omissions:
                raise ShapeError("There is only one number among the words, and no matrix.")
            return reading
    _require_one_table(rows)
    raise clearest(errors)


def _require_one_table(rows: Rows) -> None:
    """Raises if rows that could not be read are two tables, parted by an empty column or a line of words."""
    used = [j for j in range(max(map(len, rows))) if any(column(rows, j))]
    gap = next((left + 2 for left, right in pairwise(used) if right > left + 1), None)
    if gap and len(rows) > 1 and len(used) > 2:
        raise LabelledError(f"Column {gap} is empty, so there seem to be two tables side by side. {KEEP_ONE}")
    lines = "".join("n" if Kind.NUMBER in map(kind, row) else "w" for row in rows if len(rows) <= 3 * limits.SIZE)
    if found := re.search("(?<=nn)w+nn", lines):
        words = excerpt(" ".join(rows[found.start()]))
        raise LabelledError(f"The line {words} has no numbers, and seems to begin a second table. {KEEP_ONE}")


def _read_body(rows: Rows, *, saved: bool) -> Reading:
    """Reads the one matrix in a table that has no titles or footnotes."""
    if reading := read_arrow_table(rows, saved=saved):
        return reading
    readings = _possible_readings(rows, saved=saved)
    if saved and (with_negatives := _with_bracketed_negatives(readings[0])):
        readings.append(with_negatives)
    reading = only_reading(readings)
    return reading if reading.labels else _with_doubts(reading, rows, saved=saved)


def _possible_readings(rows: Rows, *, saved: bool) -> list[Reading]:
    """Reads the rows as bare entries, with state names, and as arrows. After a success it tries only likely ways."""
    readings = []
    errors: list[MatpowError] = []
    with keeping_error_in(errors):
        readings.append(read_cells(rows))
    if not readings or _could_be_named(rows, saved=saved):
        with keeping_error_in(errors):
            readings += filter(None, [read_labelled(rows, saved=saved)])
    if are_arrows(rows) and (not readings or saved or all(name.isupper() for row in rows for name in row[:2])):
        with keeping_error_in(errors):
            readings.append(read_arrows(rows))
    if not readings:
        raise clearest(errors)
    return readings


def _with_doubts(reading: Reading, rows: Rows, *, saved: bool) -> Reading:
    """Adds a note if a table that was read as bare entries might have been meant otherwise."""
    if _could_be_named(rows, saved=True):  # The looser test, since a note does no harm.
        return reading.noting(
            "The first row and column were read as entries. If they are state names, leave the corner empty."
        )
    if saved and is_header(rows[0]) and len(rows) == len(rows[0]) and are_numbers(rows[1:]):
        return reading.noting(
            "The letters in the first row were read as parameters. If they are state names, a row is missing."
        )
    return reading


def _with_bracketed_negatives(reading: Reading) -> Reading | None:
    """Returns the reading with −2 for (2), as a spreadsheet may mean it; None if no cell is written so."""
    cells = [[BRACKETED_NUMBER.sub(r"-\1", cell) for cell in row] for row in reading.cells]
    return read_cells(cells) if cells != list(map(list, reading.cells)) else None


def _could_be_named(rows: Rows, *, saved: bool) -> bool:
    """Says whether the table has a letter in its corner, the same names along the top and side, and numbers within.

    In typed text only capitals count as such names, since small letters are likelier to be parameters.
    """
    corner, *names = rows[0]
    if len(names) < 2 or sorted(names) != sorted(row[0] for row in rows[1:]) or not corner.isalpha():
        return False
    if not are_numbers([row[1:] for row in rows[1:]]):
        return False
    if saved:
        return are_names(names) or are_counts(names)
    return all(map(str.isupper, names))


def _trimmed(rows: Rows) -> Rows:
    """Drops empty rows, and empty columns at either side."""
    rows = [[cell.strip() for cell in row] for row in rows if any(cell.strip() for cell in row)]
    used = [j for row in rows for j, cell in enumerate(row) if cell]
    first = min(used, default=0)
    last = max(used, default=0)
    return [row[first : last + 1] for row in rows]
