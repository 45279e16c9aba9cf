"""Splitting text at commas or spaces without cutting an entry in two."""

import re

from matpow_core import limits
from matpow_core.errors import MatpowError

OPERATORS = "-+*/^−–—×·⋅÷"
INFIX_OPERATORS = "*/^×·⋅÷"  # Unlike + and -, these cannot begin an entry.
BARE_FUNCTION = re.compile(r"((cos|sin|tan)(\^[0-9]|²)?|sqrt|exp|ln|log|√)$")  # cos or sin^2, with no argument yet


def split_outside(text: str, separators: str) -> list[str]:
    """Splits at each of the `separators` that is in no bracket.

    >>> split_outside("1,root(8,3);2", ",;")
    ['1', 'root(8,3)', '2']
    """
    pieces = []
    start = depth = 0
    for found in re.finditer(f"[][(){{}}{re.escape(separators)}]", text):
        if found[0] in "([{":
            depth += 1
        elif found[0] in ")]}":
            depth = max(0, depth - 1)
        if depth == 0 and found[0] in separators:
            pieces.append(text[start : found.start()])
            start = found.end()
    return [*pieces, text[start:]]


def split_spaces(line: str) -> list[str]:
    """Splits at the spaces between entries, as MATLAB does.

    >>> split_spaces("1 - p  1 -p  cos t")
    ['1 - p', '1', '-p', 'cos t']
    """
    cells: list[str] = []
    for word in filter(None, split_outside(line, " \t")):
        if cells and (_cannot_begin(word) or _is_unfinished(cells[-1])):
            cells[-1] += " " + word
        else:
            cells.append(word)
    return cells


def _cannot_begin(word: str) -> bool:
    return word in OPERATORS or word[0] in INFIX_OPERATORS or word in ("%", "°")


def _is_unfinished(cell: str) -> bool:
    ending = cell[-9:]  # Searching all of a long cell after each word would be slow.
    return cell[-1] in OPERATORS or BARE_FUNCTION.search(ending) is not None


def closing(text: str, start: int) -> int:
    """Finds the position of the bracket that closes the first one from `start` on, or −1 if none does."""
    depth = 0
    for found in re.finditer(r"[][(){}]", text[start:]):
        depth += 1 if found[0] in "([{" else -1
        if depth > limits.NESTING + 3:  # A call, its list and a row may stand around an entry.
            raise MatpowError(f"The brackets are nested too deeply: the limit is {limits.NESTING} levels.")
        if depth == 0:
            return start + found.start()
    return -1
