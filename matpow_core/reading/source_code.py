"""Matrices as they are written in LaTeX and in programs, turned into rows of cells."""

import re
from math import isqrt

from matpow_core import limits
from matpow_core.errors import MatpowError, excerpt
from matpow_core.reading.delimited import split_outside, split_spaces
from matpow_core.reading.table import Rows

CALL = re.compile(
    r"(?:\w+\.)?(?:(?:Immutable|Mutable)?(?:Dense)?Matrix|matrix|mat|(?:as)?array|tensor|DataFrame|[rc]bind"
    r"|sym|MatrixForm)\s*(?=[(\[])"
)
ENVIRONMENT = re.compile(r"\\begin\{([pbB]?(?:small)?matrix\*?|array|tabular)\}(.*?)\\end\{\1\}", re.DOTALL)
DECORATION = (
    r"\\(?:begin|end)\{(?:equation|eqnarray|align|displaymath)\*?\}|\\(?:left|right|[bB]igg?[lr]?)\s*[()\[\]]"
    r"|\\[\[\]()]|\\[,;! ]|[$&]|\\label\{[^{}]*\}|\\displaystyle|\\mathsf|\\mathrm"
)
RING = re.compile(r"[A-Z]{2,3}|QQbar|float|int|complex|(?:dtype|ring|sparse|base_ring)\s*=.*", re.DOTALL)


def latex_rows(text: str) -> tuple[str, Rows, str] | None:
    """What stands before the matrix, its rows, and what stands after; None if it is not LaTeX."""
    if bare := re.fullmatch(r"(?s)\s*(?:\\pmatrix\{(.*)\}|\(?■\((.*?)\)\)?|([^{}&]*&[^{}\\]*\\\\[^{}]*))\s*", text):
        rows = (bare[1] or bare[2] or bare[3] or "").replace("@", r"\\")  # Plain TeX, Word, or the inside alone.
        text = rf"\begin{{matrix}}{rows}\end{{matrix}}"
    if r"\begin{vmatrix}" in text:
        raise MatpowError("vmatrix is a determinant. Use pmatrix or bmatrix for a matrix.")
    if text.count(r"\begin") > limits.NESTING:
        raise MatpowError("There are too many LaTeX environments; paste one matrix.")
    # A % right after a digit is a percentage whose backslash was forgotten, not a comment.
    found = r"\end{" in text and ENVIRONMENT.search(text := re.sub(r"(?<![\\0-9])%.*", "", text))
    if not found:
        return None
    columns = r"^\s*\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\}" if found[1] in ("array", "tabular") else r"^\[[lcr]\]"
    body = re.sub(r"\\hline|\\(?:top|mid|bottom)rule", "", re.sub(columns, "", found[2]))
    lines = re.split(r"\\\\(?:\[[-0-9. ]+[a-z]{2}\])?|\\cr(?![a-z])", body)
    before, after = (re.sub(DECORATION, "", part).strip() for part in (text[: found.start()], text[found.end() :]))
    if before.count("{") > before.count("}"):  # Wikipedia wraps everything in braces.
        before, after = before.rstrip("{"), after.strip("}.,")
    if before[-1:] + after[:1] in ("()", "[]"):
        before, after = before[:-1], after[1:]
    return before.rpartition("=")[2], [line.split("&") for line in lines if line.strip()], after.rstrip(".,")


def bracketed(text: str) -> tuple[str, str, str] | None:
    """The text before a call or a list, the call or list itself, and the text after it."""
    found = CALL.search(text) or re.search(r"(?<![\w\\^}\]])(?=[\[{])", text)
    if not found:
        found = re.match(r"(?=\()", text) if text.endswith(")") else None
        if not found or _closing(text, 0) != len(text) - 1:
            return None
    end = _closing(text, found.end())
    before, after = text[: found.start()], text[end + 1 :]
    if re.search(r"[,;\t\n]", before.strip()) or re.search(r"[;\t\n]", after.strip()) or end < 0:
        return None
    return before, text[found.start() : end + 1], after


def _closing(text: str, start: int) -> int:
    depth = 0
    for found in re.finditer(r"[][(){}]", text[start:]):
        depth += 1 if found[0] in "([{" else -1
        if depth > limits.NESTING + 3:
            raise MatpowError(f"The brackets are nested too deeply: the limit is {limits.NESTING} levels.")
        if not depth:
            return start + found.start()
    return -1


def _inside(text: str) -> str | None:
    """What is in `[…]`, `{…}`, `(…)` or R's `c(…)`, if that is the whole text."""
    text = text.strip()
    text = text[1:] if text.startswith("c(") else text
    return text[1:-1] if text[:1] in ("(", "[", "{") and _closing(text, 0) == len(text) - 1 else None


