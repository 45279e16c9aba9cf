"""A matrix given as its arrows, each with a source, a target and perhaps a weight.

`arrow_tables` finds the arrows in a table with headings, and `arrow_lines` in lines like `A -> B 0.5`.
"""

import re
from collections import Counter

from matpow_core.errors import LabelledError
from matpow_core.reading.square import Reading, Rows
from matpow_core.reading.tables.cells import Kind, is_name, is_whole, kind, sums_to
from matpow_core.reading.tables.matching import Entries, filled_square, incomplete_error, read_entries
from matpow_core.words import excerpt, excerpts, plural

FROM_ROWS = "This was read as a list of arrows, with a row for each state that they leave."


def read_arrows(rows: Rows) -> Reading:
    """Reads the matrix for rows of a source, a target and a weight. If no row has a weight, the arrows are counted.

    >>> read_arrows([["A", "B", "2"], ["B", "A", "3"]]).matrix.tolist()
    [[0, 2], [3, 0]]
    """
    _require_complete(rows)
    counts = Counter((row[0], row[1]) for row in rows)
    if len(rows[0]) == 2:
        entries = {pair: str(count) for pair, count in counts.items()}
        return _read_weights(entries).noting(FROM_ROWS, "They have no weights, so each counts as 1.")
    (source, target), most = counts.most_common(1)[0]
    if most > 1:
        raise LabelledError(f"The arrow from {excerpt(source)} to {excerpt(target)} is given more than once.")
    return _read_weights({(source, target): weight for source, target, weight in rows}).noting(FROM_ROWS)


def _require_complete(rows: Rows) -> None:
    has_weights = any(len(row) > 2 for row in rows)
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]) or not all(row) or Kind.SPOILT in map(kind, row[:2]):
            arrow = excerpt(" ".join(row))
            if has_weights:
                raise LabelledError(f"Arrow {number}, {arrow}, needs a state to leave, a state to reach and a weight.")
            raise LabelledError(f"Arrow {number}, {arrow}, needs a state to leave and a state to reach.")


def _read_weights(entries: Entries) -> Reading:
    """Reads the matrix of these weights.

    A state that no arrow leaves has a row of zeros. In a chain it would be absorbing, so there it is refused.
    """
    sources = list(dict.fromkeys(source for source, _ in entries))
    states = list(dict.fromkeys([*sources, *(target for _, target in entries)]))
    if all(map(is_whole, states)):
        states.sort(key=float)
    source_rows = [row for state, row in zip(states, filled_square(entries, states)) if state in sources]
    dead_ends = [state for state in states if state not in sources]
    has_fractions = not all(map(is_whole, entries.values()))
    if dead_ends and has_fractions and all(sums_to("1", row) for row in source_rows):
        raise incomplete_error(entries, sources, states)
    reading = read_entries(entries, states)
    if names := excerpts(dead_ends):
        one = f"No arrow leaves {names}, which gives a row of zeros."
        return reading.noting(plural(len(dead_ends), one, f"No arrow leaves {names}, which gives rows of zeros."))
    return reading


def are_arrows(rows: Rows) -> bool:
    """Says whether the rows are two columns of names, some of which lead to one another, and a column of numbers."""
    if len(rows) < 2 or not all(len(row) == 3 and all(map(is_name, row[:2])) for row in rows):
        return False
    sources = {row[0] for row in rows}
    weights = {row[2] for row in rows}
    are_linked = any(target != source and target in sources for source, target, _ in rows)
    return are_linked and not sources & weights and Kind.NUMBER in map(kind, weights)


def is_fraction(cell: str) -> bool:
    """Says whether the cell is a number that is not whole, and so cannot be the end of an arrow."""
    return kind(cell) is Kind.NUMBER and not re.fullmatch(r"[-+0-9]+(\.0)?", cell)
