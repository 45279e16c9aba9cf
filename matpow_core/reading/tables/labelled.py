"""A table with state names: finding its header, which names the columns, and its index, which names the rows."""

import re

from matpow_core.reading.square import Reading, Rows
from matpow_core.reading.tables import margins
from matpow_core.reading.tables.cells import (
    Kind,
    are_counts,
    are_default_names,
    are_names,
    are_numbers,
    is_header,
    is_name,
    is_whole,
    kind,
)
from matpow_core.reading.tables.margins import REMARKS, TOTALS, column, usual_width, without_column
from matpow_core.reading.tables.matching import Labelled, loose_name, read_matched

FRACTION = re.compile(r"-?[0-9]*[.,/][0-9]+%?")  # .5, 0,5, 1/2 or 2.5%
DECIMAL = re.compile(r"-?[0-9]*\.?[0-9]+")  # 2 or 2.5


def read_labelled(rows: Rows, *, saved: bool) -> Reading | None:
    """Reads the matrix of a table with a header, an index or both; None if it has no names.

    In a `saved` file a header alone may be 0, 1, 2, ….
    """
    table = _find_names(_without_index_title(rows), saved=saved)
    if not table or not any((entries := margins.without_totals(margins.without_remarks(table))).body):
        return None
    reading = read_matched(entries)
    if bool(table.header) == bool(table.index):  # Names on one side alone are a guess, and only that needs a note.
        return reading
    if reading.matrix.free_symbols and Kind.WORD not in map(kind, table.header + table.index):
        return None  # Its letters are all parameters.
    if table.header:
        return reading.noting("The first row was taken as the names of the states.")
    return reading.noting("A column was taken as the names of the states.")


def _without_index_title(rows: Rows) -> Rows:
    """Drops the title of the index, which pandas prints on a line of its own, under the header."""
    if len(rows) <= 3 or len(rows) != len(rows[0]) + 1:
        return rows
    title, *rest = rows[1]
    if title and not any(rest) and title not in rows[0]:
        return [rows[0], *rows[2:]]
    return rows


def _find_names(rows: Rows, *, saved: bool) -> Labelled | None:
    if len(rows) < 2:
        return None
    return _both_sides(rows) or _header_alone(rows, saved=saved) or _index_alone(rows, saved=saved)


def _both_sides(rows: Rows) -> Labelled | None:
    """Finds a header, and an index: the column whose names recur in it, or else a first column of other names."""
    top, *lines = rows
    width = usual_width(lines)
    if width < 2:
        return None
    if len(top) == width - 1:  # R and pandas print no corner.
        index_is_last = is_name(lines[0][-1]) and not is_name(lines[0][0])
        top = [*top, ""] if index_is_last else ["", *top]
    has_spare_heading = len(top) == width + 1 and is_name(top[-1])  # Over remarks, which most rows may lack.
    if len(top) != width and not has_spare_heading:
        return None
    first = _indexed_by(0, top, lines)
    if top == ["", "0"] and first.index == ["0"]:  # pandas saves a single number so.
        return first
    tables = [_indexed_by(j, top, lines) for j in range(width) if _may_be_index(j, top, lines)]
    if sharing := [table for table in tables if _count_shared_names(table) > 0]:
        return max(sharing, key=_count_shared_names)
    return first if len(top) == width and _are_other_names(top[0], first) else None


def _indexed_by(j: int, top: list[str], lines: Rows) -> Labelled:
    """Returns the table with column j as its index."""
    return Labelled(header=top[:j] + top[j + 1 :], index=column(lines, j), body=without_column(lines, j))


def _may_be_index(j: int, top: list[str], lines: Rows) -> bool:
    """Says whether column j may be the index: it has no number above it, and comes first or has a name."""
    if kind(top[j]) in (Kind.NUMBER, Kind.SPOILT):
        return False
    return j == 0 or any(map(is_name, [top[j], *column(lines, j)]))


