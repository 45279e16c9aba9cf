"""Matrices in LaTeX, plain TeX and Word's equations, turned into rows of cells."""

import re
from typing import NamedTuple

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.reading.splitting import closing, split_outside
from matpow_core.reading.square import Rows

# Ways to write a matrix.
ENVIRONMENT = re.compile(r"\\begin\{([pbB]?(?:small)?matrix\*?|array|tabular|blockarray)\}(.*?)\\end\{\1\}", re.DOTALL)
COMMAND = re.compile(r"\\(?:[pb]|k?border)?matrix\s*(?=[{(])|[■⒨ⓢ][0-9]*(?=\()")  # Plain TeX's \pmatrix{, or Word's ■(
BARE_BODY = re.compile(r"(?s)\s*([^{}&]*&[^{}\\]*\\\\[^{}]*)\s*")  # 1 & 2 \\ 3 & 4, with nothing around it
DETERMINANT = re.compile(r"\\begin\{vmatrix\}|⒱|\|\s*(?:■|\\matrix|\\begin\{(?:array|matrix)\})")

# What only changes its looks.
COMMENT = re.compile(r"(?<![\\0-9])%.*")  # A % right after a digit is a percentage whose backslash was forgotten.
FONT_SWITCH = re.compile(  # \small, \bf or \color{red}
    r"\\(?:tiny|small|scriptsize|footnotesize|normalsize|[lL]arge|LARGE|[hH]uge|(?:display|text|(?:script)+)style"
    r"|boldmath|bf|rm|it|sf)(?![A-Za-z])|\\(?:noalign|color)\s*\{[^{}]*\}"
)
DECORATION = re.compile(  # \begin{equation}, \[, $, \quad or \label{…}
    r"\\(?:begin|end)\{(?:equation|eqnarray|align|displaymath)\*?\}|\\[\[\]()]|\\[,;! ]|[$&~]|\\label\{[^{}]*\}"
    r"|\\q?quad|\\math(?:sf|rm)"
)
SIZED_BRACKET = re.compile(r"\\(?:left|right|[bB]igg?[lr]?)\s*(?:\\[{}]|\\[lr](?:brack|group)|[()\[\].])")  # \left(

# Within the environment.
COLUMN_FORMAT = re.compile(r"^\s*\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\}")  # The {c|cc} of an array
ALIGNMENT = re.compile(r"^\[[lcr]\]")  # The [r] of a pmatrix*
RULE = re.compile(r"\\hline|\\(?:top|mid|bottom)rule|\\begin\{block\}\{[^{}]*\}|\\end\{block\}")
ROW_END = re.compile(r"\\\\(?:\[[-0-9. ]+[a-z]{2}\])?|\\cr(?:cr)?(?![a-z])")  # \\, \\[2pt] or \cr
CELL_END = re.compile(r"(?<!\\)&")
STYLED_CELL = re.compile(  # \mathbf{2}, \text{Wet} or {\bm 2}
    r"\{?\s*"
    r"\\(?:math(?:bf|it|sf|tt|rm|cal)|text(?:bf|it|sf|tt|rm|color\{\w+\})?|boldsymbol|bm|pmb|boxed|[hm]box)(?![A-Za-z])"
    r"\s*(?:\{(?P<braced>[^{}]*)\}|(?P<bare>[^{}\s]+))\s*\}?"
)
OVER_MARK = "\0"  # Stands for \over, since `split_outside` splits at single characters.


class LatexMatrix(NamedTuple):
    """The cells of a matrix, and the text on either side of it."""

    before: str
    rows: Rows
    after: str


