"""A matrix given as its arrows: a table of from, to and weight, or lines like `A -> B 0.5`."""

import re
from collections import Counter

from matpow_core.errors import LabelledError
from matpow_core.reading.cells import Kind, is_name, is_value, is_whole, kind, sums_to
from matpow_core.reading.matching import Entries, filled, incomplete, read_entries
from matpow_core.reading.splitting import split_spaces
from matpow_core.reading.square import Reading, Rows
from matpow_core.words import excerpt, excerpts

ARROW = re.compile(r"-{1,2}>|[→⟶⇒]|=>|\\(?:to|rightarrow)\b")
WEIGHT_WITHIN = re.compile(
    r"(?:(?<!\w)--?(\([^()\n]{1,50}\)|[0-9.,/%]{1,50})--?>|-->\|([^|\n]{1,50})\|)([^;\n]*)"
)  # A -0.5-> B
SOURCES = {"from", "source", "src", "origin", "row", "current", "prev", "previous", "tail"}
TARGETS = {"to", "target", "dst", "dest", "destination", "col", "column", "next", "head"}
WEIGHTS = {"weight", "p", "prob", "probability", "value", "count", "n", "freq", "frequency", "rate", "w", "x"}
FROM_ROWS = "This was read as a list of arrows, with a row for each state that they leave."


def read_arrows(rows: Rows) -> Reading:
    """Each row is a source, a target and a weight; or none has a weight, and the arrows are counted."""
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]) or not all(row) or Kind.SPOILT in map(kind, row[:2]):
            parts = "a state to leave, a state to reach" + (" and a weight" if max(map(len, rows)) > 2 else "")
            raise LabelledError(f"Arrow {number}, {excerpt(' '.join(row))}, needs {parts}.")
    counts = Counter((row[0], row[1]) for row in rows)
    if len(rows[0]) == 2:
        entries = {pair: str(count) for pair, count in counts.items()}
        return _read_weights(entries).noting(FROM_ROWS, "They have no weights, so each counts as 1.")
    (source, target), most = counts.most_common(1)[0]
    if most > 1:
        raise LabelledError(f"The arrow from {excerpt(source)} to {excerpt(target)} is given more than once.")
    return _read_weights({(source, target): weight for source, target, weight in rows}).noting(FROM_ROWS)


def _read_weights(entries: Entries) -> Reading:
    """A state that no arrow leaves has a row of zeros. In a chain it would be absorbing, so there it is refused."""
    sources = list(dict.fromkeys(source for source, _ in entries))
    states = list(dict.fromkeys([*sources, *(target for _, target in entries)]))
    states = sorted(states, key=float) if all(map(is_whole, states)) else states
    rows = filled(entries, states)
    ends = [state for state in states if state not in sources]
    has_fractions = not all(map(is_whole, entries.values()))
    if ends and has_fractions and all(sums_to("1", row) for state, row in zip(states, rows) if state in sources):
        raise incomplete(entries, sources, states)
    reading = read_entries(entries, states)
    return reading.noting(f"No arrow leaves {excerpts(ends)}, which gives a row of zeros.") if ends else reading


def are_arrows(rows: Rows) -> bool:
    """Two columns of names, some of which lead to one another, and a column of numbers."""
    if len(rows) < 2 or not all(len(row) == 3 and all(map(is_name, row[:2])) for row in rows):
        return False
    sources, weights = {row[0] for row in rows}, {row[2] for row in rows}
    linked = any(target != source and target in sources for source, target, _ in rows)
    return linked and not sources & weights and Kind.NUMBER in map(kind, weights)


def read_headed(rows: Rows, saved: bool) -> Reading | None:
    """A table under headings such as from, to and weight, in any order; None if it has no such headings."""
    top, *lines = rows
    if not lines or len(lines[0]) != len(top):
        return None
    lines = [line + [""] * (len(top) - len(line)) for line in lines]
    headings = [set(re.findall("[a-z]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", cell).lower())) for cell in top]
    ends = _usual_ends(headings, saved) or _evident_ends(top, lines, saved)
    if not ends or any(_is_fraction(line[j]) for line in lines for j in ends):
        return None  # Fractions are entries, so the headings above them name states.
    used = ends + _weight_column(top, headings, ends, lines)
    if long := next((line for line in lines if any(line[len(top) :])), None):
        raise LabelledError(f"The line {excerpt(' '.join(long))} has more cells than there are headings.")
    found = [[line[j] for j in used] for line in lines]
    both_ways = [row for row, line in zip(found, lines) if row[0] != row[1] and "undirected" in map(str.lower, line)]
    reading = read_arrows(found + [[target, source, *weight] for source, target, *weight in both_ways])
    unused = [heading for j, heading in enumerate(top) if j not in used and heading]
    return reading.noting(*(f"The column {excerpt(heading)} was left out." for heading in unused))


