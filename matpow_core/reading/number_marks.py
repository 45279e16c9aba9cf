"""Marks within numbers: 1,500 may be one and a half or fifteen hundred, so each meaning is tried."""

import re
from collections.abc import Iterator

from matpow_core import limits

COMMA_IN_NUMBER = re.compile("(?<=[0-9]),(?=[0-9])")
SEPARATING_COMMA = re.compile(
    r"(Rational|Fraction|root|complex)\("  # Rational(1,2)
    r"|^[\[{].*,"  # [1,2]
    r"|,.*\)\s*\(.*,"  # (1,2) (3,4)
)
RAISED_POINT = re.compile(r"^([-−]?[0-9]+)·([0-9]+)$")  # 0·5


def number_styles(rows: list[list[str]]) -> Iterator[tuple[list[list[str]], list[str]]]:
    """The cells respelt with a decimal point, once for each thing that their commas could mean, with any note on it.

    >>> [cells for cells, notes in number_styles([["1,500"]])]
    [[['1.500']], [['1500']]]
    """
    rows = [list(map(_without_rare_marks, row)) for row in rows]
    cells = (cell for row in rows for cell in row if len(cell) <= 2 * limits.ENTRY_LENGTH)  # A longer one is refused.
    if not any(COMMA_IN_NUMBER.search(cell) and not SEPARATING_COMMA.search(cell) for cell in cells):
        yield rows, []
        return
    ungrouped = [[_without_thousands(cell, marks=". ") for cell in row] for row in rows]
    if not any("." in cell for row in ungrouped for cell in row):
        with_points = [[COMMA_IN_NUMBER.sub(".", cell) for cell in row] for row in ungrouped]
        yield with_points, ["Commas were read as decimal points."]
    without_commas = [[_without_thousands(cell, marks=",") for cell in row] for row in rows]
    yield without_commas, ["Commas were read as thousands marks."]


def _without_rare_marks(cell: str) -> str:
    """LaTeX's 0{,}5, the Swiss 1'500 and the British 0·5 become 0,5 and 1500 and 0.5."""
    cell = cell.strip().replace("{,}", ",")
    return RAISED_POINT.sub(r"\1.\2", _without_thousands(cell, marks="'’"))


def _without_thousands(cell: str, marks: str) -> str:
    """1,234,567 becomes 1234567. A mark goes only if it stands between groups of three digits."""
    grouped_number = rf"(?<![0-9.,])[1-9][0-9]{{0,2}}(?:[{marks}][0-9]{{3}})+(?![0-9])"
    return re.sub(grouped_number, lambda found: re.sub(f"[{marks}]", "", found[0]), cell)