def as_latex(text: str) -> str:
    r"""Returns the text with each matrix of plain TeX or Word as a LaTeX environment, and without comments or sizes.

    >>> print(as_latex("■(1&2@3&4)"))
    \begin{matrix}1&2\\3&4\end{matrix}
    """
    if body := BARE_BODY.fullmatch(text):
        text = _environment(body[1])
    if DETERMINANT.search(text):
        raise MatpowError("Between bars, as in vmatrix, it is a determinant. Use pmatrix or bmatrix for a matrix.")
    commands = list(COMMAND.finditer(text))
    if text.count(r"\begin") + len(commands) > limits.NESTING:
        raise MatpowError("There are too many LaTeX environments; paste one matrix.")
    for command in reversed(commands):  # From the end, so that the positions of the others hold.
        end = closing(text, command.end())
        if end > 0:
            rows = text[command.end() + 1 : end].replace("@", r"\\")
            text = text[: command.start()] + _environment(rows) + text[end + 1 :]
    if r"\end{" not in text:
        return text
    return FONT_SWITCH.sub(" ", COMMENT.sub("", text))


def _environment(rows: str) -> str:
    return r"\begin{matrix}" + rows + r"\end{matrix}"


def undecorated(text: str) -> str:
    """Returns what stands beside a matrix, without dollars and spacing, and with plain brackets for sized ones."""
    return DECORATION.sub("", SIZED_BRACKET.sub(_plain_bracket, text)).strip()


def _plain_bracket(sized: re.Match[str]) -> str:
    if sized[0].endswith("."):  # \right. draws nothing.
        return ""
    return ")" if sized[0].endswith((")", "]", "}", r"\rbrack", r"\rgroup")) else "("


def find_matrix(text: str) -> LatexMatrix | None:
    r"""Finds the first matrix environment in the text; None if there is none.

    >>> find_matrix(r"$A = 2 \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}$")
    LatexMatrix(before='A = 2', rows=[['1', '2'], ['3', '4']], after='')
    """
    found = ENVIRONMENT.search(text) if r"\end{" in text else None
    if not found:
        return None
    rows = _rows(environment=found[1], body=found[2])
    before = undecorated(text[: found.start()])
    after = undecorated(text[found.end() :]).rstrip(".,")
    while before[-1:] + after[:1] in ("()", "[]", "{}"):
        before = before[:-1].rstrip()
        after = after[1:].strip()
    if before.count("{") > before.count("}"):  # Wikipedia wraps everything in braces.
        before = before.replace("{", "", 1)
        after = after.strip("}.,")
    return LatexMatrix(before, rows, after)


def _rows(environment: str, body: str) -> Rows:
    layout = COLUMN_FORMAT if environment.endswith(("array", "tabular")) else ALIGNMENT
    body = RULE.sub("", layout.sub("", body))
    return [list(map(_plain_cell, CELL_END.split(line))) for line in ROW_END.split(body) if line.strip()]


def _plain_cell(cell: str) -> str:
    r"""Returns the cell without the style of its name or number, and with \frac for \over."""
    cell = cell.strip().strip("$").replace(r"\&", "&")
    styled = STYLED_CELL.fullmatch(cell)
    if styled and cell not in (r"\mathrm{e}", r"\text{e}"):  # That style makes it Euler's number.
        cell = (styled["braced"] or styled["bare"] or "").strip()
    if grouped := re.fullmatch(r"\{([\w .-]*)\}", cell):
        return grouped[1].strip()
    return "0" if cell == r"\cdot" else over_as_frac(cell)


def over_as_frac(tex: str) -> str:
    r"""Rewrites \over, which divides all that is before it in its braces by all that is after.

    >>> print(over_as_frac(r"1 + {p \over 2}"))
    1 + {\frac{p}{2}}
    """
    marked = re.sub(r"\\over(?![A-Za-z])", OVER_MARK, tex)
    count = marked.count(OVER_MARK)
    if not 0 < count <= limits.NESTING:
        return tex
    marked = "{" + marked + "}"
    for _ in range(count):
        marked = _with_one_frac(marked)
    return marked[1:-1].replace(OVER_MARK, r"\over ")


def _with_one_frac(marked: str) -> str:
    """Rewrites the first pair of braces that has just one mark directly within it."""
    for brace in re.finditer(r"\{", marked):
        end = closing(marked, brace.start())
        if end < 0:
            continue
        parts = split_outside(marked[brace.end() : end], OVER_MARK)
        if len(parts) == 2:
            top, bottom = (part.strip() for part in parts)
            return marked[: brace.end()] + r"\frac{" + top + "}{" + bottom + "}}" + marked[end + 1 :]
    return marked
