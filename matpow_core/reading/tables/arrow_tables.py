"""A table of arrows under headings such as from, to and weight, in any order."""

import re

from matpow_core.errors import LabelledError
from matpow_core.reading.square import Reading, Rows, omitted_column
from matpow_core.reading.tables.arrows import are_arrows, is_fraction, read_arrows
from matpow_core.reading.tables.cells import Kind, is_name, is_value, kind
from matpow_core.words import excerpt, excerpts

SOURCES = {"from", "source", "src", "origin", "row", "current", "prev", "previous", "tail"}
TARGETS = {"to", "target", "dst", "dest", "destination", "col", "column", "next", "head"}
WEIGHTS = {"weight", "p", "prob", "probability", "value", "count", "n", "freq", "frequency", "rate", "w", "x"}
Ends = tuple[int, int]  # The column of the sources, and that of the targets.


def read_arrow_table(rows: Rows, *, saved: bool) -> Reading | None:
    """Reads the matrix of the arrows; None if the first row is not such headings."""
    headings, *lines = rows
    if not lines or len(lines[0]) != len(headings):
        return None
    lines = [line + [""] * (len(headings) - len(line)) for line in lines]
    ends = _ends_by_heading(headings, saved=saved) or _ends_by_position(headings, lines, saved=saved)
    if not ends or any(is_fraction(line[j]) for line in lines for j in ends):
        return None  # Fractions are entries, so the headings above them name states.
    weight = _weight_column(headings, ends, lines)
    used = [*ends] if weight is None else [*ends, weight]
    for line in lines:
        if any(line[len(headings) :]):
            raise LabelledError(f"The line {excerpt(' '.join(line))} has more cells than there are headings.")
    unused = [heading for j, heading in enumerate(headings) if j not in used and heading]
    reading = read_arrows(_arrows(lines, used))
    return reading.leaving_out(*map(omitted_column, unused))


def _arrows(lines: Rows, used: list[int]) -> Rows:
    """Returns the source, the target and any weight from each line, and an arrow back if it is Undirected."""
    forwards = []
    backwards = []
    for line in lines:
        source, target, *weight = (line[j] for j in used)
        forwards.append([source, target, *weight])
        if source != target and "undirected" in map(str.lower, line):
            backwards.append([target, source, *weight])
    return forwards + backwards


def _words(heading: str) -> set[str]:
    """Returns the words “next” and “state” from nextState, next_state or Next state."""
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", heading)
    return set(re.findall("[a-z]+", spaced.lower()))


def _ends_by_heading(headings: list[str], *, saved: bool) -> Ends | None:
    """Finds the one column whose heading says “from” or the like, and the one that says “to”."""
    worded = list(map(_words, headings))
    if saved and {"i"} in worded and {"j"} in worded and {"k"} not in worded:
        return worded.index({"i"}), worded.index({"j"})
    targets = [j for j, words in enumerate(worded) if words & TARGETS and not words & SOURCES]
    sources = [j for j, words in enumerate(worded) if words & SOURCES and not words & TARGETS]
    if not sources:
        sources = [j for j, words in enumerate(worded) if words == {"state"}]
    return (sources[0], targets[0]) if len(sources) == len(targets) == 1 else None


def _ends_by_position(headings: list[str], lines: Rows, *, saved: bool) -> Ends | None:
    """Takes the first two of three columns, whatever they are called, if the third is a weight or they hold names."""
    if len(headings) != 3 or not all(map(is_name, headings)):
        return None
    if any(cell in headings for line in lines for cell in line):  # Then the headings are states.
        return None
    if are_arrows(lines) and (saved or Kind.WORD in map(kind, headings)):
        return 0, 1
    # Under age, height and weight, three lines of numbers are a matrix; under node1, node2 and weight they are not.
    first, second, third = (heading.lower() for heading in headings)
    are_a_pair = first[:-1] == second[:-1] or (first, second) in (("start", "end"), ("u", "v"))
    is_weight = third in WEIGHTS and kind(headings[2]) is Kind.WORD
    return (0, 1) if is_weight and (are_a_pair or is_name(lines[0][0])) else None


def _weight_column(headings: list[str], ends: Ends, lines: Rows) -> int | None:
    """Finds the column with a usual heading for weights, or else the only one with values; None if there is none."""
    others = [
        j for j, heading in enumerate(headings) if j not in ends and heading and not _words(heading) & {"id", "unnamed"}
    ]
    found = [j for j in others if _words(headings[j]) & WEIGHTS]
    if not found:
        found = [j for j in others if any(is_value(line[j]) for line in lines)]
    if not found and len(headings) == 3 and "type" not in _words(headings[-1]):
        found = others  # A third column may hold parameters.
    if len(found) > 1:
        candidates = excerpts([headings[j] for j in found])
        raise LabelledError(f"The weights could be in {candidates}. Keep one of those columns.")
    return found[0] if found else None
