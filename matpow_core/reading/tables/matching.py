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
from matpow_core.reading.spelling import as_text
from matpow_core.reading.square import Omission, Reading, Rows, named, read_cells, require_square
from matpow_core.reading.tables.cells import Kind, are_counts, is_name, kind, sums_to
from matpow_core.words import excerpt, excerpts, plural

Entries = Mapping[tuple[str, str], str]  # The cell for each pair of a row's name and a column's name.
DIRECTION = re.compile(r"^(from|to|next)[ :]+| ?(→|->) ?| (today|tomorrow|now|next)$")  # from wet, wet → or wet today


@dataclass(frozen=True)
class Labelled:
    """A table's entries and its names. Either list of names may be empty."""

    header: list[str]  # The names of the columns.
    index: list[str]  # The names of the rows.
    body: Rows
    notes: tuple[str, ...] = ()
    omissions: tuple[Omission, ...] = ()

    def noting(self, note: str) -> "Labelled":
        return replace(self, notes=(*self.notes, note))

    def leaving_out(self, omission: Omission) -> "Labelled":
        return replace(self, omissions=(*self.omissions, omission))


def loose_name(name: str) -> str:
    """Returns the name in a form for comparing, without what programs change when they save it.

    >>> [loose_name(name) for name in ("Very good", "very_good", "Very.good", "X1", "1.0")]
    ['very good', 'very good', 'very good', '1', '1']
    """
    spaced = re.sub(r"[\s_]+|\.(?=[^0-9])", " ", name.casefold())
    return re.sub(r"^x(?=[0-9])|(?<=[0-9])\.0$", "", spaced)


def _without_direction(name: str) -> str:
    return DIRECTION.sub("", loose_name(name))


def read_matched(table: Labelled) -> Reading:
    """Reads the table's matrix with its states named, and its columns in the order of its rows."""
    try:
        if table.header and table.index:
            table = _in_the_order_of_the_rows(table)
        reading = read_cells(table.body)
        if names := _state_names(table):
            reading = named(reading, names)
    except (AmbiguousError, LabelledError):
        raise
    except ShapeError as error:
        raise LabelledShapeError(str(error)) from None
    except MatpowError as error:
        raise LabelledError(str(error)) from None
    return reading.leaving_out(*table.omissions).noting(*table.notes)


def _state_names(table: Labelled) -> list[str]:
    if table.header and are_counts(table.index):  # Rows that are merely counted take the columns' names.
        return table.header
    return table.index or table.header


def _in_the_order_of_the_rows(table: Labelled) -> Labelled:
    header, index = table.header, table.index
    _require_names(header, are_columns=True)
    _require_names(index, are_columns=False)
    key = _comparison_key(header, index)
    row_names = {key(name): name for name in index}
    if not any(key(name) in row_names for name in header):
        return table.noting("The rows and columns have different names; they were matched by position.")
    for number, row in enumerate(table.body, 1):
        if len(row) != len(header):
            one = f"There is 1 column, but row {number} has {len(row)}."
            many = f"There are {len(header)} columns, but row {number} has {len(row)}."
            raise ShapeError(plural(len(header), one, many))
    header = [row_names.get(key(name), name) for name in header]  # Spelt as the rows spell them.
    if set(header) != set(index):
        entries = {(i, j): cell for i, row in zip(index, table.body) for j, cell in zip(header, row)}
        raise incomplete_error(entries, index, header)
    if header != index:
        table = table.noting("The columns were put in the order of the rows.")
    if not any(map(is_name, index)) and not are_counts(index):
        table = table.noting("The first row and column were taken as the names of the states.")
    return replace(table, header=index, body=[[row[header.index(name)] for name in index] for row in table.body])


def _require_names(names: list[str], *, are_columns: bool) -> None:
    all_spoilt = all(kind(name) is Kind.SPOILT for name in names)  # Dates, for one, may name all the states.
    for number, name in enumerate(names, 1):
        if not name or names.count(name) > 1:
            raise LabelledError(
                f"Column {number} needs a name of its own, not {excerpt(name)}."
                if are_columns
                else f"Row {number} needs a name of its own, not {excerpt(name)}."
            )
        if kind(name) is Kind.SPOILT and not name[-1].isalnum() and not all_spoilt:
            raise LabelledError(
                f"Column {number} has a formula or an error, {excerpt(name)}, for its name."
                if are_columns
                else f"Row {number} has a formula or an error, {excerpt(name)}, for its name."
            )


def _comparison_key(header: list[str], index: list[str]) -> Callable[[str], str]:
    """Chooses the strictest way of comparing names that pairs off the most of them and confuses none."""
    keys: list[Callable[[str], str]] = [str, loose_name, _without_direction]
    keys = [key for key in keys if all(len(set(map(key, names))) == len(names) for names in (header, index))]
    return max(keys, key=lambda key: len(set(map(key, header)) & set(map(key, index))))


def filled_square(entries: Entries, states: Sequence[str]) -> Rows:
    """Returns the square for these states, with 0 wherever there is no entry."""
    if len(states) > limits.SIZE:
        raise LabelledError(f"There are {len(states)} states; the limit is {limits.SIZE}.")
    rows = [[entries.get((i, j), "0") for j in states] for i in states]
    require_square(rows)
    return rows


def read_entries(entries: Entries, states: list[str]) -> Reading:
    """Reads the matrix for these states. An error names two of them, as there are no rows or columns to count."""

    def name_place(i: int, j: int) -> str:
        return f"The entry from {excerpt(states[i])} to {excerpt(states[j])}"

    try:
        reading = named(read_cells(filled_square(entries, states), name_place), states)
    except AmbiguousError:
        raise
    except MatpowError as error:
        raise LabelledError(str(error)) from None
    return reading.noting(*_lookalikes(states))


def _lookalikes(states: list[str]) -> Iterator[str]:
    """Notes each pair of names that may be one name mistyped. They stay apart: AA, Aa and aa are genotypes."""
    plain = {name: loose_name(unicodedata.normalize("NFKC", name)).rstrip(".") for name in states}
    for one, other in combinations(states, 2):
        if plain[one] == plain[other]:
            yield f"{excerpts([one, other])} were read as two states. If they are one, spell them alike."


def incomplete_error(entries: Entries, rows: list[str], columns: list[str]) -> IncompleteError:
    """Makes the error for states with no row or no column, which offers a matrix where nothing leaves them."""
    rowless = [state for state in columns if state not in rows]
    columnless = [state for state in rows if state not in columns]
    sentences = ["Each state needs a row and a column."]
    if names := excerpts(rowless):
        sentences.append(plural(len(rowless), f"{names} has no row.", f"{names} have no row."))
    if names := excerpts(columnless):
        sentences.append(plural(len(columnless), f"{names} has no column.", f"{names} have no column."))
    absorbing = rowless
    if not rowless and all(sums_to("1", [entries.get((i, j), "0") for i in rows]) for j in columns):
        absorbing = columnless  # The chain runs by columns.
    states = rows + rowless if columnless else columns
    completed = filled_square({**entries, **{(state, state): "1" for state in absorbing}}, states)
    return IncompleteError(" ".join(sentences), as_text(completed), tuple(states))
