"""A table with state names: finding its header and its index, and what else is not part of the matrix."""

import re
from collections import Counter
from dataclasses import replace

from matpow_core.errors import ShapeError
from matpow_core.reading.cells import (
    Kind,
    are_counts,
    are_names,
    are_numbers,
    is_header,
    is_name,
    is_value,
    is_whole,
    kind,
    sums_to,
)
from matpow_core.reading.matching import Labelled, loosely, matched
from matpow_core.reading.square import Reading, Rows
from matpow_core.words import excerpt

TOTALS = ("total", "totals", "sum", "all", "grand total", "row total", "column total")
REMARKS = re.compile(r"(?i)(remark|note|comment|description|source)s?")


def read_labelled(rows: Rows, saved: bool) -> Reading:
    """A `saved` file may also have numbers for names on one side alone."""
    if len(rows) > 3 and rows[1][0] and not any(rows[1][1:]) and len(rows) == len(rows[0]) + 1:
        rows = [rows[0], *rows[2:]] if rows[1][0] not in rows[0] else rows  # pandas names its index here.
    table = len(rows) > 1 and (_both_sides(rows) or _header_alone(rows, saved) or _index_alone(rows, saved))
    if not table:
        raise ShapeError("The table is not square.")
    reading = matched(_without_totals(_without_remarks(table)))
    if bool(table.header) == bool(table.index):
        return reading
    if reading.matrix.free_symbols and Kind.WORD not in map(kind, table.header + table.index):
        raise ShapeError("The table is not square.")  # Its letters are all parameters.
    return reading.noting(f"{'The first row' if table.header else 'A column'} was taken as the names of the states.")


def _column(rows: Rows, j: int) -> list[str]:
    return [row[j] if j < len(row) else "" for row in rows]


def _without_column(rows: Rows, j: int) -> Rows:
    return [row[:j] + row[j + 1 :] for row in rows]


def _usual_width(rows: Rows) -> int:
    return Counter(map(len, rows)).most_common(1)[0][0]


def _both_sides(rows: Rows) -> Labelled | None:
    """The index is the column whose names recur in the header; failing that, a first column of other names."""
    top, *lines = rows
    width = _usual_width(lines)
    if len(top) == width - 1:  # R and pandas print no corner.
        top = ["", *top] if not is_name(lines[0][-1]) or is_name(lines[0][0]) else [*top, ""]
    if width < 2:
        return None
    if len(top) != width and not (len(top) == width + 1 and is_name(top[-1])):  # Remarks may be few.
        return None
    tables = [Labelled(top[:j] + top[j + 1 :], _column(lines, j), _without_column(lines, j)) for j in range(width)]
    if top == ["", "0"] and tables[0].index == ["0"]:  # pandas saves a single number so.
        return tables[0]
    possible = [
        table
        for j, (corner, table) in enumerate(zip(top, tables))
        if kind(corner) not in (Kind.NUMBER, Kind.SPOILT) and (j == 0 or any(map(is_name, [corner, *table.index])))
    ]
    if sharing := list(filter(_shared_names, possible)):
        return max(sharing, key=_shared_names)
    return tables[0] if len(top) == width and _are_other_names(top[0], tables[0]) else None


def _shared_names(table: Labelled) -> int:
    """How many names are on both sides. Numbers count only where they cannot well be entries."""
    header, index = table.header, table.index
    columns = set(map(loosely, header))
    shared = [name for name in index if name and loosely(name) in columns]
    if any(map(is_name, shared)):
        return len(shared)
    states = [name for name in header if name.lower() not in TOTALS and not REMARKS.fullmatch(name)]
    index = [name for name in index if name.lower() not in TOTALS]
    if len(set(index)) < 2:
        return 0
    if sorted(states) == sorted(index) and len(set(index)) == len(index):
        return len(shared) if _could_be_states(index) else 0
    return len(shared) if (are_counts(states) or are_names(states)) and _rising(index) else 0


def _could_be_states(names: list[str]) -> bool:
    """The first row of a symmetric matrix is its first column too, so fractions and stray dates do not qualify."""
    if any(kind(name) is Kind.SPOILT for name in names):
        return all(kind(name) is Kind.SPOILT for name in names)
    fractions = [name for name in names if re.fullmatch(r"-?[0-9]*[.,/][0-9]+%?", name) and not is_whole(name)]
    if fractions and all(re.fullmatch(r"-?[0-9]*\.?[0-9]+", name) for name in names):
        return names == sorted(names, key=float) and max(map(float, names)) >= 1
    return not fractions


