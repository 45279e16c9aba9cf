"""A LaTeX document for pdflatex, using only packages of a basic installation."""

from matpow_core.document import tables
from matpow_core.document.blocks import Block, Blocks, Fold, Grid, Grids, Substeps, Table, Text, on_paper
from matpow_core.document.captions import in_words
from matpow_core.document.colours import PALETTE
from matpow_core.document.formats import argand
from matpow_core.document.formats.tex import ROOMY, array, pieces
from matpow_core.document.maths import BREAK, Math, Matrix
from matpow_core.document.pictures import Argand, Picture
from matpow_core.document.plain import plain, plain_prose
from matpow_core.document.prose import runs
from matpow_core.reading.formulas.characters import GREEK
from matpow_core.words import counted, listed

PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{amsmath,amssymb,array,graphicx,longtable,xcolor}
\setcounter{MaxMatrixCols}{45}
\setlength{\parindent}{0pt}\setlength{\parskip}{6pt}\raggedright\raggedbottom
% \fit shrinks what is wider or taller than the page, and leaves the rest alone.
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{#1}%
  \ifdim\wd\fitted>.98\linewidth\sbox{\fitted}{\resizebox{.98\linewidth}{!}{\usebox{\fitted}}}\fi
  \ifdim\dimexpr\ht\fitted+\dp\fitted>.8\textheight\resizebox*{!}{.8\textheight}{\usebox{\fitted}}%
  \else\usebox{\fitted}\fi}
