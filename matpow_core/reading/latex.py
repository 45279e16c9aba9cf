"""Matrices in LaTeX, plain TeX and Word's equations, turned into rows of cells."""

import re

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.reading.splitting import closing, split_outside
from matpow_core.reading.square import Rows

ENVIRONMENT = re.compile(r"\\begin\{([pbB]?(?:small)?matrix\*?|array|tabular|blockarray)\}(.*?)\\end\{\1\}", re.DOTALL)
COMMAND = re.compile(r"\\(?:[pb]|k?border)?matrix\s*(?=[{(])|[■⒨ⓢ][0-9]*(?=\()")  # Plain TeX's, and Word's.
DETERMINANT = re.compile(r"\\begin\{vmatrix\}|⒱|\|\s*(?:■|\\matrix|\\begin\{(?:array|matrix)\})")
SIZES = (
    r"\\(?:tiny|small|scriptsize|footnotesize|normalsize|[lL]arge|LARGE|[hH]uge|(?:display|text|(?:script)+)style"
    r"|boldmath|bf|rm|it|sf)(?![A-Za-z])|\\(?:noalign|color)\s*\{[^{}]*\}"
)
STYLES = (
    r"\\(?:math(?:bf|it|sf|tt|rm|cal)|text(?:bf|it|sf|tt|rm|color\{\w+\})?|boldsymbol|bm|pmb|boxed|[hm]box)(?![A-Za-z])"
)
DECORATION = (
    r"\\(?:begin|end)\{(?:equation|eqnarray|align|displaymath)\*?\}|\\[\[\]()]|\\[,;! ]|[$&~]|\\label\{[^{}]*\}"
    r"|\\q?quad|\\math(?:sf|rm)"
)
FENCE = r"\\(?:left|right|[bB]igg?[lr]?)\s*(?:\\[{}]|\\[lr](?:brack|group)|[()\[\].])"


def as_latex(text: str) -> str:
    """The text with each matrix of plain TeX or Word as a LaTeX environment, and without comments or sizes."""
    if inside := re.fullmatch(r"(?s)\s*([^{}&]*&[^{}\\]*\\\\[^{}]*)\s*", text):
        text = rf"\begin{{matrix}}{inside[1]}\end{{matrix}}"
    if DETERMINANT.search(text):
        raise MatpowError("Between bars, as in vmatrix, it is a determinant. Use pmatrix or bmatrix for a matrix.")
    if text.count(r"\begin") + len(COMMAND.findall(text)) > limits.NESTING:
        raise MatpowError("There are too many LaTeX environments; paste one matrix.")
    for found in reversed(list(COMMAND.finditer(text))):
        if (end := closing(text, found.end())) > 0:
            rows = text[found.end() + 1 : end].replace("@", r"\\")
            text = rf"{text[: found.start()]}\begin{{matrix}}{rows}\end{{matrix}}{text[end + 1 :]}"
    if r"\end{" not in text:
        return text
    # A % right after a digit is a percentage whose backslash was forgotten, not a comment.
    return re.sub(SIZES, " ", re.sub(r"(?<![\\0-9])%.*", "", text))


def undecorated(text: str) -> str:
    """What stands beside a matrix, without dollars and spacing, and with plain brackets for sized ones."""

    def bracket(found: re.Match[str]) -> str:
        return "" if found[0][-1] == "." else ")" if re.search(r"[])}]$|\\r(brack|group)", found[0]) else "("

    return re.sub(DECORATION, "", re.sub(FENCE, bracket, text)).strip()


def latex_rows(text: str) -> tuple[str, Rows, str] | None:
    """What stands before the matrix, its rows, and what stands after; None if it is not LaTeX."""
    if not (found := r"\end{" in text and ENVIRONMENT.search(text)):
        return None
    columns = r"^\s*\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\}" if found[1].endswith(("array", "tabular")) else r"^\[[lcr]\]"
    rules = r"\\hline|\\(?:top|mid|bottom)rule|\\begin\{block\}\{[^{}]*\}|\\end\{block\}"
    body = re.sub(rules, "", re.sub(columns, "", found[2]))
    lines = re.split(r"\\\\(?:\[[-0-9. ]+[a-z]{2}\])?|\\cr(?:cr)?(?![a-z])", body)
    rows = [list(map(_plain_cell, re.split(r"(?<!\\)&", line))) for line in lines if line.strip()]
    before, after = undecorated(text[: found.start()]), undecorated(text[found.end() :]).rstrip(".,")
    while before[-1:] + after[:1] in ("()", "[]", "{}"):
        before, after = before[:-1].rstrip(), after[1:].strip()
    if before.count("{") > before.count("}"):  # Wikipedia wraps everything in braces.
        before, after = before.replace("{", "", 1), after.strip("}.,")
    return before, rows, after


def _plain_cell(cell: str) -> str:
    r"""Without the style of a name or a number, and with \frac for \over. \mathrm{e} is left, being Euler's number."""
    cell = cell.strip().strip("$").replace(r"\&", "&")
    if styled := re.fullmatch(rf"\{{?\s*{STYLES}\s*(?:\{{([^{{}}]*)\}}|([^{{}}\s]+))\s*\}}?", cell):
        cell = cell if re.fullmatch(r"\\(mathrm|text)\{e\}", cell) else (styled[1] or styled[2] or "").strip()
    if grouped := re.fullmatch(r"\{([\w .-]*)\}", cell):
        return grouped[1].strip()
    return "0" if cell == r"\cdot" else with_fractions(cell)


def with_fractions(tex: str) -> str:
    r"""\over divides all that is before it in its braces by all that is after."""
    marked = re.sub(r"\\over(?![A-Za-z])", "\0", tex)
    if not 0 < marked.count("\0") <= limits.NESTING:
        return tex
    marked = f"{{{marked}}}"
    for _ in range(marked.count("\0")):
        ends = ((found.start(), closing(marked, found.start())) for found in re.finditer(r"\{", marked))
        for start, end in ends:
            if end > 0 and len(parts := split_outside(marked[start + 1 : end], "\0")) == 2:
                marked = rf"{marked[:start]}{{\frac{{{parts[0].strip()}}}{{{parts[1].strip()}}}}}{marked[end + 1 :]}"
                break
    return marked[1:-1].replace("\0", r"\over ")