def _usual_ends(headings: list[set[str]], saved: bool) -> list[int]:
    """The columns of the sources and of the targets, by the words in their headings."""
    if saved and {"i"} in headings and {"j"} in headings and {"k"} not in headings:
        return [headings.index({"i"}), headings.index({"j"})]
    targets = [j for j, words in enumerate(headings) if words & TARGETS and not words & SOURCES]
    sources = [j for j, words in enumerate(headings) if words & SOURCES and not words & TARGETS]
    sources = sources or [j for j, words in enumerate(headings) if words == {"state"}]
    return sources + targets if len(sources) == len(targets) == 1 else []


def _evident_ends(top: list[str], lines: Rows, saved: bool) -> list[int]:
    """The first two of three columns, whatever they are called, if the third is a weight or they hold names."""
    if len(top) != 3 or not all(map(is_name, top)) or any(cell in top for line in lines for cell in line):
        return []
    if are_arrows(lines) and (saved or Kind.WORD in map(kind, top)):
        return [0, 1]
    # Under age, height and weight, three lines of numbers are a matrix; under node1, node2 and weight they are not.
    first, second = (heading.lower() for heading in top[:2])
    are_a_pair = first[:-1] == second[:-1] or (first, second) in (("start", "end"), ("u", "v"))
    is_weight = top[2].lower() in WEIGHTS and kind(top[2]) is Kind.WORD
    return [0, 1] if is_weight and (are_a_pair or is_name(lines[0][0])) else []


def _is_fraction(cell: str) -> bool:
    """A number that no state is named by."""
    return kind(cell) is Kind.NUMBER and not re.fullmatch(r"[-+0-9]+(\.0)?", cell)


def _weight_column(top: list[str], headings: list[set[str]], ends: list[int], lines: Rows) -> list[int]:
    """The one with a usual heading, or else the only one that holds values; none if the arrows have no weights."""
    others = [j for j, words in enumerate(headings) if j not in ends and top[j] and not words & {"id", "unnamed"}]
    found = [j for j in others if headings[j] & WEIGHTS] or [j for j in others if any(is_value(x[j]) for x in lines)]
    if len(found) > 1:
        raise LabelledError(f"The weights could be in {excerpts([top[j] for j in found])}. Keep one of those columns.")
    return found or (others if len(top) == 3 and "type" not in headings[-1] else [])


def read_arrow_lines(text: str) -> Reading | None:
    """Lines like `A -> B 0.5`, under any title; None if the text is not of that kind."""
    text = re.sub(r"(?s)^\s*digraph[^{]*\{(.*)\}\s*$", r"\1", text)
    text = WEIGHT_WITHIN.sub(
        lambda found: f" -> {found[3]}: {found[1] or found[2]}", re.sub(r"(?m)^ *[#%].*", "", text)
    )
    pieces = [piece for line in re.split(r"[;\n]", text) for piece in _apart(line)]
    lines = [line.strip() for line in pieces if line.strip()]
    first = next((i for i, line in enumerate(lines) if ARROW.search(line)), len(lines))
    titles, lines = lines[:first], lines[first:]
    if 2 * sum(len(ARROW.findall(line)) == 1 for line in lines) <= len(lines) + len(titles):
        return None
    if stray := next((line for line in lines if len(ARROW.findall(line)) != 1), None):
        raise LabelledError(f"{excerpt(stray)} is not one arrow. Write each on its own line, as in A -> B 0.5.")
    sides = [[side.strip() for side in ARROW.split(line)] for line in lines]
    known = sorted({source for source, _ in sides}, key=len, reverse=True)
    rows = [[cell.strip("\"' ") for cell in (source, *_target_and_weight(rest, known))] for source, rest in sides]
    if any(_is_fraction(row[1]) for row in rows):
        return None  # A table whose rows are named "A →".
    return read_arrows(rows).noting(*(f"{excerpt(title)} was left out." for title in titles))


def _apart(line: str) -> list[str]:
    """Several arrows on a line have commas between them."""
    return line.split(", ") if len(ARROW.findall(line)) == line.count(", ") + 1 else [line]


def _target_and_weight(rest: str, known: list[str]) -> list[str]:
    """A name may hold spaces and numbers, as State 2 does, so a name that is already known is looked for first."""
    if rest in known:
        return [rest]
    marked = r"\s*\[ *(?:label|weight) *=(.*)\]|\s*(?:[:=\t]|,(?![0-9])|(?<![0-9]),| with (?:probability )?)(.*)"
    name = next((re.escape(name) for name in known if rest.startswith(name + " ")), None)
    if found := re.fullmatch(f"(.+?)(?:{marked})", rest):
        return [re.sub(" p$", "", found[1]), found[2] or found[3] or ""]
    if name and (found := re.fullmatch(f"({name}) (.+)", rest)) and len(split_spaces(found[2])) == 1:
        return [found[1], found[2]]
    *words, last = split_spaces(rest) or [""]
    return [" ".join(words), last] if words and kind(last) is not Kind.WORD else [rest]
