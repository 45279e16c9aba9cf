"""What every format needs of LaTeX: a grid as an array, and a formula cut where it may break."""

import re

from matpow_core.document.blocks import Grid, coloured


def pieces(tex: str) -> list[str]:
    """Cuts before each +, − or relation that is in no brace, bracket or matrix."""
    found, start, depth = [], 0, 0
    for token in re.finditer(r"\\(?:begin|end|left|right)(?![a-z])|\\allowbreak| [-+=] | \\approx |\\?[{}]", tex):
        text = token[0]
        depth += (text in ("{", r"\begin", r"\left")) - (text in ("}", r"\end", r"\right"))
        if not depth and (text[0] == " " or text == r"\allowbreak"):
            found.append(tex[start : token.start()])
            start = token.start()
    cut = (piece.replace(r"\allowbreak", "").strip() for piece in [*found, tex[start:]])
    return ["{}" * bool(i) + piece for i, piece in enumerate(cut) if piece]


def array(grid: Grid) -> str:
    """An array has no shading; the notes beside the rows say which ones changed."""
    width = len(grid.cells[0])

    def cell(i: int, j: int) -> str:
        tex = coloured(grid.cells[i][j], grid.colours[j] if grid.colours else "")
        return rf"\boxed{{\textstyle {tex}}}" if (i, j) in grid.boxed else tex

    def line(label: str, cells: list[str], note: str) -> str:
        return " & ".join([label] * bool(grid.labels) + cells + [note] * bool(grid.notes))

    lines = [
        line(
            grid.labels[i] if grid.labels else "",
            [cell(i, j) for j in range(width)],
            grid.notes[i] if grid.notes else "",
        )
        for i in range(len(grid.cells))
    ]
    body = r" \\[4pt] ".join(lines) if any(r"\frac" in text for text in lines) else r" \\ ".join(lines)
    if grid.header:
        body = line("", list(grid.header), "") + rf" \\ \hline {body}"
    columns = "r" * grid.bar + "|" * bool(grid.bar) + "r" * (width - grid.bar)
    columns = "l|" * bool(grid.labels) + columns + "|l" * bool(grid.notes)
    tex = rf"\begin{{array}}{{{columns}}} {body} \end{{array}}"
    tex = tex if grid.labels else rf"\left({tex}\right)"
    return rf"\begin{{array}}{{c}} {grid.title} \\[4pt] {tex} \end{{array}}" if grid.title else tex