def _rising(names: list[str]) -> bool:
    return all(map(is_whole, names)) and names == sorted(set(names), key=float)


def _are_other_names(corner: str, table: Labelled) -> bool:
    """Whether a header and a first column with no name in common are names all the same."""
    sides = table.header, table.index
    worded = all(are_names(side) and Kind.NUMBER not in map(kind, side) for side in sides)
    if not worded and not any(are_names(one) and are_counts(other) for one, other in (sides, sides[::-1])):
        return False
    if not corner:
        return max(map(len, sides)) > 1
    # Under a header of three names, a first column 0, 1 may just as well be entries.
    return is_name(corner) and min(map(len, sides)) > 1 and table.index != ["0", "1"] and table.header != ["0", "1"]


def _header_alone(rows: Rows, saved: bool) -> Labelled | None:
    top, *lines = rows
    if len(top) == len(lines) + 1 and not top[-1]:  # A column of remarks may have no heading.
        top = top[:-1]
    counted = saved and top[:1] == ["0"] and are_counts(top) and len(top) == len(lines)
    if len(top) < 2 or _usual_width(lines) not in (len(top), len(top) + 1) or not (counted or are_names(top)):
        return None
    header = top + [""] * (_usual_width(lines) - len(top))
    return Labelled(header, [], lines) if len(top) == len(lines) or _stand_out(top, lines, saved) else None


def _index_alone(rows: Rows, saved: bool) -> Labelled | None:
    """Names come first; at the end of a row only words will do, since letters there are likelier to be parameters."""
    last = max(map(len, rows)) - 1
    for j in (0, last):
        names = _column(rows, j)
        fits = last == len(rows) or _stand_out(names, _without_column(rows, j), saved)
        if last > 1 and fits and are_names(names) and (j == 0 or _are_plain_names(names)):
            return Labelled([], names, _without_column(rows, j))
    return Labelled([], [], rows) if last == len(rows) and _are_remarks("", _column(rows, last)) else None


def _stand_out(names: list[str], entries: Rows, saved: bool) -> bool:
    """Whether these are names even though the entries are no square, so that an error does not count them."""
    are_letters = all(map(is_name, names)) and (saved or all(map(str.isupper, names)))
    return _are_plain_names(names) or (are_letters and are_numbers(entries))


def _are_plain_names(cells: list[str]) -> bool:
    """They could be neither entries nor remarks."""
    return Kind.WORD in map(kind, cells) and is_header(cells)


def _are_remarks(heading: str, cells: list[str]) -> bool:
    if REMARKS.fullmatch(heading):
        return True
    return Kind.WORD in map(kind, cells) and not any(map(is_value, [heading, *cells]))


def _without_remarks(table: Labelled) -> Labelled:
    """Remarks are never named after a row; where the rows have no names, they are a column too many."""
    width = len(table.header) or max(map(len, table.body))
    for j in reversed(range(width)):
        heading, cells = table.header[j] if table.header else "", _column(table.body, j)
        if table.header and table.index:
            spare = loosely(heading) not in map(loosely, filter(None, table.index))
        else:
            spare = width > len(table.body)
        if spare and _are_remarks(heading, cells):
            what = f"The column {excerpt(heading)}" if heading else "A column of remarks"
            table, width = _dropping_column(table, j).noting(f"{what} was left out."), width - 1
    return table


def _dropping_column(table: Labelled, j: int) -> Labelled:
    return replace(table, header=table.header[:j] + table.header[j + 1 :], body=_without_column(table.body, j))


def _without_totals(table: Labelled) -> Labelled:
    """A state may be called All or Total, so a row and a column of that name go only if they do add up."""
    column = bool(table.header) and table.header[-1].lower() in TOTALS
    row = bool(table.index) and table.index[-1].lower() in TOTALS
    across = column and _end_in_totals(table.body)
    down = row and _end_in_totals([_column(table.body, j) for j in range(_usual_width(table.body))])
    if row and column:
        row = column = across or down
    elif not (table.header and table.index) and len(table.body) == _usual_width(table.body):
        row = column = False
    elif column and table.header[-1].lower() == "all":
        column = across
    if column:
        table = _dropping_column(table, len(table.header) - 1).noting("The column of totals was left out.")
    if row:
        table = replace(table, index=table.index[:-1], body=table.body[:-1]).noting("The row of totals was left out.")
    return table


def _end_in_totals(lines: Rows) -> bool:
    return all(
        len(line) > 2 and (line[-1].upper().startswith("=SUM(") or sums_to(line[-1], line[:-1])) for line in lines[:-1]
    )
