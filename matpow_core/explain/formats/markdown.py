"""Markdown, for the app's pages and for export."""

import re

from matpow_core.explain.document import Block, Blocks, Fold, Grid, Grids, Math, Table, Text, runs
from matpow_core.explain.formats.tex import array


def escaped(text: str) -> str:
    """Text that stays text. A word joiner stops links, emoji codes and directives, which escapes do not."""
    text = re.sub(r"(?<=[:@])(?=\S)|(?<=www)(?=\.)|(?<=[-<>~])(?=[-<>=])", "\u2060", " ".join(text.split()))
    return re.sub(r"[!-/:-@\[-`{-~]", lambda found: "\\" + found[0], text)


def prose(text: str) -> str:
    marks = {"math": "${}$", "bold": "**{}**", "plain": "{}"}
    return "".join(escaped(run) if kind == "verbatim" else marks[kind].format(run) for kind, run in runs(text))


def table(block: Table) -> str:
    rows = [block.header, ("---",) * len(block.header), *block.rows]
    return "\n".join(f"| {' | '.join(map(prose, row))} |" for row in rows)


def _block(block: Block) -> str:
    match block:
        case Text(words, style):
            return "## " * (style == "heading") + prose(words)
        case Math(tex):
            return "$$\n" + tex.replace(r"\allowbreak", "") + "\n$$"
        case Grid():
            return _block(Math(array(block)))
        case Grids(grids):
            return _block(Math(r" \quad\to\quad ".join(map(array, grids))))
        case Table():
            return table(block)
        case Fold(title, blocks):
            return "\n\n".join([f"**{title}**", *map(_block, blocks)])
    return ""


def body(blocks: Blocks) -> str:
    return "\n\n".join(filter(None, map(_block, blocks)))


def document(title: str, blocks: Blocks) -> str:
    return f"# {prose(title)}\n\n{body(blocks)}\n"
