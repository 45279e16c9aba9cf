"""Matrices as other systems print them, turned into plain rows."""

import re
from itertools import takewhile

from matpow_core.errors import MatpowError
from matpow_core.words import excerpt

# The prompts of Python, MATLAB, R, Julia, Sage, Octave, Maxima, Mathematica and Jupyter.
PROMPT = re.compile(
    r"^[ ]*(?:>>>|>>|>(?= )|\.\.\.(?= )|julia>|sage:|octave:\d+>"
    r"|\(%[io]\d+\)"  # (%i1) or (%o1)
    r"|(?:In|Out) ?\[\d+\](?://\w+)?(?::=|=|:))",  # In [1]: or Out[1]//MatrixForm=
    re.MULTILINE,
)
MARKED_LINE = re.compile(
    r"(?m)^ *(?:##?|#>)(?: |$|(?=\[))(.*)"
)  # Output in a report, as R Markdown and reprex print it
NAME_BESIDE = re.compile(r"(?m)^(?P<name>[ \t]*(?:Let )?[A-Za-z](?:_?[0-9₀-₉])? *:?=)(?P<row>[^=\n]*)$")
PLAIN_ROW = re.compile(r"(?!.*(?:=|[A-Za-z]{4}|[A-Z][a-z]))\s*[^\s,]+[\s,]+\S.*")  # Several entries, and no words
COMMAND_LINE = re.compile(r"(?m)^ *(?:>+ |julia>|sage:|octave:\d+>|\(%i\d+\)|In ?\[\d+\]).*")
HEADING = re.compile(
    r"^ *(?:\d+[×x]\d+ [\w.]+(?:\{.*\})?.*:"  # Julia's 2×2 Matrix{Int64}:
    r"|\d+×\d+|Diagonal Matrix|Permutation Matrix|Columns? \d+.*"  # MATLAB's and Octave's
    r"|\d+ x \d+ \w* ?Matrix of class .*) *$",  # R's
    re.MULTILINE,
)
SPARSE_ENTRIES = re.compile(r"\s*(\(\d+, ?\d+\)[ \t]+[^\s(]+\s*){2,}$")  # Lines such as (1,2)  5
SCALE_FACTOR = re.compile(r"\s*(1\.0+e[+-]\d+) \*\s*\n")  # 1.0e+03 *
R_FIRST_LABEL = re.compile(r"\[,1\]|^\s{0,9}\[1,\]", re.MULTILINE)
R_COLUMN_LABELS = re.compile(r"^ *(?:\[,\d+\] *)+$", re.MULTILINE)  # [,1] [,2]
R_ROW_LABEL = re.compile(r"\[\d+,\]")  # [1,]

LEFT_PIECES = "⎡⎢⎣⎛⎜⎝│┌└⌈⌊"
RIGHT_PIECES = "⎤⎥⎦⎞⎟⎠│┐┘⌉⌋"
LEFT_EDGE = re.compile(rf"^(\w+ *= *)?[{LEFT_PIECES}]")  # Only a name, as in `P = ⎢`, may stand left of the bracket.
BARRED_LINE = re.compile(r"(?:\w+ *= *)?(\|\|?|[‖∣│])(?P<row>[^|‖∣│]*)\1[,.]?")  # | 1 2 | or P = ‖ 1 2 ‖
DRAWN_LINE = re.compile(r"/.*\\|\|.*\||\\.*/")  # Round brackets, drawn with slashes and bars
RULE_OR_NAME = re.compile(r"[-+_ ]*|\w+ *=")  # +-----+ or P =
BRACKETED_LINE = re.compile(r"\[([^][]*)\][,;]?|\(((?:[^()]|\([^()]*\))*)\)")  # [1 2] or (1 sqrt(2))


def without_prompts(text: str) -> str:
    """Turns prompts into spaces, so that columns stay lined up."""
    return PROMPT.sub(lambda found: " " * len(found[0]), text)


def report_output(text: str) -> str:
    r"""Returns the lines that a report marks as output with ## or #>, unmarked; nothing unless there are several.

    >>> report_output("P\n## 1 2\n## 3 4")
    '1 2\n3 4'
    """
    lines = [found[1] for found in MARKED_LINE.finditer(text) if found[0].lstrip()[:2] != "# "]
    has_other_rows = re.search(r"(?m)^ *-?[0-9]", text)
    return "\n".join(lines) if len(lines) > 1 and not has_other_rows else ""


def with_name_first(text: str) -> str:
    r"""Moves a name that is printed beside the middle row, or between the middle two, to a line above them all.

    >>> with_name_first("    1 2\nA =\n    3 4").split()
    ['A', '=', '1', '2', '3', '4']
    """
    if len(names := list(NAME_BESIDE.finditer(text))) != 1:
        return text
    name, row = names[0]["name"], re.sub(r"(?<=[ \])|])[.,] *$", "", names[0]["row"])
    earlier, later = text[: names[0].start()].splitlines(), text[names[0].end() + 1 :].splitlines()
    above, below = (len(list(takewhile(PLAIN_ROW.fullmatch, lines))) for lines in (earlier[::-1], later))
    if not above or abs(above - below) > 1 or ";" in row:
        return text
    if len(re.findall(r"[^\s,]+", earlier[-1])) < above + below + bool(row.strip()):  # Then that line is a title.
        return text
    if len(words := row.split()) == len(earlier[-1].split()) + 1 == above + below + 2:
        raise MatpowError(f"{excerpt(words[0])} may be a factor of the matrix. Write a factor as in 1/2*[1 2; 3 4].")
    return "\n".join([*earlier[:-above], name.strip(), *earlier[-above:], " " * len(name) + row, *later])


