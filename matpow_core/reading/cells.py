"""What a cell of a table looks like, before anything is known of its place."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache

from matpow_core.errors import MatpowError
from matpow_core.reading.characters import DOTS, plain_maths
from matpow_core.reading.expression import read_entry
from matpow_core.reading.tokens import DATE, NOT_NUMBERS

MISSING = {*NOT_NUMBERS, "na", "n/a", "<na>", "missing", "?", "-", "–", "—"}


class Kind(Enum):
    BLANK = auto()
    NUMBER = auto()
    LETTER = auto()  # A parameter, or a short name.
    FORMULA = auto()
    WORD = auto()
    SPOILT = auto()  # Once a number: a date, or a spreadsheet's formula or error.
    OTHER = auto()


@lru_cache(maxsize=4096)
def kind(cell: str) -> Kind:
    if not cell:
        return Kind.BLANK
    if DATE.match(cell) or re.fullmatch(r"=.+|#[A-Z/0]+[!?]?|#{3,}", cell):
        return Kind.SPOILT
    if cell in DOTS or re.fullmatch(r"[-+0-9.,/% ]+", plain_maths(cell)):
        return Kind.NUMBER
    try:
        return Kind.LETTER if read_entry(cell).is_Symbol or cell.isalpha() else Kind.FORMULA
    except MatpowError:
        return Kind.WORD if re.search(r"[^\W\d]", cell) else Kind.OTHER


def is_name(cell: str) -> bool:
    return kind(cell) in (Kind.LETTER, Kind.WORD)


def is_lost_value(cell: str) -> bool:
    """It stands where a number once did, or should."""
    return kind(cell) is Kind.SPOILT or cell.lower() in MISSING


def is_value(cell: str) -> bool:
    return kind(cell) in (Kind.NUMBER, Kind.FORMULA) or is_lost_value(cell)


def is_whole(cell: str) -> bool:
    return re.fullmatch(r"-?[0-9]{1,9}(\.0)?", cell) is not None


def are_numbers(rows: Sequence[Sequence[str]]) -> bool:
    return all(kind(cell) is Kind.NUMBER for row in rows for cell in row)


def is_header(row: Sequence[str]) -> bool:
    """Several names, all different."""
    return len(set(row)) == len(row) > 1 and all(map(is_name, row))


def are_counts(cells: Sequence[str]) -> bool:
    """0, 1, 2, … or 1, 2, 3, …"""
    return any(list(cells) == [str(i + start) for i in range(len(cells))] for start in (0, 1))


def are_names(cells: Sequence[str]) -> bool:
    """Letters, or a list with at least one word, such as 0, 1, 2 or more."""
    kinds = set(map(kind, cells))
    if kinds & {Kind.BLANK, Kind.SPOILT} or any(re.search(r"\^|=$|ⁿ", cell) for cell in cells):
        return False
    numbers = [cell for cell in cells if kind(cell) is Kind.NUMBER]
    fractions = [cell for cell in numbers if not re.fullmatch(r"-?[0-9]+(\+|[-–][0-9]+)?", cell)]
    return kinds == {Kind.LETTER} or (Kind.WORD in kinds and not fractions)


def sums_to(total: str, parts: Sequence[str]) -> bool:
    """Whether the cells add up to the total, as far as their rounding lets one tell."""
    try:
        whole, *values = (float(read_entry(cell.replace(",", "."))) for cell in (total, *parts))
    except (MatpowError, TypeError):
        return False
    return abs(whole - sum(values)) <= abs(whole) / 50
