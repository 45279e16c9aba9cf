"""Splitting text at commas or spaces without cutting an entry in two."""

import re

from matpow_core import limits
from matpow_core.errors import MatpowError

OPERATOR = "-+*/^−–—×·⋅÷"
BARE_FUNCTION = re.compile(r"((cos|sin|tan)(\^[0-9]|²)?|sqrt|exp|ln|log|√)$")


def split_outside(text: str, separators: str) -> list[str]:
    """Splits at separators that are in no bracket."""
    pieces, start, depth = [], 0, 0
    for found in re.finditer(f"[][(){{}}{re.escape(separators)}]", text):
        depth = max(0, depth + (found[0] in "([{") - (found[0] in ")]}"))
        if not depth and found[0] in separators:
            pieces.append(text[start : found.start()])
            start = found.end()
    return [*pieces, text[start:]]


def split_spaces(line: str) -> list[str]:
    """`1 - p` is one cell and `1 -p` two, as in MATLAB."""
    cells: list[str] = []
    for word in filter(None, split_outside(line, " \t")):
        before = cells[-1] if cells else ""
        continues = word in OPERATOR or word[0] in "*/^×·⋅÷" or word in ("%", "°")
        if before and (continues or before[-1] in OPERATOR or BARE_FUNCTION.search(before[-9:])):
            cells[-1] += " " + word
        else:
            cells.append(word)
    return cells


def closing(text: str, start: int) -> int:
    """The place of the bracket that closes the one at `start`, or −1."""
    depth = 0
    for found in re.finditer(r"[][(){}]", text[start:]):
        depth += 1 if found[0] in "([{" else -1
        if depth > limits.NESTING + 3:
            raise MatpowError(f"The brackets are nested too deeply: the limit is {limits.NESTING} levels.")
        if not depth:
            return start + found.start()
    return -1
