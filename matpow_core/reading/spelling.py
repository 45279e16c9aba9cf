"""How we write a matrix as text, and text in a link. Nothing here needs SymPy.

The compact spelling is "z:" and then the zlib-compressed UTF-8 in URL-safe base64 without padding.
"""

import base64
import re
import zlib
from collections.abc import Sequence
from typing import TYPE_CHECKING

from matpow_core import limits
from matpow_core.errors import MatpowError

if TYPE_CHECKING:
    from sympy import ImmutableMatrix

PREFIX = "z:"
LONGEST_UNPACKED = 300
SIMPLE_CELL = re.compile(r"-?[\w.]+([-+*/^][\w.]+)*%?")  # -0.5, 1-p or 25%: no spaces, commas or brackets


def spelt(matrix: "ImmutableMatrix") -> list[list[str]]:
    """Writes the cells of a matrix that was worked out, and not typed."""
    return [[str(x).replace("**", "^") for x in row] for row in matrix.tolist()]


def as_text(cells: Sequence[Sequence[str]], letter: str = "", exponent: int | None = None) -> str:
    r"""Writes cells as text with just one reading, in which a bad cell keeps its row and column.

    `letter` names the matrix.

    >>> as_text([["1-p", "p"], ["0", "1"]])
    '1-p p\n0 1'
    >>> as_text([["1 - p", "p"], ["0", "1"]])
    '[[1 - p, p],\n [0, 1]]'
    >>> as_text([["2"]], "A", 10)
    'A =\n2\nFind A^10'
    """
    if exponent is not None:
        return f"{as_text(cells, letter)}\nFind {letter or 'P'}^{exponent}"
    if letter:
        return f"{letter} =\n{as_text(cells)}"
    are_simple = all(SIMPLE_CELL.fullmatch(cell) for row in cells for cell in row)
    if are_simple and not any(cell.isupper() for cell in cells[0]):  # Capitals in the top row might pass for names.
        return "\n".join(" ".join(row) for row in cells)
    return "[" + ",\n ".join(map(_as_list, cells)) + "]"


def _as_list(row: Sequence[str]) -> str:
    items = ", ".join(f"({cell})" if "," in cell else cell for cell in row)
    return f"[{items}]" if row[-1] else f"[{items},]"  # Without that comma an empty last cell would be lost.


def packed(text: str) -> str:
    """Writes the text in the compact spelling."""
    compressed = zlib.compress(text.encode(errors="replace"), level=9)
    return PREFIX + base64.urlsafe_b64encode(compressed).decode().rstrip("=")


def for_link(text: str) -> str:
    """Writes the text as it goes into a link: packed if it is long or would pass for packed, or else readable."""
    return packed(text) if len(text) > LONGEST_UNPACKED or text.startswith(PREFIX) else text


def unpacked(value: str) -> str:
    """Returns the text that `packed` or `for_link` was given."""
    if not value.startswith(PREFIX):
        return value
    try:
        compressed = base64.urlsafe_b64decode(value.removeprefix(PREFIX) + "==")
        inflater = zlib.decompressobj()
        data = inflater.decompress(compressed, max_length=4 * limits.TEXT_LENGTH)  # A character is up to 4 bytes.
        if inflater.eof:
            return data.decode()
    except (ValueError, zlib.error):
        pass
    raise MatpowError("This link is damaged, cut short or too long. Ask for it again, or type the matrix.")
