"""A LaTeX document for pdflatex, using only packages of a basic installation."""

from matpow_core.document.blocks import PALETTE, Block, Blocks, Fold, Grid, Grids, Math, Table, Text, runs
from matpow_core.document.formats.tex import array, pieces
from matpow_core.document.plain import plain
from matpow_core.reading.characters import GREEK

PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{amsmath,amssymb,graphicx,xcolor}
\setcounter{MaxMatrixCols}{45}
\setlength{\parindent}{0pt}\setlength{\parskip}{6pt}\raggedright\raggedbottom
% \fit shrinks what is wider or taller than the page, and leaves the rest alone.
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{#1}%
  \ifdim\wd\fitted>.98\linewidth\sbox{\fitted}{\resizebox{.98\linewidth}{!}{\usebox{\fitted}}}\fi
  \ifdim\dimexpr\ht\fitted+\dp\fitted>.8\textheight\resizebox*{!}{.8\textheight}{\usebox{\fitted}}%
  \else\usebox{\fitted}\fi}
\newcommand{\piece}[1]{\fit{$\displaystyle #1$}\allowbreak}
\newenvironment{formula}{\par\nopagebreak[3]\centering\lineskip=6pt\lineskiplimit=4pt\leavevmode\ignorespaces}{\par}
""" + "".join(f"\\definecolor{{{name}}}{{HTML}}{{{light[1:].upper()}}}\n" for name, (light, _) in PALETTE.items())

SPECIAL = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "[": "{[}", "]": "{]}",
    "*": "{*}", "−": "$-$", "≈": r"$\approx$", "·": r"$\cdot$", "×": r"$\times$",
} | {letter: f"$\\{name}$" for letter, name in GREEK.items()}  # fmt: skip
WIDEST = 900  # Characters in a piece that cannot break; more would shrink to nothing, or overflow TeX.


def escaped(text: str) -> str:
    """A character that pdflatex has no glyph for is named by its code."""

    def known(c: str) -> bool:
        return " " <= c <= "~" or c in "“”‘’–—…" or (c.isalpha() and "À" <= c <= "ž" and c not in "ĦħĸĿŀŉŦŧ")

    return "".join(SPECIAL.get(c) or (c if known(c) else f"{{[U+{ord(c):04X}]}}") for c in text)


def prose(text: str) -> str:
    return "".join(
        f"${run}$" if kind == "math" else rf"\textbf{{{escaped(run)}}}" if kind == "bold" else escaped(run)
        for kind, run in runs(text)
    )


def _formula(parts: list[str]) -> str:
    return "\\begin{formula}\n" + "%\n".join(rf"\piece{{{part}}}" for part in parts) + "\n\\end{formula}"


def _block(block: Block) -> str:
    match block:
        case Text(words, style):
            return rf"\subsection*{{{prose(words)}}}" if style == "heading" else prose(words)
        case Math(tex):
            if any(len(plain(piece)) > WIDEST * (1 + piece.count(r"\\")) for piece in pieces(tex)):
                return "This formula is too long for a page. The SymPy export has it in full."
            return _formula(pieces(tex))
        case Grid():
            return _formula([array(block)])
        case Grids(grids):
            return _formula([r"\quad\to\quad " * bool(i) + array(grid) for i, grid in enumerate(grids)])
        case Table(header, rows):
            head, *body = (" & ".join(map(prose, row)) + r" \\[3pt]" for row in (header, *rows))
            lines = "\n".join(
                [rf"\begin{{tabular}}{{{'l' * len(header)}}}", head + r" \hline", *body, r"\end{tabular}"]
            )
            return rf"\begin{{formula}}\fit{{{lines}}}\end{{formula}}"
        case Fold(title, blocks):
            return "\n\n".join([rf"\textbf{{{escaped(title)}}}", *map(_block, blocks)])
    return ""


def document(title: str, blocks: Blocks) -> str:
    body = "\n\n".join([rf"\section*{{{prose(title)}}}", *filter(None, map(_block, blocks))])
    return f"{PREAMBLE}\\begin{{document}}\n{body}\n\\end{{document}}\n"