def _count_shared_names(table: Labelled) -> int:
    """Counts how many names are on both sides. Numbers count only where they cannot well be entries."""
    columns = set(map(loose_name, table.header))
    shared = [name for name in table.index if name and loose_name(name) in columns]
    return len(shared) if any(map(is_name, shared)) or _has_numbered_states(table) else 0


def _has_numbered_states(table: Labelled) -> bool:
    """Says whether the index repeats the numbers of the header, or else rises through whole numbers."""
    header = [name for name in table.header if name.lower() not in TOTALS and not REMARKS.fullmatch(name)]
    index = [name for name in table.index if name.lower() not in TOTALS]
    if len(set(index)) < 2:
        return False
    if sorted(header) == sorted(index) and len(set(index)) == len(index):
        return _could_be_states(index)
    return (are_counts(header) or are_names(header)) and _are_rising_whole_numbers(index)


def _could_be_states(names: list[str]) -> bool:
    """Says whether numbers along both sides could name states.

    The first row of a symmetric matrix is its first column too, so fractions and stray dates do not qualify.
    """
    if any(kind(name) is Kind.SPOILT for name in names):
        return all(kind(name) is Kind.SPOILT for name in names)
    has_fractions = any(FRACTION.fullmatch(name) and not is_whole(name) for name in names)
    if has_fractions and all(map(DECIMAL.fullmatch, names)):  # Levels such as 0.5, 1, 1.5 do qualify.
        return names == sorted(names, key=float) and max(map(float, names)) >= 1
    return not has_fractions


def _are_rising_whole_numbers(names: list[str]) -> bool:
    return all(map(is_whole, names)) and names == sorted(set(names), key=float)


def _are_other_names(corner: str, table: Labelled) -> bool:
    """Says whether a header and a first column with no name in common are names all the same."""
    header, index = table.header, table.index
    both_worded = all(are_names(side) and Kind.NUMBER not in map(kind, side) for side in (header, index))
    one_counted = (are_names(header) and are_counts(index)) or (are_names(index) and are_counts(header))
    if not (both_worded or one_counted):
        return False
    if not corner:
        return len(header) > 1 or len(index) > 1
    # Under a header of three names, a first column 0, 1 may just as well be entries.
    return is_name(corner) and len(header) > 1 and len(index) > 1 and ["0", "1"] not in (header, index)


def _header_alone(rows: Rows, *, saved: bool) -> Labelled | None:
    top, *lines = rows
    if len(top) == len(lines) + 1 and not top[-1]:  # A column of remarks may have no heading.
        top = top[:-1]
    width = usual_width(lines)
    if len(top) < 2 or width not in (len(top), len(top) + 1):
        return None
    is_square = len(top) == len(lines)
    is_from_pandas = saved and is_square and are_default_names(top)
    if (is_from_pandas or are_names(top)) and (is_square or _are_surely_names(top, lines, saved=saved)):
        return Labelled(header=top + [""] * (width - len(top)), index=[], body=lines)
    return None


def _index_alone(rows: Rows, *, saved: bool) -> Labelled | None:
    """Finds an index with no header: names in front, or words at the end, where letters would be parameters."""
    last = max(map(len, rows)) - 1
    has_one_column_more = last == len(rows)
    for j in (0, last):
        names = column(rows, j)
        body = without_column(rows, j)
        fits = has_one_column_more or _are_surely_names(names, body, saved=saved)
        if last > 1 and fits and are_names(names) and (j == 0 or _are_distinct_words(names)):
            return Labelled(header=[], index=names, body=body)
    if has_one_column_more and margins.are_remarks("", column(rows, last)):
        return Labelled(header=[], index=[], body=rows)
    return None


def _are_surely_names(names: list[str], entries: Rows, *, saved: bool) -> bool:
    """Says whether these are names even though the entries are no square, so that an error does not count them."""
    are_letters = all(map(is_name, names)) and (saved or all(map(str.isupper, names)))
    return _are_distinct_words(names) or (are_letters and are_numbers(entries))


def _are_distinct_words(cells: list[str]) -> bool:
    """Says whether the cells are different names with a word among them, and so neither entries nor remarks."""
    return Kind.WORD in map(kind, cells) and is_header(cells)
