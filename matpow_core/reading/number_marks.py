"""Marks within numbers: 1,500 may be one and a half or fifteen hundred, so each meaning is tried."""

import re
from collections.abc import Iterator

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.words import excerpt

COMMA_IN_NUMBER = re.compile("(?<=[0-9]),(?=[0-9])")
SEPARATING_COMMA = re.compile(
    r"(Rational|Fraction|root|complex)\("  # Rational(1,2)
    r"|^[\[{].*,"  # [1,2]
    r"|,.*\)\s*\(.*,"  # (1,2) (3,4)
)
RAISED_POINT = re.compile(r"^([-−]?[0-9]+)·([0-9]+)$")  # 0·5
# 1,000 or LaTeX's 1{,}000; but not the 1,100 of the dictionary {0: 1,100: 2}.
THOUSANDS = re.compile(r"(?<![0-9.])(?<![0-9],)[1-9][0-9]{0,2}(?:,[0-9]{3}|\{,\}000)+(?![0-9]|,[0-9]| *:)")
THOUSANDS_NOTE = "Commas were read as thousands marks."


def number_styles(rows: list[list[str]]) -> Iterator[tuple[list[list[str]], list[str]]]:
    """Yields the cells respelt with a decimal point, once for each meaning of their commas, with any note on it.

    >>> [cells for cells, notes in number_styles([["1,500"]])]
    [[['1.500']], [['1500']]]
    """
    rows = [list(map(_without_rare_marks, row)) for row in rows]
    cells = (cell for row in rows for cell in row if len(cell) <= 2 * limits.ENTRY_LENGTH)  # A longer one is refused.
    if not any(COMMA_IN_NUMBER.search(cell) and not SEPARATING_COMMA.search(cell) for cell in cells):
        yield rows, []
        return
    joined = [[_without_thousands(cell, marks=". ") for cell in row] for row in rows]
    if not any("." in cell for row in joined for cell in row):
        with_points = [[COMMA_IN_NUMBER.sub(".", cell) for cell in row] for row in joined]
        yield with_points, ["Commas were read as decimal points."]
    without_commas = [[_without_thousands(cell, marks=",") for cell in row] for row in rows]
    yield without_commas, [THOUSANDS_NOTE]


def ungrouped(formula: str, notes: list[str]) -> str:
    """Returns the formula with 1000 for 1,000. A number such as 1,025, which may well be a decimal, is refused.

    >>> ungrouped("2a + 1,500", notes=[])
    '2a + 1500'
    """

    def plain(found: re.Match[str]) -> str:
        if re.search(r"(?:Rational|Fraction|root|complex|binomial)\([^(),]*$", formula[: found.start()]):
            return found[0]
        number = re.sub("[{,}]", "", found[0])
        if found[0].count(",") == 1 and not number.endswith("0") and not re.search(r"[0-9]\.[0-9]", formula):
            decimal = found[0].replace(",", ".")
            raise MatpowError(f"{excerpt(found[0])} could be {number} or {decimal}. Write the one that you mean.")
        notes.append(THOUSANDS_NOTE)
        return number

    return THOUSANDS.sub(plain, formula)


def _without_rare_marks(cell: str) -> str:
    """Rewrites LaTeX's 0{,}5, the Swiss 1'500 and the British 0·5 as 0,5 and 1500 and 0.5."""
    cell = cell.strip().replace("{,}", ",")
    return RAISED_POINT.sub(r"\1.\2", _without_thousands(cell, marks="'’"))


def _without_thousands(cell: str, marks: str) -> str:
    """Rewrites 1,234,567 as 1234567. A mark goes only if it stands between groups of three digits."""
    grouped_number = rf"(?<![0-9.,])[1-9][0-9]{{0,2}}(?:[{marks}][0-9]{{3}})+(?![0-9])"
    return re.sub(grouped_number, lambda found: re.sub(f"[{marks}]", "", found[0]), cell)
