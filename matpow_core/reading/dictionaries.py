"""A matrix by state name: JSON, or a Python dictionary."""

import json
import re
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any

from matpow_core.errors import MatpowError
from matpow_core.reading.arrows import read_headed
from matpow_core.reading.matching import Labelled, incomplete, matched, read_entries
from matpow_core.reading.square import Reading
from matpow_core.words import excerpt, excerpts

TITLES = ("name", "title", "description", "comment")
LITERAL = re.compile(r"""("(?:[^"\\]|\\.)*")|'([^'"\\]*)'|(-?[0-9.]+(?:[eE][-+]?[0-9]+)?(?: */ *[0-9]+)?)""")


def read_json(text: str) -> Reading | None:
    """JSON, or a Python dictionary, that names its states; None for any other text."""
    if not re.match(r"""\s*\[?\s*\{\s*(["']|[0-9]+ *:)""", text):
        return None
    python = LITERAL.sub(_quoted, text)
    try:
        data = json.loads(re.sub(r",(?=\s*[]}])", "", python), object_pairs_hook=_without_repeats, parse_constant=str)
    except json.JSONDecodeError as error:
        raise MatpowError(f"This is not valid JSON: there is a fault in line {error.lineno}.") from None
    except RecursionError:
        raise MatpowError("The brackets are nested too deeply.") from None
    return read_by_name(data, str)


def _quoted(found: re.Match[str]) -> str:
    """Python's strings become JSON's. So do numbers, which keeps their digits and lets 1/3 through."""
    return found[1] or f'"{found[2] or found[3] or ""}"'


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for name, count in Counter(name for name, _ in pairs).most_common(1):
        if count > 1:
            raise MatpowError(f"The name {excerpt(name)} is given twice in one dictionary.")
    return dict(pairs)


def read_by_name(data: Any, spelt: Callable[[Any], str]) -> Reading:
    """Rows by name, each a dictionary or a list; a list of arrows; or a matrix beside its states."""
    data = _unwrapped(data)
    if isinstance(data, list):
        if all(isinstance(item, Mapping) for item in data):
            top = list(dict.fromkeys(key for item in data for key in item))
            if found := read_headed([top, *([spelt(item.get(key, "")) for key in top] for item in data)], saved=True):
                return found
    elif data and all(isinstance(row, Mapping) for row in data.values()):
        entries = {(str(i), str(j)): spelt(x) for i, row in data.items() for j, x in row.items()}
        rows = list(map(str, data))
        states = list(dict.fromkeys([*rows, *(j for _, j in entries)]))
        if states != rows:
            raise incomplete(entries, rows, states)
        return read_entries(entries, rows).noting("Each outer name was read as a row, and each inner name as a column.")
    elif data and all(isinstance(row, list | tuple) and row for row in data.values()):
        return matched(_beside_its_states(data, spelt))
    raise MatpowError('A matrix by name has a row for each state, as in {"dry": {"dry": 0.8, "wet": 0.2}, "wet": …}.')


def _unwrapped(data: Any) -> Any:
    """What is under a key such as "transitions", and without a title."""
    if not isinstance(data, Mapping):
        return data
    for key, value in data.items():
        items = value.values() if isinstance(value, Mapping) else value if isinstance(value, list) else ()
        if items and all(isinstance(item, Mapping) for item in items) and data.keys() <= {key, *TITLES}:
            return value
    return {key: value for key, value in data.items() if not (key in TITLES and isinstance(value, str))}


def _beside_its_states(data: Mapping[Any, Any], spelt: Callable[[Any], str]) -> Labelled:
    """{"states": […], "matrix": [[…], …]}, or pandas' columns, index and data; otherwise each list is a row."""
    lists = {str(key): value for key, value in data.items()}
    tables = [key for key, value in lists.items() if all(isinstance(row, list | tuple) for row in value)]
    if len(tables) != 1:
        rows = [list(map(spelt, row)) for row in lists.values()]
        return Labelled([], list(lists), rows).noting("Each list was read as a row.")
    body = [list(map(spelt, row)) for row in lists.pop(tables[0])]
    header = list(map(str, lists.pop("columns", ())))
    if len(lists) > 1:
        raise MatpowError(f"The states could be {excerpts(list(lists))}. Keep one of those lists.")
    return Labelled(header, [str(name) for names in lists.values() for name in names], body)
