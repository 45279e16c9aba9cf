"""Columns of remarks, and a row or a column of totals: in a table, but no part of its matrix."""

import re
from collections import Counter
from dataclasses import replace

from matpow_core.reading.square import Omission, Rows, omitted_column
from matpow_core.reading.tables.cells import Kind, is_value, kind, sums_to
from matpow_core.reading.tables.matching import Labelled, loose_name

TOTALS = ("total", "totals", "sum", "all", "grand total", "row total", "column total")
REMARKS = re.compile(r"(?i)(remark|note|comment|description|source)s?")
COLUMN_OF_TOTALS = Omission("The column of totals was left out.")
ROW_OF_TOTALS = Omission("The row of totals was left out.")


def column(rows: Rows, j: int) -> list[str]:
    """Returns column j, with an empty cell wherever a row is too short."""
    return [row[j] if j < len(row) else "" for row in rows]


def without_column(rows: Rows, j: int) -> Rows:
    return [row[:j] + row[j + 1 :] for row in rows]


def usual_width(rows: Rows) -> int:
    return Counter(map(len, rows)).most_common(1)[0][0]


def are_remarks(heading: str, cells: list[str]) -> bool:
    """Says whether a column is headed Notes or the like, or else holds words and no values."""
    if REMARKS.fullmatch(heading):
        return True
    return Kind.WORD in map(kind, cells) and not any(map(is_value, [heading, *cells]))


def without_remarks(table: Labelled) -> Labelled:
    """Drops each column of remarks that cannot belong to a state."""
    width = len(table.header) or max(map(len, table.body))
    for j in reversed(range(width)):
        heading = table.header[j] if table.header else ""
        if table.header and table.index:
            is_spare = loose_name(heading) not in map(loose_name, filter(None, table.index))
        else:
            is_spare = width > len(table.body)
        if is_spare and are_remarks(heading, column(table.body, j)):
            table = _dropping_column(table, j).leaving_out(omitted_column(heading))
            width -= 1
    return table


def without_totals(table: Labelled) -> Labelled:
    """Drops a last column and a last row of totals, unless they may be a state that is called All or Total."""
    has_column = bool(table.header) and table.header[-1].lower() in TOTALS
    has_row = bool(table.index) and table.index[-1].lower() in TOTALS
    if not (has_column or has_row) or _may_be_a_state(table, has_column=has_column, has_row=has_row):
        return table
    if has_column:
        table = _dropping_column(table, len(table.header) - 1).leaving_out(COLUMN_OF_TOTALS)
    if has_row:
        table = replace(table, index=table.index[:-1], body=table.body[:-1]).leaving_out(ROW_OF_TOTALS)
    return table


def _may_be_a_state(table: Labelled, *, has_column: bool, has_row: bool) -> bool:
    """Says whether the last column or row, though it is named like a total, should stay."""
    width = usual_width(table.body)
    rows_add_up = has_column and _end_in_totals(table.body)
    columns_add_up = has_row and _end_in_totals([column(table.body, j) for j in range(width)])
    if has_column and has_row:
        return not (rows_add_up or columns_add_up)
    if not (table.header and table.index) and len(table.body) == width:  # The square needs it.
        return True
    return has_column and table.header[-1].lower() == "all" and not rows_add_up


def _end_in_totals(lines: Rows) -> bool:
    """Says whether each line but the last ends in the sum of its other cells."""
    return all(
        len(line) > 2 and (line[-1].upper().startswith("=SUM(") or sums_to(line[-1], line[:-1])) for line in lines[:-1]
    )


def _dropping_column(table: Labelled, j: int) -> Labelled:
    return replace(table, header=table.header[:j] + table.header[j + 1 :], body=without_column(table.body, j))