\newcommand{\piece}[1]{\fit{$\displaystyle #1$}\allowbreak}
% A page break before a formula is discouraged; straight after a heading it stays forbidden.
\makeatletter\newcommand{\stay}{\if@nobreak\else\nopagebreak[3]\fi}\makeatother
\newenvironment{formula}{\par\stay\centering\lineskip=6pt\lineskiplimit=4pt\leavevmode\ignorespaces}{\par}
""" + "".join(f"\\definecolor{{{name}}}{{HTML}}{{{shades.light[1:].upper()}}}\n" for name, shades in PALETTE.items())

SPECIAL = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "[": "{[}", "]": "{]}",
    "*": "{*}", "−": "$-$", "≈": r"$\approx$", "·": r"$\cdot$", "×": r"$\times$",
    "√": r"$\surd$", "±": r"$\pm$", "⁻": "$^{-}$", "ₙ": "$_{n}$",
} | {letter: f"$\\{name}$" for letter, name in GREEK.items()}  # fmt: skip
SPECIAL |= {small: f"$^{{{usual}}}$" for small, usual in zip("⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ", "0123456789n")}
SPECIAL |= {small: f"$_{{{usual}}}$" for usual, small in enumerate("₀₁₂₃₄₅₆₇₈₉")}
WIDEST = 900  # Characters in a piece that cannot break; more would shrink to nothing, or overflow TeX.
LINE, GRID_LINE, ROWS = 90, 105, 34  # What a page holds at full size: characters of a table and of a grid, and rows.
SHRUNK = 1.3  # The most that a grid is shrunk by, which leaves it about 8 pt.
SPARSE = 0.8  # The share of zeros from which a large matrix is given by its other entries.
MOST_TILES = 32


def document(title: str, blocks: Blocks) -> str:
    body = f"\\section*{{{_prose(title)}}}\n\n{_body(blocks)}"
    return f"{PREAMBLE}\\begin{{document}}\n{body}\n\\end{{document}}\n"


def _body(blocks: Blocks) -> str:
    return "\n\n".join(filter(None, map(_block, on_paper(blocks))))


def _block(block: Block) -> str:
    match block:
        case Text(words, "heading"):
            return rf"\subsection*{{{_prose(words)}}}"
        case Text(words):
            return _prose(words)
        case Math() if any(map(_is_too_wide, block.pieces())):
            return "This formula is too long for a page. The SymPy export has it in full."
        case Math():
            return _formula(pieces(Math(*map(_in_bands, block.parts)) if _is_flat(block) else block, ROOMY))
        case Grid():
            return _large_grid(block) if _is_large(block) else _formula([array(block)])
        case Grids(grids) if any(map(_is_large, grids)):
            return _body(grids)
        case Grids((first, *rest)):
            return _formula([array(first), *(rf"\quad\to\quad {array(grid)}" for grid in rest)])
        case Table():
            return "\n\n".join(map(_table, tables.bands(block, LINE)))
        case Fold(title, blocks):
            return f"\\textbf{{{_prose(title)}}}\n\n{_body(blocks)}"
        case Argand():
            return f"\\begin{{formula}}{argand.picture(block)}\\end{{formula}}"
        case Substeps(steps):
            items = (f"\\item \\textbf{{{_prose(step.title)}}}\n\n{_body(step.working)}" for step in steps)
            return "\n".join([r"\begin{itemize}", *items, r"\end{itemize}"])
    return _block(in_words(block)) if isinstance(block, Picture) else ""


def _is_too_wide(piece: Math) -> bool:
    lines = 1 + sum(len(matrix.cells) - 1 for matrix in piece.matrices)
    return len(plain(piece.tex)) > WIDEST * lines


def _is_flat(formula: Math) -> bool:
    """Says whether all the matrices are outside braces and brackets, so that a line may break within them."""
    between = [part for part in formula.parts if isinstance(part, str)]
    return all(x.count("{") == x.count("}") and x.count(r"\left") == x.count(r"\right") for x in between)


def _in_bands(part: str | Matrix) -> str | Matrix:
    """Writes a matrix that would shrink too far over several lines, a few columns at a time."""
    if isinstance(part, str) or sum(widths := tables.matrix_widths(part.cells)) <= SHRUNK * GRID_LINE:
        return part
    bands = (Matrix(tuple(row[band] for row in part.cells)).latex(ROOMY) for band in tables.packed(widths, LINE))
    inner = rf"\cdots\right.{BREAK}\left.\cdots".join(band.replace("{pmatrix}", "{matrix}") for band in bands)
    left, right = "||" if part.has_bars else "()"
    return rf"{BREAK}\left{left}{inner}\right{right}"


def _formula(parts: list[str]) -> str:
    return "\\begin{formula}\n" + "%\n".join(rf"\piece{{{part}}}" for part in parts) + "\n\\end{formula}"


def _is_large(grid: Grid) -> bool:
    """Says whether a grid's type would be too small if it were shrunk to one page."""
    return len(grid.cells) > SHRUNK * ROWS or sum(tables.matrix_widths(grid.cells)) > SHRUNK * GRID_LINE


def _large_grid(grid: Grid) -> str:
    cells = [cell for row in grid.cells for cell in row]
    if not grid.colours and cells.count("0") > SPARSE * len(cells):
        return _sparse(grid)
    tiles, size = list(tables.tiles(grid, GRID_LINE, ROWS)), rf"${len(grid.cells)} \times {grid.width}$"
    words = f"This {size} matrix is in {counted(len(tiles), 'part', 'parts')}."
    if len(tiles) > MOST_TILES:
        tiles, words = tiles[:1], f"This is one corner of a {size} matrix. The HTML and Markdown handouts have it all."
    return "\n\n".join([words, *(_formula([array(tile)]) for tile in tiles)])


def _sparse(grid: Grid) -> str:
    """Lists the entries that are not 0, by row and then by value."""
    labels, header = (given or range(1, len(grid.cells) + grid.width) for given in (grid.labels, grid.header))

    def entries(row: tuple[str, ...]) -> str:
        places = {x: [str(name) for name, y in zip(header, row) if y == x] for x in dict.fromkeys(row) if x != "0"}
        return "; ".join(f"${x}$ in {listed(columns)}" for x, columns in places.items()) or "none"

    rows = tuple((str(label), entries(row)) for label, row in zip(labels, grid.cells))
    most = f"Most entries of ${grid.title}$ are 0." if grid.title else "Most entries of the matrix are 0."
    words = Text(rf"{most} It is ${len(grid.cells)} \times {grid.width}$, and the others are:")
    return _body((words, Table(("Row", "Entries, and the columns that they are in"), rows)))


def _table(table: Table) -> str:
    """Writes a table. A long one runs over pages, and long cells of words run over lines."""
    rows = table.header, *table.rows
    if len(rows) <= ROWS and all(len(plain_prose(cell)) <= tables.WRAPPED for row in rows for cell in row):
        head, *body = (" & ".join(map(_prose, row)) + r" \\[3pt]" for row in rows)
        lines = [rf"\begin{{tabular}}{{{'l' * len(table.header)}}}", rf"{head} \hline", *body, r"\end{tabular}"]
        return "\\begin{formula}\\fit{" + "\n".join(lines) + "}\\end{formula}"
    widths = tables.table_widths(table)
    shares = (width / max(sum(widths), LINE * 0.8) for width in widths)
    columns = "".join(rf">{{\raggedright\arraybackslash}}p{{\dimexpr{x:.3f}\linewidth-12.5pt}}" for x in shares)
    head, *body = (" & ".join(map(_cell, row)) + r" \\[3pt]" for row in rows)
    return "\n".join([rf"\begin{{longtable}}{{{columns}}}", rf"{head} \hline \endhead", *body, r"\end{longtable}"])


def _cell(cell: str) -> str:
    """Writes a table's cell, and shrinks to its column what cannot break across lines."""
    return rf"\fit{{{_prose(cell)}}}" if tables.is_formula(cell) or " " not in cell else _prose(cell)


def _prose(text: str) -> str:
    def spelt(kind: str, run: str) -> str:
        if kind == "math":
            return f"${run}$"
        return rf"\textbf{{{_prose(run)}}}" if kind == "bold" else _escaped(run)

    return "".join(spelt(kind, run) for kind, run in runs(text))


def _escaped(text: str) -> str:
    """Escapes text so that it stays text. A character that pdflatex has no glyph for is named by its code."""

    def has_glyph(c: str) -> bool:
        return " " <= c <= "~" or c in "“”‘’–—…" or (c.isalpha() and "À" <= c <= "ž" and c not in "ĦħĸĿŀŉŦŧ")

    return "".join(SPECIAL.get(c) or (c if has_glyph(c) else f"{{[U+{ord(c):04X}]}}") for c in text)
