"""One HTML file with its maths in MathML, which needs no script and no network."""

import re
from collections.abc import Callable, Iterable
from html import escape
from pathlib import Path

from matpow_core.document.blocks import Block, Blocks, Fold, Grid, Grids, Substeps, Table, Text, on_paper
from matpow_core.document.colours import PALETTE
from matpow_core.document.formats import argand, diagram, html_grid
from matpow_core.document.formats.tex import pieces
from matpow_core.document.maths import BREAK, Math, RowEnds
from matpow_core.document.pictures import Argand, Diagram, Picture
from matpow_core.document.plain import plain_prose
from matpow_core.document.prose import runs

STYLE = html_grid.STYLE + diagram.STYLE + Path(__file__).with_name("handout.css").read_text(encoding="utf-8")
PLAIN = RowEnds()
SENTENCE = re.compile(r".+ .+[.?!][”)]?")
QUOTED = re.compile("“[^”]*”")
Draw = Callable[[Picture], str]  # The HTML of a picture. The core has no charts, so a caller that has lends this.


def no_picture(picture: Picture) -> str:
    return ""


def document(title: str, blocks: Blocks, draw: Draw = no_picture) -> str:
    writer = Html(draw)
    return file(title, STYLE, f"<h1>{writer.prose(title)}</h1>\n{writer.body(blocks)}")


def file(title: str, style: str, content: str) -> str:
    """Wraps the content in a whole HTML file."""
    head = '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    head += f"<title>{escape(plain_prose(title))}</title><style>{style}</style>"
    return f'<!doctype html>\n<html lang="en"><head>{head}</head>\n<body>\n{content}\n</body></html>\n'


def strict(*scripts: str) -> str:
    """Joins them, each in a strict scope. Otherwise a function that is declared in a block becomes a global."""
    return "".join(f'(() => {{"use strict";\n{script}}})();\n' for script in scripts)


class Html:
    """Writes blocks as HTML. The app's pages have a subclass, whose maths is left for KaTeX."""

    def __init__(self, draw: Draw = no_picture, ends: RowEnds = PLAIN) -> None:
        self.draw, self.ends = draw, ends

    def body(self, blocks: Blocks) -> str:
        return "\n".join(map(self.block, on_paper(blocks)))

    def block(self, block: Block) -> str:
        match block:
            case Text(words, "heading"):
                return f"<h2>{self.prose(words)}</h2>"
            case Text(words, style):
                return f'<p class="{style}">{self.prose(words)}</p>'
            case Math():
                formulas = (self.maths(rf"\displaystyle {piece}") for piece in pieces(block, self.ends))
                return f'<div class="formula">{_each_in("span", formulas)}</div>'
            case Grid():
                return self.block(Grids((block,)))
            case Grids():
                return html_grid.tables(block, self._cell)
            case Table(header, rows):
                lines = [_each_in("td", map(self.prose, row)) for row in rows]
                head = _each_in("th", map(self.prose, header))
                return f'<table class="list">{_each_in("tr", [head, *lines])}</table>'
            case Fold(title, blocks):
                return f"<details><summary>{self.prose(title)}</summary>{self.body(blocks)}</details>"
            case Argand():
                return argand.svg(block)
            case Diagram(description):
                return f'{diagram.figure(block)}<p class="caption">{escape(description)}</p>'
            case Substeps(steps):
                items = (f"<b>{self.prose(step.title)}</b>{self.body(step.working)}" for step in steps)
                return f"<ul>{_each_in('li', items)}</ul>"
        return self.draw(block) if isinstance(block, Picture) else ""

    def prose(self, text: str) -> str:
        return "".join(self.run(kind, run) for kind, run in runs(text))

    def run(self, kind: str, run: str) -> str:
        """Writes one run of prose. What is bold may hold maths, or a user's text."""
        if kind == "bold":
            return f"<strong>{self.prose(run)}</strong>"
        if kind == "verbatim":
            return _verbatim(run)
        return self.maths(run) if kind == "math" else escape(run)

    def maths(self, tex: str) -> str:
        from latex2mathml.converter import convert  # Slow to load, and needed for nothing else.

        # Between the bars of a vmatrix, a browser stretches only the second.
        tex = tex.replace(r"\begin{vmatrix}", r"{\left|\begin{matrix}").replace(
            r"\end{vmatrix}", r"\end{matrix}\right|}"
        )
        markup = convert(re.sub(r"\\textcolor\{(\w+)\}\{", r"{\\color{\1}", tex).replace(BREAK, ""))
        markup = re.sub(r'mathcolor="(\w+)"', lambda found: f'mathcolor="{PALETTE[found[1]].light}"', markup)
        return markup.replace(' xmlns="http://www.w3.org/1998/Math/MathML"', ' translate="no"')

    def _cell(self, tex: str) -> str:
        """Writes a grid's cell. A plain number needs no MathML, which keeps a large grid small."""
        return html_grid.as_text(tex) if re.fullmatch(r"[-0-9.]*|\\vdots", tex) else self.maths(tex)


def untranslated(markup: str) -> str:
    """Keeps some HTML out of the reach of a browser's translation."""
    return markup and f'<span translate="no">{markup}</span>'


def _verbatim(text: str) -> str:
    """Keeps a user's text from translation. A sentence is a message of ours, so only what it quotes is kept."""
    if SENTENCE.fullmatch(text):
        return QUOTED.sub(lambda found: untranslated(found[0]), escape(text))
    return untranslated(escape(text))


def _each_in(tag: str, items: Iterable[str]) -> str:
    return "".join(f"<{tag}>{item}</{tag}>" for item in items)
