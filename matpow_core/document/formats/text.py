"""Plain Unicode text, for a terminal."""

import re
from collections.abc import Sequence

from matpow_core.document.blocks import Block, Blocks, Fold, Grid, Grids, Math, Table, Text
from matpow_core.document.formats.tex import pieces
from matpow_core.document.plain import plain, plain_prose


def _aligned(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "\n".join("  " + "  ".join(map(str.rjust, row, widths)).rstrip() for row in rows)


def _grid(grid: Grid) -> str:
    def line(label: str, cells: list[str]) -> list[str]:
        return [label] * bool(grid.labels) + cells[: grid.bar] + ["|"] * bool(grid.bar) + cells[grid.bar :]

    rows = [line("", list(map(plain, grid.header)))] if grid.header else []
    for i, row in enumerate(grid.cells):
        cells = [f"[{plain(cell)}]" if (i, j) in grid.boxed else plain(cell) for j, cell in enumerate(row)]
        rows.append(line(plain(grid.labels[i]) if grid.labels else "", cells))
    lines = _aligned(rows).split("\n")
    notes = [""] * bool(grid.header) + list(map(plain, grid.notes or [""] * len(grid.cells)))
    return "\n".join([plain(grid.title), *(f"{text}    {note}".rstrip() for text, note in zip(lines, notes))]).strip(
        "\n"
    )


def _formula(tex: str) -> str:
    """A formula with matrices gets a line for each term, and a line for each row of a matrix."""
    if r"\begin" not in tex:
        return "  " + plain(tex)
    lines = []
    for piece in re.sub(r"\n\{\}(?==|\\approx)", " ", "\n".join(pieces(tex))).split("\n"):
        found = re.fullmatch(r"(.*?)\\begin\{pmatrix\}((?:(?!\\begin).)*)\\end\{pmatrix\}(.*)", piece)
        if not found or found[1].count("{") != found[1].count("}"):
            lines.append("  " + plain(piece))
            continue
        rows = [list(map(plain, row.split("&"))) for row in re.split(r"\\\\(?:\[\w+\])?", found[2])]
        before, drawn = plain(found[1] + r"\,\cdot").removesuffix("·").rstrip(), _aligned(rows).split("\n")
        lines += [f"  {before if not i else ' ' * len(before)} [{row[1:]} ]" for i, row in enumerate(drawn)]
        lines[-len(drawn)] += f" {plain(found[3])}".rstrip()
    return "\n".join(lines)


def _block(block: Block) -> str:
    match block:
        case Text(words, style):
            return plain_prose(words) + f"\n{'-' * len(plain_prose(words))}" * (style == "heading")
        case Math(tex):
            return _formula(tex)
        case Grid():
            return _grid(block)
        case Grids(grids):
            return "\n\n".join(map(_grid, grids))
        case Table(header, rows):
            return _aligned([list(map(plain_prose, row)) for row in (header, *rows)])
        case Fold(title, blocks):
            return "\n\n".join([f"{title}:", *map(_block, blocks)])
    return ""


def document(title: str, blocks: Blocks) -> str:
    return "\n\n".join([plain_prose(title), *filter(None, map(_block, blocks))]) + "\n"
