"""A matrix by state name: JSON, or a Python dictionary."""

import json
import re
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any

from matpow_core.errors import MatpowError
from matpow_core.reading.square import Reading
from matpow_core.reading.tables.arrow_tables import read_arrow_table
from matpow_core.reading.tables.matching import Labelled, incomplete_error, read_entries, read_matched
from matpow_core.words import excerpt, excerpts

TITLES = ("name", "title", "description", "comment")
OPENING = re.compile(r"""\s*\[?\s*\{\s*(["']|[0-9]+ *:)""")  # {"A" or [{'A' or {1:, but not Mathematica's {{1, 2}
LITERAL = re.compile(
    r'("(?:[^"\\]|\\.)*")'  # "dry"
    r"""|'([^'"\\]*)'"""  # 'dry'
    r"|(-?[0-9.]+(?:[eE][-+]?[0-9]+)?(?: */ *[0-9]+)?)"  # -0.5, 1e-3 or 1/3
)
COMMENT_LINE = re.compile(r"(?m)^[ \t]*(?://|#).*")
LAST_COMMA = re.compile(r",(?=\s*[]}])")  # Python allows one before a closing bracket, and JSON does not.
Speller = Callable[[Any], str]  # Turns a value into the text of a cell.


def read_json(text: str) -> Reading | None:
    """Reads the matrix in JSON, or in a Python dictionary, that names its states; None for any other text.

    >>> read_json("{'A': {'B': 1}, 'B': {'A': 1/3, 'B': 2/3}}").matrix.tolist()
    [[0, 1], [1/3, 2/3]]
    """
    text = COMMENT_LINE.sub("", text)
    if not OPENING.match(text):
        return None
    as_json = LAST_COMMA.sub("", LITERAL.sub(_quoted, text))
    try:
        data = json.loads(as_json, object_pairs_hook=_without_repeats, parse_constant=str)
    except json.JSONDecodeError as error:
        raise MatpowError(f"This is not valid JSON: there is a fault in line {error.lineno}.") from None
    except RecursionError:
        raise MatpowError("The brackets are nested too deeply.") from None
    return read_by_name(data, str)


def _quoted(found: re.Match[str]) -> str:
    """Turns a Python string into a JSON string, and a number too, which keeps its digits and lets 1/3 through."""
    double_quoted, single_quoted, number = found.groups()
    return double_quoted or f'"{single_quoted or number or ""}"'


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for name, count in Counter(name for name, _ in pairs).most_common(1):
        if count > 1:
            raise MatpowError(f"The name {excerpt(name)} is given twice in one dictionary.")
    return dict(pairs)


def read_by_name(data: Any, spelt: Speller) -> Reading:
    """Reads rows by name, each a dictionary or a list; a list of arrows; or a matrix beside a list of its states."""
    data = _unwrapped(data)
    if isinstance(data, list):
        if reading := _read_records(data, spelt):
            return reading
    elif data and all(isinstance(row, Mapping) for row in data.values()):
        return _read_nested(data, spelt)
    elif data and all(isinstance(row, list | tuple) and row for row in data.values()):
        return read_matched(_table_of_lists(data, spelt))
    raise MatpowError('A matrix by name has a row for each state, as in {"dry": {"dry": 0.8, "wet": 0.2}, "wet": …}.')


def _unwrapped(data: Any) -> Any:
    """Drops the title; and if all the rest is under one key, such as "transitions", returns what is under it."""
    if not isinstance(data, Mapping):
        return data
    for key, value in data.items():
        if _holds_dictionaries(value) and data.keys() <= {key, *TITLES}:
            return value
    return {key: value for key, value in data.items() if not (key in TITLES and isinstance(value, str))}


def _holds_dictionaries(value: Any) -> bool:
    items = list(value.values()) if isinstance(value, Mapping) else value
    return isinstance(items, list) and len(items) > 0 and all(isinstance(item, Mapping) for item in items)


def _read_records(records: list[Any], spelt: Speller) -> Reading | None:
    """Reads [{"from": "A", "to": "B", "weight": 1}, …]; None for any other list."""
    if not all(isinstance(record, Mapping) for record in records):
        return None
    keys = list(dict.fromkeys(key for record in records for key in record))
    lines = [[spelt(record.get(key, "")) for key in keys] for record in records]
    return read_arrow_table([list(map(str, keys)), *lines], saved=True)


def _read_nested(data: Mapping[Any, Any], spelt: Speller) -> Reading:
    """Reads {"A": {"A": 0.9, "B": 0.1}, …}."""
    entries = {(str(i), str(j)): spelt(value) for i, row in data.items() for j, value in row.items()}
    rows = list(map(str, data))
    states = list(dict.fromkeys([*rows, *(j for _, j in entries)]))
    if states != rows:
        raise incomplete_error(entries, rows, states)
    return read_entries(entries, rows).noting("Each outer name was read as a row, and each inner name as a column.")


def _table_of_lists(data: Mapping[Any, Any], spelt: Speller) -> Labelled:
    """Reads {"states": […], "matrix": [[…], …]}, or pandas' columns, index and data; otherwise each list is a row."""
    lists = {str(key): value for key, value in data.items()}
    tables = [key for key, value in lists.items() if all(isinstance(row, list | tuple) for row in value)]
    if len(tables) != 1:
        rows = [list(map(spelt, row)) for row in lists.values()]
        return Labelled(header=[], index=list(lists), body=rows).noting("Each list was read as a row.")
    body = [list(map(spelt, row)) for row in lists.pop(tables[0])]
    header = list(map(str, lists.pop("columns", ())))
    if len(lists) > 1:
        raise MatpowError(f"The states could be {excerpts(list(lists))}. Keep one of those lists.")
    index = [str(name) for names in lists.values() for name in names]
    return Labelled(header, index, body)
