"""Arrows as people type them, or as Graphviz and Mermaid do: lines like `A -> B 0.5`."""

import re
from itertools import pairwise

from matpow_core.errors import LabelledError
from matpow_core.reading.splitting import split_spaces
from matpow_core.reading.square import Reading, Rows, omitted_caption
from matpow_core.reading.tables.arrows import is_fraction, read_arrows
from matpow_core.reading.tables.cells import Kind, kind
from matpow_core.words import excerpt

BOTH_WAYS = re.compile(r"<-{1,2}>|<=>|[↔⟷⇄⇆⇌⇔]")
ARROW = re.compile(rf"{BOTH_WAYS.pattern}|-{{1,2}}>|[→⟶⇒]|=>|\\(?:to|rightarrow)\b")
DIGRAPH = re.compile(r"(?s)^\s*digraph[^{]*\{(.*)\}\s*$")  # digraph G { … }
COMMENT_LINE = re.compile(r"(?m)^ *[#%].*")
WEIGHT_ON_ARROW = re.compile(
    r"(?:(?<!\w)--?(?P<within>\([^()\n]{1,50}\)|[0-9.,/%]{1,50})--?>"  # -0.5-> or --(1-p)-->
    r"|-->\|(?P<barred>[^|\n]{1,50})\|)"  # -->|0.5|
    r"(?P<target>(?:(?! --?[(>0-9.]|-->)[^;,\n])*)(?=(?P<onwards> ?-)?)"
)
TARGET_AND_WEIGHT = re.compile(
    r"(?P<target>.+?)"
    r"(?:\s*\[ *(?:label|weight) *=(?P<label>.*)\]"  # B [label=0.5]
    r"|\s*(?:[:=\t]|,(?![0-9])|(?<![0-9]),| with (?:probability )?)(?P<weight>.*))"  # B: 0.5, or B with probability 0.5
)


def read_arrow_lines(text: str) -> Reading | None:
    """Reads the matrix of the arrows, which may stand under a title; None if the text is not mostly arrows.

    >>> read_arrow_lines("A -> A 0.9; A -> B: 0.1; B -1-> A").matrix.tolist()
    [[9/10, 1/10], [1, 0]]
    """
    lines = _one_arrow_to_a_line(text)
    if 2 * sum(ARROW.search(line) is not None for line in lines) <= len(lines):
        return None
    first = next(i for i, line in enumerate(lines) if ARROW.search(line))
    titles, arrows = lines[:first], lines[first:]
    for line in arrows:
        if not _is_one_arrow(line):
            raise LabelledError(f"{excerpt(line)} is not one arrow. Write each on its own line, as in A -> B 0.5.")
    rows = _as_rows(arrows)
    if any(is_fraction(row[1]) for row in rows):
        return None  # A table whose rows are named "A →".
    return read_arrows(rows).leaving_out(*map(omitted_caption, titles))


def _one_arrow_to_a_line(text: str) -> list[str]:
    """Returns the lines without comments, and with each weight moved from its arrow to the end."""
    text = COMMENT_LINE.sub("", DIGRAPH.sub(r"\1", text))
    text = WEIGHT_ON_ARROW.sub(_with_weight_last, text)
    pieces = [piece for line in re.split(r"[;\n]", text) for piece in _split_between_arrows(line)]
    return [piece.strip() for piece in pieces if piece.strip()]


def _with_weight_last(found: re.Match[str]) -> str:
    """Moves the weight from an arrow to the end. In A -0.5-> B -0.3-> C, the second arrow starts a line of its own."""
    onwards = f"\n{found['target']} " if found["onwards"] else ""
    return f" -> {found['target']}: {found['within'] or found['barred']}{onwards}"


def _split_between_arrows(line: str) -> list[str]:
    """Splits a line into arrows, which have commas between them, or form a path such as A -> B -> C."""
    pieces = re.split(", |,(?![0-9])", line)
    pieces = pieces if all(ARROW.search(piece) for piece in pieces) else [line]
    return [arrow for piece in pieces for arrow in _to_each_target(piece) or _along_path(piece)]


def _to_each_target(line: str) -> list[str]:
    """Returns the arrows of A -> B, C or A -> {B C}. A small letter or a number after the comma is a weight."""
    source, *rest = ARROW.split(line)
    listed = "".join(rest).strip()
    targets = re.split("[, ]+", listed[1:-1].strip()) if listed.startswith("{") else re.split(", *", listed)
    are_states = all(kind(name) is Kind.WORD or (name.isalnum() and name.isupper()) for name in targets[1:])
    if not _is_one_arrow(line) or len(targets) < 2 or not _are_bare_names(targets):
        return []
    return [f"{source} -> {target}" for target in targets] if are_states or listed.startswith("{") else []


def _along_path(line: str) -> list[str]:
    """Returns the arrows of A -> B -> C, and both of A <-> B. A path has no weight, which could be any arrow's."""
    signs, states = ARROW.findall(line), [state.strip() for state in ARROW.split(line.removesuffix("."))]
    if (len(signs) < 2 and not BOTH_WAYS.search(line)) or not _are_bare_names(states):
        return [line]
    arrows = []
    for sign, (source, target) in zip(signs, pairwise(states)):
        arrows += [f"{source} -> {target}", *([f"{target} -> {source}"] if BOTH_WAYS.match(sign) else [])]
    return arrows


def _are_bare_names(states: list[str]) -> bool:
    """Says whether these are only names, which may hold numbers, as State 1 does, if all have as many words."""
    if not all(re.fullmatch(r"""["']?\w[\w '"]*""", state) for state in states):
        return False
    words = [state.split() for state in states]
    return len(set(map(len, words))) == 1 or all(
        len(set(name)) == len(name) and not any(map(str.isdigit, name)) for name in words
    )


def _is_one_arrow(line: str) -> bool:
    return len(ARROW.findall(line)) == 1 and not BOTH_WAYS.search(line)


def _as_rows(arrows: list[str]) -> Rows:
    """Returns a source, a target and any weight for each arrow, without quotation marks."""
    sides = [[side.strip() for side in ARROW.split(arrow)] for arrow in arrows]
    sources = sorted({source for source, _ in sides}, key=len, reverse=True)
    rows = [[source, *_target_and_weight(rest, sources)] for source, rest in sides]
    return [[cell.strip("\"' ") for cell in row] for row in rows]


def _target_and_weight(rest: str, sources: list[str]) -> list[str]:
    """Splits what follows an arrow into a target and any weight.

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
