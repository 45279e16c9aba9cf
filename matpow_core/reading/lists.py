"""Lists as programs write them: [1, 2], {1, 2}, (1, 2) or R's c(1, 2), and lists of such lists."""

import re

from matpow_core.reading.splitting import closing, split_outside, split_spaces
from matpow_core.reading.square import Rows

COMPLEX_PADDING = re.compile(r"(?<=[0-9.]) +(?=[-+][0-9.e+-]+j)(?![-+][0-9.]+[-+])")  # The gap in NumPy's 1.  +2.j
QUOTED_CELL = re.compile(r"""^(['"])(.*)\1$""")
CONTINUATION = re.compile(r"\.\.\. *\n")  # MATLAB's way to break a long line


def inside(text: str) -> str | None:
    """What is between the brackets, if the whole text is one list; otherwise None."""
    text = text.strip()
    if text.startswith("c("):
        text = text[1:]
    is_list = text.startswith(("(", "[", "{")) and closing(text, 0) == len(text) - 1
    return text[1:-1] if is_list else None


def items(text: str) -> list[str]:
    """The parts between commas. A last comma adds none."""
    parts = [part.strip() for part in split_outside(text, ",")]
    return parts if parts[-1] else parts[:-1]


def vector(text: str) -> list[str] | None:
    """The items of a list, or of R's 1:4; None for any other text."""
    if span := re.fullmatch("([0-9]{1,3}):([0-9]{1,3})", text):
        return [str(i) for i in range(int(span[1]), int(span[2]) + 1)]
    contents = inside(text)
    if contents is None:
        return None
    cells = []
    for item in items(contents):
        inner = vector(item) if item.startswith("c(") else None  # R joins the vectors within a vector.
        cells += inner or [item]
    return cells


def list_rows(code: str) -> Rows | str:
    """The rows of a list of lists. Any other list gives the text within it, which is still to be split.

    >>> list_rows("{{1, 2}, {3, 4}}")
    [['1', '2'], ['3', '4']]
    >>> list_rows("[1 2; 3 4]")
    '1 2; 3 4'
    """
    contents = inside(code) or ""
    if "," in contents and "\\" not in contents:  # A forgotten comma between rows; in LaTeX }{ is a fraction's.
        contents = contents.replace("][", "],[").replace("}{", "},{")
    parts = [inside(part) for part in split_outside(contents, ",; \n\t") if part.strip()]
    rows = [part for part in parts if part is not None]
    if rows and len(rows) == len(parts):
        # In [(1+p) (1-p); …] the round brackets hold entries, and not rows.
        are_entries = code.startswith("[") and contents.lstrip().startswith("(") and "," not in rows[0]
        if not are_entries:
            return [_cells(row, size=len(rows)) for row in rows]
    return CONTINUATION.sub(" ", contents)


def _cells(row: str, size: int) -> list[str]:
    cells = items(row)
    if len(cells) == 1 and size > 1:  # NumPy prints no commas.
        cells = split_spaces(COMPLEX_PADDING.sub("", row.replace("\n", " ")))
    return [QUOTED_CELL.sub(r"\2", cell) for cell in cells]
