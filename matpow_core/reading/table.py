"""Rows of cells to a square matrix, with any title, header and index set aside."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import sympy
from sympy import Expr

from matpow_core import limits
from matpow_core.errors import AmbiguousError, MatpowError, excerpt
from matpow_core.reading.characters import plain_maths, state_name
from matpow_core.reading.expression import read_entry, read_in
from matpow_core.reading.spelling import as_text

Rows = list[list[str]]
AS_ENTRIES = "The first row and column were read as entries. If they are state names, leave the corner empty."
TOTALS = ("total", "totals", "sum", "all", "grand total", "row total", "column total")


@dataclass(frozen=True)
class Reading:
    matrix: sympy.ImmutableMatrix
    cells: tuple[tuple[str, ...], ...]  # As typed, in a spelling that `as_text` can join.
    labels: tuple[str, ...] | None = None
    notes: tuple[str, ...] = ()

    def noting(self, *notes: str) -> "Reading":
        return replace(self, notes=tuple(dict.fromkeys((*self.notes, *notes))))


class ShapeError(MatpowError):
    """The cells are not a square, which may only mean that they were split the wrong way."""


def _unmistakable(reading: Reading) -> str:
    if not reading.labels:
        return as_text(reading.cells)
    rows = [("", *reading.labels), *((name, *row) for name, row in zip(reading.labels, reading.cells))]
    return "\n".join(map("\t".join, rows))


def only_reading(readings: Iterable[Reading]) -> Reading:
    different = list({reading.matrix: reading for reading in reversed(list(readings))}.values())
    if len(different) == 1:
        return different[0]
    texts = tuple(map(_unmistakable, different))
    shown = " or ".join(excerpt(text.replace("\n", "; "), 80) for text in texts)
    raise AmbiguousError(f"This has more than one reading: {shown}. Choose the one you mean.", texts)


def read_cells(rows: Rows) -> Reading:
    """A bare square of entries."""
    _require_square(rows)
    readings, errors = [], []
    for spelling, note in _number_styles(rows):
        try:
            readings.append(_read_square(spelling, rows).noting(*note))
        except MatpowError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    return only_reading(readings)


def _require_square(rows: Rows) -> None:
    if not any(rows):
        raise MatpowError("The matrix is empty. Type its rows, such as 0 1; 1 1.")
    if max(len(rows), *map(len, rows)) > limits.SIZE:
        raise ShapeError(f"The matrix is too large: the limit is a square of {limits.SIZE}×{limits.SIZE}.")
    widths = Counter(map(len, rows))
    width = len(rows) if len(rows) in widths else widths.most_common(1)[0][0]
    for number, row in enumerate(rows, 1):
        if len(row) != width:
            raise ShapeError(f"Row {number} has {_entries(len(row))}, but another has {_entries(width)}.")
    if width != len(rows):
        raise ShapeError(f"Only a square matrix has powers, and this one is {len(rows)}×{width}.")


def _entries(count: int) -> str:
    return "1 entry" if count == 1 else f"{count} entries"


def _number_styles(rows: Rows) -> Iterator[tuple[Rows, tuple[str, ...]]]:
    """The cells respelt with a decimal point, once for each thing that their commas could mean."""
    grouped = r"(?<![0-9.,])[1-9][0-9]{0,2}(?:%s[0-9]{3})+(?![0-9])"

    def ungroup(cell: str, mark: str) -> str:
        return re.sub(grouped % mark, lambda found: re.sub(mark, "", found[0]), cell)

    def respelt(cell: str) -> str:
        return re.sub(r"^([-−]?[0-9]+)·([0-9]+)$", r"\1.\2", ungroup(cell.strip().replace("{,}", ","), "['’]"))

    rows = [list(map(respelt, row)) for row in rows]
    listed = r"(Rational|Fraction|root|complex)\(|^[\[{].*,|,.*\)\s*\(.*,"  # These commas separate.
    if not any(re.search("[0-9],[0-9]", cell) and not re.search(listed, cell) for row in rows for cell in row):
        yield rows, ()
        return
    pointless = [[ungroup(cell, "[. ]") for cell in row] for row in rows]
    if not any("." in cell for row in pointless for cell in row):
        decimal = [[re.sub("(?<=[0-9]),(?=[0-9])", ".", cell) for cell in row] for row in pointless]
        yield decimal, ("Commas were read as decimal points.",)
    yield [[ungroup(cell, ",") for cell in row] for row in rows], ("Commas were read as thousands marks.",)


def _read_square(rows: Rows, typed: Rows) -> Reading:
    notes: list[str] = []
    known: dict[str, Expr] = {}
    for i, row in enumerate(rows, 1):
        for j, cell in enumerate(row, 1):
            if cell not in known:
                place, shown = f"Row {i}, column {j}", typed[i - 1][j - 1]
                known[cell] = read_in(place, shown, lambda _, cell=cell: read_entry(cell, notes))  # type: ignore[misc]
    _require_few_parameters(known.values())
    matrix = sympy.ImmutableMatrix([[known[cell] for cell in row] for row in rows])
    return Reading(matrix, tuple(tuple(" ".join(c.split()) for c in row) for row in rows)).noting(*notes[:3])


def _require_few_parameters(entries: Iterable[Expr]) -> None:
    names = {symbol.name for entry in entries for symbol in entry.free_symbols}
    if len(names) > limits.PARAMETERS:
        raise MatpowError(f"There are {len(names)} parameters; the limit is {limits.PARAMETERS}.")
    for name in sorted(names):
        if "_" in name and name.replace("_", "") in names:
            raise MatpowError(f"{name} and {name.replace('_', '')} look the same when typeset; use one of them.")


def read_table(rows: Rows, saved: bool = False) -> Reading:
    """A square of entries among words. A `saved` file may also have numbers for names."""
    rows = _trimmed(rows)
    if rows and len(max(rows, key=len)) > 10 * limits.SIZE:  # Too wide even for a title; do not try every reading.
        _require_square(rows)
    errors: list[MatpowError] = []
    for body, skipped in _without_captions(rows):
        readings = []
        for attempt in (read_cells, lambda body: _read_named(body, saved)):
            try:
                readings.append(attempt(body))
            except AmbiguousError:
                raise
            except MatpowError as error:
                errors.append(error)
            if readings and not _could_be_named(body, saved):
                break
        if readings:
            readings += _as_accounts(readings[0]) if saved else []
            if not readings[0].labels and _could_be_named(body, True):
                readings[0] = readings[0].noting(AS_ENTRIES)
            return only_reading(readings).noting(*(f"{excerpt(line)} was left out." for line in skipped))
    raise min(errors, key=_vagueness)


def _as_accounts(reading: Reading) -> list[Reading]:
    """A spreadsheet may write −2 as (2)."""
    cells = [[re.sub(r"^\(([0-9.]+%?)\)$", r"-\1", cell) for cell in row] for row in reading.cells]
    return [read_cells(cells)] if cells != list(map(list, reading.cells)) else []


class _NamedBodyError(MatpowError):
    """A bad entry in a table whose names were recognised."""


def _vagueness(error: MatpowError) -> int:
    return 0 if isinstance(error, _NamedBodyError) else 2 if isinstance(error, ShapeError) else 1


def _trimmed(rows: Rows) -> Rows:
    """Without empty rows, or empty columns at either side."""
    rows = [[cell.strip() for cell in row] for row in rows if any(cell.strip() for cell in row)]
    used = [j for row in rows for j, cell in enumerate(row) if cell]
    first, last = min(used, default=0), max(used, default=0)
    return [row[first : last + 1] for row in rows]


def _without_captions(rows: Rows) -> Iterator[tuple[Rows, list[str]]]:
    """The rows, then the rows less each run of title lines above and footnotes below."""

    def captions(lines: Rows) -> int:
        return next((i for i, row in enumerate(lines[:6]) if not _is_caption(row)), min(len(lines), 6))

    yield rows, []
    for above in range(captions(rows) + 1):
        for below in range(captions(rows[::-1]) + 1):
            end = len(rows) - below
            if above + below and end - above > 1:
                yield _trimmed(rows[above:end]), [" ".join(row) for row in rows[:above] + rows[end:]]


def _is_caption(row: list[str]) -> bool:
    """Words, rather than a row of numbers with a slip in it."""
    filled = [cell for cell in row if cell]
    if any(re.fullmatch("#[A-Z/0]+[!?]?", cell) for cell in filled):  # A spreadsheet's error.
        return False
    words = [cell for cell in filled if _kind(cell) == "word"]
    numbers = [cell for cell in filled if _kind(cell) == "number"]
    return bool(words) and (len(words) > len(numbers) or filled[0].endswith(":") or filled[0][0] == "#")


@lru_cache(maxsize=4096)
def _kind(cell: str) -> str:
    if re.fullmatch(r"[-+0-9.,/% ]+", plain_maths(cell)):
        return "number"
    try:
        return "letter" if read_entry(cell).is_Symbol or cell.isalpha() else "formula"
    except MatpowError:
        return "word" if re.search(r"[^\W\d]", cell) else "other"


def _could_be_named(rows: Rows, saved: bool) -> bool:
    """A valid matrix that is also a table of numbers with a letter in its corner. Typed, only capitals raise doubt."""
    corner, *names = rows[0]
    if len(names) < 2 or names != [row[0] for row in rows[1:]] or not corner.isalpha():
        return False
    numbers = all(_kind(cell) == "number" for row in rows[1:] for cell in row[1:])
    return numbers and ((_are_names(names) or _counts(names)) if saved else all(map(str.isupper, names)))


def _are_names(cells: list[str]) -> bool:
    """Letters and words, or a mixture with at least one word, such as 0, 1, 2 or more."""
    kinds = set(map(_kind, cells))
    return all(cells) and (kinds == {"letter"} or "word" in kinds)


def _counts(cells: list[str]) -> bool:
    return any(cells == [str(i + start) for i in range(len(cells))] for start in (0, 1))


def _read_named(rows: Rows, saved: bool) -> Reading:
    header, index, body = _split_names(rows, saved)
    notes = []
    if header and index and sorted(header) == sorted(index) and header != index:
        if all(len(row) == len(header) for row in body):
            body = [[row[header.index(name)] for name in index] for row in body]
            notes.append("The columns were put in the order of the rows.")
    elif header and index and header != index:
        notes.append("The rows and columns have different names; they were matched by position.")
    names = index if index and not (header and _counts(index)) else header
    try:
        reading = read_cells(body)
    except (ShapeError, AmbiguousError):
        raise
    except MatpowError as error:
        raise _NamedBodyError(str(error)) from None
    if not (header and index):
        notes.append(f"The first {'row' if header else 'column'} was taken as the names of the states.")
    if not (header and index) and reading.matrix.free_symbols and "word" not in map(_kind, names):
        raise ShapeError("The table is not square.")
    return named(reading, names).noting(*notes)


def _split_names(rows: Rows, saved: bool) -> tuple[list[str], list[str], Rows]:
    """The header, the index and the body; either of the first two may be missing."""
    if len(rows) < 2:
        raise ShapeError("The table is not square.")
    if len(rows) == len(rows[0]) + 1 > 3 and rows[1][0] and not any(rows[1][1:]):  # pandas names its index here.
        rows = [rows[0], *rows[2:]]
    if rows[-1][0].lower() in TOTALS:
        rows = rows[:-1]
    if rows[0][-1].lower() in TOTALS:
        rows = [row[:-1] or [""] for row in rows]
    top, side, size = rows[0], [row[0] for row in rows[1:]], len(rows) - 1
    inner = [row[1:] for row in rows[1:]]
    if size and len(rows[-1]) == size + 1 and len(top) in (size, size + 1):
        header, corner = top[-size:], top[:-size]
        agree = all(header) and sorted(header) == sorted(side)
        worded = _are_names(header) and (_are_names(side) or _counts(side))
        cornered = corner == [""] or (size > 1 and (not corner or _kind(corner[0]) in ("word", "letter")))
        if cornered and (agree or worded or (_counts(header) and _are_names(side))):
            return header, side, inner
    if len(top) == size > 1 and (_are_names(top) or (saved and top[0] == "0" and _counts(top))):
        return top, [], rows[1:]
    if len(top) == len(rows) + 1 > 2 and _are_names([top[0], *side]):
        return [], [top[0], *side], [top[1:], *inner]
    raise ShapeError("The table is not square.")


def named(reading: Reading, names: Iterable[object]) -> Reading:
    labels = tuple(state_name(str(name)) for name in names)
    if len(labels) != reading.matrix.rows:
        raise MatpowError(f"There are {len(labels)} state names for {reading.matrix.rows} states.")
    for number, label in enumerate(labels, 1):
        if not label or labels.count(label) > 1:
            raise MatpowError(f"State {number} needs a name of its own, not {excerpt(label)}.")
    return replace(reading, labels=labels)
