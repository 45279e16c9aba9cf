"""Lists as programs write them: [1, 2], {1, 2}, (1, 2) or R's c(1, 2), and lists of such lists."""

import re

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.reading.splitting import closing, split_outside, split_spaces
from matpow_core.reading.square import Rows, transposed

COMPLEX_PADDING = re.compile(r"(?<=[0-9.]) +(?=[-+][0-9.e+-]+j)(?![-+][0-9.]+[-+])")  # The gap in NumPy's 1.  +2.j
QUOTED_CELL = re.compile(r"""^(['"])(.*)\1$""")
JSON_ESCAPE = re.compile(r"\\u([0-9A-Fa-f]{4})|\\\\")
REPEATED = re.compile(r"rep\(([^,]+), *(?:times *= *)?([0-9]{1,3})\)")  # R's rep(0, 3)
CONTINUATION = re.compile(r"\.\.\. *\n")  # MATLAB's way to break a long line


def inside(text: str) -> str | None:
    """Returns what is between the brackets, if the whole text is one list; otherwise None."""
    text = text.strip()
    text = re.sub(r"^c ?(?=\()", "", text)
    is_list = text.startswith(("(", "[", "{")) and closing(text, 0) == len(text) - 1
    return text[1:-1] if is_list else None


def items(text: str) -> list[str]:
    """Splits the text at its commas. A last comma adds none."""
    parts = [part.strip() for part in split_outside(text, ",")]
    return parts if parts[-1] else parts[:-1]


def vector(text: str) -> list[str] | None:
    """Returns the items of a list, or of R's 1:4, rep(0, 3) or c(1, 2)/3; None for any other text.

    >>> vector("c(1, rep(0, 2))/4")
    ['(1)/4', '(0)/4', '(0)/4']
    """
    if span := re.fullmatch(r"\(?([0-9]{1,3}):([0-9]{1,3})\)?", text):
        return [str(i) for i in range(int(span[1]), int(span[2]) + 1)]
    if repeated := REPEATED.fullmatch(text):
        return [repeated[1]] * int(repeated[2])
    if (contents := inside(text)) is not None:
        cells = []
        for item in items(contents):
            cells += (is_from_r(item) and vector(item)) or [item]  # R joins the vectors within a vector.
            if len(cells) > limits.SIZE**2:
                raise MatpowError(f"The matrix is too large: the limit is {limits.SIZE}×{limits.SIZE}.")
        return cells
    return _scaled_vector(text)


def _scaled_vector(text: str) -> list[str] | None:
    """Returns the items of one vector with a factor before it, or with factors and divisors after it."""
    parts = [part.strip() for part in split_outside(text.removeprefix("-"), "*/")]
    vectors = [part for part in parts if is_from_r(part)]
    if len(vectors) != 1 or vectors[0] == text or any(len(split_outside(part, "+-")) > 1 for part in parts):
        return None
    before, _, after = text.partition(vectors[0])
    cells = vector(vectors[0])
    return [f"{before}({cell}){after}" for cell in cells] if cells else None


def is_from_r(text: str) -> bool:
    """Says whether the text has one of R's ways to write a vector."""
    return re.search(r"\b(?:c ?|rep)\(|^\(?[0-9]+:[0-9]", text) is not None


def list_rows(code: str) -> Rows | str:
    """Returns the rows of a list of lists. Any other list gives the text within it, which is still to be split.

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
    return list(map(_unquoted, cells))


def _unquoted(cell: str) -> str:
    r"""Takes a cell out of its quotes, with JSON's \u221a and doubled backslashes. A single one is LaTeX's."""
    if not (quoted := QUOTED_CELL.fullmatch(cell)):
        return cell
    return JSON_ESCAPE.sub(lambda found: chr(int(found[1], 16)) if found[1] else "\\", quoted[2])


def maple_rows(text: str) -> Rows | None:
    """Returns the rows of Maple's <1, 2; 3, 4>, <<1 | 2>, <3 | 4>> or <<1, 3> | <2, 4>>; None for any other text."""
    if not (found := re.fullmatch(r"(?s)<\s*(?:<(.*)>|([^<>]*))\s*>", text)):
        return None
    lines = re.split(r">\s*[,|]\s*<|;", found[1] or found[2] or "")
    cells = [[cell.strip() for cell in split_outside(line, ",|")] for line in lines]
    return transposed(cells) if re.search(r">\s*\|", text) else cells


def rows_side_by_side(text: str) -> Rows | None:
    """Returns the rows of (1, 2), (3, 4) or [1 2] [3 4]; None unless each bracket has several entries."""
    if not text.startswith(("(", "[", "{", "c(")):
        return None
    parts = split_outside(text.removesuffix(".").replace("][", "] ["), ",; \n\t")
    rows = [inside(part) for part in parts if part.strip() not in ("", "and")]
    cells = [_cells(row or "", size=len(rows)) for row in rows]
    is_list_of_rows = len(rows) > 1 and all(len(row) > 1 for row in cells)
    return cells if is_list_of_rows and not any(";" in (row or "") for row in rows) else None
