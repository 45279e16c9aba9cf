"""Plain Unicode text, for a terminal."""

from collections.abc import Sequence
from textwrap import indent

from matpow_core.document.blocks import Block, Blocks, Fold, Grid, Grids, Substeps, Table, Text
from matpow_core.document.maths import OPERATORS, Math
from matpow_core.document.plain import plain, plain_prose


def document(title: str, blocks: Blocks) -> str:
    return f"{plain_prose(title)}\n\n{_body(blocks)}\n"


def _body(blocks: Blocks) -> str:
    return "\n\n".join(filter(None, map(_block, blocks)))


def _block(block: Block) -> str:
    match block:
        case Text(words, "heading"):
            return f"{plain_prose(words)}\n{'-' * len(plain_prose(words))}"
        case Text(words):
            return plain_prose(words)
        case Math():
            terms = block.pieces(before=OPERATORS) if block.matrices else [block]
            return indent("\n".join(map(_term, terms)), "  ")
        case Grid():
            return _grid(block)
        case Grids(grids):
            return "\n\n".join(map(_grid, grids))
        case Table(header, rows):
            return indent("\n".join(_aligned([list(map(plain_prose, row)) for row in (header, *rows)])), "  ")
        case Fold(title, blocks):
            return f"{title}:\n\n{_body(blocks)}"
        case Substeps(steps):
            return indent("\n\n".join(f"{plain_prose(step.title)}:\n\n{_body(step.working)}" for step in steps), "    ")
    return ""


def _term(term: Math) -> str:
    """Its first matrix is drawn with a line for each row, unless braces hold the term on one line."""
    if not term.matrices:
        return plain(term.tex)
    matrix, place = term.matrices[0], term.parts.index(term.matrices[0])
    before, after = Math(*term.parts[:place]).tex, Math(*term.parts[place + 1 :]).tex
    if before.count("{") > before.count("}"):
        return plain(term.tex)
    factor = plain(before + r"\,\cdot").removesuffix("·").rstrip()  # With a dot after it, a fraction gets brackets.
    first, *rest = (f"[ {row} ]" for row in _aligned([list(map(plain, row)) for row in matrix.cells]))
    return "\n".join([f"{factor} {first} {plain(after)}".rstrip(), *(f"{' ' * len(factor)} {row}" for row in rest)])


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
    """A line for each row, with the columns lined up on the right."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    return ["  ".join(map(str.rjust, row, widths)).rstrip() for row in rows]
