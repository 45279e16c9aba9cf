"""Matrices as other systems print them, turned into plain rows."""

import re

from matpow_core.errors import MatpowError

LEFT, RIGHT = "⎡⎢⎣⎛⎜⎝│┌└⌈⌊", "⎤⎥⎦⎞⎟⎠│┐┘⌉⌋"
PROMPT = (
    r"^[ ]*(?:>>>|>>|>(?= )|\.\.\.(?= )|julia>|sage:|octave:\d+>|\(%[io]\d+\)|(?:In|Out) ?\[\d+\](?://\w+)?(?::=|=|:))"
)
HEADING = (
    r"^ *(?:\d+[×x]\d+ [\w.]+(?:\{.*\})?.*:|\d+×\d+|Diagonal Matrix|Permutation Matrix|Columns? \d+.*"
    r"|\d+ x \d+ \w* ?Matrix of class .*) *$"
)
BARRED = re.compile(r"(?:\w+ *= *)?(\|\|?|[‖∣│])([^|‖∣│]*)\1[,.]?")


def without_prompts(text: str) -> str:
    """Prompts become spaces, so that columns stay lined up."""
    return re.sub(PROMPT, lambda found: " " * len(found[0]), text, flags=re.MULTILINE)


def after_last_command(text: str) -> str:
    """What was printed, when the command was copied along with it."""
    return re.split(r"(?m)^ *(?:>+ |julia>|sage:|octave:\d+>|\(%i\d+\)|In ?\[\d+\]).*", text)[-1]


def plain_rows(text: str) -> tuple[str, str]:
    """The rows of a printed matrix, and the scale factor that MATLAB may print above them."""
    if re.match(r"\s*(\(\d+, ?\d+\)[ \t]+[^\s(]+\s*){2,}$", text):
        raise MatpowError("This looks like a sparse matrix's list of entries. Print it in full, as with full(A).")
    scale = re.match(r"\s*(1\.0+e[+-]\d+) \*\s*\n", text)
    text = text[scale.end() :] if scale else text
    if re.search(r"\[,1\]|^\s{0,9}\[1,\]", text, re.MULTILINE):
        text = _from_r(text)
    elif re.search(HEADING, text, re.MULTILINE):
        blocks = re.split(HEADING, text, flags=re.MULTILINE)
        text = _side_by_side(blocks)
    return text, scale[1] if scale else ""


def _from_r(text: str) -> str:
    blocks = re.split(r"^ *(?:\[,\d+\] *)+$", text, flags=re.MULTILINE)
    return _side_by_side([re.sub(r"\[\d+,\]", "", block) for block in blocks])


def _side_by_side(blocks: list[str]) -> str:
    """A wide matrix is printed a few columns at a time."""
    columns = [[line for line in block.split("\n") if line.strip()] for block in blocks if block.strip()]
    if len(set(map(len, columns))) > 1:
        raise MatpowError("The printed blocks of columns have different numbers of rows.")
    return "\n".join("  ".join(parts) for parts in zip(*columns))


def unbracketed_lines(text: str) -> str | None:
    """The inside of a matrix that has a bracket or a bar at both ends of every line, else None."""
    lines = [line.strip() for line in text.split("\n") if line.strip()]
    if any(character in text for character in LEFT):
        pictured = [re.sub(f"^.*?[{LEFT}]", lambda found: _margin(found[0]), line) for line in lines]
        return _flattened([line.rstrip(RIGHT) for line in pictured])
    if sum(1 + line.count(";") for line in lines if BARRED.fullmatch(line)) > 1:
        rows = [found[2] if (found := BARRED.fullmatch(line)) else line for line in lines]
        return "\n".join(row for row in rows if not re.fullmatch(r"[-+_ ]*|\w+ *=", row))
    inside = [re.fullmatch(r"\[([^][]*)\][,;]?|\(((?:[^()]|\([^()]*\))*)\)", line) for line in lines]
    if len(lines) < 2 or not all(inside):
        return None
    return _flattened([found[1] or found[2] or "" for found in inside if found])


def _margin(start: str) -> str:
    """Only a name, as in `P = ⎢`, may stand left of the bracket."""
    return "" if re.fullmatch(r"(\w+ *= *)?.", start) else start


def _flattened(lines: list[str]) -> str:
    """SymPy and Maxima leave a blank line between rows, and stack fractions and exponents within one."""
    bands = [band.split("\n") for band in re.split(r"\n(?: *\n)+", "\n".join(lines).strip("\n"))]
    bands = [[line for line in band if line.strip()] for band in bands]
    if len(bands) < 2 or all(len(band) == 1 for band in bands):
        return "\n".join(lines)
    width = max(map(len, lines))
    ink = "".join("x" if any(line[j : j + 1].strip() for line in lines) else " " for j in range(width))
    spans = [found.span() for found in re.finditer(r"x(?: ?x)*", ink)]
    return "\n".join(
        "\t".join(_unstacked([line[a:b].ljust(b - a) for line in band]) for a, b in spans) for band in bands
    )


def _unstacked(lines: list[str]) -> str:
    lines = [line for line in lines if line.strip()]
    if len(lines) <= 1:
        return "".join(lines).strip()
    if len(lines) == 3:
        top, middle, bottom = lines
        bars = [bar.span() for bar in re.finditer("[-─]+", middle) if top[slice(*bar.span())].strip()]
        for a, b in reversed(bars):
            middle = f"{middle[:a]}(({top[a:b]})/({bottom[a:b]})){middle[b:]}"
            top, bottom = top[:a] + top[b:], bottom[:a] + bottom[b:]
        if not (top + bottom).strip():
            return middle
    if len(lines) == 2 and re.fullmatch("[0-9 ]+", lines[0]):
        top, base = lines
        raised = [found for found in re.finditer("[0-9]+", top) if not base[slice(*found.span())].strip()]
        if len(raised) == len(top.split()):
            for found in reversed(raised):
                base = f"{base[: found.start()]}^{found[0]} {base[found.end() :]}"
            return base
    raise MatpowError("An entry is drawn over several lines. Paste the matrix in its one-line form.")
