"""How we write a matrix as text, and text in a link. Nothing here needs SymPy.

The compact spelling is "z:" and then the zlib-compressed UTF-8 in URL-safe base64 without padding.
"""

import base64
import re
import zlib
from collections.abc import Sequence

from matpow_core import limits
from matpow_core.errors import MatpowError

PREFIX = "z:"
SHORT = 300


def as_text(cells: Sequence[Sequence[str]]) -> str:
    """Cells as text with just one reading, in which a bad cell keeps its row and column."""
    if all(re.fullmatch(r"-?[\w.]+([-+*/^][\w.]+)*%?", cell) for row in cells for cell in row) and not _like_names(
        cells
    ):
        return "\n".join(" ".join(row) for row in cells)
    rows = (", ".join(f"({cell})" if "," in cell else cell for cell in row) + "," * (not row[-1]) for row in cells)
    return "[[" + "],\n [".join(rows) + "]]"


def _like_names(cells: Sequence[Sequence[str]]) -> bool:
    return any(cell.isupper() for cell in cells[0])


def packed(text: str) -> str:
    return PREFIX + base64.urlsafe_b64encode(zlib.compress(text.encode(errors="replace"), 9)).decode().rstrip("=")


def for_link(text: str) -> str:
    """Short text stays readable."""
    return packed(text) if len(text) > SHORT or text.startswith(PREFIX) else text


def unpacked(value: str) -> str:
    if not value.startswith(PREFIX):
        return value
    try:
        inflater = zlib.decompressobj()
        data = inflater.decompress(base64.urlsafe_b64decode(value[len(PREFIX) :] + "=="), 4 * limits.TEXT_LENGTH)
        if inflater.eof:
            return data.decode()
    except (ValueError, zlib.error):
        pass
    raise MatpowError("This link is damaged, cut short or too long. Ask for it again, or type the matrix.")
