"""Plain Unicode text, for a terminal."""

from collections.abc import Sequence
from itertools import zip_longest
from textwrap import indent

from matpow_core.document.blocks import Block, Blocks, Fold, Grid, Grids, Substeps, Table, Text, on_paper
from matpow_core.document.calculation import width
from matpow_core.document.captions import in_words
from matpow_core.document.maths import Math
from matpow_core.document.pictures import Picture
from matpow_core.document.plain import plain, plain_prose

WIDEST = 78  # Characters.
PLACE = "Ⅿ"  # Stands for a matrix while the rest is spelt. It counts as a letter, so a fraction before it is bracketed.


def document(title: str, blocks: Blocks) -> str:
    return f"{plain_prose(title)}\n\n{body(blocks)}\n"


def body(blocks: Blocks) -> str:
    """Writes the blocks with no title above them."""
    return "\n\n".join(filter(None, map(_block, on_paper(blocks))))


def _block(block: Block) -> str:
    match block:
        case Text(words, "heading"):
            return f"{plain_prose(words)}\n{'-' * len(plain_prose(words))}"
        case Text(words):
            return plain_prose(words)
        case Math():
            return indent(_formula(block), "  ")
        case Grid():
            return _grid(block)
        case Grids(grids):
            return "\n\n".join(map(_grid, grids))
        case Table(header, rows):
            return indent("\n".join(_aligned([list(map(plain_prose, row)) for row in (header, *rows)])), "  ")
        case Fold(title, blocks):
            return f"{plain_prose(title)}:\n\n{body(blocks)}"
        case Substeps(steps):
            return indent("\n\n".join(f"{plain_prose(step.title)}:\n\n{body(step.working)}" for step in steps), "    ")
    return _block(in_words(block)) if isinstance(block, Picture) else ""


def _formula(formula: Math) -> str:
    """Writes a formula with a line for each row of its matrices, and cuts it between them if it is too wide."""
    lines = [Math()]
    for piece in formula.pieces():
        if piece.matrices and lines[-1].matrices and width(Math(lines[-1], piece)) > WIDEST:
            lines.append(Math())
        lines[-1] = Math(lines[-1], piece)
    return "\n".join(map(_drawn, lines))


def _drawn(formula: Math) -> str:
    between = plain("".join(part if isinstance(part, str) else f" {PLACE} " for part in formula.parts)).split(PLACE)
    columns = [[between[0]]]
    for matrix, after in zip(formula.matrices, between[1:]):
        left, right = "||" if matrix.has_bars else "[]"
        columns += [
            [f"{left} {row} {right}" for row in _aligned([list(map(plain, row)) for row in matrix.cells])],
            [after],
        ]
    widths = [len(column[0]) for column in columns]
    return "\n".join("".join(map(str.ljust, row, widths)).rstrip() for row in zip_longest(*columns, fillvalue=""))


def _grid(grid: Grid) -> str:
    def line(label: str, cells: list[str]) -> list[str]:
        if grid.bar:
            cells = [*cells[: grid.bar], "|", *cells[grid.bar :]]
        return [plain(label), *cells] if grid.labels else cells

    rows, notes = [], []
    if grid.header:
        rows, notes = [line("", list(map(plain, grid.header)))], [""]
    for i, row in enumerate(grid.cells):
        cells = [f"[{plain(cell)}]" if (i, j) in grid.boxed else plain(cell) for j, cell in enumerate(row)]
        rows.append(line(grid.labels[i] if grid.labels else "", cells))
        notes.append(plain(grid.notes[i]) if grid.notes else "")
    lines = [f"  {row}    {note}".rstrip() for row, note in zip(_aligned(rows), notes)]
    return "\n".join([plain(grid.title), *lines] if grid.title else lines)


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """Writes a line for each row, with the columns lined up on the right."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    return ["  ".join(map(str.rjust, row, widths)).rstrip() for row in rows]
