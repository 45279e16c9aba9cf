"""A table or a grid in parts that fit a slide or a sheet of paper. Widths are in characters."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil

from matpow_core.document.blocks import Grid, Table
from matpow_core.document.calculation import width
from matpow_core.document.maths import Cells, Math
from matpow_core.document.plain import plain_prose

GAP = 3  # Between two columns.
WRAPPED = 40  # A longer cell of words is set on several lines.


def is_formula(cell: str) -> bool:
    return cell.startswith("$") and cell.endswith("$") and cell.count("$") == 2


def table_widths(table: Table) -> list[int]:
    """Measures each column of a table, with its gap."""

    def across(cell: str) -> int:
        return width(Math(cell.strip("$"))) if is_formula(cell) else min(len(plain_prose(cell)), WRAPPED)

    return [max(map(across, column)) + GAP for column in zip(table.header, *table.rows)]


def matrix_widths(cells: Cells) -> list[int]:
    """Measures each column of a matrix, with its gap."""
    return [max(width(Math(cell)) for cell in set(column)) + GAP for column in zip(*cells)]


def bands(table: Table, room: int) -> Iterator[Table]:
    """Cuts a table into bands of as many columns as fit. Each repeats the first column, which names the rows."""
    first, *others = table_widths(table)
    for band in packed(others, room - first):
        header, *rows = ((row[0], *row[1:][band]) for row in (table.header, *table.rows))
        yield Table(header, tuple(rows))


def tiles(grid: Grid, room: int, most_rows: int) -> Iterator[Grid]:
    """Cuts a grid into tiles, down each band of columns in turn. Rows and columns that had no headings are numbered."""
    height = len(grid.cells)
    labels, header = (tuple(str(i + 1) for i in range(count)) for count in (height, grid.width))
    grid = replace(grid, labels=grid.labels or labels, header=grid.header or header)
    notes = max((width(Math(note)) for note in grid.notes), default=0)
    count = ceil(height / ceil(height / most_rows))
    for columns in packed(matrix_widths((grid.header, *grid.cells)), room - notes):
        yield from (_tile(grid, slice(i, i + count), columns) for i in range(0, height, count))


def _tile(grid: Grid, rows: slice, columns: slice) -> Grid:
    return Grid(
        tuple(row[columns] for row in grid.cells[rows]),
        grid.title,
        grid.header[columns],
        grid.colours[columns],
        grid.labels[rows],
        grid.notes[rows],
        boxed=frozenset((i - rows.start, j - columns.start) for i, j in grid.boxed),
        bar=grid.bar - columns.start if columns.start < grid.bar < columns.stop else 0,
    )


def packed(widths: Sequence[int], room: int) -> Iterator[slice]:
    """Finds runs of neighbours that fit in the room. One that is too wide by itself is a run too.

    >>> [(run.start, run.stop) for run in packed([2, 3, 9, 1], 5)]
    [(0, 2), (2, 3), (3, 4)]
    """
    start = 0
    for end in range(1, len(widths)):
        if sum(widths[start : end + 1]) > room:
            yield slice(start, end)
            start = end
    yield slice(start, len(widths))
