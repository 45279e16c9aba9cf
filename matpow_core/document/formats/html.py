"""One HTML file with its maths in MathML, which needs no script and no network."""

import re
from collections.abc import Iterable
from html import escape
from pathlib import Path

from matpow_core.document.blocks import Block, Blocks, Fold, Grid, Grids, Substeps, Table, Text, on_paper
from matpow_core.document.colours import PALETTE
from matpow_core.document.formats import argand, html_grid
from matpow_core.document.formats.tex import pieces
from matpow_core.document.maths import BREAK, Math, RowEnds
from matpow_core.document.pictures import Argand
from matpow_core.document.plain import plain_prose
from matpow_core.document.prose import runs

STYLE = html_grid.STYLE + Path(__file__).with_name("handout.css").read_text(encoding="utf-8")


def document(title: str, blocks: Blocks) -> str:
    head = '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    head += f"<title>{escape(plain_prose(title))}</title><style>{STYLE}</style>"
    body = "\n".join([f"<h1>{_prose(title)}</h1>", *map(_block, on_paper(blocks))])
    return f'<!doctype html>\n<html lang="en"><head>{head}</head>\n<body>\n{body}\n</body></html>\n'


def _body(blocks: Blocks) -> str:
    return "".join(map(_block, on_paper(blocks)))


def _block(block: Block) -> str:
    match block:
        case Text(words, "heading"):
            return f"<h2>{_prose(words)}</h2>"
        case Text(words, style):
            return f'<p class="{style}">{_prose(words)}</p>'
        case Math():
            formulas = (_mathml(rf"\displaystyle {piece}") for piece in pieces(block, RowEnds()))
            return f'<div class="formula">{_each_in("span", formulas)}</div>'
        case Grid():
            return _block(Grids((block,)))
        case Grids(grids):
            return html_grid.tables(grids, _cell)
        case Table(header, rows):
            lines = [_each_in("th", map(_prose, header)), *(_each_in("td", map(_prose, row)) for row in rows)]
            return f'<table class="list">{_each_in("tr", lines)}</table>'
        case Fold(title, blocks):
            return f"<details><summary>{escape(title)}</summary>{_body(blocks)}</details>"
        case Argand():
            return argand.svg(block)
        case Substeps(steps):
            items = (f"<b>{_prose(step.title)}</b>{_body(step.working)}" for step in steps)
            return f"<ul>{_each_in('li', items)}</ul>"
    return ""


def _each_in(tag: str, items: Iterable[str]) -> str:
    return "".join(f"<{tag}>{item}</{tag}>" for item in items)


def _prose(text: str) -> str:
    def spelt(kind: str, run: str) -> str:
        if kind == "math":
            return _mathml(run)
        return f"<b>{escape(run)}</b>" if kind == "bold" else escape(run)

    return "".join(spelt(kind, run) for kind, run in runs(text))


def _cell(tex: str) -> str:
    """A plain number needs no MathML, which keeps a large grid small."""
    return html_grid.as_text(tex) if re.fullmatch(r"[-0-9.]*|\\vdots", tex) else _mathml(tex)


def _mathml(tex: str) -> str:
    from latex2mathml.converter import convert  # Slow to load, and needed for nothing else.

    markup = convert(re.sub(r"\\textcolor\{(\w+)\}\{", r"{\\color{\1}", tex).replace(BREAK, ""))
    markup = re.sub(r'mathcolor="(\w+)"', lambda found: f'mathcolor="{PALETTE[found[1]].light}"', markup)
    return markup.replace(' xmlns="http://www.w3.org/1998/Math/MathML"', "")
