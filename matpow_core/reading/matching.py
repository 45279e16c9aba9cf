"""Columns are matched to rows by name. Names that only partly agree are refused, never matched by position."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from matpow_core import limits
from matpow_core.errors import (
    AmbiguousError,
    IncompleteError,
    LabelledError,
    LabelledShapeError,
    MatpowError,
    ShapeError,
)
from matpow_core.reading.cells import Kind, are_counts, is_name, kind, sums_to
from matpow_core.reading.spelling import as_text
from matpow_core.reading.square import Reading, Rows, named, read_cells, require_square
from matpow_core.words import excerpt, excerpts

Entries = Mapping[tuple[str, str], str]  # The cell for each pair of a row's name and a column's name.


@dataclass(frozen=True)
class Labelled:
    """The names of the columns and of the rows, either of which may be missing, and the entries."""

    header: list[str]
    index: list[str]
    body: Rows
    notes: tuple[str, ...] = ()

    def noting(self, note: str) -> "Labelled":
        return replace(self, notes=(*self.notes, note))


def loosely(name: str) -> str:
    """The same for Very good and very_good; and for 1 and X1, as R renames it."""
    return re.sub(r"^x(?=[0-9])|(?<=[0-9])\.0$", "", re.sub(r"[\s_]+|\.(?=[^0-9])", " ", name.casefold()))


def _without_direction(name: str) -> str:
    return re.sub(r"^(from|to|next)[ :]+| ?(→|->) ?| (today|tomorrow|now|next)$", "", loosely(name))


def matched(table: Labelled) -> Reading:
    try:
        if table.header and table.index:
            table = _in_the_order_of_the_rows(table)
        reading = read_cells(table.body)
        is_numbered = table.header and are_counts(table.index)  # Rows that are merely counted take the columns' names.
        if names := table.header if is_numbered else table.index or table.header:
            reading = named(reading, names)
    except (AmbiguousError, LabelledError):
        raise
    except ShapeError as error:
        raise LabelledShapeError(str(error)) from None
    except MatpowError as error:
        raise LabelledError(str(error)) from None
    return reading.noting(*table.notes)


def _in_the_order_of_the_rows(table: Labelled) -> Labelled:
    header, index = table.header, table.index
    for side, names in (("column", header), ("row", index)):
        _require_names(side, names)
    key = _likeness(header, index)
    columns, rows = list(map(key, header)), list(map(key, index))
    if not set(columns) & set(rows):
        return table.noting("The rows and columns have different names; they were matched by position.")
    for number, row in enumerate(table.body, 1):
        if len(row) != len(header):
            raise ShapeError(f"There are {len(header)} columns, but row {number} has {len(row)}.")
    header = [index[rows.index(column)] if column in rows else name for name, column in zip(header, columns)]
    if set(header) != set(index):
        entries = {(i, j): cell for i, row in zip(index, table.body) for j, cell in zip(header, row)}
        raise incomplete(entries, index, header)
    if header != index:
        table = table.noting("The columns were put in the order of the rows.")
    if not any(map(is_name, index)) and not are_counts(index):
        table = table.noting("The first row and column were taken as the names of the states.")
    return replace(table, header=index, body=[[row[header.index(name)] for name in index] for row in table.body])


def _require_names(side: str, names: list[str]) -> None:
    all_spoilt = all(kind(name) is Kind.SPOILT for name in names)
    for number, name in enumerate(names, 1):
        if not name or names.count(name) > 1:
            raise LabelledError(f"{side.title()} {number} needs a name of its own, not {excerpt(name)}.")
        if kind(name) is Kind.SPOILT and not name[-1].isalnum() and not all_spoilt:
            raise LabelledError(f"{side.title()} {number} has a formula or an error, {excerpt(name)}, for its name.")


def _likeness(header: list[str], index: list[str]) -> Callable[[str], str]:
    """The strictest way of comparing names that pairs off the most of them and confuses none."""
    keys: list[Callable[[str], str]] = [str, loosely, _without_direction]
    keys = [key for key in keys if all(len(set(map(key, names))) == len(names) for names in (header, index))]
    return max(keys, key=lambda key: len(set(map(key, header)) & set(map(key, index))))


def filled(entries: Entries, states: Sequence[str]) -> Rows:
    """The square for these states, with 0 wherever there is no entry."""
    if len(states) > limits.SIZE:
        raise LabelledError(f"There are {len(states)} states; the limit is {limits.SIZE}.")
    rows = [[entries.get((i, j), "0") for j in states] for i in states]
    require_square(rows)
    return rows


def read_entries(entries: Entries, states: list[str]) -> Reading:
    """The matrix for these states. An error names the two states, since there are no rows and columns to count."""
    try:
        return named(read_cells(filled(entries, states)), states).noting(*_lookalikes(states))
    except AmbiguousError:
        raise
    except MatpowError as error:
        place = re.match(r"Row ([0-9]+), column ([0-9]+)", str(error))
        ends = [excerpt(states[int(number) - 1]) for number in place.groups()] if place else []
        message = f"The entry from {ends[0]} to {ends[1]}{str(error)[place.end() :]}" if place else str(error)
        raise LabelledError(message) from None


def _lookalikes(states: list[str]) -> Iterator[str]:
    """A slip in a list makes a new state. It cannot be mended unasked, since AA, Aa and aa are three genotypes."""
    plain = {name: loosely(unicodedata.normalize("NFKC", name)).rstrip(".") for name in states}
    for one, other in combinations(states, 2):
        if plain[one] == plain[other]:
            yield f"{excerpts([one, other])} were read as two states. If they are one, spell them alike."


def incomplete(entries: Entries, rows: list[str], columns: list[str]) -> IncompleteError:
    """Names the states that have no row or no column, and fills those in: nothing leaves a state that has no row."""
    rowless, columnless = [s for s in columns if s not in rows], [s for s in rows if s not in columns]
    faults = [
        f"{excerpts(states)} {'has' if len(states) == 1 else 'have'} no {line}"
        for states, line in ((rowless, "row"), (columnless, "column"))
        if states
    ]
    absorbing = rowless
    if not rowless and all(sums_to("1", [entries.get((i, j), "0") for i in rows]) for j in columns):
        absorbing = columnless  # The chain runs by columns.
    states = rows + rowless if columnless else columns
    completed = filled({**entries, **{(state, state): "1" for state in absorbing}}, states)
    message = f"Each state needs a row and a column, but {', and '.join(faults)}."
    return IncompleteError(message, as_text(completed), tuple(states))
