"""The LaTeX that several formats share."""

from matpow_core.document.blocks import Grid
from matpow_core.document.colours import coloured
from matpow_core.document.maths import Math, RowEnds

ROOMY = RowEnds(tall=r" \\[4pt] ")
ON_SLIDES = RowEnds(tall=r" \\[9pt] ", tall_style=r"\displaystyle ")  # Fractions as large as the digits beside them.


def pieces(formula: Math, ends: RowEnds) -> list[str]:
    """Cuts the formula where a line may break. An empty group keeps the spacing of the sign that begins a piece."""
    first, *rest = (piece.latex(ends).strip() for piece in formula.pieces())
    return [first, *("{}" + piece for piece in rest)]


def array(grid: Grid, ends: RowEnds = ROOMY) -> str:
    """Writes a grid in LaTeX. An array has no shading; the notes beside the rows say which ones changed."""
    lines = [_line(grid, _cells(grid, i), i) for i in range(len(grid.cells))]
    body = (ends.tall if any(r"\frac" in line for line in lines) else ends.usual).join(lines)
    if grid.header:
        body = rf"{_line(grid, list(grid.header))}{ends.usual}\hline {body}"
    tex = _in_array(_columns(grid), body)
    if not grid.labels:
        tex = rf"\left({tex}\right)"
    return _in_array("c", f"{grid.title}{ends.tall}{tex}") if grid.title else tex


def _in_array(columns: str, body: str) -> str:
    return rf"\begin{{array}}{{{columns}}} {body} \end{{array}}"


def _cells(grid: Grid, i: int) -> list[str]:
    cells = (coloured(cell, grid.colour(j)) for j, cell in enumerate(grid.cells[i]))
    return [rf"\boxed{{\textstyle {cell}}}" if (i, j) in grid.boxed else cell for j, cell in enumerate(cells)]


def _line(grid: Grid, cells: list[str], i: int | None = None) -> str:
    """Puts the cells between the label and the note of row i; the header has neither."""
    if grid.labels:
        cells = ["" if i is None else grid.labels[i], *cells]
    if grid.notes:
        cells = [*cells, "" if i is None else grid.notes[i]]
    return " & ".join(cells)


def _columns(grid: Grid) -> str:
    groups = ["l" if grid.labels else "", "r" * grid.bar, "r" * (grid.width - grid.bar), "l" if grid.notes else ""]
    return "|".join(filter(None, groups))
