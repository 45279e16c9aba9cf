"""Markdown, for the app's pages and for export."""

import re
from collections.abc import Callable

from matpow_core.document.blocks import Block, Blocks, Fold, Grid, Grids, Math, Table, Text, runs
from matpow_core.document.formats.tex import array

SPELT_OUT = {
    r"\,": r"\thinspace ", r"\;": r"\ ", r"\!": "", r"\{": r"\lbrace ", r"\}": r"\rbrace ", r"\allowbreak": "",
}  # fmt: skip


def escaped(text: str) -> str:
    """Text that stays text. A word joiner stops links, emoji codes and directives, which escapes do not."""
    text = re.sub(r"(?<=[:@])(?=\S)|(?<=www)(?=\.)|(?<=[-<>~])(?=[-<>=])", "\u2060", " ".join(text.split()))
    return re.sub(r"[!-/:-@\[-`{-~]", lambda found: "\\" + found[0], text)


def portable(tex: str) -> str:
    """GitHub reads maths as Markdown first: a backslash before punctuation is lost, and _ may start italics.

    Only at the end of a line does a row's double backslash survive.
    """
    tex = re.sub(r"\\(?:\\(?:\[\w+\])? *|[,;!{}]|allowbreak)", _portable_command, tex)
    return re.sub(r"(?m)^ *([-+]) +", r"\1", tex.replace("_", " _ ")).strip()  # A line must not look like a list.


def _portable_command(found: re.Match[str]) -> str:
    return "\\\\\n" if found[0].startswith("\\\\") else SPELT_OUT[found[0]]


def prose(text: str, maths: Callable[[str], str] = str) -> str:
    def spelt(kind: str, run: str) -> str:
        if kind == "math":
            return f"${maths(run)}$"
        return escaped(run) if kind == "verbatim" else f"**{run}**" if kind == "bold" else run

    return "".join(spelt(kind, run) for kind, run in runs(text))


def table(block: Table, maths: Callable[[str], str] = str) -> str:
    rows = [block.header, ("---",) * len(block.header), *block.rows]
    return "\n".join(f"| {' | '.join(prose(cell, maths) for cell in row)} |" for row in rows)


def _block(block: Block) -> str:
    match block:
        case Text(words, style):
            return "## " * (style == "heading") + prose(words, portable)
        case Math(tex):
            return f"$$\n{portable(tex)}\n$$"
        case Grid():
            return _block(Math(array(block)))
        case Grids(grids):
            return _block(Math(r" \quad\to\quad ".join(map(array, grids))))
        case Table():
            return table(block, portable)
        case Fold(title, blocks):
            return "\n\n".join([f"**{title}**", *map(_block, blocks)])
    return ""


def body(blocks: Blocks) -> str:
    return "\n\n".join(filter(None, map(_block, blocks)))


def document(title: str, blocks: Blocks) -> str:
    return f"# {prose(title)}\n\n{body(blocks)}\n"
