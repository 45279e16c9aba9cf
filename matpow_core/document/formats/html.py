"""HTML: grids as real tables, and a whole document that needs no network."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from html import escape

from matpow_core.document.blocks import PALETTE, Block, Blocks, Fold, Grid, Grids, Math, Table, Text, runs
from matpow_core.document.formats.tex import pieces
from matpow_core.document.plain import plain, plain_prose

GRID_STYLE = """
.grids {display: flex; flex-wrap: wrap; gap: .5em 1.2em; justify-content: center; align-items: center}
.grid {overflow: auto; max-width: 100%; max-height: 75vh}
.grid table {border-collapse: collapse; margin: auto; font: 1.1em/1.35 KaTeX_Main, "Times New Roman", serif}
.grid caption {caption-side: top; text-align: center; color: inherit; padding: 0}
.grid.wide caption {text-align: left}
.grid :is(td, th) {padding: .06em .5em; text-align: right; white-space: nowrap; font-weight: normal; border: 0}
.grid :is(th[scope=row], td.note) {font-size: .85em; text-align: left}
.grid td.first {border-left: 1.5px solid var(--rule)}
.grid td.last {border-right: 1.5px solid var(--rule)}
.grid td:is(.first, .last) {--tick: linear-gradient(var(--rule) 0 0) var(--side)}
.grid tbody tr:first-child td:is(.first, .last) {background: var(--tick) top / .4em 1.5px no-repeat}
.grid tbody tr:last-child td:is(.first, .last) {background: var(--tick) bottom / .4em 1.5px no-repeat}
.grid td.bar {border-left: 1.5px dashed var(--rule)}
.grid td.shaded {background-color: #8882 !important}
.grid td.boxed {outline: 2px solid; outline-offset: -2px; font-weight: bold}
.grid {--rule: #888} .grid .first {--side: left} .grid .last {--side: right}
""" + "".join(
    f":root {{--{name}: {light}}} .grid .{name} {{color: var(--{name})}}" for name, (light, _) in PALETTE.items()
)

PAGE_STYLE = """
body {font: 17px/1.55 Georgia, "Times New Roman", serif; max-width: 52em; margin: 2em auto; padding: 0 1em}
h2 {font-size: 1.15em; margin-top: 1.6em; break-after: avoid}
math {font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", "DejaVu Math TeX Gyre", math}
.formula {display: flex; flex-wrap: wrap; justify-content: center; align-items: baseline; gap: .5em 0; margin: 1em 0}
.formula span {max-width: 100%; overflow: auto hidden; padding: .2em .05em}
.caption {font-size: .88em}
table.list {border-collapse: collapse; margin: 1em auto}
table.list :is(td, th) {border: 1px solid #bbb; padding: .3em .8em}
@media print {
  body {font-size: 10pt; margin: 0; max-width: none}
  .grid {max-height: none; overflow: visible; font-size: .85em}
  .formula, .grids {break-inside: avoid}
}
"""


@lru_cache(maxsize=4096)
def as_text(tex: str) -> str:
    """Letters slant and scripts are raised or lowered, as in typeset maths."""
    text = re.sub(r"(?<![&#A-Za-z])[A-Za-z](?![a-z])", r"<i>\g<0></i>", escape(plain(tex)))
    for tag, scripts in (("sup", "[⁰¹²³⁴-⁹⁺⁻ⁿ]+"), ("sub", "[₀-₉]+")):
        text = re.sub(scripts, rf"<{tag}>\g<0></{tag}>", text)
    return re.sub("[⁰¹²³⁴-⁹⁺⁻ⁿ₀-₉]", lambda found: unicodedata.normalize("NFKC", found[0]), text)


def grid(block: Grid, write: Callable[[str], str] = as_text) -> str:
    width = len(block.cells[0])

    def cell(i: int, j: int) -> str:
        marks = {"first": j == 0, "last": j == width - 1, "bar": 0 < j == block.bar}
        marks |= {"boxed": (i, j) in block.boxed, "shaded": (i, j) in block.shaded}
        classes = " ".join([*(name for name, on in marks.items() if on), *block.colours[j : j + 1]])
        return f'<td class="{classes}">{write(block.cells[i][j])}</td>'

    def row(i: int) -> str:
        label = (
            (f'<th scope="row">{write(block.labels[i])}</th>' if block.labels[i] else "<td></td>")
            if block.labels
            else ""
        )
        note = f'<td class="note">{write(block.notes[i])}</td>' if block.notes else ""
        return f"<tr>{label}{''.join(cell(i, j) for j in range(width))}{note}</tr>"

    heads = (
        f'<th scope="col" class="{"".join(block.colours[j : j + 1])}">{write(tex)}</th>' if tex else "<td></td>"
        for j, tex in enumerate(block.header)
    )
    head = f"<thead><tr>{'<td></td>' * bool(block.labels)}{''.join(heads)}</tr></thead>" if block.header else ""
    caption = f"<caption>{write(block.title)}</caption>" if block.title else ""
    body = "".join(map(row, range(len(block.cells))))
    name = escape(plain(block.title) or "Matrix")
    return (
        f'<div class="grid{" wide" * (width > 6)}" tabindex="0" role="group" '
        f'aria-label="{name}"><table>{caption}{head}<tbody>{body}</tbody></table></div>'
    )


def grids(blocks: tuple[Grid, ...], write: Callable[[str], str] = as_text) -> str:
    arrow = '<span aria-hidden="true">→</span>'
    return f'<div class="grids">{arrow.join(grid(block, write) for block in blocks)}</div>'


def mathml(tex: str, display: bool = False) -> str:
    from latex2mathml.converter import convert

    tex = re.sub(r"\\textcolor\{(\w+)\}\{", r"{\\color{\1}", re.sub(r"\\\\\[\w+\]", r"\\\\", tex))
    markup = convert(r"\displaystyle " * display + re.sub(r"\\allowbreak", "", tex))
    markup = re.sub(r'mathcolor="(\w+)"', lambda found: f'mathcolor="{PALETTE[found[1]][0]}"', markup)
    return markup.replace(' xmlns="http://www.w3.org/1998/Math/MathML"', "")


def _cell(tex: str) -> str:
    return as_text(tex) if re.fullmatch(r"[-0-9.]*|\\vdots", tex) else mathml(tex)


def prose(text: str) -> str:
    return "".join(
        mathml(run) if kind == "math" else f"<b>{escape(run)}</b>" if kind == "bold" else escape(run)
        for kind, run in runs(text)
    )


def _block(block: Block) -> str:
    match block:
        case Text(words, style):
            return f"<h2>{prose(words)}</h2>" if style == "heading" else f'<p class="{style}">{prose(words)}</p>'
        case Math(tex):
            return (
                f'<div class="formula">{"".join(f"<span>{mathml(piece, True)}</span>" for piece in pieces(tex))}</div>'
            )
        case Grid():
            return grids((block,), _cell)
        case Grids(found):
            return grids(found, _cell)
        case Table(header, rows):
            lines = [
                [f"<th>{prose(cell)}</th>" for cell in header],
                *([f"<td>{prose(c)}</td>" for c in row] for row in rows),
            ]
            return '<table class="list">' + "".join(f"<tr>{''.join(line)}</tr>" for line in lines) + "</table>"
        case Fold(title, blocks):
            return f"<details><summary>{escape(title)}</summary>{''.join(map(_block, blocks))}</details>"
    return ""


def document(title: str, blocks: Blocks) -> str:
    head = '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    head += f"<title>{escape(plain_prose(title))}</title><style>{GRID_STYLE}{PAGE_STYLE}</style>"
    body = "\n".join([f"<h1>{prose(title)}</h1>", *map(_block, blocks)])
    return f'<!doctype html>\n<html lang="en"><head>{head}</head>\n<body>\n{body}\n</body></html>\n'
