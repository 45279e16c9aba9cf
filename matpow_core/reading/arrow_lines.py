"""Arrows as people type them, or as Graphviz and Mermaid do: lines like `A -> B 0.5`."""

import re

from matpow_core.errors import LabelledError
from matpow_core.reading.arrows import is_fraction, read_arrows
from matpow_core.reading.cells import Kind, kind
from matpow_core.reading.splitting import split_spaces
from matpow_core.reading.square import Reading, Rows
from matpow_core.words import excerpt

ARROW = re.compile(r"-{1,2}>|[→⟶⇒]|=>|\\(?:to|rightarrow)\b")
DIGRAPH = re.compile(r"(?s)^\s*digraph[^{]*\{(.*)\}\s*$")  # digraph G { … }
COMMENT_LINE = re.compile(r"(?m)^ *[#%].*")
WEIGHT_ON_ARROW = re.compile(
    r"(?:(?<!\w)--?(?P<within>\([^()\n]{1,50}\)|[0-9.,/%]{1,50})--?>"  # -0.5-> or --(1-p)-->
    r"|-->\|(?P<barred>[^|\n]{1,50})\|)"  # -->|0.5|
    r"(?P<target>[^;\n]*)"
)
TARGET_AND_WEIGHT = re.compile(
    r"(?P<target>.+?)"
    r"(?:\s*\[ *(?:label|weight) *=(?P<label>.*)\]"  # B [label=0.5]
    r"|\s*(?:[:=\t]|,(?![0-9])|(?<![0-9]),| with (?:probability )?)(?P<weight>.*))"  # B: 0.5, or B with probability 0.5
)


def read_arrow_lines(text: str) -> Reading | None:
    """The matrix of the arrows, which may stand under a title; None if the text is not mostly arrows.

    >>> read_arrow_lines("A -> A 0.9; A -> B: 0.1; B -1-> A").matrix.tolist()
    [[9/10, 1/10], [1, 0]]
    """
    lines = _one_arrow_to_a_line(text)
    if 2 * sum(map(_is_one_arrow, lines)) <= len(lines):
        return None
    first = next(i for i, line in enumerate(lines) if ARROW.search(line))
    titles, arrows = lines[:first], lines[first:]
    for line in arrows:
        if not _is_one_arrow(line):
            raise LabelledError(f"{excerpt(line)} is not one arrow. Write each on its own line, as in A -> B 0.5.")
    rows = _as_rows(arrows)
    if any(is_fraction(row[1]) for row in rows):
        return None  # A table whose rows are named "A →".
    return read_arrows(rows).leaving_out(*map(excerpt, titles))


def _one_arrow_to_a_line(text: str) -> list[str]:
    """The lines without comments, and with each weight moved from its arrow to the end."""
    text = COMMENT_LINE.sub("", DIGRAPH.sub(r"\1", text))
    text = WEIGHT_ON_ARROW.sub(lambda found: f" -> {found['target']}: {found['within'] or found['barred']}", text)
    pieces = [piece for line in re.split(r"[;\n]", text) for piece in _split_between_arrows(line)]
    return [piece.strip() for piece in pieces if piece.strip()]


def _split_between_arrows(line: str) -> list[str]:
    """Several arrows on a line have commas between them."""
    return line.split(", ") if len(ARROW.findall(line)) == line.count(", ") + 1 else [line]


def _is_one_arrow(line: str) -> bool:
    return len(ARROW.findall(line)) == 1


def _as_rows(arrows: list[str]) -> Rows:
    """A source, a target and any weight for each arrow, without quotation marks."""
    sides = [[side.strip() for side in ARROW.split(arrow)] for arrow in arrows]
    sources = sorted({source for source, _ in sides}, key=len, reverse=True)
    rows = [[source, *_target_and_weight(rest, sources)] for source, rest in sides]
    return [[cell.strip("\"' ") for cell in row] for row in rows]


def _target_and_weight(rest: str, sources: list[str]) -> list[str]:
    """What follows an arrow, as a target and any weight.

    A name may hold spaces and numbers, as State 2 does, so the names of the sources are looked for, longest first.
    """
    if rest in sources:
        return [rest]
    if found := TARGET_AND_WEIGHT.fullmatch(rest):
        return [found["target"].removesuffix(" p"), found["label"] or found["weight"] or ""]  # The p of B p=0.5.
    if target := next((name for name in sources if rest.startswith(name + " ")), None):
        weight = rest.removeprefix(target + " ")
        if len(split_spaces(weight)) == 1:
            return [target, weight]
    *words, last = split_spaces(rest) or [""]
    return [" ".join(words), last] if words and kind(last) is not Kind.WORD else [rest]