def _items(text: str) -> list[str]:
    items = [item.strip() for item in split_outside(text, ",")]
    return items[:-1] if not items[-1] else items


def _row(text: str, size: int) -> list[str]:
    """A row of a nested list. NumPy prints no commas, and pads a complex number before its sign."""
    cells = _items(text)
    if len(cells) == 1 and size > 1:
        cells = split_spaces(
            re.sub(r"(?<=[0-9.]) +(?=[-+][0-9.e+-]+j)(?![-+][0-9.]+[-+])", "", text.replace("\n", " "))
        )
    return [re.sub(r"""^(['"])(.*)\1$""", r"\2", cell) for cell in cells]


def code_rows(code: str, shape: str = "") -> Rows | str:
    """The rows of a call or a list; or text, where its inside is just delimited rows."""
    if call := CALL.match(code):
        return _call_rows(call[0].strip(), _items(code[call.end() + 1 : -1]), shape)
    inside = _inside(code) or ""
    if "," in inside and "\\" not in inside:  # A forgotten comma between rows; in LaTeX }{ is a fraction's.
        inside = inside.replace("][", "],[").replace("}{", "},{")
    rows = [_inside(part) for part in split_outside(inside, ",; \n\t") if part.strip()]
    if rows and None not in rows and (code[0] != "[" or inside.lstrip()[0] != "(" or "," in (rows[0] or "")):
        return [_row(row or "", len(rows)) for row in rows]
    return re.sub(r"\.\.\. *\n", " ", inside)


def _call_rows(name: str, arguments: list[str], shape: str) -> Rows | str:
    arguments = [argument for argument in arguments if not RING.fullmatch(argument)]
    options = {found[1]: found[2] for a in arguments if (found := re.fullmatch(r"(?s)(\w+)\s*=\s*(.*)", a))}
    plain = [argument for argument in arguments if not re.match(r"\w+\s*=", argument)]
    plain = [options.pop("data"), *plain] if "data" in options else plain
    if unknown := options.keys() - {"nrow", "ncol", "nrows", "ncols", "byrow", "nr", "nc"}:
        raise MatpowError(f"The option {excerpt(min(unknown))} is not understood; leave it out.")
    if not plain:
        return []
    if (plain[0].startswith("c(") and name.lower() == "matrix") or re.fullmatch("[0-9]+:[0-9]+", plain[0]):
        return _r_matrix(plain, options)
    lists = [argument for argument in plain if not argument.isdigit()]
    sizes = [argument for argument in plain if argument.isdigit()] + re.findall("[0-9]+", shape)
    if len(lists) == 1 and (quoted := re.fullmatch(r"""(?s)(['"])(.*)\1""", lists[0])):
        return quoted[2]
    if len(lists) == 1 and (CALL.match(lists[0]) or _inside(lists[0]) is not None):
        inner = CALL.match(lists[0])
        if (inner and CALL.search(lists[0], inner.end())) or _closing(lists[0], 0) != len(lists[0]) - 1:
            raise MatpowError(f"{excerpt(lists[0])} is not a list of rows.")
        rows = code_rows(lists[0])
        return _folded(_items(rows), sizes) if isinstance(rows, str) and sizes else rows
    if sizes or not all(map(_inside, lists)):
        raise MatpowError(f"{name}(…) needs a list of rows, such as [[1, 2], [3, 4]].")
    rows = [_items(_inside(row) or "") for row in lists]
    return transposed(rows) if name == "cbind" else rows


def _r_matrix(plain: list[str], options: dict[str, str]) -> Rows:
    if span := re.fullmatch("([0-9]{1,3}):([0-9]{1,3})", plain[0]):
        cells = [str(i) for i in range(int(span[1]), int(span[2]) + 1)]
    else:
        cells = _items(_inside(plain[0]) or "")
    by_row = options.pop("byrow", plain[3] if len(plain) > 3 else "FALSE")
    if by_row not in ("TRUE", "T", "FALSE", "F"):
        raise MatpowError(f"byrow must be TRUE or FALSE, not {excerpt(by_row)}.")
    rows = _folded(cells, [*plain[1:3], *options.values()])
    return rows if by_row[0] == "T" else transposed(rows)


def _folded(cells: list[str], sizes: list[str]) -> Rows:
    size = isqrt(len(cells))
    if not sizes or size**2 != len(cells) or {given.rstrip("L") for given in sizes} != {str(size)}:
        shape = excerpt("×".join(sizes)) if sizes else "one column"
        raise MatpowError(f"{len(cells)} entries with the shape {shape} do not make a square matrix.")
    return [cells[i * size : (i + 1) * size] for i in range(size)]


def transposed(rows: Rows) -> Rows:
    """Ragged rows are left for the shape check to report."""
    return [list(column) for column in zip(*rows)] if len(set(map(len, rows))) == 1 else rows
