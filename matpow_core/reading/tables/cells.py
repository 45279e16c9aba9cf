"""What a cell of a table looks like, before anything is known of its place."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache

from matpow_core.errors import MatpowError
from matpow_core.reading.formulas.characters import DOTS, plain_maths
from matpow_core.reading.formulas.expression import read_entry
from matpow_core.reading.formulas.tokens import DATE, NOT_NUMBERS

MISSING = {*NOT_NUMBERS, "na", "n/a", "<na>", "missing", "?", "-", "–", "—"}
FORMULA_OR_ERROR = re.compile(r"=.+|#[A-Z/0]+[!?]?|#{3,}")  # A spreadsheet's =1-B2, #DIV/0! or ####
WHOLE_OR_RANGE = re.compile(r"-?[0-9]+(\+|[-–][0-9]+)?")  # 3, 5+ or 0-4, any of which may name a state


class Kind(Enum):
    """The kind of thing that a cell holds."""

    BLANK = auto()
    NUMBER = auto()
    LETTER = auto()  # A parameter, or a short name.
    FORMULA = auto()  # Any other valid entry, such as 1-p.
    WORD = auto()  # It has letters, and is no valid entry.
    SPOILT = auto()  # Once a number: a date, or a spreadsheet's formula or error.
    OTHER = auto()


@lru_cache(maxsize=4096)
def kind(cell: str) -> Kind:
    """Says what the cell holds, judged by itself.

    >>> [kind(cell).name for cell in ("1/2", "p", "1-p", "Sunny", "02-Jan")]
    ['NUMBER', 'LETTER', 'FORMULA', 'WORD', 'SPOILT']
    """
    if not cell:
        return Kind.BLANK
    if DATE.match(cell) or FORMULA_OR_ERROR.fullmatch(cell):
        return Kind.SPOILT
    if cell in DOTS or re.fullmatch(r"[-+0-9.,/% ]+", plain_maths(cell)):
        return Kind.NUMBER
    try:
        return Kind.LETTER if read_entry(cell).is_Symbol or cell.isalpha() else Kind.FORMULA
    except MatpowError:
        return Kind.WORD if re.search(r"[^\W\d]", cell) else Kind.OTHER


def is_name(cell: str) -> bool:
    """Says whether the cell is a letter or a word."""
    return kind(cell) in (Kind.LETTER, Kind.WORD)


def is_lost_value(cell: str) -> bool:
    """Says whether the cell stands where a number should, as a date or n/a does."""
    return kind(cell) is Kind.SPOILT or cell.lower() in MISSING


def is_value(cell: str) -> bool:
    """Says whether the cell is data: a number, a formula, or what is left of one."""
    return kind(cell) in (Kind.NUMBER, Kind.FORMULA) or is_lost_value(cell)


def is_whole(cell: str) -> bool:
    """Says whether the cell is a whole number, written as 3 or as 3.0."""
    return re.fullmatch(r"-?[0-9]{1,9}(\.0)?", cell) is not None


def are_numbers(rows: Sequence[Sequence[str]]) -> bool:
    return all(kind(cell) is Kind.NUMBER for row in rows for cell in row)


def is_header(row: Sequence[str]) -> bool:
    """Says whether the row is several names, all different."""
    return len(set(row)) == len(row) > 1 and all(map(is_name, row))


def are_counts(cells: Sequence[str]) -> bool:
    """Says whether the cells run 0, 1, 2, … or 1, 2, 3, …."""
    return any(list(cells) == [str(i + start) for i in range(len(cells))] for start in (0, 1))


def are_default_names(cells: Sequence[str]) -> bool:
    """Says whether the cells run 0, 1, 2, …, which is how pandas names rows and columns by itself."""
    return list(cells) == [str(i) for i in range(len(cells))]


def are_names(cells: Sequence[str]) -> bool:
    """Says whether the cells could name states: all letters, or with a word among them, such as “2 or more”."""
    kinds = set(map(kind, cells))
    has_power_or_equation = any(re.search(r"\^|=$|ⁿ", cell) for cell in cells)  # As in a line that begins P^n =.
    if cells and re.fullmatch("#+|%+", cells[0]):  # It begins a comment.
        return False
    if kinds & {Kind.BLANK, Kind.SPOILT} or has_power_or_equation:
        return False
    has_fractions = any(kind(cell) is Kind.NUMBER and not WHOLE_OR_RANGE.fullmatch(cell) for cell in cells)
    return kinds == {Kind.LETTER} or (Kind.WORD in kinds and not has_fractions)


def sums_to(total: str, parts: Sequence[str]) -> bool:
    """Says whether the cells add up to the total within 2%, which allows for their rounding."""
    try:
        whole, *values = (float(read_entry(cell.replace(",", "."))) for cell in (total, *parts))
    except (MatpowError, TypeError):
        return False
    return abs(whole - sum(values)) <= abs(whole) / 50