def after_last_command(text: str) -> str:
    """Returns what was printed, when the command was copied along with it; otherwise the whole text."""
    return COMMAND_LINE.split(text)[-1]


def plain_rows(text: str) -> tuple[str, str]:
    r"""Returns the rows of a printed matrix without its headings, and any scale factor that MATLAB prints above.

    >>> plain_rows("1.0e+03 *\n1 2\n3 4")
    ('1 2\n3 4', '1.0e+03')
    """
    if SPARSE_ENTRIES.match(text):
        raise MatpowError("This looks like a sparse matrix's list of entries. Print it in full, as with full(A).")
    scale = ""
    if found := SCALE_FACTOR.match(text):
        scale = found[1]
        text = text[found.end() :]
    if R_FIRST_LABEL.search(text):
        text = _side_by_side([R_ROW_LABEL.sub("", block) for block in R_COLUMN_LABELS.split(text)])
    elif HEADING.search(text):
        text = _side_by_side(HEADING.split(text))
    return text, scale


def _side_by_side(blocks: list[str]) -> str:
    """Joins up a wide matrix, which is printed a few columns at a time."""
    columns = [_filled_lines(block) for block in blocks if block.strip()]
    if len(set(map(len, columns))) > 1:
        raise MatpowError("The printed blocks of columns have different numbers of rows.")
    return "\n".join("  ".join(parts) for parts in zip(*columns))


def _filled_lines(text: str) -> list[str]:
    return [line for line in text.split("\n") if line.strip()]


def unbracketed_lines(text: str) -> str | None:
    r"""Returns the inside of a matrix that has a bracket or a bar at both ends of every line, else None.

    >>> unbracketed_lines("⎡1  2⎤\n⎣3  4⎦")
    '1  2\n3  4'
    """
    lines = [line.strip() for line in _filled_lines(text)]
    if any(piece in text for piece in LEFT_PIECES):
        return _one_line_to_a_row([LEFT_EDGE.sub("", line).rstrip(RIGHT_PIECES) for line in lines])
    if len(lines) > 1 and all(DRAWN_LINE.fullmatch(line) for line in lines) and lines[0].startswith("/"):
        return "\n".join(line[1:-1] for line in lines)
    barred_rows = sum(1 + line.count(";") for line in lines if BARRED_LINE.fullmatch(line))
    if barred_rows > 1:
        rows = map(_without_bars, lines)
        return "\n".join(row for row in rows if not RULE_OR_NAME.fullmatch(row))
    bracketed = [found for line in lines if (found := BRACKETED_LINE.fullmatch(line))]
    if len(lines) < 2 or len(bracketed) < len(lines):
        return None
    return _one_line_to_a_row([found[1] or found[2] or "" for found in bracketed])


def _without_bars(line: str) -> str:
    found = BARRED_LINE.fullmatch(line)
    return found["row"] if found else line


def _one_line_to_a_row(lines: list[str]) -> str:
    """Puts each row on one line. SymPy and Maxima stack its fractions, and leave a blank line after it."""
    text = "\n".join(lines)
    rows = [_filled_lines(row) for row in re.split(r"\n(?: *\n)+", text.strip("\n"))]
    if len(rows) < 2 or all(len(row) == 1 for row in rows):
        return text
    columns = _column_spans(lines)
    flat_rows = []
    for row in rows:
        cells = [_unstacked([line[start:end].ljust(end - start) for line in row]) for start, end in columns]
        flat_rows.append("\t".join(cells))
    return "\n".join(flat_rows)


def _column_spans(lines: list[str]) -> list[tuple[int, int]]:
    """Finds where each column starts and ends. Between columns, at least two spaces run down through every line."""
    width = max(map(len, lines))
    ink = "".join("x" if any(line[j : j + 1].strip() for line in lines) else " " for j in range(width))
    return [found.span() for found in re.finditer(r"x(?: ?x)*", ink)]


def _unstacked(lines: list[str]) -> str:
    """Writes on one line an entry that is drawn over several."""
    lines = [line for line in lines if line.strip()]
    if len(lines) <= 1:
        return "".join(lines).strip()
    if len(lines) == 2 and (entry := _with_exponents(*lines)):
        return entry
    if len(lines) == 3 and (entry := _with_fractions(*lines)):
        return entry
    raise MatpowError("An entry is drawn over several lines. Paste the matrix in its one-line form.")


def _with_exponents(top: str, base: str) -> str | None:
    """Returns the base line with the numbers above its gaps as exponents; None if anything else is above it."""
    if not re.fullmatch("[0-9 ]+", top):
        return None
    numbers = list(re.finditer("[0-9]+", top))
    if any(base[number.start() : number.end()].strip() for number in numbers):
        return None
    for number in reversed(numbers):
        base = f"{base[: number.start()]}^{number[0]} {base[number.end() :]}"
    return base


def _with_fractions(top: str, middle: str, bottom: str) -> str | None:
    """Returns the middle line with a fraction for each of its bars; None if anything else is above or below it."""
    dashes = [found.span() for found in re.finditer("[-─]+", middle)]
    bars = [(start, end) for start, end in dashes if top[start:end].strip()]  # The others are minus signs.
    for start, end in reversed(bars):
        middle = f"{middle[:start]}(({top[start:end]})/({bottom[start:end]})){middle[end:]}"
        top = top[:start] + top[end:]
        bottom = bottom[:start] + bottom[end:]
    return None if (top + bottom).strip() else middle
